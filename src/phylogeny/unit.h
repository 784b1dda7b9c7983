// Dissimilarities without their unit. A search that compares sums takes another
// turn if the last bit of a tie changes, so it must get the very same numbers
// from metres as from feet.
#ifndef CHORDAL_PHYLOGENY_UNIT_H
#define CHORDAL_PHYLOGENY_UNIT_H

#include "base/memory.h"

typedef struct {
  double *values; // below 1, and rounded to twelve digits
  double step;    // what the values are whole multiples of, or else the largest
  int exponent;   // of the power of two that they were then divided by
} unitless;

// The values must be finite, and not negative. Small whole numbers stay exact.
unitless remove_unit(context *ctx, const double *values, int count);
double restore_unit(const unitless *plain, double value);

#endif
