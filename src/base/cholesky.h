// The Cholesky factor L of a symmetric matrix L L', and what follows from it.
// Nothing here allocates, so threads may run it if they give a null `ctx`.
#ifndef CHORDAL_BASE_CHOLESKY_H
#define CHORDAL_BASE_CHOLESKY_H

#include "base/int_list.h"

// A variable is a linear function of others when they leave less than this
// share of its variance.
#define LEAST_VARIANCE 1e-12

// A lower triangle, by rows that are `stride` apart or else PACKED.
enum { PACKED = 0 };
typedef struct {
  double *entries;
  int stride;
} lower_triangle;

static inline double *triangle_row(lower_triangle t, int64_t row) {
  return t.entries +
         (t.stride == PACKED ? row * (row + 1) / 2 : row * t.stride);
}

// Overwrites the first `size` rows with their factor, in O(size^3) time.
// Returns NONE, or stops at the first row whose variance given those before it
// is not finite and above `least`, and returns that.
int cholesky_factor(context *ctx, lower_triangle matrix, int size,
                    double least);

// Overwrites `x` with the solution of L y = x, and returns its squared length.
static inline double cholesky_forward(lower_triangle factor, int size,
                                      double *x) {
  double squares = 0;
  for (int j = 0; j < size; j++) {
    const double *row = triangle_row(factor, j);
    double rest = x[j];
    for (int k = 0; k < j; k++) {
      rest -= row[k] * x[k];
    }
    x[j] = rest / row[j];
    squares += x[j] * x[j];
  }
  return squares;
}

// Adds that multiple of one vector to another.
void add_multiple(double *restrict sum, const double *restrict addend,
                  double multiple, int count);

// Overwrites `x` with the solution of L' y = x.
void cholesky_backward(lower_triangle factor, int size, double *x);

// Of L L'.
double cholesky_log_determinant(lower_triangle factor, int size);

// Overwrites the factor with the lower triangle of the inverse of L L'.
void cholesky_invert(context *ctx, lower_triangle factor, int size);

#endif
