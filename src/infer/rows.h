// The engine's way through the rows.
#ifndef CHORDAL_INFER_ROWS_H
#define CHORDAL_INFER_ROWS_H

#include "infer/integrate.h"
#include "infer/propagate.h"

inference_goal wanting_all(context *ctx, int n_variables);

// By variable: whether no row speaks of it and the goal does not want it.
bool *find_absent(context *ctx, const dataset *rows, inference_goal goal);

// All rows, with those that lack the same variables together.
int_list group_rows(context *ctx, const dataset *rows, inference_goal goal);

// It visits the rows of `order`.
engine *new_engine(context *ctx, network net, const dataset *rows,
                   int_list order, inference_goal goal);

// Loads and plans the next row; false after the last.
bool next_row(context *ctx, engine *e);

// Starts again with other parameters in the same layout.
void rewind_engine(engine *e, network net);

#endif
