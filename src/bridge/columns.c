// Entry points that read the columns of a data frame or matrix, so that R need
// not loop over them. Columns are logical, integer or double vectors.
#include <limits.h>
#include <math.h>

#include "base/bitset.h"
#include "base/threads.h"
#include "bridge/convert.h"

typedef struct {
  const int *ints; // exactly one of these is set
  const double *reals;
} column;

static column read_column(context *ctx, SEXP data, int n_rows, int j) {
  bool is_list = TYPEOF(data) == VECSXP;
  R_xlen_t offset = is_list ? 0 : (R_xlen_t)j * n_rows;
  SEXP vector = is_list && j < XLENGTH(data) ? VECTOR_ELT(data, j) : data;
  int type = TYPEOF(vector);
  if ((type != LGLSXP && type != INTSXP && type != REALSXP) || n_rows == 0 ||
      XLENGTH(vector) < offset + n_rows) {
    fail_damaged(ctx, "data");
  }
  if (type == REALSXP) {
    return (column){.reals = REAL_RO(vector) + offset};
  }
  return (column){
      .ints =
          (type == LGLSXP ? LOGICAL_RO(vector) : INTEGER_RO(vector)) + offset};
}

static inline double value_at(column x, int row) {
  if (x.reals != NULL) {
    return x.reals[row];
  }
  return x.ints[row] == INT_MIN ? (double)NAN : x.ints[row]; // INT_MIN is NA
}

typedef struct {
  column *columns;
  int n_columns;
  int n_rows;
} table;

// `which` counts from 1.
static table read_table(context *ctx, SEXP data, SEXP n_rows, SEXP which) {
  int_list chosen = read_vertices(ctx, which, INT_MAX, "columns");
  table t = {.n_columns = chosen.size,
             .n_rows = read_int(ctx, n_rows, 0, INT_MAX, "n")};
  t.columns = NEW(ctx, column, t.n_columns);
  for (int j = 0; j < t.n_columns; j++) {
    t.columns[j] = read_column(ctx, data, t.n_rows, chosen.items[j]);
  }
  return t;
}

// Calls `visit` on every column, in parallel and in batches.
static void for_each_column(context *ctx, const table *t,
                            void (*visit)(const table *t, int j, void *shared),
                            void *shared) {
  int batch = items_per_batch(t->n_rows);
  for (int first = 0; first < t->n_columns; first += batch) {
    int end = min_int(first + batch, t->n_columns);
    int64_t work = (int64_t)(end - first) * t->n_rows;
    int threads = threads_for(ctx, (double)work / 8);
    PARALLEL_FOR(threads)
    for (int j = first; j < end; j++) {
      visit(t, j, shared);
    }
    context_progress(ctx, "Reading the data", end, t->n_columns);
    context_work(ctx, work);
  }
}

enum {
  LEAST,
  GREATEST,
  N_MISSING,
  N_VALUES,
  IS_WHOLE,
  SKEWNESS,
  PROFILE_FIELDS
};

// Values are counted exactly up to this many.
enum { MOST_COUNTED = 10 };

// Whether WORD_BITS rows hold a value other than those of rows 0 and `other`.
// The loops have a fixed length, so that compilers can vectorise them.
static bool has_third_value(column x, int first, int other) {
  int strays = 0;
  if (x.reals != NULL) {
    const double *reals = x.reals + first;
    for (int i = 0; i < WORD_BITS; i++) {
      strays |= (reals[i] != x.reals[0]) & (reals[i] != x.reals[other]);
    }
  } else {
    const int *ints = x.ints + first;
    for (int i = 0; i < WORD_BITS; i++) {
      strays |= (ints[i] != x.ints[0]) & (ints[i] != x.ints[other]);
    }
  }
  return strays != 0;
}

// The common case, at speed: no value but the first two, and none missing.
static bool has_two_values(column x, int n, double *values, int *n_values) {
  int other = 0;
  while (other < n && value_at(x, other) == value_at(x, 0)) {
    other++;
  }
  *n_values = other == n ? 1 : 2;
  other = other == n ? 0 : other;
  values[0] = value_at(x, 0);
  values[1] = value_at(x, other);
  int strays = isnan(values[0]) || isnan(values[1]);
  int row = 0;
  for (; strays == 0 && n - row >= WORD_BITS; row += WORD_BITS) {
    strays = has_third_value(x, row, other);
  }
  for (; strays == 0 && row < n; row++) {
    double value = value_at(x, row);
    strays = (value != values[0]) & (value != values[1]);
  }
  return strays == 0;
}

