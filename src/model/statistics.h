// All that a model's parameters follow from: a summary of each group.
//
// A dataset in this folder may have missing values: a negative code, or a NaN.
#ifndef CHORDAL_MODEL_STATISTICS_H
#define CHORDAL_MODEL_STATISTICS_H

#include <math.h>

#include "data/summary.h"
#include "model/layout.h"

// Continuous variables are held as (value - center) / scale.
typedef struct {
  const layout *shape;
  double total;         // of the weights
  const double *center; // by variable
  const double *scale;
  summary *summaries; // by group
} statistics;

static inline double in_model_units(const statistics *stats, int v,
                                    double value) {
  return (value - stats->center[v]) / stats->scale[v];
}

static inline double in_data_units(const statistics *stats, int v,
                                   double value) {
  return stats->center[v] + stats->scale[v] * value;
}

// Of no rows, with the layout, total and units of `like`.
statistics empty_statistics(context *ctx, const statistics *like);

// Of no rows, in the units of the data.
statistics unscaled_statistics(context *ctx, const layout *shape, double total);

// Of no rows, in units that give the observed values mean 0 and variance 1.
statistics statistics_for_data(context *ctx, const layout *shape,
                               const dataset *data);

// The summary of variables that are all neighbours, the discrete ones first.
// `code` and `value` are scratch, by variable.
summary summary_of_set(context *ctx, const statistics *stats,
                       const int *members, int size, int *code, double *value);

// The same model, laid out so that the variables that `is_absent` marks need
// not be summed out of large tables. It is `stats` itself if there is no need.
statistics without_summing(context *ctx, const statistics *stats,
                           const bool *is_absent);

#endif
