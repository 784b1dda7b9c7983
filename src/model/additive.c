// Conjugate gradients on the normal equations, preconditioned by the levels'
// weights. Where effects are confounded it finds the smallest, so the fit does
// not depend on the order of the variables.
#include "model/additive.h"

#include <string.h>

enum { MOST_STEPS = 1000 };
static const double SETTLED = 1e-24; // of the response's sum of squares

static double sum_of_effects(const summary *s, const int *first,
                             const double *effect, int cell) {
  double sum = 0;
  for (int j = 0; j < s->n_discrete; j++) {
    sum += effect[first[j] + cell_levels(&s->cells, cell)[j]];
  }
  return sum;
}

static void add_to_levels(const summary *s, const int *first, int cell,
                          double amount, double *by_level) {
  for (int j = 0; j < s->n_discrete; j++) {
    by_level[first[j] + cell_levels(&s->cells, cell)[j]] += amount;
  }
}

// Turns `direction` toward the preconditioned residual. Returns the residual's
// squared norm, given the one before.
static double turn(int count, const double *residual, const double *weight,
                   double before, double *direction) {
  double norm = 0;
  for (int i = 0; i < count; i++) {
    norm += weight[i] > 0 ? residual[i] * residual[i] / weight[i] : 0;
  }
  for (int i = 0; i < count; i++) {
    direction[i] = weight[i] > 0
                       ? residual[i] / weight[i] + norm / before * direction[i]
                       : 0;
  }
  return norm;
}

additive_fit fit_additive(context *ctx, const summary *s, const int *n_levels,
                          const double *response) {
  additive_fit fit = {.first = NEW(ctx, int, s->n_discrete)};
  int count = 0;
  for (int j = 0; j < s->n_discrete; j++) {
    fit.first[j] = count;
    count += n_levels[s->members[j]];
  }
  fit.effect = NEW_ZEROED(ctx, double, count);
  double *weight = NEW_ZEROED(ctx, double, 4 * (int64_t)count);
  double *residual = weight + count;
  double *direction = residual + count;
  double *image = direction + count;
  double total = 0;
  for (int cell = 0; cell < s->cells.count; cell++) {
    total += s->weight[cell];
    fit.overall += (response[cell] - fit.overall) * s->weight[cell] / total;
  }
  double squares = 0;
  for (int cell = 0; cell < s->cells.count; cell++) {
    double gap = response[cell] - fit.overall;
    squares += s->weight[cell] * gap * gap;
    add_to_levels(s, fit.first, cell, s->weight[cell], weight);
    add_to_levels(s, fit.first, cell, s->weight[cell] * gap, residual);
  }
  double norm = turn(count, residual, weight, 1, direction);
  for (int step = 0; step < MOST_STEPS && norm > SETTLED * squares; step++) {
    memset(image, 0, (size_t)count * sizeof(double));
    double curvature = 0;
    for (int cell = 0; cell < s->cells.count; cell++) {
      double sum = sum_of_effects(s, fit.first, direction, cell);
      curvature += s->weight[cell] * sum * sum;
      add_to_levels(s, fit.first, cell, s->weight[cell] * sum, image);
    }
    for (int i = 0; curvature > 0 && i < count; i++) {
      fit.effect[i] += norm / curvature * direction[i];
      residual[i] -= norm / curvature * image[i];
    }
    norm = curvature > 0 ? turn(count, residual, weight, norm, direction) : 0;
    context_work(ctx, (int64_t)s->cells.count * s->n_discrete + count);
  }
  release(weight);
  return fit;
}

double additive_value(const additive_fit *fit, const cell_index *cells,
                      const int *code) {
  double sum = fit->overall;
  for (int j = 0; fit->effect != NULL && j < cells->size; j++) {
    sum += fit->effect[fit->first[j] + code[cells->variables[j]]];
  }
  return sum;
}
