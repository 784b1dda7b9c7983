// Entry points for hierarchical log-linear models. Sets are lists of vectors of
// positions. A `model` has `data`, `tree`, `generators` and the tree's
// `tables`, one after another.
#include "bridge/submodels.h"
#include "fit/edge_removal.h"

enum { MOST_GENERATORS = 1000000 };
static const scaling_options FINE = {1e-10, 50000};

static set_list read_sets(context *ctx, SEXP x, int n) {
  if (TYPEOF(x) != VECSXP) {
    fail_damaged(ctx, "generators");
  }
  set_list sets = new_set_list(ctx);
  for (R_xlen_t k = 0; k < XLENGTH(x); k++) {
    int_list set = read_vertices(ctx, VECTOR_ELT(x, k), n, "generators");
    for (int i = 0; i < set.size; i++) {
      if (i > 0 && set.items[i] <= set.items[i - 1]) {
        fail_damaged(ctx, "generators");
      }
      list_push(ctx, &sets.members, set.items[i]);
    }
    close_set(ctx, &sets);
    list_release(&set);
  }
  return sets;
}

static SEXP write_sets(const set_list *sets) {
  SEXP result = PROTECT(Rf_allocVector(VECSXP, count_sets(sets)));
  for (int k = 0; k < count_sets(sets); k++) {
    int_list set = set_at(sets, k);
    SET_VECTOR_ELT(result, k, write_vertices(set.items, set.size));
  }
  UNPROTECT(1);
  return result;
}

static SEXP maximal_cliques(context *ctx, const SEXP *arguments) {
  graph g = read_graph(ctx, arguments[0]);
  set_list cliques;
  if (!list_maximal_cliques(ctx, &g, MOST_GENERATORS, &cliques)) {
    context_fail(ctx, "limit",
                 "The graph has over a million maximal cliques, which are too "
                 "many terms for a model.");
  }
  return write_sets(&cliques);
}

SEXP chordal_maximal_cliques(SEXP input) {
  return run_in_context(maximal_cliques, (SEXP[]){input});
}

static SEXP maximal_sets(context *ctx, const SEXP *arguments) {
  int n = read_int(ctx, arguments[1], 1, INT32_MAX - 2, "n");
  set_list sets = read_sets(ctx, arguments[0], n);
  set_list kept = keep_maximal_sets(ctx, n, &sets);
  return write_sets(&kept);
}

SEXP chordal_maximal_sets(SEXP sets, SEXP n) {
  return run_in_context(maximal_sets, (SEXP[]){sets, n});
}

static dataset read_discrete(context *ctx, SEXP x) {
  dataset data = read_variables(ctx, x);
  if (data.n_continuous > 0) {
    fail_damaged(ctx, "data");
  }
  return data;
}

static SEXP fit_loglinear(context *ctx, const SEXP *arguments) {
  dataset variables = read_discrete(ctx, arguments[1]);
  int n = variables.n_variables;
  discrete_submodel model = {
      read_sets(ctx, list_field(ctx, arguments[0], "generators"), n),
      read_clique_tree(ctx, list_field(ctx, arguments[0], "tree"), n)};
  submodel_run run = start_submodel(ctx, arguments[1], arguments[2],
                                    &model.tree, constrain_discrete, &model);
  margin_source source = run.is_by_em ? margins_of_statistics(&run.em.stats)
                                      : margins_of_rows(&run.data);
  dense_tables targets = gather_margins(ctx, &source, model.generators);
  scaled_fit fit = scale_to_margins(ctx, &targets, &model.tree, FINE);
  double n_parameters =
      count_hierarchy(ctx, n, variables.levels, &model.generators);
  SEXP result = PROTECT(new_submodel_result(&run));
  SET_VECTOR_ELT(
      result, PARAMETERS_FIELD,
      write_reals(fit.cliques.cells, fit.cliques.start[model.tree.n_cliques]));
  finish_submodel(result, fit.status, run.data.total * fit.log_likelihood,
                  n_parameters);
  UNPROTECT(1);
  return result;
}

SEXP chordal_fit_loglinear(SEXP shape, SEXP data, SEXP em) {
  return run_in_context(fit_loglinear, (SEXP[]){shape, data, em});
}

