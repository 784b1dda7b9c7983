// Entry points that make the tables of a Bayesian network.
#include <limits.h>
#include <math.h>

#include "base/limits.h"
#include "bridge/convert.h"
#include "fit/given_tables.h"

// Rounding to two decimals moves a sum by up to 0.005 for each entry.
static bool is_near_one(double sum, int n_rows) {
  return fabs(sum - 1) <= fmin(0.005 * max_int(n_rows, 2), 0.05) + 1e-9;
}

static bool has_bad_entry(const double *column, int n_rows) {
  bool is_bad = false;
  for (int i = 0; i < n_rows; i++) {
    is_bad |= !(column[i] >= 0) || isinf(column[i]);
  }
  return is_bad;
}

// list(tables, column, sum): the tables with columns that sum to 1; and by
// table, the first column that was far from that or 0, and its sum. The sum is
// NA if an entry is negative or not finite.
static SEXP normalise_tables(context *ctx, const SEXP *arguments) {
  R_xlen_t count = Rf_xlength(arguments[0]);
  const int *n_rows = read_ints(ctx, arguments[1], count, "tables");
  if (TYPEOF(arguments[0]) != VECSXP) {
    fail_damaged(ctx, "tables");
  }
  const char *fields[] = {"tables", "column", "sum", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SEXP tables = SET_VECTOR_ELT(result, 0, Rf_allocVector(VECSXP, count));
  int *wrong = NEW_ZEROED(ctx, int, count);
  double *sums = NEW_ZEROED(ctx, double, count);
  for (R_xlen_t k = 0; k < count; k++) {
    SEXP given = VECTOR_ELT(arguments[0], k);
    R_xlen_t n_cells = Rf_xlength(given);
    if (n_rows[k] < 1 || n_cells % n_rows[k] != 0 || n_cells > INT_MAX) {
      fail_damaged(ctx, "tables");
    }
    SEXP copy = SET_VECTOR_ELT(
        tables, k,
        write_reals(read_reals(ctx, given, n_cells, "tables"), n_cells));
    for (int j = 0; j < n_cells / n_rows[k]; j++) {
      double *column = REAL(copy) + (R_xlen_t)j * n_rows[k];
      double sum = has_bad_entry(column, n_rows[k])
                       ? NA_REAL
                       : normalise_column(column, n_rows[k]);
      if (wrong[k] == 0 && !is_near_one(sum, n_rows[k])) {
        wrong[k] = j + 1;
        sums[k] = sum;
      }
    }
    context_work(ctx, n_cells);
  }
  SET_VECTOR_ELT(result, 1, write_ints(wrong, count));
  SET_VECTOR_ELT(result, 2, write_reals(sums, count));
  UNPROTECT(1);
  return result;
}

SEXP chordal_normalise_tables(SEXP tables, SEXP n_rows) {
  return run_in_context(normalise_tables, (SEXP[]){tables, n_rows});
}

static int count_factor_cells(context *ctx, const factor *term,
                              const int *states) {
  double n_cells = 1;
  for (int i = 0; i < term->size; i++) {
    n_cells *= states[term->members[i]];
  }
  check_limit(ctx, LIMIT_TABLE_CELLS, n_cells);
  return (int)n_cells;
}

static factor *read_factors(context *ctx, SEXP scopes, SEXP tables, int n,
                            const int *states) {
  if (TYPEOF(scopes) != VECSXP || TYPEOF(tables) != VECSXP ||
      XLENGTH(scopes) != XLENGTH(tables)) {
    fail_damaged(ctx, "tables");
  }
  factor *factors = NEW(ctx, factor, LENGTH(scopes));
  int *last_factor = new_filled(ctx, n, NONE);
  for (int k = 0; k < LENGTH(scopes); k++) {
    int_list members = read_vertices(ctx, VECTOR_ELT(scopes, k), n, "families");
    for (int i = 0; i < members.size; i++) {
      if (last_factor[members.items[i]] == k) {
        fail_damaged(ctx, "families");
      }
      last_factor[members.items[i]] = k;
    }
    factors[k] = (factor){members.items, members.size, NULL};
    factors[k].values =
        read_reals(ctx, VECTOR_ELT(tables, k),
                   count_factor_cells(ctx, &factors[k], states), "tables");
  }
  return factors;
}

// list(families, tables, log_constant), by variable.
static SEXP factorise(context *ctx, const SEXP *arguments) {
  int n = Rf_length(arguments[0]);
  const int *states = read_ints(ctx, arguments[0], n, "states");
  for (int v = 0; v < n; v++) {
    if (states[v] < 1) {
      fail_damaged(ctx, "states");
    }
  }
  const factor *factors =
      read_factors(ctx, arguments[1], arguments[2], n, states);
  factorisation found =
      conditionals_of(ctx, n, states, factors, LENGTH(arguments[1]),
                      read_order(ctx, arguments[3], n));
  const char *fields[] = {"families", "tables", "log_constant", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SEXP families = SET_VECTOR_ELT(result, 0, Rf_allocVector(VECSXP, n));
  SEXP tables = SET_VECTOR_ELT(result, 1, Rf_allocVector(VECSXP, n));
  SET_VECTOR_ELT(result, 2, Rf_ScalarReal(found.log_constant));
  for (int v = 0; v < n; v++) {
    const factor *own = &found.conditionals[v];
    SET_VECTOR_ELT(families, v, write_vertices(own->members, own->size));
    SET_VECTOR_ELT(
        tables, v,
        write_reals(own->values, count_factor_cells(ctx, own, states)));
    release((double *)own->values);
  }
  UNPROTECT(1);
  return result;
}

SEXP chordal_factorise(SEXP states, SEXP scopes, SEXP tables, SEXP order) {
  return run_in_context(factorise, (SEXP[]){states, scopes, tables, order});
}
