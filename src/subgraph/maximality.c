#include "subgraph/maximality.h"

#include "dynamic/forest.h"

bool find_insertable_edge(context *ctx, const graph *g, const graph *kept,
                          int *u, int *v) {
  graph sorted = graph_sorted(ctx, kept);
  clique_tree tree = clique_tree_of(ctx, kept);
  forest *f = forest_from_tree(ctx, &ctx->lasting, &tree);
  int *component = forest_components(ctx, f);
  forest_begin_batch(f);
  for (*u = 0; *u < g->n; ++*u) {
    for (int i = g->start[*u]; i < g->start[*u + 1]; i++) {
      *v = g->adjacent[i];
      if (*v < *u || sorted_has_edge(&sorted, *u, *v)) {
        continue;
      }
      // Without a common neighbour the walk would be long, and is not needed.
      if (component[*u] != component[*v] ||
          (count_common_neighbours(ctx, &sorted, *u, *v, 1) > 0 &&
           forest_can_insert(ctx, f, *u, *v) != NULL)) {
        return true;
      }
    }
  }
  return false;
}
