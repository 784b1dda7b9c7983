// The test of maximality.
#ifndef CHORDAL_SUBGRAPH_MAXIMALITY_H
#define CHORDAL_SUBGRAPH_MAXIMALITY_H

#include "graph/graph.h"

// Finds an edge of `g` that can be inserted into its chordal subgraph `kept`.
// There is none exactly when the subgraph is maximal.
bool find_insertable_edge(context *ctx, const graph *g, const graph *kept,
                          int *u, int *v);

#endif
