// Entry points for chordal subgraphs.
#include <limits.h>
#include <math.h>

#include "bridge/convert.h"
#include "dynamic/algorithms.h"
#include "optimal/deadline.h"
#include "subgraph/heaviest_edges.h"
#include "subgraph/heavy.h"
#include "subgraph/proof.h"
#include "subgraph/starts.h"

// A graph whose vertices are numbered as the user's order lists them.
typedef struct {
  graph given;
  int *order;
  weighted_graph w;
  int *rank; // by edge, for ties
  int scale; // the user's weights are 2^scale times those of `w`
} ordered_input;

static ordered_input read_ordered(context *ctx, SEXP input, SEXP order) {
  ordered_input x = {.given = read_graph(ctx, input)};
  x.order = read_order(ctx, order, x.given.n);
  x.w.g = graph_renumbered(ctx, &x.given, x.order);
  return x;
}

// Huge weights are scaled, so that no sum overflows. An edge's copies add up,
// and the first gives it its rank.
static void read_weights(context *ctx, ordered_input *x, SEXP input,
                         SEXP weights) {
  weighted_graph *w = &x->w;
  *w = number_edges(ctx, w->g);
  if (Rf_isNull(weights)) {
    return;
  }
  edge_view edges = read_edges(ctx, list_field(ctx, input, "edges"), w->g.n);
  const double *values = read_reals(ctx, weights, edges.count, "weights");
  for (int i = 0; i < edges.count; i++) {
    x->scale = fabs(values[i]) > 0x1p900 ? 100 : x->scale;
  }
  const int *place = new_inverse(ctx, x->order, w->g.n);
  const double unit = ldexp(1, -x->scale);
  w->weights = NEW_ZEROED(ctx, double, w->edges.count);
  x->rank = NEW(ctx, int, w->edges.count);
  for (int i = edges.count - 1; i >= 0; i--) {
    int edge =
        edge_between(w, place[edge_from(&edges, i)], place[edge_to(&edges, i)]);
    if (edge != NONE) {
      w->weights[edge] += values[i] * unit;
      x->rank[edge] = i;
    }
    context_work(ctx, 4);
  }
}

// Ties go to the edge whose later end comes first.
static void rank_by_order(ordered_input *x) {
  const graph *g = &x->w.g;
  for (int v = 0, rank = 0; x->rank != NULL && v < g->n; v++) {
    for (int i = g->start[v]; i < g->start[v + 1] && g->adjacent[i] < v; i++) {
      x->rank[x->w.edge_at[i]] = rank++;
    }
  }
}

// list(core, value, gap), with the last left unset.
static SEXP write_tree(context *ctx, const ordered_input *x, clique_tree tree,
                       double value) {
  SEXP result =
      PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"core", "value", "gap", ""}));
  clique_tree_rename(&tree, x->order);
  SET_VECTOR_ELT(result, 0, write_chordal_result(ctx, &x->given, &tree));
  SET_VECTOR_ELT(result, 1, Rf_ScalarReal(ldexp(value, x->scale)));
  UNPROTECT(1);
  return result;
}

static SEXP write_unweighted(context *ctx, const ordered_input *x,
                             clique_tree tree) {
  return write_tree(ctx, x, tree, (double)clique_tree_edge_count(&tree));
}

static SEXP write_kept(context *ctx, const ordered_input *x, const bool *kept) {
  graph subgraph = kept_graph(ctx, &x->w, kept);
  return write_tree(ctx, x, clique_tree_of(ctx, &subgraph),
                    kept_weight(&x->w, kept));
}

static SEXP drop_incrementally(context *ctx, const SEXP *arguments) {
  graph g = read_graph(ctx, arguments[0]);
  clique_tree tree = grow_incrementally(
      ctx, &g, read_order(ctx, arguments[1], g.n), REPAIR_DROP);
  return write_chordal_result(ctx, &g, &tree);
}

SEXP chordal_drop_incrementally(SEXP input, SEXP order) {
  return run_in_context(drop_incrementally, (SEXP[]){input, order});
}

static SEXP subtriangulate(context *ctx, const SEXP *arguments) {
  SEXP settings = arguments[1];
  SEXP order = list_field(ctx, settings, "order");
  SEXP weights = list_field(ctx, settings, "weights");
  ordered_input x = read_ordered(ctx, arguments[0], order);
  subgraph_request request = {
      .random = read_seed(ctx, list_field(ctx, settings, "seed"))};
  request.max_clique = read_int(ctx, list_field(ctx, settings, "max_clique"), 1,
                                INT_MAX, "max_clique");
  request.effort =
      read_int(ctx, list_field(ctx, settings, "effort"), 0, INT_MAX, "effort");
  if (Rf_isNull(weights) && needs_only_starts(&x.w.g, &request)) {
    return write_unweighted(ctx, &x, large_subtriangulation(ctx, &x.w.g));
  }
  read_weights(ctx, &x, arguments[0], weights);
  if (!Rf_isNull(order)) {
    rank_by_order(&x);
  }
  request.rank = x.rank;
  return write_kept(ctx, &x, heavy_subgraph(ctx, &x.w, request));
}

SEXP chordal_subtriangulate(SEXP input, SEXP settings) {
  return run_in_context(subtriangulate, (SEXP[]){input, settings});
}

static bool *keep_greedily(context *ctx, const ordered_input *x) {
  return keep_heaviest_edges(ctx, &x->w,
                             (insertion_plan){.rank = x->rank,
                                              .max_clique = INT_MAX,
                                              .most_work = INFINITY});
}

static SEXP subtriangulate_optimally(context *ctx, const SEXP *arguments) {
  SEXP limits = arguments[2];
  proof_plan plan = {.deadline = seconds_now()};
  plan.deadline +=
      read_real(ctx, list_field(ctx, limits, "seconds"), "time_limit");
  plan.bytes = read_real(ctx, list_field(ctx, limits, "bytes"), "memory");
  plan.stages = (proof_stages)read_int(ctx, list_field(ctx, limits, "stages"),
                                       ALL_STAGES, RECURRENCE_ALONE, "stages");
  ordered_input x = read_ordered(ctx, arguments[0], R_NilValue);
  read_weights(ctx, &x, arguments[0], arguments[1]);
  subgraph_request request = {.max_clique = INT_MAX, .rank = x.rank};
  bool *start = plan.stages == ALL_STAGES ? heavy_subgraph(ctx, &x.w, request)
                                          : keep_greedily(ctx, &x);
  proved_subgraph best = prove_subgraph(ctx, &x.w, start, plan);
  SEXP result = PROTECT(write_kept(ctx, &x, best.kept));
  SET_VECTOR_ELT(result, 2, Rf_ScalarReal(ldexp(best.gap, x.scale)));
  UNPROTECT(1);
  return result;
}

SEXP chordal_subtriangulate_optimally(SEXP input, SEXP weights, SEXP limits) {
  return run_in_context(subtriangulate_optimally,
                        (SEXP[]){input, weights, limits});
}

// The greedy subgraph, with no search: the heaviest edges are sure to stay.
static SEXP keep_heaviest(context *ctx, const SEXP *arguments) {
  ordered_input x = read_ordered(ctx, arguments[0], R_NilValue);
  read_weights(ctx, &x, arguments[0], arguments[1]);
  return VECTOR_ELT(write_kept(ctx, &x, keep_greedily(ctx, &x)), 0);
}

SEXP chordal_keep_heaviest(SEXP input, SEXP weights) {
  return run_in_context(keep_heaviest, (SEXP[]){input, weights});
}
