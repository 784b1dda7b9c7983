#include "score/edge_tests.h"

#include <math.h>

#include "base/random.h"
#include "data/available.h"
#include "data/cells.h"

// Common neighbours that are no clique need this many rows for each cell of
// their table and for each continuous variable, and may not be more than this.
enum { ROWS_PER_CELL = 5, ROWS_PER_CONTINUOUS = 2, MOST_GIVEN = 40 };

static void list_varying(context *ctx, const edge_tests *tests, int k,
                         int_list *clique) {
  clique->size = 0;
  for (int i = 0; i < clique_size(tests->tree, k); i++) {
    int v = clique_members(tests->tree, k)[i];
    if (!is_constant(tests->data, v)) {
      list_push(ctx, clique, v);
    }
  }
  sort_ints(clique->items, clique->size);
}

void list_given(context *ctx, const edge_tests *tests, const edge_test *edge,
                int_list *given) {
  const graph *g = &tests->sorted;
  const dataset *data = tests->data;
  bool is_lesser = graph_degree(g, edge->u) < graph_degree(g, edge->v);
  int near = is_lesser ? edge->u : edge->v;
  int far = is_lesser ? edge->v : edge->u;
  given->size = 0;
  if (edge->clique != NONE) {
    list_varying(ctx, tests, edge->clique, given);
  } else {
    for (int i = 0; i < graph_degree(g, near); i++) {
      if (sorted_has_edge(g, far, graph_neighbours(g, near)[i])) {
        list_push(ctx, given, graph_neighbours(g, near)[i]);
      }
    }
  }
  // The discrete variables have a model of their own.
  bool takes_continuous = is_continuous(data, near) || is_continuous(data, far);
  int count = 0;
  for (int i = 0; i < given->size; i++) {
    int w = given->items[i];
    if (w != near && w != far &&
        (takes_continuous || !is_continuous(data, w))) {
      given->items[count++] = w;
    }
  }
  given->size = count;
  context_work(ctx, graph_degree(g, near));
}

static graph varying_graph(context *ctx, const dataset *data,
                           const clique_tree *tree) {
  int_list edges = clique_tree_edges(ctx, tree, NULL);
  int size = 0;
  for (int i = 0; i < edges.size; i += 2) {
    if (!is_constant(data, edges.items[i]) &&
        !is_constant(data, edges.items[i + 1])) {
      edges.items[size++] = edges.items[i];
      edges.items[size++] = edges.items[i + 1];
    }
  }
  edges.size = size;
  graph g = graph_from_edges(ctx, data->n_variables, view_pairs(&edges));
  return graph_sorted(ctx, &g);
}

// An edge among the variables of a scorer.
typedef struct {
  scorer *scores; // null if there are no rows
  double total;
  int u;
  int v;
  int_list given;
} scored_pair;

// On the rows that have the ends and all that is given.
static scored_pair available_pair(context *ctx, const edge_tests *tests,
                                  const edge_test *edge,
                                  const int_list *given) {
  int size = given->size;
  int_list variables = {0};
  list_append_from(ctx, &ctx->memory, &variables, given, 0);
  list_push_pair(ctx, &variables, edge->u, edge->v);
  const dataset *cases = available_cases(ctx, tests->data, &variables);
  return (scored_pair){
      .scores =
          cases->n_rows > 0 ? new_scorer(ctx, cases, tests->options) : NULL,
      .total = cases->total,
      .u = size,
      .v = size + 1,
      .given = {.items = new_sequence(ctx, size), .size = size}};
}

static void set_evidence(edge_test *edge, const evidence *found, double total) {
  edge->found = *found;
  edge->log_p = isnan(found->statistic) ? NAN : test_log_p(&found->test);
  edge->total = total;
}

static void test_pair(context *ctx, scored_pair pair, edge_test *edge) {
  evidence found = {.statistic = NAN, .df = NAN};
  if (pair.scores != NULL) {
    score_pairs(ctx, pair.scores, pair.u, &pair.given,
                &(int_list){.items = &pair.v, .size = 1}, &found);
  }
  set_evidence(edge, &found, pair.total);
}

static void test_given(context *ctx, const edge_tests *tests, edge_test *edge,
                       const int_list *given) {
  if (tests->scores != NULL) {
    scored_pair pair = {tests->scores, tests->data->total, edge->u, edge->v,
                        *given};
    test_pair(ctx, pair, edge);
    return;
  }
  scope opened = scope_open(ctx);
  test_pair(ctx, available_pair(ctx, tests, edge, given), edge);
  scope_close(ctx, opened);
}

effect estimate_edge(context *ctx, const edge_tests *tests,
                     const edge_test *edge, const int_list *given,
                     double level) {
  if (isnan(edge->found.statistic)) {
    return UNKNOWN_EFFECT;
  }
  if (tests->scores != NULL) {
    return estimate_effect(ctx, tests->scores, edge->u, edge->v, given,
                           &edge->found, level);
  }
  scope opened = scope_open(ctx);
  scored_pair pair = available_pair(ctx, tests, edge, given);
  effect size = estimate_effect(ctx, pair.scores, pair.u, pair.v, &pair.given,
                                &edge->found, level);
  scope_close(ctx, opened);
  return size;
}

