// Problems that are hard in general, and take time linear in a clique tree.
#ifndef CHORDAL_GRAPH_PROBLEMS_H
#define CHORDAL_GRAPH_PROBLEMS_H

#include "graph/clique_tree.h"

// By vertex, from 0: as many colours as the largest clique has vertices
// (Gavril, 1972).
int *colour_vertices(context *ctx, const clique_tree *tree);

// The sets are sorted, and have no vertex whose weight is not positive.
int_list heaviest_clique(context *ctx, const clique_tree *tree,
                         const double *weights);

// Frank (1976). If all weights are 1, `cover` gets each vertex's number in a
// partition into as many cliques as the set has vertices.
int_list heaviest_independent_set(context *ctx, const clique_tree *tree,
                                  const double *weights, int *cover);

#endif
