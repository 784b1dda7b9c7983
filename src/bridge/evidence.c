// The entry point that lays out new rows as a model's data are. It reads the
// columns that are plainly what the model expects, and leaves the rest to R.
#include "bridge/statistics.h"

#include <limits.h>
#include <string.h>

#include "bridge/models.h"

// Past this many levels, a search for each value is left to R's hashing.
enum { FEW_LEVELS = 32 };

// A column of a data frame, or of a matrix.
typedef struct {
  SEXP vector;
  R_xlen_t first;
  int n_rows;
} new_column;

// NaN for a missing value.
static double number_at(const new_column *column, int row) {
  SEXP x = column->vector;
  if (TYPEOF(x) == REALSXP) {
    return REAL_ELT(x, column->first + row);
  }
  int value = TYPEOF(x) == INTSXP ? INTEGER_ELT(x, column->first + row)
                                  : LOGICAL_ELT(x, column->first + row);
  return value == NA_INTEGER ? NA_REAL : value;
}

static bool copy_numbers(const new_column *column, double *out) {
  SEXP x = column->vector;
  if (Rf_isObject(x) || (TYPEOF(x) != REALSXP && TYPEOF(x) != INTSXP)) {
    return false;
  }
  const double *reals =
      TYPEOF(x) == REALSXP ? REAL_RO(x) + column->first : NULL;
  bool is_infinite = false;
  for (int row = 0; row < column->n_rows; row++) {
    out[row] = reals != NULL ? reals[row] : number_at(column, row);
    is_infinite |= isinf(out[row]) != 0;
  }
  return !is_infinite;
}

// The level that is the very same string, counted from 1; or 0.
static int find_label(SEXP levels, SEXP label, R_xlen_t guess) {
  if (guess < XLENGTH(levels) && STRING_ELT(levels, guess) == label) {
    return (int)guess + 1;
  }
  for (int i = 0; XLENGTH(levels) <= FEW_LEVELS && i < LENGTH(levels); i++) {
    if (STRING_ELT(levels, i) == label) {
      return i + 1;
    }
  }
  return 0;
}

static bool match_factor(context *ctx, const new_column *column, SEXP levels,
                         int *out) {
  SEXP labels = Rf_getAttrib(column->vector, R_LevelsSymbol);
  if (TYPEOF(labels) != STRSXP) {
    return false;
  }
  int count = LENGTH(labels);
  int *level = NEW(ctx, int, count);
  for (int i = 0; i < count; i++) {
    level[i] = find_label(levels, STRING_ELT(labels, i), i);
  }
  const int *codes = INTEGER_RO(column->vector) + column->first;
  bool is_known = true;
  for (int row = 0; row < column->n_rows; row++) {
    out[row] = codes[row] == NA_INTEGER                 ? NA_INTEGER
               : codes[row] >= 1 && codes[row] <= count ? level[codes[row] - 1]
                                                        : 0;
    is_known &= out[row] != 0;
  }
  release(level);
  return is_known;
}

static bool match_text(const new_column *column, SEXP levels, int *out) {
  for (int row = 0; row < column->n_rows; row++) {
    SEXP label = STRING_ELT(column->vector, column->first + row);
    out[row] = label == NA_STRING ? NA_INTEGER : find_label(levels, label, 0);
    if (out[row] == 0) {
      return false;
    }
  }
  return true;
}

// The logical value or the one digit that a label spells, or NaN.
static double value_of_label(const char *label, bool is_logical) {
  if (is_logical) {
    return strcmp(label, "TRUE") == 0    ? 1
           : strcmp(label, "FALSE") == 0 ? 0
                                         : NAN;
  }
  bool is_digit = label[0] >= '0' && label[0] <= '9' && label[1] == '\0';
  return is_digit ? (double)(label[0] - '0') : NAN;
}

static bool match_numbers(const new_column *column, SEXP levels, int *out) {
  double values[FEW_LEVELS];
  int count = min_int(LENGTH(levels), FEW_LEVELS);
  for (int i = 0; i < count; i++) {
    values[i] = value_of_label(CHAR(STRING_ELT(levels, i)),
                               TYPEOF(column->vector) == LGLSXP);
  }
  for (int row = 0; row < column->n_rows; row++) {
    double value = number_at(column, row);
    out[row] = R_IsNA(value) ? NA_INTEGER : 0;
    for (int i = 0; i < count; i++) {
      out[row] = values[i] == value ? i + 1 : out[row];
    }
    if (out[row] == 0) {
      return false;
    }
  }
  return true;
}

