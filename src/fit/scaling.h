// Hierarchical log-linear models, by iterative proportional fitting.
#ifndef CHORDAL_FIT_SCALING_H
#define CHORDAL_FIT_SCALING_H

#include "fit/dense_tables.h"
#include "fit/status.h"

typedef struct {
  double tolerance; // on the relative error of a fitted margin
  int most_rounds;
} scaling_options;

typedef struct {
  dense_tables cliques;
  double *log_factors;   // by cell of the targets; a cell's sum to its log odds
  double log_likelihood; // of one observation
  fit_status status;
} scaled_fit;

// Each of the `targets` lies in a clique of the tree.
scaled_fit scale_to_margins(context *ctx, const dense_tables *targets,
                            const clique_tree *tree, scaling_options options);

// The fit of some of a source's variables: those in the sets.
typedef struct {
  double log_likelihood; // of one observation
  double n_parameters;
  double *log_factors;
  fit_status status;
} hierarchy_score;

// It is FIT_UNFINISHED, with a NaN likelihood, if the junction tree would have
// more than `most_cells`.
hierarchy_score score_hierarchy(context *ctx, const margin_source *source,
                                set_list sets, double most_cells,
                                scaling_options options);

#endif
