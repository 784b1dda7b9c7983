// What a ranked variable's ties say: each distinct value stands for an interval
// of a latent normal score (Hoff, 2007).
#ifndef CHORDAL_LEARN_TIES_H
#define CHORDAL_LEARN_TIES_H

#include "base/random.h"
#include "data/dataset.h"

typedef struct {
  int count;     // of distinct values
  double *share; // by value
  double *bound; // of a standard normal score: count + 1, from -Inf to Inf
} tie_groups;

// For a column that holds each value's place among the distinct ones, from 1.
tie_groups find_ties(context *ctx, const dataset *data, int v);

// The mean and variance of a standard normal score between two bounds.
void truncated_moments(double low, double high, double *mean, double *variance);

// Its quantile at that probability.
double truncated_quantile(double low, double high, double probability);

// The quantile of the whole standard normal distribution.
double normal_score(double probability);

#endif
