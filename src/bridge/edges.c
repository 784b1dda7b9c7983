// The entry point for the tests and estimates of a model's edges.
#include <math.h>

#include "bridge/models.h"
#include "bridge/statistics.h"
#include "score/edge_tests.h"

// The names in `given`, which is overwritten, in the order of their ranks.
static SEXP write_given(int_list *given, const int *rank, const int *order,
                        SEXP names) {
  for (int i = 0; i < given->size; i++) {
    given->items[i] = rank[given->items[i]];
  }
  sort_ints(given->items, given->size);
  SEXP result = Rf_allocVector(STRSXP, given->size);
  for (int i = 0; i < given->size; i++) {
    SET_STRING_ELT(result, i, STRING_ELT(names, order[given->items[i]]));
  }
  return result;
}

// list(numbers, given), where `numbers` has the columns from, to, statistic,
// df, log_p, measure, estimate, low, high, total, interaction_df and
// interaction_log_p. A level of 0 leaves out the intervals and what is given.
static SEXP edge_estimates(context *ctx, const SEXP *arguments) {
  enum { COLUMNS = 12 };
  dataset rows = read_any_data(ctx, arguments[0]);
  const dataset *data = &rows;
  int p = data->n_variables;
  SEXP names = read_names(ctx, arguments[0], p);
  if (Rf_isNull(names)) {
    fail_damaged(ctx, "names");
  }
  clique_tree tree = read_clique_tree(ctx, arguments[1], p);
  score_options options = read_score_options(ctx, arguments[2]);
  const int *order = read_order(ctx, arguments[3], p);
  const int *rank = new_inverse(ctx, order, p);
  double level = read_real(ctx, arguments[4], "level");
  edge_tests tests = test_edges(ctx, data, options, &tree, rank);

  SEXP result =
      PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"numbers", "given", ""}));
  double *numbers = REAL(
      SET_VECTOR_ELT(result, 0, Rf_allocMatrix(REALSXP, tests.count, COLUMNS)));
  SEXP lists = SET_VECTOR_ELT(result, 1, Rf_allocVector(VECSXP, tests.count));
  int_list given = list_with_room(ctx, p);
  for (int i = 0; i < tests.count; i++) {
    const edge_test *edge = &tests.edges[i];
    effect_measure measure = measure_of(data, edge->u, edge->v);
    if (level > 0 || measure != PARTIAL_CORRELATION || tests.scores == NULL) {
      list_given(ctx, &tests, edge, &given);
    }
    effect size = estimate_edge(ctx, &tests, edge, &given, level);
    double row[COLUMNS] = {edge->u + 1,
                           edge->v + 1,
                           edge->found.statistic,
                           edge->found.df,
                           edge->log_p,
                           measure + 1,
                           size.estimate,
                           size.low,
                           size.high,
                           edge->total,
                           size.interaction.df,
                           test_log_p(&size.interaction)};
    for (int j = 0; j < COLUMNS; j++) {
      numbers[(R_xlen_t)j * tests.count + i] = isnan(row[j]) ? NA_REAL : row[j];
    }
    if (level > 0) {
      SET_VECTOR_ELT(lists, i, write_given(&given, rank, order, names));
    }
    context_work(ctx, 100);
  }
  UNPROTECT(1);
  return result;
}

SEXP chordal_edge_estimates(SEXP data, SEXP tree, SEXP options, SEXP order,
                            SEXP level) {
  return run_in_context(edge_estimates,
                        (SEXP[]){data, tree, options, order, level});
}
