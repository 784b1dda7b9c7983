// A model on any graph, as a submodel of the decomposable one on its
// triangulation: from data or statistics to its fit, and back to statistics.
#ifndef CHORDAL_FIT_SUBMODEL_H
#define CHORDAL_FIT_SUBMODEL_H

#include "fit/precision.h"
#include "fit/scaling.h"
#include "model/statistics.h"

// A constant has no edge, and counts as a variable of variance 1.
typedef struct {
  entry_pattern pattern;
  clique_tree tree;
} gaussian_submodel;

// By entry, in the units of `stats`: of complete data, or of `stats` itself.
double *covariances_of_data(context *ctx, const entry_pattern *pattern,
                            const statistics *stats, const dataset *data);
double *covariances_of_statistics(context *ctx, const entry_pattern *pattern,
                                  const statistics *stats);

// Fills statistics of no rows. They get the means of `like`, or 0 if it is
// null.
void store_covariances(context *ctx, const precision_fit *fit,
                       const statistics *like, statistics *to);

// Lists a clique of the graph in which S is not positive definite, if it finds
// one among the first few thousand.
int_list find_singular_clique(context *ctx, const gaussian_submodel *model,
                              const double *target);

// The variable with the least variance given the others.
int most_determined(const entry_pattern *pattern, const precision_fit *fit);

typedef struct {
  set_list generators;
  clique_tree tree;
} discrete_submodel;

margin_source margins_of_statistics(const statistics *stats);

// For em_options.
int constrain_gaussian(context *ctx, const void *submodel,
                       const statistics *from, statistics *to);
int constrain_discrete(context *ctx, const void *submodel,
                       const statistics *from, statistics *to);

// Makes a table of probabilities those of its last variable given the others,
// with that one varying fastest. The table is first mixed with the uniform one,
// which gets the share `smoothing`.
void condition_on_rest(const double *joint, int n_cells, int n_levels,
                       double smoothing, double *conditional);

#endif
