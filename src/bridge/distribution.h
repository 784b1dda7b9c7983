// Reading a distribution and what it is told, and room for its answers.
#ifndef CHORDAL_BRIDGE_DISTRIBUTION_H
#define CHORDAL_BRIDGE_DISTRIBUTION_H

#include "bridge/statistics.h"
#include "infer/query.h"

// From new_distribution() in R. `variables` gets its variables.
distribution read_distribution(context *ctx, SEXP x, dataset *variables);

// The same for one that must be a single decomposable model.
component read_only_model(context *ctx, SEXP x, dataset *variables);

// Gives `data` the `likelihoods` of some evidence, if it has any.
void read_likelihoods(context *ctx, SEXP rows, dataset *data);

typedef struct {
  int_list discrete;
  int_list continuous;
  joint_distribution out;
} variable_set;

// list(prob, mean, cov) for distinct variables, which `set` is given and points
// into. The covariance is one for each cell, or one for all.
SEXP new_joint(context *ctx, const dataset *data, SEXP variables,
               bool is_by_cell, variable_set *set);

#endif
