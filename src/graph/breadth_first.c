#include "graph/graph.h"

// Lists the root's component in `queue`, raises its vertices' `visits` to
// `sweep`, and returns its size.
static int sweep_component(context *ctx, const graph *g, int root, int *queue,
                           uint8_t *visits, uint8_t sweep) {
  int size = 0;
  queue[size++] = root;
  visits[root] = sweep;
  for (int head = 0; head < size; head++) {
    int v = queue[head];
    for (int i = g->start[v]; i < g->start[v + 1]; i++) {
      if (visits[g->adjacent[i]] != sweep) {
        visits[g->adjacent[i]] = sweep;
        queue[size++] = g->adjacent[i];
      }
    }
    context_work(ctx, graph_degree(g, v));
  }
  return size;
}

int *breadth_first_order(context *ctx, const graph *g) {
  int *order = NEW(ctx, int, g->n);
  uint8_t *visits = NEW_ZEROED(ctx, uint8_t, g->n);
  for (int v = 0, listed = 0; v < g->n; v++) {
    if (visits[v] == 0) {
      int *queue = order + listed;
      int size = sweep_component(ctx, g, v, queue, visits, 1);
      listed += sweep_component(ctx, g, queue[size - 1], queue, visits, 2);
    }
  }
  release(visits);
  return order;
}
