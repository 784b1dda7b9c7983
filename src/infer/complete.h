// Answers about all that a row lacks. Those of an impossible row are left as
// they were.
#ifndef CHORDAL_INFER_COMPLETE_H
#define CHORDAL_INFER_COMPLETE_H

#include "model/distribution.h"

// Rows laid out as a dataset's are.
typedef struct {
  int n_rows;
  int *codes;
  double *values;
} row_table;

// Writes each missing value's mean or most probable level.
void complete_rows(context *ctx, const distribution *d, const dataset *rows,
                   row_table out);

// Writes the missing values that are jointly the most probable.
void explain_rows(context *ctx, const component *own, const dataset *rows,
                  row_table out);

// For the one row of `rows`, and each of `variables` that it lacks: the
// probabilities of its levels, or its mean and standard deviation. If `grid`
// has any points, a continuous one gets the probability below each instead.
// False if the row is impossible.
bool find_marginals(context *ctx, const distribution *d, const dataset *rows,
                    const int_list *variables, const double *grid, int n_points,
                    double *const *out);

#endif
