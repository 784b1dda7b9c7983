// A simple graph with numbered, weighted edges. A subgraph is a flag for each.
#ifndef CHORDAL_SUBGRAPH_WEIGHTED_H
#define CHORDAL_SUBGRAPH_WEIGHTED_H

#include "graph/clique_tree.h"

// Edges are numbered by their lesser end, and then by their greater.
typedef struct {
  graph g;      // with sorted neighbours
  int *edge_at; // by slot of `g`
  edge_view edges;
  double *weights; // null if all are 1
} weighted_graph;

// Numbers the edges of a graph with sorted neighbours. It has no weights yet.
weighted_graph number_edges(context *ctx, graph sorted);

// The edge between u and v, or NONE. O(log n).
static inline int edge_between(const weighted_graph *w, int u, int v) {
  int degree = graph_degree(&w->g, u);
  const int *near = graph_neighbours(&w->g, u);
  int place = degree == w->g.n - 1 ? v - (v > u) : lower_bound(near, degree, v);
  return place < degree && near[place] == v ? w->edge_at[w->g.start[u] + place]
                                            : NONE;
}

static inline double edge_weight(const weighted_graph *w, int edge) {
  return w->weights == NULL ? 1 : w->weights[edge];
}

double kept_weight(const weighted_graph *w, const bool *kept);

graph kept_graph(context *ctx, const weighted_graph *w, const bool *kept);

// The most edges of a chordal graph on n vertices within the cap.
static inline int64_t most_chordal_edges(int n, int max_clique) {
  int64_t k = min_int(max_clique, n);
  return k * (k - 1) / 2 + (n - k) * (k - 1);
}

// Some of a graph's edges, as a graph on their ends alone.
typedef struct {
  weighted_graph own;
  int *vertex; // by its own: that of the whole graph, rising
  int *edge;   // likewise
  bool *kept;  // by its own edge
} excerpt;

// `edges` rise. `number` is scratch by vertex, all NONE before and after.
excerpt take_excerpt(context *ctx, const weighted_graph *w, const bool *kept,
                     const int_list *edges, int *number);

// Copies the excerpt's flags to those of the whole graph.
void put_back(const excerpt *part, bool *kept);

#endif
