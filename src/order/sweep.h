// Orders that sweep a front through the graph. On strips, bars and grids their
// widest clique is about one cross-section, where a dissection needs two or
// three. But nearly every clique is that wide, so their fill is large.
#ifndef CHORDAL_ORDER_SWEEP_H
#define CHORDAL_ORDER_SWEEP_H

#include "graph/graph.h"

// Of eliminating the first `count` vertices of an order.
typedef struct {
  double edges;
  double heaviest_clique;
} order_cost;

// `weights` may be null. Nearly linear in n + m.
order_cost measure_order(context *ctx, const graph *g, const int *weights,
                         const int *order, int count);

// A sweep from one end to the other, with its `width`. Null unless that is
// below the `width` given, and the filled graph has at most 10^8 edges. O(m log
// n).
int *sweep_order(context *ctx, const graph *g, int *width);

// Likewise, one sweep of each side of a separator, which ends there.
int *sweep_towards(context *ctx, const graph *g, const int *separator, int size,
                   int *width);

#endif
