// Entry points for the parameters of one decomposable model.
#include "infer/estimates.h"
#include "base/limits.h"
#include "bridge/distribution.h"
#include "bridge/models.h"

static SEXP new_zero_square(context *ctx, int size) {
  check_limit(ctx, LIMIT_SIMULATED_VALUES, (double)size * size);
  SEXP result = Rf_allocMatrix(REALSXP, size, size);
  double *values = REAL(result);
  for (R_xlen_t i = 0; i < (R_xlen_t)size * size; i++) {
    values[i] = 0;
  }
  return result;
}

static SEXP residuals(context *ctx, const SEXP *arguments) {
  dataset rows;
  component model = read_only_model(ctx, arguments[0], &rows);
  read_evidence(ctx, arguments[1], &rows);
  network net = network_of(ctx, &model.stats, (network_options){0});
  SEXP result = PROTECT(new_unknowns(rows.n_rows, rows.n_continuous));
  find_residuals(ctx, &net, &rows, REAL(result));
  UNPROTECT(1);
  return result;
}

SEXP chordal_residuals(SEXP model, SEXP rows) {
  return run_in_context(residuals, (SEXP[]){model, rows});
}

static SEXP clique_estimates(context *ctx, const SEXP *arguments) {
  dataset variables;
  component model = read_only_model(ctx, arguments[0], &variables);
  SEXP cliques = arguments[1];
  if (TYPEOF(cliques) != VECSXP) {
    fail_damaged(ctx, "tree");
  }
  SEXP result = PROTECT(Rf_allocVector(VECSXP, XLENGTH(cliques)));
  for (R_xlen_t k = 0; k < XLENGTH(cliques); k++) {
    variable_set set;
    SET_VECTOR_ELT(
        result, k,
        new_joint(ctx, &variables, VECTOR_ELT(cliques, k), false, &set));
    estimate_clique(ctx, &model, &set.discrete, &set.continuous, set.out);
  }
  UNPROTECT(1);
  return result;
}

SEXP chordal_clique_estimates(SEXP model, SEXP cliques) {
  return run_in_context(clique_estimates, (SEXP[]){model, cliques});
}

// list(mean, matrix) of the continuous variables: their means in each cell of
// all discrete ones, and their precision or covariance within cells.
static SEXP normal_parameters(context *ctx, const SEXP *arguments) {
  dataset variables;
  component model = read_only_model(ctx, arguments[0], &variables);
  bool is_precision = read_flag(ctx, arguments[1], "is_precision");
  double n_cells = 1;
  for (int v = 0; v < variables.n_variables; v++) {
    n_cells *= max_int(variables.levels[v], 1);
  }
  int size = variables.n_continuous;
  check_limit(ctx, LIMIT_TABLE_CELLS, n_cells * max_int(size, 1));
  network net = network_of(ctx, &model.stats,
                           (network_options){.fills_empty_cells = true});
  SEXP result =
      PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"mean", "matrix", ""}));
  find_cell_means(
      ctx, &net, &variables, (int64_t)n_cells,
      REAL(SET_VECTOR_ELT(result, 0, new_unknowns((R_xlen_t)n_cells, size))));
  (is_precision ? find_precision : find_covariance)(
      ctx, &net, &variables,
      REAL(SET_VECTOR_ELT(result, 1, new_zero_square(ctx, size))));
  UNPROTECT(1);
  return result;
}

SEXP chordal_normal_parameters(SEXP model, SEXP is_precision) {
  return run_in_context(normal_parameters, (SEXP[]){model, is_precision});
}
