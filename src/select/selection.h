// Selection of a decomposable model by single changes of its chordal graph.
#ifndef CHORDAL_SELECT_SELECTION_H
#define CHORDAL_SELECT_SELECTION_H

#include "select/steps.h"

// From no edges, with no constraint.
static inline selection_request
stepwise_request(scorer *scores, const dataset *data, criterion rule) {
  return (selection_request){
      .space = {.data = data, .max_clique = data->n_variables},
      .scores = scores,
      .rule = rule,
      .adds = true,
      .removes = true,
      .gain_limit = INFINITY,
      .max_steps = INT32_MAX};
}

selection select_model(context *ctx, selection_request *request);

// The steps from the start to a decomposable `target` that holds it, the best
// first. They end short of it only if a clique on the way is singular.
selection select_path(context *ctx, selection_request *request,
                      edge_view target);

// Each move that is possible from the start, as a step that is not taken. Those
// that would make a singular clique are left out.
selection list_moves(context *ctx, selection_request *request);

#endif
