// A chordal graph that holds some edges and avoids others. Whether there is one
// is NP-hard to say (Golumbic, Kaplan and Shamir, 1995).
#ifndef CHORDAL_SEARCH_SANDWICH_H
#define CHORDAL_SEARCH_SANDWICH_H

#include "graph/graph.h"

// An elimination order of `g` that fills no barred pair, or null if none is
// found before `most_tries` sets of eliminated vertices have been tried.
int *order_avoiding(context *ctx, const graph *g, edge_view barred,
                    int most_tries);

#endif
