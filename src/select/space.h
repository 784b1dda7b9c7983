// The models that a selection may visit, and what a step among them gains.
#ifndef CHORDAL_SELECT_SPACE_H
#define CHORDAL_SELECT_SPACE_H

#include "score/set_scores.h"
#include "search/costs.h"
#include "search/model.h"

// A constant has only its kept edges.
typedef struct {
  const dataset *data;
  edge_view keep;
  edge_view forbid;
  int max_clique;
} model_space;

// `start` is decomposable and within the constraints.
current_model new_current_model(context *ctx, const model_space *space,
                                edge_view start);

// The fall in the criterion from the flip that can_flip() has just allowed.
// Minus infinity if it would make a singular clique.
double flip_gain(const current_model *m, set_scorer *sets, int u, int v);

#endif
