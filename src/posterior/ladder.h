// Parallel tempering: walkers on rungs of falling beta, which trade places. The
// one on the first rung samples the posterior.
#ifndef CHORDAL_POSTERIOR_LADDER_H
#define CHORDAL_POSTERIOR_LADDER_H

#include "posterior/walker.h"

enum { MOST_RUNGS = 24 };

typedef struct {
  walk_space shared;
  walker *on[MOST_RUNGS];
  double beta[MOST_RUNGS];
  double drop[MOST_RUNGS]; // the share of its beta that the next rung lacks
  int most_rungs;
  int n_rungs; // in use: the last has beta 0 unless it is the last there is
  double first_share; // the first rung's steps for each of the others together
  bool is_tuning;
  double n_tuned;       // rounds
  int rung;             // whose turn it is
  int left;             // the steps left in that turn
  int next[MOST_RUNGS]; // see take_moves()
  int parity;
  double n_round_trips; // from beta 0 to the first rung
} ladder;

// Every walker starts as a copy of `start`.
void start_ladder(context *ctx, ladder *l, const walker *start, int most_rungs);

// Moves every walker to the model on the first rung.
void gather_walkers(ladder *l, visit_list *scratch);

// Drops the rungs beyond the first whose beta is at most this.
void end_ladder_at(ladder *l, double beta);

// Call after the last step of a turn. Allocates nothing.
void pass_turn(ladder *l);

#endif
