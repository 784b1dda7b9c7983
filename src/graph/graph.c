#include "graph/graph.h"

#include <limits.h>

edge_view view_pairs(const int_list *pairs) {
  if (pairs->size == 0) {
    return (edge_view){0};
  }
  return (edge_view){.from = pairs->items,
                     .to = pairs->items + 1,
                     .count = pairs->size / 2,
                     .stride = 2};
}

static void drop_repeats(context *ctx, graph *g) {
  int *seen_from = new_filled(ctx, g->n, NONE);
  int kept = 0;
  for (int v = 0; v < g->n; v++) {
    int begin = g->start[v];
    g->start[v] = kept;
    seen_from[v] = v;
    for (int i = begin; i < g->start[v + 1]; i++) {
      int w = g->adjacent[i];
      if (seen_from[w] != v) {
        seen_from[w] = v;
        g->adjacent[kept++] = w;
      }
    }
    context_work(ctx, g->start[v + 1] - begin);
  }
  g->start[g->n] = kept;
  release(seen_from);
}

graph graph_from_edges(context *ctx, int n, edge_view edges) {
  if (edges.count > INT_MAX / 2) {
    context_fail(ctx, "limit", "A graph can have at most %d edges.",
                 INT_MAX / 2);
  }
  graph g = {.n = n, .start = NEW_ZEROED(ctx, int, (int64_t)n + 1)};
  g.adjacent = NEW(ctx, int, 2 * (int64_t)edges.count);
  for (int i = 0; i < edges.count; i++) {
    g.start[edge_from(&edges, i)]++;
    g.start[edge_to(&edges, i)]++;
  }
  for (int v = 0; v < n; v++) {
    g.start[v + 1] += g.start[v];
  }
  for (int i = edges.count - 1; i >= 0; i--) {
    int u = edge_from(&edges, i);
    int v = edge_to(&edges, i);
    g.adjacent[--g.start[u]] = v;
    g.adjacent[--g.start[v]] = u;
  }
  drop_repeats(ctx, &g);
  return g;
}

graph graph_renumbered(context *ctx, const graph *g, const int *order) {
  graph renamed = {.n = g->n, .start = NEW(ctx, int, (int64_t)g->n + 1)};
  renamed.adjacent = NEW(ctx, int, g->start[g->n]);
  int *next_slot = NEW(ctx, int, g->n); // by old name
  renamed.start[0] = 0;
  for (int i = 0; i < g->n; i++) {
    next_slot[order[i]] = renamed.start[i];
    renamed.start[i + 1] = renamed.start[i] + graph_degree(g, order[i]);
  }
  for (int i = 0; i < g->n; i++) {
    int v = order[i];
    for (int slot = g->start[v]; slot < g->start[v + 1]; slot++) {
      renamed.adjacent[next_slot[g->adjacent[slot]]++] = i;
    }
    context_work(ctx, graph_degree(g, v));
  }
  release(next_slot);
  return renamed;
}

int *first_occurrences(context *ctx, int n, edge_view edges) {
  int *first = NEW(ctx, int, edges.count);
  scope scratch = scope_open(ctx);
  // Chains each edge to its lesser end, in the order of the input.
  int *head = new_filled(ctx, n, NONE);
  int *next = NEW(ctx, int, edges.count);
  for (int i = edges.count - 1; i >= 0; i--) {
    int low = min_int(edge_from(&edges, i), edge_to(&edges, i));
    next[i] = head[low];
    head[low] = i;
  }
  int *seen_from = new_filled(ctx, n, NONE);
  int *seen_as = NEW(ctx, int, n);
  for (int low = 0; low < n; low++) {
    for (int i = head[low]; i != NONE; i = next[i]) {
      int high = max_int(edge_from(&edges, i), edge_to(&edges, i));
      if (seen_from[high] != low) {
        seen_from[high] = low;
        seen_as[high] = i;
      }
      first[i] = high == low ? NONE : seen_as[high];
      context_work(ctx, 1);
    }
  }
  scope_close(ctx, scratch);
  return first;
}

bool find_missing_edge(context *ctx, const graph *g, const graph *wanted,
                       int *u, int *v) {
  int *adjacent_to = new_filled(ctx, g->n, NONE);
  bool found = false;
  for (int from = 0; from < g->n && !found; from++) {
    mark_neighbours(g, from, adjacent_to);
    for (int i = wanted->start[from]; i < wanted->start[from + 1] && !found;
         i++) {
      *u = from;
      *v = wanted->adjacent[i];
      found = adjacent_to[*v] != from;
    }
    context_work(ctx, graph_degree(g, from));
  }
  release(adjacent_to);
  return found;
}

graph graph_sorted(context *ctx, const graph *g) {
  int *sequence = new_sequence(ctx, g->n);
  graph sorted = graph_renumbered(ctx, g, sequence);
  release(sequence);
  return sorted;
}

int count_common_neighbours(context *ctx, const graph *sorted, int u, int v,
                            int most) {
  int sparse = graph_degree(sorted, u) < graph_degree(sorted, v) ? u : v;
  int count = 0;
  for (int i = sorted->start[sparse];
       i < sorted->start[sparse + 1] && count < most; i++) {
    count += sorted_has_edge(sorted, u + v - sparse, sorted->adjacent[i]);
  }
  context_work(ctx, graph_degree(sorted, sparse));
  return count;
}
