// Structural EM (Friedman, 1997): complete the data under the current model,
// search on them, fit the result by EM, and repeat.
#ifndef CHORDAL_LEARN_STRUCTURAL_H
#define CHORDAL_LEARN_STRUCTURAL_H

#include "learn/observed.h"
#include "select/best.h"

// A model that has been fitted. It is a value: nothing in it changes later.
typedef struct {
  selection path; // its edges, and the greedy steps to them if there were any
  statistics stats;
  double log_likelihood;
  double value; // its criterion; infinite at first, and NaN if there is none
  bool is_searched; // false for the start
  best_model best;  // what the last search for the best model said of itself
} em_state;

typedef struct {
  incomplete_task task;
  int_list forbid;                // the request's, which grows
  int_list singular;              // the last clique that had to be avoided
  const summary *completed_under; // tells whose completion the task has
} structural_run;

// Narrows the request to what the observed values can determine.
structural_run *start_structural(context *ctx, const selection_request *request,
                                 score_options options);

// False if the likelihood has no maximum; run->singular then has a clique.
bool fit_state(context *ctx, structural_run *run, edge_view edges,
               em_state *state);

// Makes the task's completed data those of the state.
void complete_state(context *ctx, structural_run *run, const em_state *state);

typedef struct {
  int rounds;
  int effort;
  bool seeks_best;  // from the state's model; else greedily from the request's
                    // start
  bool lacks_start; // see select_best()
  double penalty_share; // of each parameter's cost
} structural_plan;

// It ends when the graph repeats, or the criterion fails to improve. The value
// of the result is at the full penalty.
em_state improve_structure(context *ctx, structural_run *run, em_state state,
                           structural_plan plan);

// Narrows the request so that run->singular is no clique, sparing `edges`.
// False if it cannot.
bool avoid_singular(context *ctx, structural_run *run, edge_view edges);

#endif
