// A chordal subgraph by always joining the best vertex to the best clique.
#ifndef CHORDAL_SUBGRAPH_ATTACHMENT_H
#define CHORDAL_SUBGRAPH_ATTACHMENT_H

#include "subgraph/weighted.h"

// It has only edges of positive weight, and need not be maximal. O(m k log n),
// for cliques of k vertices.
bool *attach_best_vertices(context *ctx, const weighted_graph *w,
                           int max_clique);

#endif