static dense_tables read_clique_tables(context *ctx, SEXP model,
                                       clique_tree *tree) {
  dataset data = read_discrete(ctx, list_field(ctx, model, "data"));
  int n = data.n_variables;
  *tree = read_clique_tree(ctx, list_field(ctx, model, "tree"), n);
  dense_tables tables =
      new_dense_tables(ctx, n, data.levels, sets_of_tree(ctx, tree));
  int64_t count = tables.start[tree->n_cliques];
  const double *cells =
      read_reals(ctx, list_field(ctx, model, "tables"), count, "tables");
  for (int64_t cell = 0; cell < count; cell++) {
    if (!(cells[cell] >= 0 && cells[cell] < 2)) {
      fail_damaged(ctx, "tables");
    }
    tables.cells[cell] = cells[cell];
  }
  context_work(ctx, count);
  return tables;
}

static dense_tables read_generator_tables(context *ctx, SEXP model) {
  clique_tree tree;
  dense_tables cliques = read_clique_tables(ctx, model, &tree);
  margin_source source = margins_of_tables(&cliques);
  return gather_margins(ctx, &source,
                        read_sets(ctx, list_field(ctx, model, "generators"),
                                  cliques.n_variables));
}

static SEXP generator_margins(context *ctx, const SEXP *arguments) {
  dense_tables margins = read_generator_tables(ctx, arguments[0]);
  SEXP result = PROTECT(Rf_allocVector(VECSXP, count_sets(&margins.sets)));
  for (int k = 0; k < count_sets(&margins.sets); k++) {
    SET_VECTOR_ELT(
        result, k,
        write_reals(table_at(&margins, k), table_cells(&margins, k)));
  }
  UNPROTECT(1);
  return result;
}

SEXP chordal_generator_margins(SEXP model) {
  return run_in_context(generator_margins, (SEXP[]){model});
}

// As new_tables() in R. `smoothing` is the share of the uniform distribution.
static SEXP family_tables(context *ctx, const SEXP *arguments) {
  clique_tree tree;
  dense_tables cliques = read_clique_tables(ctx, arguments[0], &tree);
  double smoothing = read_real(ctx, arguments[1], "smooth");
  int n = tree.n_vertices;
  const int *order = clique_tree_order(ctx, &tree);
  SEXP result = PROTECT(
      Rf_mkNamed(VECSXP, (const char *[]){"families", "tables", "order", ""}));
  SEXP families = SET_VECTOR_ELT(result, 0, Rf_allocVector(VECSXP, n));
  SEXP tables = SET_VECTOR_ELT(result, 1, Rf_allocVector(VECSXP, n));
  SET_VECTOR_ELT(result, 2, write_vertices(order, n));
  for (int k = 0; k < tree.n_cliques; k++) {
    const int *members = clique_members(&tree, k);
    double *joint = table_at(&cliques, k);
    int n_cells = table_cells(&cliques, k);
    for (int i = clique_size(&tree, k) - 1; i >= tree.separator_size[k]; i--) {
      int v = members[i];
      int *family =
          INTEGER(SET_VECTOR_ELT(families, v, Rf_allocVector(INTSXP, i + 1)));
      for (int j = 0; j <= i; j++) {
        family[j] = members[(j + i) % (i + 1)] + 1;
      }
      SEXP table = SET_VECTOR_ELT(tables, v, Rf_allocVector(REALSXP, n_cells));
      condition_on_rest(joint, n_cells, cliques.n_levels[v], smoothing,
                        REAL(table));
      int n_rest = n_cells / cliques.n_levels[v];
      for (int cell = n_cells - 1; cell >= n_rest; cell--) {
        joint[cell - n_rest] += joint[cell];
      }
      context_work(ctx, n_cells);
      n_cells = n_rest;
    }
  }
  UNPROTECT(1);
  return result;
}

SEXP chordal_family_tables(SEXP model, SEXP smoothing) {
  return run_in_context(family_tables, (SEXP[]){model, smoothing});
}

// A row for each edge, with the fields of an edge_loss.
static SEXP edge_losses(context *ctx, const SEXP *arguments) {
  dense_tables targets = read_generator_tables(ctx, arguments[0]);
  edge_view edges = read_edges(ctx, arguments[1], targets.n_variables);
  const edge_loss *losses = find_edge_losses(
      ctx, &targets, edges, read_flag(ctx, arguments[2], "is_exact"));
  SEXP result = Rf_allocMatrix(REALSXP, edges.count, 3);
  double *cells = REAL(result);
  for (R_xlen_t i = 0, count = edges.count; i < count; i++) {
    cells[i] = losses[i].information;
    cells[count + i] = losses[i].df;
    cells[2 * count + i] = losses[i].log_odds;
  }
  return result;
}

SEXP chordal_edge_losses(SEXP model, SEXP edges, SEXP is_exact) {
  return run_in_context(edge_losses, (SEXP[]){model, edges, is_exact});
}
