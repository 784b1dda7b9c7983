#include "graph/sample.h"

// Each vertex and its earlier neighbours form a clique. A new vertex takes part
// of a random one, or, if that is too small, of the one that it came from.
int_list sample_chordal_edges(context *ctx, const int_list *degrees, int core,
                              random_stream *random) {
  int n = degrees->size;
  int_list edges = list_with_room(ctx, n);
  int *first_edge = NEW(ctx, int, n);
  int *source = NEW(ctx, int, n);
  int *clique = NEW(ctx, int, core);
  for (int v = 0; v < n; v++) {
    int degree = degrees->items[v];
    first_edge[v] = edges.size;
    int w = v < core ? v - 1 : core - 1 + random_below(random, v - core + 1);
    while (degree > 0 && degrees->items[w] + 1 < degree) {
      w = source[w];
    }
    source[v] = w;
    int size = degree == 0 ? 0 : degrees->items[w];
    for (int i = 0; i < size; i++) {
      clique[i] = edges.items[first_edge[w] + 2 * i];
    }
    // Taking w itself first lets the graph grow deep as well as wide.
    for (int i = 0; i < degree; i++) {
      int chosen = w;
      if (i > 0) {
        int pick = random_below(random, size--);
        chosen = clique[pick];
        clique[pick] = clique[size];
      }
      list_push_pair(ctx, &edges, chosen, v);
    }
    context_work(ctx, core);
  }
  return edges;
}
