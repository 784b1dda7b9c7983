#include "phylogeny/unit.h"

#include <math.h>

enum { KEPT_BITS = 40, MOST_STEPS = 100000 };

// Into how many equal steps `largest` must be cut for each value to fall on
// one, by Euclid's algorithm; 1 if too many.
static double count_steps(const double *values, int count, double largest) {
  double n_steps = 1;
  for (int i = 0; i < count; i++) {
    double divisor = 1 / n_steps;
    double rest = fabs(remainder(values[i] / largest, divisor));
    while (rest > 1e-9) {
      double next = fabs(remainder(divisor, rest));
      divisor = rest;
      rest = next;
    }
    n_steps = round(1 / divisor);
    if (n_steps > MOST_STEPS) {
      return 1;
    }
  }
  return n_steps;
}

unitless remove_unit(context *ctx, const double *values, int count) {
  double largest = 0;
  for (int i = 0; i < count; i++) {
    largest = fmax(largest, values[i]);
  }
  largest = largest > 0 ? largest : 1;
  double n_steps = count_steps(values, count, largest);
  unitless plain = {NEW(ctx, double, count), largest / n_steps, 0};
  double top = frexp(n_steps, &plain.exponent);
  for (int i = 0; i < count; i++) {
    int exponent = 0;
    double fraction = frexp(values[i] / largest * top, &exponent);
    plain.values[i] =
        ldexp(round(ldexp(fraction, KEPT_BITS)), exponent - KEPT_BITS);
    context_work(ctx, 16);
  }
  return plain;
}

double restore_unit(const unitless *plain, double value) {
  return ldexp(value, plain->exponent) * plain->step;
}
