// From a clique of an exact search to the blocks that it completes.
#ifndef CHORDAL_OPTIMAL_CANDIDATE_H
#define CHORDAL_OPTIMAL_CANDIDATE_H

#include "optimal/search_state.h"

// Pushes a block as a part.
void push_block(exact_search *s, int b);

// Pushes the components that the clique leaves of the connected set `region`,
// but for the block `known`, which may be NONE.
void push_parts(context *ctx, exact_search *s, const word *region,
                const word *clique, int known);

// Given a clique's tally and cost, and all its components as the parts that are
// not open: records the blocks and the whole triangulation that it completes.
void offer_clique(context *ctx, exact_search *s, const word *clique,
                  double cost);

#endif
