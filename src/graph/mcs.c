// Maximum cardinality search (Tarjan and Yannakakis, 1984). O(n + m).
#include "graph/chordality.h"

#include "base/buckets.h"

int *mcs_order(context *ctx, const graph *g) {
  int *order = NEW(ctx, int, g->n);
  scope scratch = scope_open(ctx);
  int *weight = NEW_ZEROED(ctx, int, g->n); // NONE once visited
  buckets by_weight = new_buckets(ctx, g->n, g->n + 1);
  for (int v = g->n - 1; v >= 0; v--) {
    bucket_add(&by_weight, 0, v);
  }
  int heaviest = 0;
  for (int position = g->n - 1; position >= 0; position--) {
    while (by_weight.first[heaviest] == NONE) {
      heaviest--;
    }
    int v = by_weight.first[heaviest];
    bucket_remove(&by_weight, heaviest++, v);
    weight[v] = NONE;
    order[position] = v;
    for (int i = g->start[v]; i < g->start[v + 1]; i++) {
      int w = g->adjacent[i];
      if (weight[w] != NONE) {
        bucket_remove(&by_weight, weight[w], w);
        bucket_add(&by_weight, ++weight[w], w);
      }
    }
    context_work(ctx, graph_degree(g, v));
  }
  scope_close(ctx, scratch);
  return order;
}
