// The members of an average of mixtures.
#ifndef CHORDAL_LEARN_MEMBERS_H
#define CHORDAL_LEARN_MEMBERS_H

#include "model/statistics.h"
#include "select/selection.h"

// What all members share.
typedef struct {
  const dataset *data;    // normal scores, which may be missing
  const double *held_out; // by row: how much of its weight is kept for the test
  int response;           // or NONE
  int max_clique;
  double smooth;
  score_options options;
} mixture_problem;

typedef struct {
  int n_components;
  bool by_tree; // on the response; otherwise the rows are parted by k-means
  double column_share; // for k-means
  double penalty;      // for each parameter
  double discount;     // of that, at the response
  double imaginary_rows;
  bool tunes_imaginary_rows; // on the held-out rows
  int n_rounds;
  int n_searches;
  bool is_bootstrap; // its rows get the weights of Rubin (1981)
  random_stream random;
} member_plan;

typedef struct {
  int count;
  statistics *components;
  int_list *edges;
  double *weights;
  double log_likelihood; // of the filled rows, in the last round
  double n_parameters;   // counted in the cells that have rows
  double *tested; // by held-out row, before it was seen: its log density, or
                  // that of its response
  double
      *below; // likewise, for a continuous response: see find_chances_below()
} fitted_member;

// Each member follows from its plan alone, on whichever thread it runs.
fitted_member *fit_members(context *ctx, const mixture_problem *problem,
                           const member_plan *plans, int count);

#endif
