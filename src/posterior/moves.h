// Metropolis-Hastings moves between decomposable models.
#ifndef CHORDAL_POSTERIOR_MOVES_H
#define CHORDAL_POSTERIOR_MOVES_H

#include "base/random.h"
#include "select/space.h"

// A model on its walk.
typedef struct {
  current_model model;
  double criterion;
  double rounding; // the sum of the squares of what was rounded to give it
  int n_edges;
  bool has_melted; // since it last stood for the posterior
} walker;

// What the walkers of one chain share.
typedef struct {
  set_scorer *sets;
  random_stream random;
  edge_view free_pairs;
  int_list movable; // the variables in those pairs
  double edge_price;
  word *rows; // four, for scratch
} walk_space;

// For models within the same constraints as `m`.
walk_space new_walk_space(context *ctx, const current_model *m,
                          set_scorer *sets, random_stream random);

// Nothing below allocates.

// Sets the walker's other fields from its model. O(p^2).
void score_afresh(walk_space *w, walker *x);

// Does so if the gains that were summed may have cost the criterion precision.
void mend_rounding(walk_space *w, walker *x);

// Walkers at `beta` have a log probability of -beta * energy - edge_price *
// n_edges: the posterior's at 1, and at 0 one that ignores the data.
static inline double energy_of(const walk_space *w, const walker *x) {
  return x->criterion / 2 - w->edge_price * x->n_edges;
}

// Makes one proposal, and returns whether it was accepted. Needs a free pair.
bool propose_move(walk_space *w, walker *x, double beta);

#endif
