// Narrows the bounds of one piece, a turn at a time.
#ifndef CHORDAL_OPTIMAL_PROVER_H
#define CHORDAL_OPTIMAL_PROVER_H

#include "optimal/cost.h"
#include "optimal/walk.h"
#include "optimal/width.h"

typedef struct {
  problem *p;
  local_walk local;
  width_proof by_width;
  cost_proof by_cost;  // for the other objectives
  int64_t idle_since;  // a round of the local search
  int64_t walk_credit; // work that is due to each, in a wide piece
  int64_t dissection_credit;
} prover;

// The problem is not complete, and no clique separates it. Its exact searches
// take their memory from `*room`.
prover new_prover(context *ctx, problem *p, uint64_t seed, double *room);

// Works for about `work` in each way that is open. The prover must not move
// after its first turn.
void take_turn(context *ctx, prover *pr, int64_t work);

// Whether the bounds are apart, and more turns may bring them closer.
bool is_hopeful(const prover *pr);

// Frees the memory of its searches.
void rest_prover(prover *pr);

#endif
