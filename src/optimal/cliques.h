// The cliques that an exact search tries.
#ifndef CHORDAL_OPTIMAL_CLIQUES_H
#define CHORDAL_OPTIMAL_CLIQUES_H

#include "optimal/search_state.h"

// Offers the closed neighbourhood of v.
void offer_neighbourhood(context *ctx, exact_search *s, int v);

// Offers every clique whose last block to become final is b.
void build_on_block(context *ctx, exact_search *s, int b);

#endif
