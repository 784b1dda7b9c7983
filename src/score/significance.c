// With a continuous end the likelihood ratio has an exact F test, whose tail is
// widened where tied ranks make the statistic skewed. Between
// discrete ends it is referred to a shifted and scaled chi-squared variable
// with the moments that it has given the margins. The mean is exact. The
// variance and the skewness come from regressing each cell's deviance on its
// hypergeometric count: the linear parts form a permutation statistic with
// known moments, and the rest is weighted so as to be exact in large tables.
#include "score/significance.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

#include <Rmath.h>
#undef df // R's name for the F density

// From this expected count on, a series replaces the sum over a cell's counts.
static const double LEAST_EXPANDED_COUNT = 12;

typedef struct {
  double mean;
  double slope;
  double residual_variance;
} cell_regression;

static cell_regression expand_cell(double a, double b, double n) {
  double expected = a * b / n;
  double dispersion = (n - a) * (n - b) / (n * (n - 1));
  double skew = (n - 2 * a) * (n - 2 * b) / (n * (n - 2));
  double correction = (dispersion / 2 - skew / 3) / expected;
  return (cell_regression){.mean = dispersion * (1 + correction),
                           .slope = (skew - dispersion) / expected,
                           .residual_variance = 2 * dispersion * dispersion *
                                                (1 + 2 * correction)};
}

// For the cell whose margins are a and b, out of n.
static cell_regression regress_cell(double a, double b, double n) {
  double expected = a * b / n;
  if (expected >= LEAST_EXPANDED_COUNT) {
    return expand_cell(a, b, n);
  }
  double total = 0;
  double sum = 0;
  double products = 0;
  double squares = 0;
  double mass = 1;
  double count = fmax(a + b - n, 0);
  while (mass > 1e-10 * total) {
    double excess = count - expected;
    double deviance =
        2 * ((count > 0 ? count * log(count / expected) : 0) - excess);
    total += mass;
    sum += mass * deviance;
    products += mass * deviance * excess;
    squares += mass * deviance * deviance;
    mass *= (a - count) * (b - count) / ((count + 1) * (n - a - b + count + 1));
    count++;
  }
  double variance = expected * (n - a) * (n - b) / (n * (n - 1));
  cell_regression fit = {.mean = sum / total,
                         .slope = products / total / variance};
  fit.residual_variance = fmax(squares / total - fit.mean * fit.mean -
                                   fit.slope * fit.slope * variance,
                               0);
  return fit;
}

static int compare_totals(const void *first, const void *second) {
  double a = ((const line_total *)first)->size;
  double b = ((const line_total *)second)->size;
  return (a > b) - (a < b);
}

typedef struct {
  line_total *distinct;
  int n_distinct;
  double n_levels;
  double total;
} side;

// Merges equal totals. Fractional ones are rounded so as to keep their total.
static side merge_totals(line_total *totals, int count, double total) {
  qsort(totals, (size_t)count, sizeof(line_total), compare_totals);
  side merged = {.distinct = totals};
  double running = 0;
  for (int i = 0; i < count; i++) {
    running += totals[i].size;
    double size = (i + 1 < count ? round(running) : total) - merged.total;
    if (size <= 0) {
      continue;
    }
    merged.total += size;
    merged.n_levels++;
    if (merged.n_distinct > 0 && totals[merged.n_distinct - 1].size == size) {
      totals[merged.n_distinct - 1].copies++;
    } else {
      totals[merged.n_distinct++] = (line_total){.size = size, .copies = 1};
    }
  }
  return merged;
}

// The slopes of so many cells are kept for the second pass.
enum { KEPT_SLOPES = 64 };

// Slopes that are a sum of a row's and a column's term add a constant, so only
// their interaction counts.
static void add_linear_part(null_moments *sums, const side *rows,
                            const side *columns, const double *kept,
                            double mean_slope) {
  double n = rows->total;
  for (int i = 0, place = 0; i < rows->n_distinct; i++) {
    const line_total *row = &rows->distinct[i];
    for (int j = 0; j < columns->n_distinct; j++) {
      const line_total *column = &columns->distinct[j];
      double slope = place < KEPT_SLOPES
                         ? kept[place++]
                         : regress_cell(row->size, column->size, n).slope;
      double jump = slope - row->mean_slope - column->mean_slope + mean_slope;
      double variance = row->copies * row->size * column->copies *
                        column->size * jump * jump / (n - 1);
      sums->linear_variance += variance;
      sums->linear_third_moment += n > 2 ? variance * jump * n / (n - 2) : 0;
    }
  }
}

