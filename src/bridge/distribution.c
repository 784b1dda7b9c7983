#include "bridge/distribution.h"

#include "base/limits.h"
#include "base/marks.h"
#include "bridge/models.h"

static SEXP list_of_length(context *ctx, SEXP x, const char *name, int length) {
  SEXP field = list_field(ctx, x, name);
  if (TYPEOF(field) != VECSXP || XLENGTH(field) == 0 ||
      (length != ANY_LENGTH && XLENGTH(field) != length)) {
    fail_damaged(ctx, name);
  }
  return field;
}

// From new_tables() in R. The probabilities are not copied, or even read.
static component read_tables(context *ctx, SEXP x, const dataset *data) {
  int n = data->n_variables;
  SEXP families = list_of_length(ctx, x, "families", n);
  SEXP numbers = list_of_length(ctx, x, "tables", n);
  given_table *tables = NEW(ctx, given_table, n);
  marks seen = new_marks(ctx, &ctx->memory, n);
  for (int v = 0; v < n; v++) {
    int_list family =
        read_vertices(ctx, VECTOR_ELT(families, v), n, "families");
    bool is_sound = family.size > 0 && family.items[0] == v;
    double n_cells = 1;
    clear_marks(&seen);
    for (int i = 0; i < family.size; i++) {
      is_sound &= mark_new(&seen, family.items[i]);
      n_cells *= data->levels[family.items[i]];
    }
    SEXP table = VECTOR_ELT(numbers, v);
    if (!is_sound || n_cells == 0 || n_cells != (double)Rf_xlength(table)) {
      fail_damaged(ctx, "tables");
    }
    tables[v] = (given_table){family.items, family.size,
                              read_reals(ctx, table, ANY_LENGTH, "tables")};
  }
  return (component){.tables = tables,
                     .elimination =
                         read_order(ctx, list_field(ctx, x, "order"), n)};
}

// From the margins of ranked variables; see data-ranks.R.
static const value_scale *read_scales(context *ctx, SEXP x, int n) {
  SEXP margins = list_of_length(ctx, x, "scales", n);
  value_scale *scales = NEW_ZEROED(ctx, value_scale, n);
  for (int v = 0; v < n; v++) {
    SEXP own = VECTOR_ELT(margins, v);
    if (Rf_isNull(own)) {
      continue;
    }
    SEXP values = list_field(ctx, own, "values");
    int count = scales[v].count = Rf_length(values);
    scales[v].cuts = read_reals(ctx, list_field(ctx, own, "cuts"),
                                max_int(count, 1) - 1, "margins");
    if (TYPEOF(values) == INTSXP) {
      double *copy = NEW(ctx, double, count);
      for (int i = 0; i < count; i++) {
        copy[i] = INTEGER_ELT(values, i);
      }
      scales[v].values = copy;
    } else {
      scales[v].values = read_reals(ctx, values, count, "margins");
    }
  }
  return scales;
}

distribution read_distribution(context *ctx, SEXP x, dataset *variables) {
  *variables = read_variables(ctx, list_field(ctx, x, "data"));
  SEXP stored = list_of_length(ctx, x, "components", ANY_LENGTH);
  distribution d = {.count = LENGTH(stored)};
  double smooth = read_real(ctx, list_field(ctx, x, "smooth"), "smooth");
  d.weights =
      read_reals(ctx, list_field(ctx, x, "weights"), d.count, "weights");
  d.members = read_ints(ctx, list_field(ctx, x, "members"), d.count, "members");
  component *components = NEW(ctx, component, d.count);
  for (int k = 0; k < d.count; k++) {
    SEXP own = VECTOR_ELT(stored, k);
    components[k] =
        Rf_isNull(list_field(ctx, own, "tables"))
            ? (component){.stats = read_statistics(ctx, own, variables),
                          .smooth = smooth}
            : read_tables(ctx, own, variables);
    if (!(d.weights[k] > 0 && isfinite(d.weights[k]))) {
      fail_damaged(ctx, "weights");
    }
  }
  d.components = components;
  if (!Rf_isNull(list_field(ctx, x, "scales"))) {
    d.scales = read_scales(ctx, x, variables->n_variables);
  }
  return d;
}

component read_only_model(context *ctx, SEXP x, dataset *variables) {
  distribution d = read_distribution(ctx, x, variables);
  if (d.count != 1 || d.components->tables != NULL) {
    fail_damaged(ctx, "statistics");
  }
  return *d.components;
}

void read_likelihoods(context *ctx, SEXP rows, dataset *data) {
  if (Rf_isNull(list_field(ctx, rows, "likelihoods"))) {
    return;
  }
  SEXP given = list_of_length(ctx, rows, "likelihoods", data->n_variables);
  const double **likelihoods =
      NEW_ZEROED(ctx, const double *, data->n_variables);
  for (int v = 0; v < data->n_variables; v++) {
    if (!Rf_isNull(VECTOR_ELT(given, v)) && !is_continuous(data, v)) {
      likelihoods[v] =
          read_reals(ctx, VECTOR_ELT(given, v), data->levels[v], "likelihoods");
    }
  }
  data->likelihoods = likelihoods;
}

SEXP new_joint(context *ctx, const dataset *data, SEXP variables,
               bool is_by_cell, variable_set *set) {
  int_list all = read_vertices(ctx, variables, data->n_variables, "variables");
  *set = (variable_set){0};
  double n_cells = 1;
  for (int i = 0; i < all.size; i++) {
    int v = all.items[i];
    list_push(ctx, is_continuous(data, v) ? &set->continuous : &set->discrete,
              v);
    n_cells *= max_int(data->levels[v], 1);
  }
  int k = set->continuous.size;
  check_limit(ctx, LIMIT_TABLE_CELLS,
              n_cells * fmax(is_by_cell ? (double)k * k : k, 1));
  SEXP result =
      PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"prob", "mean", "cov", ""}));
  R_xlen_t count = (R_xlen_t)n_cells;
  set->out.probability =
      REAL(SET_VECTOR_ELT(result, 0, Rf_allocVector(REALSXP, count)));
  set->out.mean = REAL(SET_VECTOR_ELT(result, 1, new_unknowns(count, k)));
  set->out.covariance = REAL(
      SET_VECTOR_ELT(result, 2, new_unknowns(is_by_cell ? count * k : k, k)));
  UNPROTECT(1);
  return result;
}
