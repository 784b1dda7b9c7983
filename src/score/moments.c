// Standardising the continuous variables, and their correlations.
#include "data/dataset.h"

#include <math.h>

#include "base/threads.h"
#include "score/products.h"

// Returns the logarithm of the variance, which has `more` beyond that of the
// rows. Scaling by a power of two first is exact, and keeps squares from
// overflowing.
static double standardise(const double *values, const double *root_share, int n,
                          double more, double *scores) {
  double largest = sqrt(more);
  for (int i = 0; i < n; i++) {
    largest = fabs(values[i]) > largest ? fabs(values[i]) : largest;
  }
  int exponent = max_int(ilogb(largest), -1000);
  double unit = ldexp(1, -exponent);
  for (int i = 0; i < n; i++) {
    scores[i] = values[i] * unit;
  }
  // The second pass removes the rounding error of the first mean.
  for (int pass = 0; pass < 2; pass++) {
    double mean = 0;
    for (int i = 0; i < n; i++) {
      mean += root_share[i] * root_share[i] * scores[i];
    }
    for (int i = 0; i < n; i++) {
      scores[i] -= mean;
    }
  }
  double variance = more * unit * unit;
  for (int i = 0; i < n; i++) {
    scores[i] *= root_share[i];
    variance += scores[i] * scores[i];
  }
  double scale = 1 / sqrt(variance);
  for (int i = 0; i < n; i++) {
    scores[i] *= scale;
  }
  return log(variance) + 2 * exponent * log(2);
}

static void correlate(context *ctx, moments *m, int n_rows) {
  int n_bands = (m->count + TILE_COLUMNS - 1) / TILE_COLUMNS;
  double work = (double)m->count * m->count * min_int(TILE_ROWS, n_rows) / 2;
  int threads = threads_for(ctx, n_bands > 1 ? work : 0);
  const int64_t band_size = (int64_t)TILE_COLUMNS * TILE_ROWS;
  double *bands = NEW(ctx, double, threads *band_size);
  product_table table = {m->scores, m->count, n_rows, m->correlation};
  // Bands go in batches, so that interrupts are answered between them.
  const int batch = 8;
  for (int first_row = 0; first_row < n_rows; first_row += TILE_ROWS) {
    for (int end = n_bands; end > 0; end -= batch) {
      PARALLEL_FOR(threads)
      for (int i = 0; i < min_int(batch, end); i++) {
        add_tile_products(&table, first_row, (end - 1 - i) * TILE_COLUMNS,
                          bands + thread_index() * band_size);
      }
      context_progress(ctx, "Correlating", first_row, n_rows);
      context_work(ctx, (int64_t)work);
    }
  }
  for (int64_t u = 0; u < m->count; u++) {
    m->correlation[u * m->count + u] = 1;
    for (int64_t v = 0; v < u; v++) {
      m->correlation[u * m->count + v] = m->correlation[v * m->count + u];
    }
    context_work(ctx, u);
  }
}

// Adds a covariance matrix, in units of the whole variances.
static void add_covariance(context *ctx, moments *m, const double *covariance,
                           bool has_rows) {
  double *deviation = NEW(ctx, double, m->count);
  for (int64_t u = 0; u < m->count; u++) {
    deviation[u] = has_rows ? exp(m->log_variance[u] / 2)
                            : sqrt(covariance[u * m->count + u]);
    m->log_variance[u] = 2 * log(deviation[u]);
    m->correlation[u * m->count + u] = 1;
    for (int64_t v = 0; v < u; v++) {
      m->correlation[u * m->count + v] = m->correlation[v * m->count + u] +=
          covariance[u * m->count + v] / deviation[u] / deviation[v];
    }
    context_work(ctx, u);
  }
}

static void correlate_rows(context *ctx, const dataset *data, moments *m) {
  int n = data->n_rows;
  m->root_share = NEW(ctx, double, n);
  for (int i = 0; i < n; i++) {
    m->root_share[i] = sqrt(weight_of(data, i) / data->total);
  }
  m->scores = NEW(ctx, double, (int64_t)n * m->count);
  for (int64_t j = 0; j < m->count; j++) {
    double more =
        data->covariance == NULL ? 0 : data->covariance[j * m->count + j];
    m->log_variance[j] = standardise(data->values + j * n, m->root_share, n,
                                     more, m->scores + j * n);
    context_work(ctx, n);
  }
  correlate(ctx, m, n);
}

moments find_moments(context *ctx, const dataset *data) {
  moments m = {.count = data->n_continuous};
  m.correlation = NEW_ZEROED(ctx, double, (int64_t)m.count *m.count);
  m.log_variance = NEW(ctx, double, m.count);
  if (data->n_rows > 0) {
    correlate_rows(ctx, data, &m);
  }
  if (data->covariance != NULL) {
    add_covariance(ctx, &m, data->covariance, data->n_rows > 0);
  }
  return m;
}
