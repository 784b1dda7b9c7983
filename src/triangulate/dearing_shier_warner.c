// A maximal chordal subgraph (Dearing, Shier and Warner, 1988). O(Delta m).
//
// Each unvisited vertex keeps a clique of visited neighbours. The one with the
// largest is visited next, and joins each neighbour's clique that it completes.
#include "triangulate/triangulate.h"

#include "base/buckets.h"
#include "base/marks.h"

clique_tree dearing_shier_warner(context *ctx, const graph *g) {
  int *order = NEW(ctx, int, g->n);
  int *cliques = NEW(ctx, int, g->start[g->n]); // v's starts at g->start[v]
  int *size = NEW_ZEROED(ctx, int, g->n);       // NONE once visited
  buckets by_size = new_buckets(ctx, g->n, g->n + 1);
  marks in_clique = new_marks(ctx, &ctx->memory, g->n);
  int_list kept = {0};
  for (int v = g->n - 1; v >= 0; v--) {
    bucket_add(&by_size, 0, v);
  }
  for (int position = g->n - 1, largest = 0; position >= 0; position--) {
    while (by_size.first[largest] == NONE) {
      largest--;
    }
    int v = order[position] = by_size.first[largest];
    bucket_remove(&by_size, largest++, v);
    mark_only(&in_clique, cliques + g->start[v], size[v]);
    size[v] = NONE;
    for (int i = g->start[v]; i < g->start[v + 1]; i++) {
      int w = g->adjacent[i];
      int *clique = cliques + g->start[w];
      int n_shared = 0;
      while (n_shared < size[w] && is_marked(&in_clique, clique[n_shared])) {
        n_shared++;
      }
      if (n_shared == size[w]) {
        bucket_remove(&by_size, size[w], w);
        clique[size[w]++] = v;
        bucket_add(&by_size, size[w], w);
        list_push_pair(ctx, &kept, v, w);
      }
      context_work(ctx, n_shared);
    }
  }
  graph subgraph = graph_from_edges(ctx, g->n, view_pairs(&kept));
  return clique_tree_from_order(ctx, &subgraph, order);
}
