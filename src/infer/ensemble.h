// The rows under all components of a distribution at once.
#ifndef CHORDAL_INFER_ENSEMBLE_H
#define CHORDAL_INFER_ENSEMBLE_H

#include "infer/normals.h"
#include "infer/rows.h"
#include "model/distribution.h"

// One row, after each engine has collected it.
typedef struct {
  const distribution *whole;
  engine **engines; // by component
  int row;
  double weight;      // of the members that hold the row possible; positive
  double *share;      // by component: its part of that, which may be 0
  double log_density; // times the weights, if the goal needs it

  // The visitor's scratch.
  double *by_variable;
  double *by_level;
  normal_mixture normals;
} ensemble;

// It may run on several threads at once, each with rows of its own.
typedef void (*row_visitor)(context *ctx, ensemble *all, void *answers);

// Visits each row that is possible. With `in_sequence`, one thread does.
void visit_rows(context *ctx, const distribution *d, const dataset *rows,
                inference_goal goal, row_visitor visit, void *answers,
                bool in_sequence);

// Passes the messages back in each component that has a share.
void distribute_all(context *ctx, ensemble *all);

// The next two follow that, and are for a hidden variable that is wanted.

// Leaves the probability of each level in all->by_level.
const double *level_probabilities(ensemble *all, int v);

// Leaves its distribution in all->normals, in the units of the model's data.
// Without `needs_spread` the standard deviations are 0.
const normal_mixture *number_distribution(context *ctx, ensemble *all, int v,
                                          bool needs_spread);

// Its mean, on the scale of the data if the distribution has that.
double expected_number(context *ctx, ensemble *all, int v);

static inline const value_scale *scale_of(const distribution *d, int v) {
  return d->scales != NULL && d->scales[v].count > 0 ? &d->scales[v] : NULL;
}

#endif
