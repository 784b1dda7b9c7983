// Fewer and larger cliques, where that costs less.
#ifndef CHORDAL_GRAPH_MERGE_H
#define CHORDAL_GRAPH_MERGE_H

#include "graph/clique_tree.h"

// The clique tree of a chordal supergraph in which no merger of a clique with
// its parent saves anything. `cost` is by size, from 0 to the number of
// vertices. Under a convex cost, about O(k log k) for k cliques, and linear in
// their members.
clique_tree merge_cliques(context *ctx, const clique_tree *tree,
                          const double *cost);

#endif
