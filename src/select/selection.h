// Selection of a decomposable model by single changes of its chordal graph.
#ifndef CHORDAL_SELECT_SELECTION_H
#define CHORDAL_SELECT_SELECTION_H

#include "select/steps.h"

selection select_model(context *ctx, selection_request *request);

// The steps from the start to a decomposable `target` that holds it, the best
// first. They end short of it only if a clique on the way is singular.
selection select_path(context *ctx, selection_request *request,
                      edge_view target);

// Each move that is possible from the start, as a step that is not taken. Those
// that would make a singular clique are left out.
selection list_moves(context *ctx, selection_request *request);

#endif
