// Closes in on the treewidth from both sides.
#ifndef CHORDAL_OPTIMAL_WIDTH_H
#define CHORDAL_OPTIMAL_WIDTH_H

#include "optimal/attempt.h"
#include "optimal/minors.h"

typedef struct {
  attempt rising;  // on a minor, at the lower bound
  attempt falling; // on the whole graph, just below the best width
  contractions steps;
  int minor_size;
} width_proof;

width_proof new_width_proof(context *ctx, problem *p, double *room);

// Works for about `work` on each side. False if neither can go on.
bool narrow_width(context *ctx, width_proof *w, problem *p, int64_t work);

// Only the rising side of that, until the context's work reaches `end`.
void raise_bound(context *ctx, width_proof *w, problem *p, int64_t end);

#endif
