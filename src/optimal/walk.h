// The local search on one problem, which starts afresh when it stops gaining.
#ifndef CHORDAL_OPTIMAL_WALK_H
#define CHORDAL_OPTIMAL_WALK_H

#include "optimal/problem.h"

// The first start gets this many rounds at least.
enum { FIRST_ROUNDS = 32 };

typedef struct {
  problem at; // the problem again, with the best since the last start
  random_stream random;
  int64_t starts;
  int64_t rounds;      // in all
  int64_t last_start;  // the round before which it was made
  int64_t last_gain;   // likewise
  double gained_value; // after that gain
} local_walk;

local_walk new_local_walk(context *ctx, const problem *p, uint64_t seed);

// Goes on for about this much work and at least one round, and offers what it
// finds to `p`.
void walk_on(context *ctx, local_walk *w, problem *p, int64_t work);

// Offers `p` another dissection. The walk goes on from there if that is better.
void dissect_afresh(context *ctx, local_walk *w, problem *p);

#endif