// From about a thousand evenly spaced rows, and in units of the range, so that
// no power overflows.
static double skewness_of(column x, int n, double least, double greatest) {
  double unit = 1 / (greatest / 2 - least / 2);
  double sums[4] = {0};
  for (int64_t i = 0; i < n; i += (n / 1000) | 1) {
    double value = (value_at(x, (int)i) / 2 - least / 2) * unit;
    if (!isnan(value)) {
      sums[0] += 1;
      sums[1] += value;
      sums[2] += value * value;
      sums[3] += value * value * value;
    }
  }
  double mean = sums[1] / sums[0];
  double variance = sums[2] / sums[0] - mean * mean;
  double third = sums[3] / sums[0] - mean * (3 * variance + mean * mean);
  return variance > 1e-10 ? third / (variance * sqrt(variance)) : 0;
}

static void profile_column(const table *t, int j, void *shared) {
  column x = t->columns[j];
  double *profile = (double *)shared + (int64_t)j * PROFILE_FIELDS;
  double values[MOST_COUNTED + 1];
  int n_values = 0;
  bool is_simple = has_two_values(x, t->n_rows, values, &n_values);
  double least = is_simple ? fmin(values[0], values[1]) : INFINITY;
  double greatest = is_simple ? fmax(values[0], values[1]) : -INFINITY;
  int n_missing = 0;
  bool is_whole = true;
  n_values = is_simple ? n_values : 0;
  for (int i = 0; !is_simple && i < t->n_rows; i++) {
    double value = value_at(x, i);
    n_missing += isnan(value) != 0;
    least = value < least ? value : least;
    greatest = value > greatest ? value : greatest;
    if (n_values <= MOST_COUNTED && !isnan(value)) {
      int k = 0;
      while (k < n_values && values[k] != value) {
        k++;
      }
      values[k] = value;
      n_values += k == n_values;
    }
  }
  for (int k = 0; k < n_values; k++) {
    is_whole &= values[k] == floor(values[k]);
  }
  profile[LEAST] = least;
  profile[GREATEST] = greatest;
  profile[N_MISSING] = n_missing;
  profile[N_VALUES] = n_values;
  profile[IS_WHOLE] = is_whole;
  profile[SKEWNESS] =
      n_values > 2 ? skewness_of(x, t->n_rows, least, greatest) : 0;
}

// A matrix with one column of PROFILE_FIELDS for each of the data's.
static SEXP profile_columns(context *ctx, const SEXP *arguments) {
  table t = read_table(ctx, arguments[0], arguments[1], arguments[2]);
  SEXP result = PROTECT(Rf_allocMatrix(REALSXP, PROFILE_FIELDS, t.n_columns));
  for_each_column(ctx, &t, profile_column, REAL(result));
  UNPROTECT(1);
  return result;
}

SEXP chordal_profile_columns(SEXP data, SEXP n_rows, SEXP which) {
  return run_in_context(profile_columns, (SEXP[]){data, n_rows, which});
}

typedef struct {
  int *codes;
  const double
      *greater; // by column: the value of level 2, or NaN to copy codes
} encoding;

static void encode_column(const table *t, int j, void *shared) {
  const encoding *target = shared;
  column x = t->columns[j];
  int *codes = target->codes + (int64_t)j * t->n_rows;
  double greater = target->greater[j];
  int missing = isinf(greater) ? 1 : INT_MIN; // a constant is never in doubt
  if (x.reals != NULL) {
    for (int i = 0; i < t->n_rows; i++) {
      codes[i] = isnan(x.reals[i]) ? missing : 1 + (x.reals[i] == greater);
    }
  } else if (isnan(greater)) {
    memcpy(codes, x.ints, (size_t)t->n_rows * sizeof(int));
  } else {
    for (int i = 0; i < t->n_rows; i++) {
      codes[i] = x.ints[i] == INT_MIN ? missing : 1 + (x.ints[i] == greater);
    }
  }
}

static SEXP encode_columns(context *ctx, const SEXP *arguments) {
  table t = read_table(ctx, arguments[0], arguments[1], arguments[2]);
  encoding target = {.greater =
                         read_reals(ctx, arguments[3], t.n_columns, "levels")};
  SEXP result = PROTECT(Rf_allocMatrix(INTSXP, t.n_rows, t.n_columns));
  target.codes = INTEGER(result);
  for_each_column(ctx, &t, encode_column, &target);
  UNPROTECT(1);
  return result;
}

