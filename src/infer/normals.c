#include "infer/normals.h"

enum { MOST_STEPS = 200, WORK_OF_NORMAL = 20 };
static const double ROOT_HALF = 0.70710678118654752440;
static const double NORMAL_PEAK = 0.39894228040143267794;
static const double SETTLED = 1e-13; // standard deviations

void add_normal(context *ctx, normal_mixture *m, double weight, double mean,
                double sd) {
  if (!(weight > 0)) {
    return;
  }
  if (m->count == m->room) {
    m->room = 2 * m->room + 1;
    m->components = RESIZE(ctx, normal_component, m->components, m->room);
  }
  m->components[m->count++] = (normal_component){weight, mean, sd};
  m->total += weight;
}

double mixture_mean(const normal_mixture *m) {
  double mean = 0;
  for (int64_t i = 0; i < m->count; i++) {
    mean += m->components[i].weight / m->total * m->components[i].mean;
  }
  return mean;
}

// Squares are taken in units of the widest term, so they cannot overflow.
mean_and_sd mixture_moments(const normal_mixture *m) {
  double mean = mixture_mean(m);
  double unit = 0;
  for (int64_t i = 0; i < m->count; i++) {
    unit = fmax(unit, hypot(m->components[i].mean - mean, m->components[i].sd));
  }
  double variance = 0;
  for (int64_t i = 0; unit > 0 && i < m->count; i++) {
    const normal_component *c = &m->components[i];
    double spread = hypot(c->mean - mean, c->sd) / unit;
    variance += c->weight / m->total * spread * spread;
  }
  return (mean_and_sd){mean, unit * sqrt(variance)};
}

// The first value whose upper cut is above x.
static int value_at(const value_scale *scale, double x) {
  int low = 0;
  for (int count = scale->count - 1; count > 0;) {
    int half = count / 2;
    bool is_below = scale->cuts[low + half] <= x;
    low = is_below ? low + half + 1 : low;
    count = is_below ? count - half - 1 : half;
  }
  return low;
}

mean_and_sd scaled_moments(context *ctx, const normal_mixture *m,
                           const value_scale *scale, double step) {
  const double least_weight = 1e-5 * step * m->total;
  int n_steps = (int)((step < COARSE_STEP ? 6 : 3) / step);
  double origin = scale->values[value_at(scale, mixture_mean(m))];
  double unit =
      fmax(scale->values[scale->count - 1] / 2 - scale->values[0] / 2, 1e-300);
  double sums[3] = {0};
  for (int j = -n_steps; j <= n_steps; j++) {
    double height = exp(-(j * step) * (j * step) / 2);
    for (int64_t i = 0; i < m->count; i++) {
      const normal_component *c = &m->components[i];
      if (c->weight * (double)m->count >= least_weight) {
        int at = value_at(scale, c->mean + j * step * c->sd);
        double gap = (scale->values[at] - origin) / unit;
        sums[0] += c->weight * height;
        sums[1] += c->weight * height * gap;
        sums[2] += c->weight * height * gap * gap;
      }
    }
    context_work(ctx, m->count);
  }
  double mean = sums[1] / sums[0];
  return (mean_and_sd){origin + unit * mean,
                       unit * sqrt(fmax(sums[2] / sums[0] - mean * mean, 0))};
}

double mixture_below(const normal_mixture *m, double x) {
  double below = 0;
  for (int64_t i = 0; i < m->count; i++) {
    const normal_component *c = &m->components[i];
    double z = (x - c->mean) / c->sd;
    below += c->weight * (fabs(z) < 8 ? erfc(-z * ROOT_HALF) / 2 : z > 0);
  }
  return below / m->total;
}

// The probability below x and the density there, of the mixture less `origin`,
// in units of `unit`. A negative unit mirrors it.
static double lower_tail(const normal_mixture *m, double origin, double unit,
                         double x, double *density) {
  double tail = 0;
  *density = 0;
  for (int64_t i = 0; i < m->count; i++) {
    const normal_component *c = &m->components[i];
    double sharpness = fabs(unit) / c->sd;
    double z = (x - (c->mean - origin) / unit) * sharpness;
    tail += c->weight * erfc(-z * ROOT_HALF) / 2;
    *density += c->weight * sharpness * NORMAL_PEAK * exp(-z * z / 2);
  }
  *density /= m->total;
  return tail / m->total;
}

// Newton's method, kept between the components' own quantiles by bisection. An
// upper quantile is found as a lower one of the mirror image, where the tail
// has all its digits.
double mixture_quantile(context *ctx, const normal_mixture *m, double score) {
  double origin = mixture_mean(m);
  double unit = copysign(m->components[0].sd, -score);
  double low = INFINITY;
  double high = -INFINITY;
  double x = 0;
  for (int64_t i = 0; i < m->count; i++) {
    const normal_component *c = &m->components[i];
    double own = (c->mean - origin + score * c->sd) / unit;
    low = fmin(low, own);
    high = fmax(high, own);
    x += c->weight / m->total * own;
  }
  double wanted = erfc(fabs(score) * ROOT_HALF) / 2;
  for (int step = 0; step < MOST_STEPS && high - low > SETTLED; step++) {
    double density = 0;
    double excess = lower_tail(m, origin, unit, x, &density) - wanted;
    if (fabs(excess) <= SETTLED * density * fmax(fabs(x), 1)) {
      break;
    }
    *(excess < 0 ? &low : &high) = x;
    x -= excess / density;
    if (!(x > low && x < high)) {
      x = (low + high) / 2;
    }
    context_work(ctx, WORK_OF_NORMAL * m->count);
  }
  return origin + x * unit;
}
