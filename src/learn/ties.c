#include "learn/ties.h"

#include <Rmath.h>

// So narrow an interval has a flat density, and so far a one an exponential.
static const double NARROW = 0.02;
static const double FAR = 25;

double normal_score(double probability) {
  return qnorm(probability, 0, 1, 1, 0);
}

static double below(double score) {
  return erfc(-score * M_SQRT1_2) / 2;
}

tie_groups find_ties(context *ctx, const dataset *data, int v) {
  const double *places = values_of(data, v);
  tie_groups ties = {0};
  for (int row = 0; row < data->n_rows; row++) {
    ties.count = places[row] > ties.count ? (int)places[row] : ties.count;
  }
  ties.share = NEW_ZEROED(ctx, double, ties.count);
  ties.bound = NEW(ctx, double, ties.count + 1);
  double total = 0;
  for (int row = 0; row < data->n_rows; row++) {
    if (!isnan(places[row])) {
      ties.share[(int)places[row] - 1] += weight_of(data, row);
      total += weight_of(data, row);
    }
  }
  double passed = 0;
  for (int k = 0; k < ties.count; k++) {
    ties.bound[k] = normal_score(fmin(passed, 1 - 1e-16));
    passed += ties.share[k] /= total;
  }
  ties.bound[ties.count] = INFINITY;
  context_work(ctx, data->n_rows + 32 * (int64_t)ties.count);
  return ties;
}

// Both functions work on the side of zero where tails have all their digits.
void truncated_moments(double low, double high, double *mean,
                       double *variance) {
  double side = low > -high ? -1 : 1;
  double a = fmin(side * low, side * high);
  double b = fmax(side * low, side * high);
  if (b - a < NARROW || b < -FAR) {
    double width = fmin(b - a, b < -FAR ? -2 / b : NARROW);
    *mean = side * (b - width / 2);
    *variance = width * width / 12;
    return;
  }
  double mass = below(b) - below(a);
  double at_a = M_1_SQRT_2PI * exp(-a * a / 2) / mass;
  double at_b = M_1_SQRT_2PI * exp(-b * b / 2) / mass;
  *mean = side * (at_a - at_b);
  *variance = fmax(1 + (at_a > 0 ? a * at_a : 0) - (at_b > 0 ? b * at_b : 0) -
                       *mean * *mean,
                   0);
}

double truncated_quantile(double low, double high, double probability) {
  if (high - low < NARROW) {
    return low + probability * (high - low);
  }
  double side = low > -high ? -1 : 1;
  double a = fmin(side * low, side * high);
  double b = fmax(side * low, side * high);
  double share =
      fmin(fmax(side > 0 ? probability : 1 - probability, 1e-12), 1 - 1e-12);
  double score = b < -FAR
                     ? b - log(share) / b
                     : normal_score(below(a) * (1 - share) + below(b) * share);
  return side * fmin(fmax(score, a), b);
}