static double rows_needed(const dataset *data, const edge_test *edge,
                          const int_list *given) {
  double n_cells = count_possible_cells(data, given) *
                   max_int(data->levels[edge->u], 1) *
                   max_int(data->levels[edge->v], 1);
  int n_continuous =
      is_continuous(data, edge->u) + is_continuous(data, edge->v);
  for (int i = 0; i < given->size; i++) {
    n_continuous += is_continuous(data, given->items[i]);
  }
  return given->size > MOST_GIVEN
             ? INFINITY
             : ROWS_PER_CELL * n_cells + ROWS_PER_CONTINUOUS * n_continuous;
}

// Leaves the edge's log_p at NaN if it has to be tested by cliques.
static void test_given_all(context *ctx, const edge_tests *tests,
                           edge_test *edge, int_list *given) {
  if (tests->data->n_discrete == 0 &&
      count_common_neighbours(ctx, &tests->sorted, edge->u, edge->v,
                              MOST_GIVEN + 1) > MOST_GIVEN) {
    return;
  }
  list_given(ctx, tests, edge, given);
  double needed = rows_needed(tests->data, edge, given);
  if (needed <= tests->data->total) {
    test_given(ctx, tests, edge, given);
    edge->log_p = needed <= edge->total ? edge->log_p : NAN;
  }
}

typedef struct {
  edge_tests *tests;
  int *first;       // by variable: its first edge, less its lesser neighbours
  uint64_t *hashes; // by clique, of its members' ranks
  int_list clique;
  int_list partners;
  int_list given;
  evidence *found;
} clique_pass;

static edge_test *find_edge(const clique_pass *pass, int u, int v) {
  const graph *g = &pass->tests->sorted;
  return pass->tests->edges +
         (pass->first[u] +
          lower_bound(graph_neighbours(g, u), graph_degree(g, u), v));
}

static bool is_weaker(const clique_pass *pass, const edge_test *trial,
                      const edge_test *known) {
  if (isnan(known->log_p) || isnan(trial->log_p)) {
    return isnan(known->log_p);
  }
  double difference = trial->log_p - known->log_p;
  return fabs(difference) > 1e-7 * (1 - known->log_p)
             ? difference > 0
             : pass->hashes[trial->clique] < pass->hashes[known->clique];
}

static void test_in_clique(context *ctx, clique_pass *pass, int k) {
  const edge_tests *tests = pass->tests;
  const int_list *clique = &pass->clique;
  for (int i = 0; i + 1 < clique->size; i++) {
    int u = clique->items[i];
    pass->partners.size = 0;
    for (int j = i + 1; j < clique->size; j++) {
      const edge_test *edge = find_edge(pass, u, clique->items[j]);
      if (edge->clique != NONE || isnan(edge->log_p)) {
        list_push(ctx, &pass->partners, edge->v);
      }
    }
    if (pass->partners.size > 0 && tests->scores != NULL) {
      score_in_clique(ctx, tests->scores, u, clique, &pass->partners,
                      pass->found);
    }
    for (int j = 0; j < pass->partners.size; j++) {
      edge_test trial = {.u = u, .v = pass->partners.items[j], .clique = k};
      if (tests->scores != NULL) {
        set_evidence(&trial, &pass->found[j], tests->data->total);
      } else {
        list_given(ctx, tests, &trial, &pass->given);
        test_given(ctx, tests, &trial, &pass->given);
      }
      edge_test *known = find_edge(pass, u, trial.v);
      if (is_weaker(pass, &trial, known)) {
        *known = trial;
      }
    }
    context_work(ctx, 16 * (int64_t)clique->size);
  }
}

edge_tests test_edges(context *ctx, const dataset *data, score_options options,
                      const clique_tree *tree, const int *rank) {
  int p = data->n_variables;
  options.calibrates = true;
  edge_tests tests = {.data = data,
                      .options = options,
                      .tree = tree,
                      .sorted = varying_graph(ctx, data, tree)};
  if (is_complete_data(data)) {
    tests.scores = new_scorer(ctx, data, options);
  }
  const graph *g = &tests.sorted;
  tests.edges = NEW(ctx, edge_test, graph_edge_count(g));
  clique_pass pass = {.tests = &tests,
                      .first = NEW(ctx, int, p),
                      .hashes = NEW_ZEROED(ctx, uint64_t, tree->n_cliques),
                      .clique = list_with_room(ctx, p),
                      .partners = list_with_room(ctx, p),
                      .given = list_with_room(ctx, p),
                      .found = NEW(ctx, evidence, p)};
  for (int u = 0; u < p; u++) {
    int n_lesser = lower_bound(graph_neighbours(g, u), graph_degree(g, u), u);
    pass.first[u] = tests.count - n_lesser;
    for (int i = n_lesser; i < graph_degree(g, u); i++) {
      edge_test *edge = &tests.edges[tests.count++];
      *edge = (edge_test){
          .u = u, .v = graph_neighbours(g, u)[i], .clique = NONE, .log_p = NAN};
      test_given_all(ctx, &tests, edge, &pass.given);
    }
  }
  for (int k = 0; k < tree->n_cliques; k++) {
    list_varying(ctx, &tests, k, &pass.clique);
    for (int i = 0; i < pass.clique.size; i++) {
      pass.hashes[k] += member_hash(rank[pass.clique.items[i]]);
    }
    test_in_clique(ctx, &pass, k);
  }
  return tests;
}
