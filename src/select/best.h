// The best model that can be found, and whether it is proved best.
#ifndef CHORDAL_SELECT_BEST_H
#define CHORDAL_SELECT_BEST_H

#include <limits.h>

#include "select/selection.h"

// Parts of up to this many variables are solved exactly at any effort but 0.
enum { MOST_PROVED_UNASKED = 14 };

// The effort that insists on a proof.
enum { PROVING_EFFORT = INT_MAX };

typedef struct {
  bool is_found;
  bool is_optimal;
  int largest_part; // the most variables that a proof must take at once
  int last_gain;    // the last round that changed the model, or 0
  int_list edges;
  int_list singular; // as in a selection
} best_model;

// With cliques of two, a model of one kind of variable is any forest, and the
// greedy one is the best (Chow and Liu, 1968).
bool is_best_forest(const model_space *space);

// The request is for a stepwise search, under a criterion that has set costs.
// Without `has_start`, its start is the kept edges, which need not be
// decomposable; then only a proof can find a model. Nothing is found if the
// effort insists on a proof and a part is too large.
best_model select_best(context *ctx, selection_request *request,
                       bool has_start);

// A start for the path to `target`: the kept edges, and as few more of the
// target's as make them decomposable.
int_list thin_to_kept(context *ctx, const model_space *space, edge_view target);

#endif
