#include "subgraph/starts.h"

#include <limits.h>

#include "dynamic/algorithms.h"
#include "subgraph/heaviest_edges.h"
#include "triangulate/triangulate.h"

// The slower heuristics run while their bound on steps is below this.
static const double MOST_STEPS = 4e9;

// IMS gives up where its walks grow long, as they do along a narrow mesh.
static const double LEAST_BUDGET = 2e7;
static const double BUDGET_PER_EDGE = 1000;

// Edges in many triangles tend to lie in large cliques. Returns false if there
// is no triangle, so that every maximal subgraph is a spanning forest.
static bool try_edges_in_triangles(context *ctx, const graph *g,
                                   clique_tree *best) {
  weighted_graph w = number_edges(ctx, *g);
  w.weights = NEW(ctx, double, w.edges.count);
  bool has_triangle = false;
  for (int edge = 0; edge < w.edges.count; edge++) {
    w.weights[edge] = count_common_neighbours(ctx, g, edge_from(&w.edges, edge),
                                              edge_to(&w.edges, edge), INT_MAX);
    has_triangle |= w.weights[edge] > 0;
  }
  if (!has_triangle) {
    return false;
  }
  const bool *kept = keep_heaviest_edges(
      ctx, &w,
      (insertion_plan){.max_clique = INT_MAX, .most_work = MOST_STEPS / 16});
  w.weights = NULL;
  if (kept != NULL &&
      kept_weight(&w, kept) > (double)clique_tree_edge_count(best)) {
    graph subgraph = kept_graph(ctx, &w, kept);
    *best = clique_tree_of(ctx, &subgraph);
  }
  return true;
}

clique_tree large_subtriangulation(context *ctx, const graph *g) {
  clique_tree best = dearing_shier_warner(ctx, g);
  // The search drops an edge only from a graph that is not chordal.
  if (clique_tree_edge_count(&best) >= graph_edge_count(g) - 1) {
    return best;
  }
  double triangle_steps = 0;
  for (int u = 0; u < g->n; u++) {
    for (int i = g->start[u]; i < g->start[u + 1]; i++) {
      triangle_steps +=
          64.0 * min_int(graph_degree(g, u), graph_degree(g, g->adjacent[i]));
    }
  }
  if (triangle_steps < MOST_STEPS && !try_edges_in_triangles(ctx, g, &best)) {
    return best;
  }
  double m = graph_edge_count(g);
  clique_tree grown;
  if (g->n * m < MOST_STEPS &&
      grow_within_budget(ctx, g, new_sequence(ctx, g->n), REPAIR_DROP,
                         LEAST_BUDGET + BUDGET_PER_EDGE * m, &grown) &&
      clique_tree_edge_count(&grown) > clique_tree_edge_count(&best)) {
    best = grown;
  }
  return best;
}
