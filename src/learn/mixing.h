// The steps of EM for a mixture of decomposable models (Meila and Jordan,
// 2000).
//
// Missing values are drawn afresh in each round (Celeux and Diebolt, 1985), so
// every other step sees complete rows. A component reads only the rows that
// have weight in it, and some imaginary ones that are spread over all the data:
// they keep it regular, and shrink it toward the whole.
#ifndef CHORDAL_LEARN_MIXING_H
#define CHORDAL_LEARN_MIXING_H

#include "model/distribution.h"
#include "select/selection.h"

typedef struct {
  int_list edges;
  int_list rows; // that have weight in it
  double *weights;
  double total;
  statistics own;    // of those rows
  statistics spread; // of one imaginary row; null summaries until it has edges
  statistics stats;  // of both
} mixture_part;

typedef struct {
  const dataset *observed; // normal scores
  dataset filled;
  bool has_holes;
  int *chosen;   // by row: a component that was drawn for it
  dataset whole; // a sample of the filled rows, condensed, of total weight 1

  int count;
  mixture_part *parts;
  double imaginary_rows; // of each component
  double smooth;         // see network_options
  random_stream random;
} mixture_run;

// Goes on with these rows, whose missing values are drawn from the components
// if there are any yet.
void set_rows(context *ctx, mixture_run *run, const dataset *observed);

// Makes a component of each part of the rows, with no graph.
void set_partition(context *ctx, mixture_run *run, const int *part, int count);

// Each component selects its graph on the rows that were drawn for it. The
// request lends its criterion, its kept edges and its cap on cliques.
void select_graphs(context *ctx, mixture_run *run,
                   const selection_request *request, score_options options);

// The M step.
void fit_parts(context *ctx, mixture_run *run);

// The last part of that, for other numbers of imaginary rows.
void add_imaginary_rows(context *ctx, mixture_run *run);

// The E step. Returns the log-likelihood of the filled rows. Components that
// are left with next to no weight are dropped.
double share_out_rows(context *ctx, mixture_run *run);

// A view of the components.
distribution mixture_of(context *ctx, const mixture_run *run);

// By row of complete data.
void mixture_log_densities(context *ctx, const mixture_run *run,
                           const dataset *rows, double *out);

#endif
