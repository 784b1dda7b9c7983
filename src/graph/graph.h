// A simple undirected graph in compressed adjacency form. Vertices count from
// 0, and an order lists all vertices with the first to be processed first.
#ifndef CHORDAL_GRAPH_GRAPH_H
#define CHORDAL_GRAPH_GRAPH_H

#include "base/int_list.h"

typedef struct {
  int n;
  int *start;    // v's neighbours are adjacent[start[v] .. start[v + 1])
  int *adjacent; // in the order of the input's edges, not sorted
} graph;

// Edges as a caller holds them, loops and repeats included. Edge i joins
// from[i * stride] - base and to[i * stride] - base.
typedef struct {
  const int *from;
  const int *to;
  int count;
  int stride;
  int base;
} edge_view;

static inline int edge_from(const edge_view *edges, int i) {
  return edges->from[(int64_t)i * edges->stride] - edges->base;
}

static inline int edge_to(const edge_view *edges, int i) {
  return edges->to[(int64_t)i * edges->stride] - edges->base;
}

// A view of a list built by list_push_pair().
edge_view view_pairs(const int_list *pairs);

// Drops loops and repeated edges. O(n + m).
graph graph_from_edges(context *ctx, int n, edge_view edges);

// The same graph with order[i] renamed i, and every neighbour list sorted.
graph graph_renumbered(context *ctx, const graph *g, const int *order);

// Each component in breadth-first order from a vertex far from its first.
int *breadth_first_order(context *ctx, const graph *g);

// The same graph with every neighbour list sorted.
graph graph_sorted(context *ctx, const graph *g);

// The number of common neighbours in a sorted graph, counted up to `most`.
int count_common_neighbours(context *ctx, const graph *sorted, int u, int v,
                            int most);

// For each edge, the index of the first edge with the same ends, or NONE for a
// loop. O(n + m).
int *first_occurrences(context *ctx, int n, edge_view edges);

// Finds an edge uv of `wanted` that `g` lacks, if there is one. O(n + m).
bool find_missing_edge(context *ctx, const graph *g, const graph *wanted,
                       int *u, int *v);

// Sets neighbour_of[w] to v for every neighbour w of v.
static inline void mark_neighbours(const graph *g, int v, int *neighbour_of) {
  for (int i = g->start[v]; i < g->start[v + 1]; i++) {
    neighbour_of[g->adjacent[i]] = v;
  }
}

static inline int graph_degree(const graph *g, int v) {
  return g->start[v + 1] - g->start[v];
}

static inline const int *graph_neighbours(const graph *g, int v) {
  return g->adjacent + g->start[v];
}

// For a graph whose neighbour lists are sorted. O(log n).
static inline bool sorted_has_edge(const graph *g, int u, int v) {
  return sorted_contains(graph_neighbours(g, u), graph_degree(g, u), v);
}

static inline int graph_edge_count(const graph *g) {
  return g->start[g->n] / 2;
}

#endif
