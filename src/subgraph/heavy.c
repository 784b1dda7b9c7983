#include "subgraph/heavy.h"

#include <limits.h>
#include <math.h>
#include <string.h>

#include "subgraph/attachment.h"
#include "subgraph/heaviest_edges.h"
#include "subgraph/improve.h"
#include "subgraph/starts.h"

// Without a cap, only graphs of up to this many edges are searched unasked.
enum { MOST_SEARCHED_EDGES = 20000 };

// The work of the search that is unasked, and of each unit of effort.
static const double MOST_UNASKED_WORK = 8e6;
static const double CAPPED_WORK_PER_VERTEX = 8e3;
static const double EFFORT_WORK = 2.2e6;
static const double EFFORT_WORK_PER_EDGE = 50;

static bool has_cap(const graph *g, int max_clique) {
  return max_clique < g->n;
}

// A small graph has few subgraphs, and more work than this finds no better.
static double useful_work(const graph *g) {
  double m = graph_edge_count(g);
  return 150 * m * m;
}

static double unasked_work(const graph *g, int max_clique) {
  double work = fmin(useful_work(g), MOST_UNASKED_WORK);
  // A capped complete graph has a good start, from attach_best_vertices().
  if (graph_edge_count(g) == most_chordal_edges(g->n, INT_MAX)) {
    return fmin(work, CAPPED_WORK_PER_VERTEX * g->n);
  }
  return graph_edge_count(g) <= MOST_SEARCHED_EDGES || has_cap(g, max_clique)
             ? work
             : 0;
}

bool needs_only_starts(const graph *g, const subgraph_request *request) {
  return request->effort == 0 && !has_cap(g, request->max_clique) &&
         unasked_work(g, request->max_clique) == 0;
}

static int count_kept(const weighted_graph *w, const bool *kept) {
  int count = 0;
  for (int edge = 0; edge < w->edges.count; edge++) {
    count += kept[edge];
  }
  return count;
}

// Whether the count of edges alone shows that none can be added.
static bool is_full(const weighted_graph *w, const bool *kept, int max_clique) {
  int count = count_kept(w, kept);
  return count == w->edges.count ||
         count == most_chordal_edges(w->g.n, max_clique);
}

bool *make_maximal(context *ctx, const weighted_graph *w, bool *kept,
                   int max_clique) {
  insertion_plan plan = {
      .start = kept, .max_clique = max_clique, .most_work = INFINITY};
  return is_full(w, kept, max_clique) ? kept
                                      : keep_heaviest_edges(ctx, w, plan);
}

// `other` may be null.
static bool *heavier(const weighted_graph *w, bool *kept, bool *other) {
  return other != NULL && kept_weight(w, other) > kept_weight(w, kept) ? other
                                                                       : kept;
}

// Making the result maximal can add edges of negative weight.
static bool *search_from(context *ctx, const weighted_graph *w, bool *kept,
                         improvement plan) {
  if (plan.work == 0 || plan.max_clique <= 2) {
    return kept;
  }
  bool *found =
      memcpy(NEW(ctx, bool, w->edges.count), kept, (size_t)w->edges.count);
  improve_subgraph(ctx, w, found, plan);
  if (memcmp(found, kept, (size_t)w->edges.count) == 0) {
    return kept;
  }
  return heavier(w, kept, make_maximal(ctx, w, found, plan.max_clique));
}

// The uncapped start still serves under a cap that it happens to meet.
static bool *start_unweighted(context *ctx, const weighted_graph *w,
                              int max_clique) {
  if (max_clique == 1) {
    return NEW_ZEROED(ctx, bool, w->edges.count);
  }
  bool *kept = NULL;
  if (has_cap(&w->g, max_clique)) {
    kept = make_maximal(ctx, w, attach_best_vertices(ctx, w, max_clique),
                        max_clique);
    if (is_full(w, kept, max_clique)) {
      return kept;
    }
  }
  clique_tree tree = large_subtriangulation(ctx, &w->g);
  if (clique_tree_width(&tree) >= max_clique) {
    return kept;
  }
  bool *large = clique_tree_covers(ctx, &tree, w->edges);
  return kept == NULL ? large : heavier(w, large, kept);
}

static bool has_equal_weights(const weighted_graph *w) {
  for (int edge = 0; w->weights != NULL && edge < w->edges.count; edge++) {
    if (w->weights[edge] != w->weights[0] || w->weights[edge] <= 0) {
      return false;
    }
  }
  return true;
}

// Under a cap, most tries of single edges in a dense graph are in vain.
static bool *start_weighted(context *ctx, const weighted_graph *w,
                            const subgraph_request *request) {
  int cap = request->max_clique;
  bool *kept = NULL;
  if (cap > 2 && unasked_work(&w->g, cap) > 0) {
    kept = make_maximal(ctx, w, attach_best_vertices(ctx, w, cap), cap);
    if (w->edges.count > MOST_SEARCHED_EDGES && is_full(w, kept, cap)) {
      return kept;
    }
  }
  insertion_plan plan = {
      .rank = request->rank, .max_clique = cap, .most_work = INFINITY};
  return heavier(w, keep_heaviest_edges(ctx, w, plan), kept);
}

bool *heavy_subgraph(context *ctx, const weighted_graph *w,
                     subgraph_request request) {
  int cap = request.max_clique;
  int m = w->edges.count;
  random_stream fixed = {0};
  improvement plan = {cap, unasked_work(&w->g, cap), &fixed};
  weighted_graph plain = *w;
  plain.weights = NULL;
  bool *kept = start_unweighted(ctx, &plain, cap);
  if (cap == 1 || count_kept(w, kept) == m) {
    return kept;
  }
  if (!is_full(w, kept, cap)) {
    kept = search_from(ctx, &plain, kept, plan);
  }
  if (w->weights != NULL) {
    kept = heavier(w, start_weighted(ctx, w, &request), kept);
  }
  if (!has_equal_weights(w)) {
    kept = search_from(ctx, w, kept, plan);
  } else if (is_full(w, kept, cap)) {
    return kept;
  }
  plan.random = &request.random;
  plan.work = request.effort * fmax(fmin(EFFORT_WORK, useful_work(&w->g)),
                                    EFFORT_WORK_PER_EDGE * m);
  return search_from(ctx, w, kept, plan);
}
