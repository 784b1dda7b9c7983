// Answers about one variable in many rows. A table of answers has a row for
// each row and is stored by column; an impossible row's are left as they were.
#ifndef CHORDAL_INFER_PREDICT_H
#define CHORDAL_INFER_PREDICT_H

#include "model/distribution.h"

// The log density of each row's observed values; or if `target` is not NONE, of
// that one given the others.
void find_log_densities(context *ctx, const distribution *d,
                        const dataset *rows, int target, double *out);

// Given the row's other values: the probability of each level of `target`; or
// its mean, and then its quantiles at the probabilities that the standard
// normal has below each of `scores`. The quantiles are on the model's scale.
void predict_variable(context *ctx, const distribution *d, const dataset *rows,
                      int target, const double *scores, int n_scores,
                      double *out);

// The probability that a continuous `target` is below the row's own value of
// it, given the others; NaN where the row lacks that.
void find_chances_below(context *ctx, const distribution *d,
                        const dataset *rows, int target, double *out);

// The probability that the row came from each component.
void predict_components(context *ctx, const distribution *d,
                        const dataset *rows, double *out);

#endif
