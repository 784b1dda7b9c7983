// The joint distribution of any variables.
#ifndef CHORDAL_INFER_QUERY_H
#define CHORDAL_INFER_QUERY_H

#include "model/distribution.h"

// By cell of the discrete variables asked for, the first varying fastest.
typedef struct {
  double *probability;
  double *mean;       // a column for each continuous variable
  double *covariance; // a square matrix for each cell
} joint_distribution;

// The distribution of distinct variables given the one row of `rows`; false if
// that is impossible. The moments of an impossible cell are left as they were.
bool query_joint(context *ctx, const distribution *d, const dataset *rows,
                 const int_list *discrete, const int_list *continuous,
                 joint_distribution out);

#endif
