// Splitting a selection into parts that can be solved apart.
#ifndef CHORDAL_SELECT_PARTS_H
#define CHORDAL_SELECT_PARTS_H

#include "select/space.h"

// Part k has the variables members[start[k] .. start[k + 1]).
typedef struct {
  int count;
  int largest;
  int_list start;
  int_list members;
} model_parts;

// Splits the graph of the pairs that may be edges wherever a clique of kept
// edges, which may be empty, separates it.
model_parts find_parts(context *ctx, const current_model *m);

// Replaces each part of at most `most` variables by its best model, and returns
// false if one has none. Outside those parts the model stays as it is; within
// them it needs only to have the kept edges.
bool solve_parts(context *ctx, const model_parts *parts, int most,
                 current_model *m, const dataset *data, set_scorer *sets);

#endif
