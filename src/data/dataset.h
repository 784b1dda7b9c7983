// The data that models are fitted to, and what is derived from it once.
#ifndef CHORDAL_DATA_DATASET_H
#define CHORDAL_DATA_DATASET_H

#include <math.h>

#include "base/int_list.h"

// A variable with one level is constant, and takes no part in any model.
enum { CONTINUOUS = 0 };

typedef struct {
  int n_variables;
  int n_rows;            // 0 when only a covariance matrix is known
  double total;          // of the weights
  const double *weights; // positive; null when each row counts once
  const int *levels;     // by variable: its number of levels, or CONTINUOUS
  const int *column;     // by variable: its place among those of its kind
  int n_discrete;
  const int *codes; // columns of levels, counted from 1
  int n_continuous;
  const double *values;     // columns
  const double *covariance; // within cells, beyond what the rows have; or null
  const double *const *likelihoods; // by variable, for all rows alike; or null
  bool is_ranked;                   // the values are normal scores
  // By continuous column: the share of a latent score's information that its
  // tied value keeps. Null where there are no latent scores.
  const double *reliability;
} dataset;

static inline bool is_continuous(const dataset *data, int v) {
  return data->levels[v] == CONTINUOUS;
}

static inline bool is_constant(const dataset *data, int v) {
  return data->levels[v] == 1;
}

static inline const int *codes_of(const dataset *data, int v) {
  return data->codes + (int64_t)data->column[v] * data->n_rows;
}

static inline const double *values_of(const dataset *data, int v) {
  return data->values + (int64_t)data->column[v] * data->n_rows;
}

static inline bool is_missing_at(const dataset *data, int v, int row) {
  return is_continuous(data, v) ? isnan(values_of(data, v)[row])
                                : codes_of(data, v)[row] < 0;
}

static inline double weight_of(const dataset *data, int row) {
  return data->weights == NULL ? 1 : data->weights[row];
}

// The share of the rows that a test of a pair is worth. The product is right
// for a weak dependence, and far too small for a strong one at a spike.
static inline double information_share(const dataset *data, int u, int v) {
  const double least = 0.1;
  const double *kept = data->reliability;
  return kept == NULL
             ? 1
             : fmax((is_continuous(data, u) ? kept[data->column[u]] : 1) *
                        (is_continuous(data, v) ? kept[data->column[v]] : 1),
                    least);
}

static inline double covariance_of(const dataset *data, int u, int v) {
  return data->covariance[(int64_t)data->column[u] * data->n_continuous +
                          data->column[v]];
}

// The same variables and total, with arrays that are empty blocks.
static inline dataset without_rows(context *ctx, const dataset *data) {
  dataset blank = *data;
  blank.n_rows = 0;
  blank.codes = NEW(ctx, int, 0);
  blank.values = NEW(ctx, double, 0);
  blank.weights = NEW(ctx, double, 0);
  blank.covariance = NEW(ctx, double, 0);
  return blank;
}

// All variables, the discrete ones first.
static inline int *members_by_kind(context *ctx, const dataset *data) {
  int *members = NEW(ctx, int, data->n_variables);
  for (int count = 0, kind = 0; kind < 2; kind++) {
    for (int v = 0; v < data->n_variables; v++) {
      if (is_continuous(data, v) == kind) {
        members[count++] = v;
      }
    }
  }
  return members;
}

// The continuous variables, centred and scaled, so that neither their means nor
// their units cost precision. Indexed by `column`.
typedef struct {
  int count;
  double *scores; // columns, times the root of each row's share of the weight
  double *root_share;  // by row
  double *correlation; // square
  double *log_variance;
} moments;

moments find_moments(context *ctx, const dataset *data);

static inline double correlation_of(const dataset *data, const moments *m,
                                    int u, int v) {
  return m->correlation[(int64_t)data->column[u] * m->count + data->column[v]];
}

#endif