static bool match_levels(context *ctx, const new_column *column, SEXP levels,
                         int *out) {
  SEXP x = column->vector;
  if (Rf_isFactor(x)) {
    return match_factor(ctx, column, levels, out);
  }
  if (Rf_isObject(x)) {
    return false;
  }
  if (TYPEOF(x) == STRSXP) {
    return match_text(column, levels, out);
  }
  return (TYPEOF(x) == REALSXP || TYPEOF(x) == INTSXP || TYPEOF(x) == LGLSXP) &&
         match_numbers(column, levels, out);
}

// False if the column does not have one value for each row.
static bool open_column(SEXP table, int position, new_column *column) {
  if (TYPEOF(table) != VECSXP || Rf_isMatrix(table)) {
    column->vector = table;
    column->first = (R_xlen_t)position * column->n_rows;
    return Rf_xlength(table) >= column->first + column->n_rows;
  }
  column->vector =
      position < LENGTH(table) ? VECTOR_ELT(table, position) : R_NilValue;
  return Rf_xlength(column->vector) == column->n_rows;
}

// list(codes, values, unread). `source` has each variable's column, or NA; the
// variables in `unread` have a column that R must read.
static SEXP lay_out_rows(context *ctx, const SEXP *arguments) {
  dataset data = read_variables(ctx, arguments[0]);
  SEXP levels = list_field(ctx, arguments[0], "levels");
  if (TYPEOF(levels) != VECSXP || XLENGTH(levels) != data.n_variables) {
    fail_damaged(ctx, "levels");
  }
  const int *source = read_ints(ctx, arguments[2], data.n_variables, "source");
  int n = read_int(ctx, arguments[3], 0, INT_MAX, "n_rows");
  SEXP result = PROTECT(
      Rf_mkNamed(VECSXP, (const char *[]){"codes", "values", "unread", ""}));
  int *codes = INTEGER(
      SET_VECTOR_ELT(result, 0, Rf_allocMatrix(INTSXP, n, data.n_discrete)));
  double *values = REAL(
      SET_VECTOR_ELT(result, 1, Rf_allocMatrix(REALSXP, n, data.n_continuous)));
  int_list unread = {0};
  for (int v = 0; n > 0 && v < data.n_variables; v++) {
    R_xlen_t first = (R_xlen_t)data.column[v] * n;
    new_column column = {.n_rows = n};
    SEXP labels = VECTOR_ELT(levels, v);
    bool is_read =
        source[v] > 0 && open_column(arguments[1], source[v] - 1, &column) &&
        (is_continuous(&data, v)
             ? copy_numbers(&column, values + first)
             : TYPEOF(labels) == STRSXP &&
                   match_levels(ctx, &column, labels, codes + first));
    for (int row = 0; !is_read && row < n; row++) {
      if (is_continuous(&data, v)) {
        values[first + row] = NA_REAL;
      } else {
        codes[first + row] = NA_INTEGER;
      }
    }
    if (!is_read && source[v] > 0) {
      list_push(ctx, &unread, v);
    }
    context_work(ctx, n);
  }
  SET_VECTOR_ELT(result, 2, write_vertices(unread.items, unread.size));
  UNPROTECT(1);
  return result;
}

SEXP chordal_lay_out_rows(SEXP data, SEXP table, SEXP source, SEXP n_rows) {
  return run_in_context(lay_out_rows, (SEXP[]){data, table, source, n_rows});
}

// The continuous variables with a value more than `distance` times their scale
// from their centre.
static SEXP far_variables(context *ctx, const SEXP *arguments) {
  dataset rows = read_variables(ctx, arguments[0]);
  int n = rows.n_variables;
  SEXP values = list_field(ctx, arguments[2], "values");
  rows.n_rows = Rf_nrows(values);
  rows.values = read_reals(ctx, values,
                           (R_xlen_t)rows.n_rows * rows.n_continuous, "values");
  const double *center =
      read_reals(ctx, list_field(ctx, arguments[1], "center"), n, "statistics");
  const double *scale =
      read_reals(ctx, list_field(ctx, arguments[1], "scale"), n, "statistics");
  double distance = read_real(ctx, arguments[3], "distance");
  int_list found = {0};
  for (int v = 0; v < n; v++) {
    bool is_far = false;
    for (int row = 0; is_continuous(&rows, v) && row < rows.n_rows; row++) {
      is_far |=
          fabs(values_of(&rows, v)[row] - center[v]) > distance * scale[v];
    }
    if (is_far) {
      list_push(ctx, &found, v);
    }
  }
  return write_vertices(found.items, found.size);
}

SEXP chordal_far_variables(SEXP data, SEXP units, SEXP rows, SEXP distance) {
  return run_in_context(far_variables, (SEXP[]){data, units, rows, distance});
}
