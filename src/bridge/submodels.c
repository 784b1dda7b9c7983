// And the entry point that searches among those models.
#include "bridge/submodels.h"

#include "learn/relax_discrete.h"
#include "learn/relax_gaussian.h"

statistics statistics_on_tree(context *ctx, const dataset *data,
                              const clique_tree *tree) {
  int_list edges = clique_tree_edges(ctx, tree, NULL);
  const layout *shape = layout_of_graph(ctx, data->n_variables, data->levels,
                                        view_pairs(&edges), NULL);
  if (shape == NULL || shape->n_groups == 0) {
    fail_damaged(ctx, "tree");
  }
  return statistics_for_data(ctx, shape, data);
}

submodel_run start_submodel(context *ctx, SEXP data, SEXP em,
                            const clique_tree *tree,
                            int (*constrain)(context *, const void *,
                                             const statistics *, statistics *),
                            const void *submodel) {
  submodel_run run = {.is_by_em = !Rf_isNull(em)};
  run.data =
      run.is_by_em ? read_incomplete_data(ctx, data) : *read_dataset(ctx, data);
  if (run.data.n_variables != tree->n_vertices) {
    fail_damaged(ctx, "tree");
  }
  if (run.is_by_em) {
    statistics start = statistics_on_tree(ctx, &run.data, tree);
    em_options options = read_flag(ctx, em, "is_rough")
                             ? rough_em_options(run.data.total)
                             : fine_em_options(start.shape, run.data.total);
    options.constrain = constrain;
    options.submodel = submodel;
    run.em = fit_by_em(ctx, &run.data, &start, options);
  }
  return run;
}

SEXP new_submodel_result(const submodel_run *run) {
  const char *fields[] = {"parameters", "singular",       "culprit",      "em",
                          "status",     "log_likelihood", "n_parameters", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  if (run->is_by_em) {
    SEXP em = SET_VECTOR_ELT(
        result, 3,
        Rf_mkNamed(VECSXP, (const char *[]){"trace", "converged", ""}));
    SET_VECTOR_ELT(em, 0, write_reals(run->em.trace, run->em.n_rounds));
    SET_VECTOR_ELT(em, 1, Rf_ScalarLogical(run->em.has_converged));
  }
  UNPROTECT(1);
  return result;
}

void finish_submodel(SEXP result, fit_status status, double log_likelihood,
                     double n_parameters) {
  SET_VECTOR_ELT(result, 4, Rf_ScalarInteger((int)status + 1));
  SET_VECTOR_ELT(result, 5, Rf_ScalarReal(log_likelihood));
  SET_VECTOR_ELT(result, 6, Rf_ScalarReal(n_parameters));
}

// list(edges, moves, values): the best graph; the ends and the step of each
// change, one after another; and the change in the criterion after each step.
static SEXP relax(context *ctx, const SEXP *arguments) {
  const dataset *data = read_dataset(ctx, arguments[0]);
  int n = data->n_variables;
  SEXP x = arguments[1];
  relax_request request = {
      read_edges(ctx, list_field(ctx, x, "start"), n),
      read_edges(ctx, list_field(ctx, x, "fixed"), n),
      read_real(ctx, list_field(ctx, x, "per_parameter"), "criterion"),
      read_real(ctx, list_field(ctx, x, "per_edge"), "criterion")};
  relaxation r = new_relaxation(ctx, data, request);
  for (int v = 0; data->n_continuous > 0 && v < n; v++) {
    if (data->levels[v] > 1) {
      fail_damaged(ctx, "data");
    }
  }
  (data->n_continuous > 0 ? relax_gaussian : relax_discrete)(ctx, &r);
  SEXP result = PROTECT(
      Rf_mkNamed(VECSXP, (const char *[]){"edges", "moves", "values", ""}));
  SET_VECTOR_ELT(result, 0, write_edges(&r.best));
  SET_VECTOR_ELT(result, 1, write_vertices(r.moves.items, r.moves.size));
  SET_VECTOR_ELT(result, 2, write_reals(r.step_values, r.n_steps));
  UNPROTECT(1);
  return result;
}

SEXP chordal_relax(SEXP data, SEXP request) {
  return run_in_context(relax, (SEXP[]){data, request});
}
