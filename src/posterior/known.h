// The known models: a set that is gathered in the warm-up and then fixed.
//
// The odds among them are exact. So a walker that is in one may jump to a fresh
// draw from them all, however deep the valleys between, and a look at one
// counts as a look at their weighted mean.
#ifndef CHORDAL_POSTERIOR_KNOWN_H
#define CHORDAL_POSTERIOR_KNOWN_H

#include "posterior/walker.h"

typedef struct {
  visit_table table;
  double *odds_up_to; // by place: the sum of the odds so far
} known_models;

// With room for about that many, within a few megabytes.
known_models new_known_models(context *ctx, int p, double wanted);

// Those of least rank are kept. Nothing but share_of_known() allocates.
static inline void offer_model(known_models *known, const walker *x,
                               double rank) {
  if (rank < known->table.worst) {
    find_ranked_visit(&known->table, x->model.hash, x->criterion, rank,
                      x->model.adjacent.bits);
  }
}

// Call between the last offer and a jump.
void close_known(known_models *known);

// Returns whether the walker is in a known model.
bool jump_if_known(const known_models *known, walker *x, random_stream *random);

// By pair_index(): the probability of an edge, given a known model.
double *share_of_known(context *ctx, const known_models *known);

#endif