void add_null_table(null_moments *sums, line_total *rows, int n_rows,
                    line_total *columns, int n_columns) {
  if (n_rows < 2 || n_columns < 2) {
    return;
  }
  double n = 0;
  for (int i = 0; i < n_rows; i++) {
    n += rows[i].size;
  }
  n = round(n);
  side down = merge_totals(rows, n_rows, n);
  side across = merge_totals(columns, n_columns, n);
  if (down.n_levels < 2 || across.n_levels < 2) {
    return;
  }
  sums->df += (down.n_levels - 1) * (across.n_levels - 1);
  double kept[KEPT_SLOPES] = {0};
  double mean_slope = 0;
  for (int i = 0, place = 0; i < down.n_distinct; i++) {
    double row_share = rows[i].size / n;
    for (int j = 0; j < across.n_distinct; j++) {
      double column_share = columns[j].size / n;
      double copies = rows[i].copies * columns[j].copies;
      cell_regression fit = regress_cell(rows[i].size, columns[j].size, n);
      sums->mean += copies * fit.mean;
      sums->curved_variance += copies * fit.residual_variance /
                               ((1 - row_share) * (1 - column_share));
      rows[i].mean_slope += columns[j].copies * column_share * fit.slope;
      columns[j].mean_slope += rows[i].copies * row_share * fit.slope;
      mean_slope += copies * row_share * column_share * fit.slope;
      if (place < KEPT_SLOPES) {
        kept[place++] = fit.slope;
      }
    }
  }
  add_linear_part(sums, &down, &across, kept, mean_slope);
}

calibrated_test calibrate_ratio(const null_moments *null, double statistic) {
  double variance = null->curved_variance + null->linear_variance;
  if (!(variance > 1e-9)) {
    return (calibrated_test){0};
  }
  double least_scale = fmax(null->mean / null->df, 1);
  double third_moment = 4 * least_scale * null->curved_variance +
                        fmax(null->linear_third_moment, 0);
  double scale = fmax(third_moment / (4 * variance), least_scale);
  double df = fmax(variance / (2 * scale * scale), 1);
  return (calibrated_test){.value =
                               fmax(df + (statistic - null->mean) / scale, 0),
                           .df = df,
                           .scale = scale,
                           .log_probability = null->log_probability};
}

// The logarithm of the beta distribution's lower tail, for x below the mean, by
// its continued fraction. R's own underflows there, with a warning.
static double log_beta_tail(double x, double a, double b) {
  double denominator = 1 / (1 - (a + b) * x / (a + 1));
  double numerator = 1;
  double fraction = denominator;
  for (int term = 2; term < 10000; term++) {
    double m = floor(term / 2.0);
    double next = x / ((a + term - 1) * (a + term)) *
                  (term % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m));
    denominator = 1 / (1 + next * denominator);
    numerator = 1 + next / numerator;
    fraction *= denominator * numerator;
    if (fabs(denominator * numerator - 1) < 1e-14) {
      break;
    }
  }
  return a * log(x) + b * log1p(-x) - lbeta(a, b) + log(fraction / a);
}

static double f_log_p(const calibrated_test *test) {
  double explained = test->value * test->value;
  double a = test->residual_df / 2;
  double b = test->df / 2;
  bool is_far_out = -a * log1p(-explained) > 100 + 3 * b;
  return is_far_out ? log_beta_tail(1 - explained, a, b)
                    : log(pbeta(explained, b, a, 0, 0));
}

// The logarithm of what skewness adds to the tails: those of a gamma variable
// less those of a normal one. Of several degrees of freedom, any one may be
// extreme while the rest are as expected.
static double log_tail_from_skew(const calibrated_test *test) {
  double squared = test->value * test->value * (test->residual_df + test->df);
  double z = sqrt(fmax(squared - (test->df - 1), 0));
  double root = 2 / test->skewness;
  double tails = pgamma(root * (root + z), root * root, 1, 0, 1);
  if (z < root) {
    tails =
        logspace_add(tails, pgamma(root * (root - z), root * root, 1, 1, 1));
  }
  double normal = M_LN2 + pnorm(z, 0, 1, 0, 1);
  return tails > normal ? log(test->df) + logspace_sub(tails, normal)
                        : -INFINITY;
}

double test_log_p(const calibrated_test *test) {
  if (!(test->df > 0)) {
    return 0;
  }
  if (test->residual_df == 0) {
    double log_tail = pchisq(test->value, test->df, 0, 1);
    return fmin(logspace_add(log_tail, test->log_probability), 0);
  }
  double log_p = f_log_p(test);
  double added = test->skewness > 1e-4 ? log_tail_from_skew(test) : -INFINITY;
  return isfinite(added) ? fmin(logspace_add(log_p, added), 0) : log_p;
}

double chi_squared_log_p(double statistic, double n_free) {
  return n_free > 0 ? pchisq(statistic, fmax(n_free, 1), 0, 1) : 0;
}
