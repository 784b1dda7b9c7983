// What stands in for the mean of a cell that has no rows: the sum of one effect
// for each of its levels, fitted to the other cells by weighted least squares.
#ifndef CHORDAL_MODEL_ADDITIVE_H
#define CHORDAL_MODEL_ADDITIVE_H

#include "data/summary.h"

typedef struct {
  double overall;
  int *first;     // by discrete member: where its levels' effects start
  double *effect; // null for a fit of `overall` alone
} additive_fit;

// `response` has a value for each filled cell of `s`.
additive_fit fit_additive(context *ctx, const summary *s, const int *n_levels,
                          const double *response);

double additive_value(const additive_fit *fit, const cell_index *cells,
                      const int *code);

#endif
