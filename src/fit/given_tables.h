// Conditional tables from numbers that a user gives.
#ifndef CHORDAL_FIT_GIVEN_TABLES_H
#define CHORDAL_FIT_GIVEN_TABLES_H

#include "base/int_list.h"

// Divides a column by its sum, and returns that. A column of zeros becomes
// uniform, and one that is right to the last bits stays as it is.
double normalise_column(double *column, int n_rows);

// A table over some variables, the first of which varies fastest.
typedef struct {
  const int *members;
  int size;
  const double *values;
} factor;

typedef struct {
  factor *conditionals; // by variable, which is the first member
  double log_constant;  // of the sum of the product; -Inf if that is 0
} factorisation;

// Writes a product of factors as a constant times a Bayesian network, by bucket
// elimination (Dechter, 1999). A variable's parents are its neighbours when
// `order` eliminates it. Time and memory are those of the resulting tables,
// which must be within LIMIT_TABLE_CELLS.
factorisation conditionals_of(context *ctx, int n, const int *states,
                              const factor *factors, int n_factors,
                              const int *order);

#endif
