// Algorithms IMT and IMS (Berry, Heggernes and Villanger, 2006). O(nm).
#include "dynamic/algorithms.h"

clique_tree grow_incrementally(context *ctx, const graph *g, const int *order,
                               repair_rule rule) {
  // Named by arrival, a new vertex goes last in each sorted clique it joins.
  graph arriving = graph_renumbered(ctx, g, order);
  forest *f = forest_without_edges(ctx, &ctx->lasting, g->n);
  for (int u = 0; u < g->n; u++) {
    int_list earlier = {.items = arriving.adjacent + arriving.start[u]};
    earlier.size = lower_bound(earlier.items, graph_degree(&arriving, u), u);
    forest_attach(ctx, f, u, &earlier, rule);
    context_progress(ctx, "Adding vertices", u, g->n);
  }
  clique_tree tree = forest_to_tree(ctx, f);
  clique_tree_rename(&tree, order);
  return tree;
}
