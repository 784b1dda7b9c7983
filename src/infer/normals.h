// A mixture of normal distributions. `{0}` has no component.
#ifndef CHORDAL_INFER_NORMALS_H
#define CHORDAL_INFER_NORMALS_H

#include <math.h>

#include "model/distribution.h"

typedef struct {
  double weight;
  double mean;
  double sd;
} normal_component;

typedef struct {
  normal_component *components;
  int64_t count;
  int64_t room;
  double total; // of the weights
} normal_mixture;

static inline void clear_mixture(normal_mixture *m) {
  m->count = 0;
  m->total = 0;
}

// One of weight 0 is left out.
void add_normal(context *ctx, normal_mixture *m, double weight, double mean,
                double sd);

double mixture_mean(const normal_mixture *m);

typedef struct {
  double mean;
  double sd;
} mean_and_sd;

mean_and_sd mixture_moments(const normal_mixture *m);

// The same after a change of scale, by the trapezoid rule in steps of that many
// standard deviations. A coarse one serves where many components are averaged.
#define COARSE_STEP 0.75
#define FINE_STEP 0.005
mean_and_sd scaled_moments(context *ctx, const normal_mixture *m,
                           const value_scale *scale, double step);

// The probability below x.
double mixture_below(const normal_mixture *m, double x);

// The quantile at the probability that the standard normal has below `score`.
double mixture_quantile(context *ctx, const normal_mixture *m, double score);

// The logarithm of the sum of two numbers, from their logarithms.
static inline double log_sum(double a, double b) {
  return a == -INFINITY ? b : fmax(a, b) + log1p(exp(-fabs(a - b)));
}

#endif
