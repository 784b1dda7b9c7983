// Entry points that let a model keep the user's table without sharing or
// repeating it.
#include <limits.h>
#include <string.h>

#include "bridge/models.h"

// A column of the user's table, at the rows that a model kept.
typedef struct {
  const char *bytes;
  size_t width; // of an element; 0 if the type is not a plain one
  int type;
  const int *kept; // counted from 1; null if all are
} source_column;

static source_column read_source_column(SEXP table, int n_rows, int j) {
  bool is_list = TYPEOF(table) == VECSXP;
  SEXP vector = is_list ? VECTOR_ELT(table, j) : table;
  source_column x = {.type = TYPEOF(vector)};
  if (is_list && Rf_xlength(vector) != n_rows) {
    return x;
  }
  if (x.type == INTSXP || x.type == LGLSXP) {
    x.bytes = (const char *)INTEGER_RO(vector);
    x.width = sizeof(int);
  } else if (x.type == REALSXP) {
    x.bytes = (const char *)REAL_RO(vector);
    x.width = sizeof(double);
  } else if (x.type == STRSXP) {
    x.bytes = (const char *)STRING_PTR_RO(vector);
    x.width = sizeof(SEXP);
  }
  if (!is_list && x.width > 0) {
    x.bytes += (size_t)j * (size_t)n_rows * x.width;
  }
  return x;
}

static inline int source_row(const source_column *x, int row) {
  return x->kept == NULL ? row : x->kept[row] - 1;
}

static inline uint64_t bits_at(const source_column *x, int row) {
  const char *at = x->bytes + (size_t)source_row(x, row) * x->width;
  if (x->width == sizeof(uint32_t)) {
    uint32_t bits = 0;
    memcpy(&bits, at, sizeof bits);
    return bits;
  }
  uint64_t bits = 0;
  memcpy(&bits, at, sizeof bits);
  return bits;
}

static bool equals_values(const source_column *x, const double *values, int n) {
  bool differs = x->type == STRSXP;
  for (int row = 0; x->type == REALSXP && row < n; row++) {
    uint64_t bits = 0;
    memcpy(&bits, &values[row], sizeof bits);
    differs |= bits != bits_at(x, row);
  }
  for (int row = 0; x->width == sizeof(int) && row < n; row++) {
    int value = (int)bits_at(x, row);
    differs |= value == INT_MIN ? !isnan(values[row]) : values[row] != value;
  }
  return !differs;
}

// A row of the table for each level, and a last one for NA; NA where there is
// none. R's NULL if some code stands for two different elements.
static SEXP find_examples(context *ctx, const source_column *x,
                          const int *codes, int n, int n_levels) {
  scope scratch = scope_open(ctx);
  uint64_t *bits = NEW_ZEROED(ctx, uint64_t, n_levels + 1);
  int *example = NEW(ctx, int, n_levels + 1);
  for (int level = 0; level <= n_levels; level++) {
    example[level] = NA_INTEGER;
  }
  unsigned last = (unsigned)n_levels;
  bool differs = false;
  for (int row = 0; row < n; row++) {
    unsigned level = (unsigned)codes[row] - 1;
    level = level < last ? level : last;
    if (example[level] < 0) {
      example[level] = source_row(x, row) + 1;
      bits[level] = bits_at(x, row);
    }
    differs |= bits[level] != bits_at(x, row);
  }
  SEXP result = differs ? R_NilValue : write_ints(example, n_levels + 1);
  scope_close(ctx, scratch);
  return result;
}

// By column of the table: NULL if the data do not determine it; else the
// examples of a discrete variable, or no rows for a continuous one.
static SEXP source_examples(context *ctx, const SEXP *arguments) {
  SEXP table = arguments[0];
  int n_rows = read_int(ctx, arguments[1], 1, INT_MAX, "source");
  R_xlen_t n_columns = Rf_xlength(table) / (Rf_isNewList(table) ? 1 : n_rows);
  const int *variable = read_ints(ctx, arguments[2], n_columns, "source");
  dataset data = read_variables(ctx, arguments[3]);
  R_xlen_t n = data.n_rows;
  data.codes = read_ints(ctx, list_field(ctx, arguments[3], "codes"),
                         n * data.n_discrete, "codes");
  data.values = read_reals(ctx, list_field(ctx, arguments[3], "values"),
                           n * data.n_continuous, "values");
  SEXP kept = list_field(ctx, arguments[3], "kept");
  if (n != (Rf_isNull(kept) ? n_rows
                            : read_vertices(ctx, kept, n_rows, "kept").size)) {
    fail_damaged(ctx, "kept");
  }
  SEXP result = PROTECT(Rf_allocVector(VECSXP, n_columns));
  for (int j = 0; j < n_columns; j++) {
    source_column x = read_source_column(table, n_rows, j);
    if (x.width == 0 || variable[j] < 1 || variable[j] > data.n_variables) {
      continue;
    }
    x.kept = Rf_isNull(kept) ? NULL : read_ints(ctx, kept, n, "kept");
    int v = variable[j] - 1;
    if (!is_continuous(&data, v)) {
      SET_VECTOR_ELT(result, j,
                     find_examples(ctx, &x, codes_of(&data, v), data.n_rows,
                                   data.levels[v]));
    } else if (equals_values(&x, values_of(&data, v), data.n_rows)) {
      SET_VECTOR_ELT(result, j, Rf_allocVector(INTSXP, 0));
    }
    context_work(ctx, n);
  }
  UNPROTECT(1);
  return result;
}

SEXP chordal_source_examples(SEXP table, SEXP n_rows, SEXP variables,
                             SEXP data) {
  return run_in_context(source_examples,
                        (SEXP[]){table, n_rows, variables, data});
}

SEXP chordal_deep_copy(SEXP x) {
  return Rf_duplicate(x);
}
