// One draw of latent scores that has the average covariance of several, and so
// far less of their noise.
#ifndef CHORDAL_LEARN_MATCHING_H
#define CHORDAL_LEARN_MATCHING_H

#include "base/int_list.h"
#include "data/dataset.h"

typedef struct {
  int_list members; // the continuous variables, the drawn ones last; or none
  int n_fixed;
  double *sum;  // of correlations: a packed triangle
  double *last; // likewise
  int count;
} moment_average;

// It does nothing where the variables are too many, for the rows or for speed.
moment_average new_moment_average(context *ctx, const dataset *data,
                                  const int_list *drawn);

// The drawn variables must have mean 0 and variance 1.
void add_to_average(context *ctx, moment_average *average, const dataset *data);

// Changes the drawn columns of the last data, whose `values` these are, by a
// linear map near the identity.
void match_average(context *ctx, moment_average *average, const dataset *data,
                   double *values);

#endif
