// The entry point for the members of a mixture.
#include <limits.h>

#include "bridge/call.h"
#include "bridge/models.h"
#include "bridge/request.h"
#include "bridge/statistics.h"
#include "learn/members.h"

// From member_plan() in R.
static member_plan read_plan(context *ctx, SEXP x, int response) {
  return (member_plan){
      .n_components = max_int(count_field(ctx, x, "components"), 1),
      .by_tree = flag_field(ctx, x, "by_tree") && response != NONE,
      .column_share = real_field(ctx, x, "column_share"),
      .penalty = real_field(ctx, x, "penalty"),
      .discount = real_field(ctx, x, "discount"),
      .imaginary_rows = real_field(ctx, x, "imaginary_rows"),
      .tunes_imaginary_rows = flag_field(ctx, x, "tunes"),
      .n_rounds = count_field(ctx, x, "rounds"),
      .n_searches = max_int(count_field(ctx, x, "searches"), 1),
      .is_bootstrap = flag_field(ctx, x, "is_bootstrap"),
      .random = read_seed(ctx, list_field(ctx, x, "seed"))};
}

static SEXP write_member(const fitted_member *member, int n_tested) {
  const char *fields[] = {"statistics",     "edges",  "weights",
                          "log_likelihood", "tested", "below",
                          "n_parameters",   ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SEXP components =
      SET_VECTOR_ELT(result, 0, Rf_allocVector(VECSXP, member->count));
  SEXP edges = SET_VECTOR_ELT(result, 1, Rf_allocVector(VECSXP, member->count));
  for (int k = 0; k < member->count; k++) {
    SET_VECTOR_ELT(components, k, write_statistics(&member->components[k]));
    SET_VECTOR_ELT(edges, k, write_edges(&member->edges[k]));
  }
  SET_VECTOR_ELT(result, 2, write_reals(member->weights, member->count));
  SET_VECTOR_ELT(result, 3, Rf_ScalarReal(member->log_likelihood));
  SET_VECTOR_ELT(result, 4, write_reals(member->tested, n_tested));
  SET_VECTOR_ELT(result, 5, write_reals(member->below, n_tested));
  SET_VECTOR_ELT(result, 6, Rf_ScalarReal(member->n_parameters));
  UNPROTECT(1);
  return result;
}

static SEXP members(context *ctx, const SEXP *arguments) {
  dataset data = read_incomplete_data(ctx, arguments[0]);
  SEXP x = arguments[1];
  mixture_problem problem = {
      .data = &data,
      .held_out = read_reals(ctx, list_field(ctx, x, "held_out"), data.n_rows,
                             "held_out"),
      .response = read_int(ctx, list_field(ctx, x, "response"), 0,
                           data.n_variables, "response") -
                  1,
      .max_clique = count_field(ctx, x, "max_clique"),
      .smooth = real_field(ctx, x, "smooth"),
      .options = read_score_options(ctx, x)};
  int n_tested = 0;
  for (int row = 0; row < data.n_rows; row++) {
    n_tested += problem.held_out[row] > 0;
  }
  int count = TYPEOF(arguments[2]) == VECSXP ? LENGTH(arguments[2]) : 0;
  member_plan *plans = NEW(ctx, member_plan, count);
  for (int m = 0; m < count; m++) {
    plans[m] = read_plan(ctx, VECTOR_ELT(arguments[2], m), problem.response);
  }
  const fitted_member *found = fit_members(ctx, &problem, plans, count);
  SEXP result = PROTECT(Rf_allocVector(VECSXP, count));
  for (int m = 0; m < count; m++) {
    SET_VECTOR_ELT(result, m, write_member(&found[m], n_tested));
  }
  UNPROTECT(1);
  return result;
}

SEXP chordal_fit_members(SEXP data, SEXP problem, SEXP plans) {
  return run_in_context(members, (SEXP[]){data, problem, plans});
}
