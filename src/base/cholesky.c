#include "base/cholesky.h"

#include <math.h>

#include "base/threads.h"

static void report_work(context *ctx, int64_t units) {
  if (ctx != NULL) {
    context_work(ctx, units);
  }
}

int cholesky_factor(context *ctx, lower_triangle matrix, int size,
                    double least) {
  for (int i = 0; i < size; i++) {
    double *row = triangle_row(matrix, i);
    double variance = row[i] - cholesky_forward(matrix, i, row);
    if (!(variance > least && isfinite(variance))) {
      return i;
    }
    row[i] = sqrt(variance);
    report_work(ctx, (int64_t)i * i);
  }
  return NONE;
}

void add_multiple(double *restrict sum, const double *restrict addend,
                  double multiple, int count) {
  VECTOR_FOR
  for (int k = 0; k < count; k++) {
    sum[k] += multiple * addend[k];
  }
}

void cholesky_backward(lower_triangle factor, int size, double *x) {
  for (int i = size - 1; i >= 0; i--) {
    const double *row = triangle_row(factor, i);
    x[i] /= row[i];
    add_multiple(x, row, -x[i], i);
  }
}

// Logarithms are slow, so one is taken only when the product nears its range.
double cholesky_log_determinant(lower_triangle factor, int size) {
  double logarithm = 0;
  double product = 1;
  for (int i = 0; i < size; i++) {
    product *= triangle_row(factor, i)[i];
    if (product < 1e-100 || product > 1e100) {
      logarithm += log(product);
      product = 1;
    }
  }
  return 2 * (logarithm + log(product));
}

// Row i of the inverse of L is a combination of the rows before it.
static void invert_factor(context *ctx, lower_triangle factor, int size) {
  for (int i = 0; i < size; i++) {
    double *row = triangle_row(factor, i);
    row[i] = 1 / row[i];
    for (int j = 0; j < i; j++) {
      const double *above = triangle_row(factor, j);
      double multiple = -row[j] * row[i];
      add_multiple(row, above, multiple, j);
      row[j] = multiple * above[j];
    }
    report_work(ctx, (int64_t)i * i);
  }
}

// The inverse is the sum of the outer products of those rows.
void cholesky_invert(context *ctx, lower_triangle factor, int size) {
  invert_factor(ctx, factor, size);
  for (int i = 0; i < size; i++) {
    double *row = triangle_row(factor, i);
    for (int j = 0; j < i; j++) {
      add_multiple(triangle_row(factor, j), row, row[j], j + 1);
    }
    double last = row[i];
    for (int j = 0; j <= i; j++) {
      row[j] *= last;
    }
    report_work(ctx, (int64_t)i * i);
  }
}
