#include "subgraph/weighted.h"

weighted_graph number_edges(context *ctx, graph sorted) {
  weighted_graph w = {.g = sorted};
  w.edge_at = NEW(ctx, int, sorted.start[sorted.n]);
  int_list pairs = list_with_room(ctx, sorted.start[sorted.n]);
  int *next = new_copy(ctx, sorted.start, sorted.n);
  for (int u = 0; u < sorted.n; u++) {
    for (int slot = next[u]; slot < sorted.start[u + 1]; slot++) {
      int v = sorted.adjacent[slot];
      w.edge_at[slot] = w.edge_at[next[v]++] = pairs.size / 2;
      list_push_pair(ctx, &pairs, u, v);
    }
    context_work(ctx, graph_degree(&sorted, u));
  }
  release(next);
  w.edges = view_pairs(&pairs);
  return w;
}

double kept_weight(const weighted_graph *w, const bool *kept) {
  long double sum = 0;
  for (int edge = 0; edge < w->edges.count; edge++) {
    sum += kept[edge] ? edge_weight(w, edge) : 0;
  }
  return (double)sum;
}

graph kept_graph(context *ctx, const weighted_graph *w, const bool *kept) {
  int_list pairs = {0};
  for (int edge = 0; edge < w->edges.count; edge++) {
    if (kept[edge]) {
      list_push_pair(ctx, &pairs, edge_from(&w->edges, edge),
                     edge_to(&w->edges, edge));
    }
  }
  context_work(ctx, w->edges.count);
  graph g = graph_from_edges(ctx, w->g.n, view_pairs(&pairs));
  list_release(&pairs);
  return g;
}

excerpt take_excerpt(context *ctx, const weighted_graph *w, const bool *kept,
                     const int_list *edges, int *number) {
  int_list ends = list_with_room(ctx, 2 * edges->size);
  for (int i = 0; i < edges->size; i++) {
    list_push_pair(ctx, &ends, edge_from(&w->edges, edges->items[i]),
                   edge_to(&w->edges, edges->items[i]));
  }
  int_list vertices = {0};
  for (int i = 0; i < ends.size; i++) {
    if (number[ends.items[i]] == NONE) {
      number[ends.items[i]] = 0;
      list_push(ctx, &vertices, ends.items[i]);
    }
  }
  sort_ints(vertices.items, vertices.size);
  for (int x = 0; x < vertices.size; x++) {
    number[vertices.items[x]] = x;
  }
  for (int i = 0; i < ends.size; i++) {
    ends.items[i] = number[ends.items[i]];
  }
  for (int x = 0; x < vertices.size; x++) {
    number[vertices.items[x]] = NONE;
  }
  // The edges are in order, so the neighbours are too.
  excerpt part = {.own = number_edges(ctx, graph_from_edges(ctx, vertices.size,
                                                            view_pairs(&ends))),
                  .vertex = vertices.items};
  list_release(&ends);
  part.edge = new_copy(ctx, edges->items, edges->size);
  part.kept = NEW(ctx, bool, edges->size);
  part.own.weights = NEW(ctx, double, edges->size);
  for (int i = 0; i < edges->size; i++) {
    part.kept[i] = kept[part.edge[i]];
    part.own.weights[i] = edge_weight(w, part.edge[i]);
  }
  return part;
}

void put_back(const excerpt *part, bool *kept) {
  for (int i = 0; i < part->own.edges.count; i++) {
    kept[part->edge[i]] = part->kept[i];
  }
}
