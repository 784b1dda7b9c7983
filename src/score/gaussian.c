// Evidence for an edge between Gaussian variables: their partial correlation,
// from the Cholesky factor of the separator.
#include "score/scorer_state.h"

#include <math.h>

evidence gaussian_evidence(const scorer *s, double variance_u,
                           double variance_v, double covariance, int n_fitted) {
  double explained = covariance * covariance / (variance_u * variance_v);
  double least = variance_u < variance_v ? variance_u : variance_v;
  bool is_regular =
      least > LEAST_VARIANCE && least * (1 - explained) > LEAST_VARIANCE;
  if (!is_regular) {
    return (evidence){.statistic = NAN, .df = 1};
  }
  return (evidence){
      .statistic = -s->data->total * log1p(-explained),
      .df = 1,
      .test = f_test(s, copysign(sqrt(explained), covariance), 1, n_fitted)};
}

// The variance of w that the separator leaves; `row` gets its coordinates.
static double regress(const scorer *s, lower_triangle factor,
                      const int_list *separator, int w, double *row) {
  for (int j = 0; j < separator->size; j++) {
    row[j] = correlation_of(s->data, &s->continuous, separator->items[j], w);
  }
  return 1 - cholesky_forward(factor, separator->size, row);
}

void score_gaussian(const scorer *s, workspace *space, int v,
                    const int_list *separator, const int_list *partners,
                    evidence *found) {
  int size = separator->size;
  lower_triangle factor = {space->matrix, size};
  double *row_v = space->matrix + (int64_t)size * size;
  double *row_w = row_v + size;
  for (int i = 0; i < size; i++) {
    for (int j = 0; j <= i; j++) {
      triangle_row(factor, i)[j] = correlation_of(
          s->data, &s->continuous, separator->items[i], separator->items[j]);
    }
  }
  bool is_regular = has_rows_for(s, size + 2, 1) &&
                    cholesky_factor(NULL, factor, size, LEAST_VARIANCE) == NONE;
  double variance_v = is_regular ? regress(s, factor, separator, v, row_v) : 0;
  for (int i = 0; i < partners->size; i++) {
    int w = partners->items[i];
    if (!is_continuous(s->data, w)) {
      continue;
    }
    if (!is_regular) {
      found[i] = (evidence){.statistic = NAN, .df = 1};
      continue;
    }
    double variance_w = regress(s, factor, separator, w, row_w);
    double covariance = correlation_of(s->data, &s->continuous, v, w);
    for (int j = 0; j < size; j++) {
      covariance -= row_v[j] * row_w[j];
    }
    found[i] =
        gaussian_evidence(s, variance_v, variance_w, covariance, size + 1);
  }
}
