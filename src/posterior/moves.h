// The step of which every walk is made.
#ifndef CHORDAL_POSTERIOR_MOVES_H
#define CHORDAL_POSTERIOR_MOVES_H

#include "posterior/flips.h"
#include "posterior/leaves.h"
#include "posterior/swaps.h"

typedef struct {
  int proposed; // it does not depend on the model
  int accepted;
} move_count;

// Tries the flips at the movable variable in the place `*next`, which it
// advances, then a few swaps, and now and then redraws its neighbours. Needs a
// free pair, and allocates nothing.
static inline move_count take_moves(walk_space *w, walker *x, double beta,
                                    int *next) {
  enum { FLIPS_PER_SWAP = 16, STEPS_PER_REDRAW = 16 };
  const double least_redrawing_beta = 0.3;
  int u = w->movable.items[*next];
  *next = *next + 1 == w->movable.size ? 0 : *next + 1;
  int n_swaps = 1 + w->n_free_at[u] / FLIPS_PER_SWAP;
  move_count count = {w->n_free_at[u] + n_swaps, flip_pairs_at(w, x, beta, u)};
  for (int i = 0; i < n_swaps; i++) {
    count.accepted += propose_swap(
        w, x, beta, (swap_kind)random_below(&w->random, SWAP_KINDS));
  }
  // Hot walkers cross those valleys anyway, and would score many new sets.
  if (beta > least_redrawing_beta &&
      random_below(&w->random, STEPS_PER_REDRAW) == 0) {
    redraw_leaf(w, x, beta, u);
  }
  mend_rounding(w, x);
  return count;
}

#endif