SEXP chordal_encode_columns(SEXP data, SEXP n_rows, SEXP which, SEXP greater) {
  return run_in_context(encode_columns, (SEXP[]){data, n_rows, which, greater});
}

// anyNA() for codes, in a loop that compilers can vectorise: R's own takes a
// fifteenth of the time of a whole selection on binary data.
SEXP chordal_any_missing_code(SEXP codes) {
  R_xlen_t n = TYPEOF(codes) == INTSXP ? XLENGTH(codes) : 0;
  const int *code = n > 0 ? INTEGER_RO(codes) : NULL;
  int found = 0;
  R_xlen_t at = 0;
  for (; found == 0 && n - at >= WORD_BITS; at += WORD_BITS) {
    for (int i = 0; i < WORD_BITS; i++) {
      found |= code[at + i] == INT_MIN;
    }
  }
  for (; found == 0 && at < n; at++) {
    found = code[at] == INT_MIN;
  }
  return Rf_ScalarLogical(found);
}

typedef struct {
  const double *weights; // null if each row counts once
  double *share;
  int *is_whole;
} value_description;

// A value in over half of the rows is in two of some three that adjoin.
static bool may_have_majority(const double *x, int n) {
  for (int row = 2; row < n; row += 2) {
    // NaN is neither less nor greater.
    if (!(fabs(x[row] - x[row - 1]) > 0 && fabs(x[row] - x[row - 2]) > 0 &&
          fabs(x[row - 1] - x[row - 2]) > 0)) {
      return true;
    }
  }
  return n < 3 || (n % 2 == 0 && !(fabs(x[n - 1] - x[n - 2]) > 0));
}

// A value with over half of the weight wins the vote of Boyer and Moore (1991).
static void describe_column(const table *t, int j, void *shared) {
  const value_description *found = shared;
  bool is_whole = true;
  for (int row = 0; is_whole && row < t->n_rows; row++) {
    double value = value_at(t->columns[j], row);
    is_whole = isnan(value) || value == floor(value);
  }
  found->is_whole[j] = is_whole;
  found->share[j] = 0;
  if (found->weights == NULL && t->columns[j].reals != NULL &&
      !may_have_majority(t->columns[j].reals, t->n_rows)) {
    return;
  }
  double leader = NAN;
  double lead = 0;
  for (int row = 0; row < t->n_rows; row++) {
    double value = value_at(t->columns[j], row);
    if (!isnan(value)) {
      double weight = found->weights == NULL ? 1 : found->weights[row];
      lead += value == leader ? weight : -weight;
      leader = lead < 0 ? value : leader;
      lead = fabs(lead);
    }
  }
  double votes = 0;
  double total = 0;
  for (int row = 0; row < t->n_rows; row++) {
    double value = value_at(t->columns[j], row);
    double weight = found->weights == NULL ? 1 : found->weights[row];
    votes += value == leader ? weight : 0;
    total += isnan(value) ? 0 : weight;
  }
  found->share[j] = votes / total;
}

// list(share, is_whole), by column of a matrix. A share above a half is that of
// the commonest value among those observed.
static SEXP describe_values(context *ctx, const SEXP *arguments) {
  int n = Rf_ncols(arguments[0]);
  SEXP all = PROTECT(write_vertices(new_sequence(ctx, n), n));
  table t = read_table(ctx, arguments[0], arguments[1], all);
  SEXP result =
      PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"share", "is_whole", ""}));
  value_description found = {
      .weights = Rf_isNull(arguments[2])
                     ? NULL
                     : read_reals(ctx, arguments[2], t.n_rows, "weights")};
  found.share = REAL(SET_VECTOR_ELT(result, 0, Rf_allocVector(REALSXP, n)));
  found.is_whole =
      LOGICAL(SET_VECTOR_ELT(result, 1, Rf_allocVector(LGLSXP, n)));
  for_each_column(ctx, &t, describe_column, &found);
  UNPROTECT(2);
  return result;
}

SEXP chordal_describe_values(SEXP values, SEXP n_rows, SEXP weights) {
  return run_in_context(describe_values, (SEXP[]){values, n_rows, weights});
}
