// Triangulations and subtriangulations that run on the changing forest.
#ifndef CHORDAL_DYNAMIC_ALGORITHMS_H
#define CHORDAL_DYNAMIC_ALGORITHMS_H

#include "dynamic/forest.h"

// IMT under REPAIR_FILL and IMS under REPAIR_DROP, with vertices arriving in
// `order`. O(nm).
clique_tree grow_incrementally(context *ctx, const graph *g, const int *order,
                               repair_rule rule);

// The same, but gives up, and returns false, after `most_work`.
bool grow_within_budget(context *ctx, const graph *g, const int *order,
                        repair_rule rule, double most_work, clique_tree *tree);

// A minimal triangulation inside the graph that eliminating `order` fills.
clique_tree thin_elimination_game(context *ctx, const graph *g,
                                  const int *order);

#endif
