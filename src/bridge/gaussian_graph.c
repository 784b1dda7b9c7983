// Entry points for Gaussian models on any graph. Their first argument is
// list(input, tree): the graph, and a clique tree of a triangulation of it.
#include "bridge/submodels.h"

#include "base/limits.h"

static gaussian_submodel read_gaussian(context *ctx, SEXP shape) {
  SEXP input = list_field(ctx, shape, "input");
  int n = read_vertex_count(ctx, input);
  gaussian_submodel model = {
      {n, read_edges(ctx, list_field(ctx, input, "edges"), n)},
      read_clique_tree(ctx, list_field(ctx, shape, "tree"), n)};
  const int *first = first_occurrences(ctx, n, model.pattern.edges);
  const bool *is_covered =
      clique_tree_covers(ctx, &model.tree, model.pattern.edges);
  for (int i = 0; i < model.pattern.edges.count; i++) {
    if (first[i] != i || !is_covered[i]) {
      fail_damaged(ctx, "tree");
    }
  }
  double n_entries = 0;
  for (int k = 0; k < model.tree.n_cliques; k++) {
    n_entries += (double)triangle_at(clique_size(&model.tree, k), 0);
  }
  check_limit(ctx, LIMIT_TABLE_CELLS, n_entries);
  return model;
}

static double log_likelihood_of(const dataset *data, const statistics *stats,
                                const precision_fit *fit) {
  const double log_two_pi = 1.8378770664093454836;
  double sum = fit->value;
  for (int v = 0; v < data->n_variables; v++) {
    sum += is_continuous(data, v) ? log_two_pi + 2 * log(stats->scale[v]) : -1;
  }
  return -data->total * sum / 2;
}

static SEXP fit_gaussian(context *ctx, const SEXP *arguments) {
  gaussian_submodel model = read_gaussian(ctx, arguments[0]);
  submodel_run run = start_submodel(ctx, arguments[1], arguments[2],
                                    &model.tree, constrain_gaussian, &model);
  SEXP result = PROTECT(new_submodel_result(&run));
  const statistics *expected = run.is_by_em ? &run.em.stats : NULL;
  if (run.is_by_em && run.em.singular != NONE) {
    SET_VECTOR_ELT(result, CULPRIT_FIELD, write_vertices(&run.em.singular, 1));
    UNPROTECT(1);
    return result;
  }
  statistics stats = statistics_on_tree(ctx, &run.data, &model.tree);
  const double *target =
      run.is_by_em
          ? covariances_of_statistics(ctx, &model.pattern, expected)
          : covariances_of_data(ctx, &model.pattern, &stats, &run.data);
  int_list singular = find_singular_clique(ctx, &model, target);
  if (singular.size > 0) {
    SET_VECTOR_ELT(result, SINGULAR_FIELD,
                   write_vertices(singular.items, singular.size));
    UNPROTECT(1);
    return result;
  }
  precision_fit fit =
      fit_precision(ctx, &model.pattern, model.tree, target, NULL);
  if (fit.status == FIT_DIVERGING) {
    int culprit = most_determined(&model.pattern, &fit);
    SET_VECTOR_ELT(result, CULPRIT_FIELD, write_vertices(&culprit, 1));
  } else {
    store_covariances(ctx, &fit, expected, &stats);
    SET_VECTOR_ELT(result, PARAMETERS_FIELD, write_statistics(&stats));
  }
  finish_submodel(result, fit.status,
                  log_likelihood_of(&run.data, &stats, &fit),
                  2.0 * run.data.n_continuous + model.pattern.edges.count);
  UNPROTECT(1);
  return result;
}

SEXP chordal_fit_gaussian(SEXP shape, SEXP data, SEXP em) {
  return run_in_context(fit_gaussian, (SEXP[]){shape, data, em});
}

// A row for each edge: its partial correlation, and see edge_variances().
static SEXP gaussian_edges(context *ctx, const SEXP *arguments) {
  gaussian_submodel model = read_gaussian(ctx, arguments[0]);
  const entry_pattern *pattern = &model.pattern;
  dataset data = read_variables(ctx, list_field(ctx, arguments[0], "data"));
  if (data.n_variables != pattern->n) {
    fail_damaged(ctx, "data");
  }
  statistics stats =
      read_statistics(ctx, list_field(ctx, arguments[0], "statistics"), &data);
  precision_fit fit =
      fit_precision(ctx, pattern, model.tree,
                    covariances_of_statistics(ctx, pattern, &stats), NULL);
  const double *variance = edge_variances(ctx, pattern, &fit);
  int count = pattern->edges.count;
  SEXP result = Rf_allocMatrix(REALSXP, count, 2);
  double *cells = REAL(result);
  const double *k = fit.precision;
  for (int i = 0, e = pattern->n; i < count; i++, e++) {
    cells[i] =
        -k[e] / sqrt(k[entry_from(pattern, e)] * k[entry_to(pattern, e)]);
    cells[count + i] = variance[i];
  }
  return result;
}

SEXP chordal_gaussian_edges(SEXP model) {
  return run_in_context(gaussian_edges, (SEXP[]){model});
}

// list(completed, singular, status). `target` has correlations, by entry.
static SEXP complete_correlation(context *ctx, const SEXP *arguments) {
  gaussian_submodel model = read_gaussian(ctx, arguments[0]);
  int n = model.pattern.n;
  const double *target =
      read_reals(ctx, arguments[1], count_entries(&model.pattern), "S");
  SEXP result = PROTECT(Rf_mkNamed(
      VECSXP, (const char *[]){"completed", "singular", "status", ""}));
  int_list singular = find_singular_clique(ctx, &model, target);
  precision_fit fit = {.status = FIT_DIVERGING};
  if (singular.size > 0) {
    SET_VECTOR_ELT(result, 1, write_vertices(singular.items, singular.size));
  } else if (clique_tree_edge_count(&model.tree) > model.pattern.edges.count) {
    fit = fit_precision(ctx, &model.pattern, model.tree, target, NULL);
  } else {
    fit.places = new_fronts(ctx, model.tree);
    fit.factor = lay_out_entries(ctx, &fit.places, &model.pattern, target);
    if (factor_from_inverse(ctx, &fit.places, fit.factor)) {
      fit.status = FIT_CONVERGED;
    }
  }
  if (fit.status != FIT_DIVERGING) {
    const double *completed =
        inverse_among(ctx, &fit.places, fit.factor, new_sequence(ctx, n), n);
    SET_VECTOR_ELT(result, 0, write_reals(completed, (R_xlen_t)n * n));
  }
  SET_VECTOR_ELT(result, 2, Rf_ScalarInteger((int)fit.status + 1));
  UNPROTECT(1);
  return result;
}

SEXP chordal_complete_correlation(SEXP shape, SEXP target) {
  return run_in_context(complete_correlation, (SEXP[]){shape, target});
}
