// A greedy search on the likelihood of the observed values. Completed data say
// which moves might gain, and only those are fitted.
#ifndef CHORDAL_LEARN_LAST_MOVES_H
#define CHORDAL_LEARN_LAST_MOVES_H

#include "learn/observed.h"

// Goes on from path->edges for at most `max_steps`, adds the steps to `path`,
// and returns their gain. A thorough search completes the data afresh at each
// step; any other has a limit on its work.
double take_last_moves(context *ctx, incomplete_task *task, selection *path,
                       int max_steps, bool is_thorough);

// list_moves() from the request's start, with observed statistics. The task's
// data must be completed. Moves whose likelihood has no maximum are left out.
selection list_observed_moves(context *ctx, incomplete_task *task);

#endif
