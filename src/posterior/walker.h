// A model on its random walk, and what the moves share.
#ifndef CHORDAL_POSTERIOR_WALKER_H
#define CHORDAL_POSTERIOR_WALKER_H

#include <math.h>

#include "base/random.h"
#include "posterior/visits.h"
#include "select/space.h"

typedef struct {
  current_model model;
  double criterion;
  double rounding; // the sum of the squares of what was rounded to give it
  int n_edges;
  bool has_melted; // whether it had beta 0 since it last had beta 1
} walker;

typedef struct {
  uint64_t hash; // of a pair and its common neighbours
  double gain;   // of having its edge
} cached_gain;

// What the walkers of one chain share.
typedef struct {
  set_scorer *sets;
  random_stream random;
  int n_free_pairs;
  int *n_free_at;   // by variable: those that it is in
  int_list movable; // the variables in any
  double edge_price;
  bool has_hidden;
  cached_gain *gains;
  int gain_shift;   // from a hash to its place among them
  int64_t n_scored; // gains that were not among them
  int64_t n_turns;  // of variables at their flips
  word *rows;       // four, for scratch
  int *partners;    // scratch by variable, as is the next
  uint64_t *hashes;
} walk_space;

// For models within the same constraints as `m`.
walk_space new_walk_space(context *ctx, const current_model *m,
                          set_scorer *sets, random_stream random);

// Nothing below allocates.

// Sets the walker's other fields from its model. O(p^2).
void score_afresh(walk_space *w, walker *x);

// Does so if the gains that were summed may have cost the criterion precision.
void mend_rounding(walk_space *w, walker *x);

// Moves the walker to a model that was visited.
void go_to_model(walker *x, const visit *model);

// Makes the list hold the walker's model alone.
void bookmark(visit_list *list, const walker *x);

// The cost of the set together with v, which it may hold.
double cost_with(walk_space *w, current_model *m, word *set, int v);

// What v adds to the cost of a clique.
double cost_of_joining(walk_space *w, current_model *m, word *clique, int v);

// A step of maximum cardinality search: moves a variable from `left` to
// `placed`, and sets the clique that it joins. Returns NONE if none is left.
int place_next(const current_model *m, word *left, word *placed, word *clique);

// Walkers at a `beta` up to 1 have a log probability of -beta * energy -
// edge_price * n_edges: the posterior's at 1, and at 0 one that ignores the
// data. Above 1 they have the posterior's times beta.
static inline double energy_of(const walk_space *w, const walker *x) {
  return x->criterion / 2 - w->edge_price * x->n_edges;
}

// A move's effect on the criterion and on the number of edges.
typedef struct {
  double gained;
  int more_edges;
} change;

static inline double log_odds_of(const walk_space *w, double beta,
                                 change move) {
  return beta * move.gained / 2 -
         (beta < 1 ? 1 - beta : 0) * w->edge_price * move.more_edges;
}

// True with probability min(1, exp(log_odds)), and never for odds that are not
// finite, so a singular model is refused even where beta is 0. A word's low
// zeros serve as the leading ones of a uniform number, and nearly always
// decide.
static inline bool is_accepted(walk_space *w, double log_odds) {
  const double log_two = 0.6931471805599453;
  int zeros = word_lowest(random_bits(&w->random) | bit_mask(WORD_BITS - 1));
  return log_odds > -log_two * (zeros + 1) && log_odds < INFINITY &&
         (log_odds >= -log_two * zeros ||
          1 + random_unit(&w->random) <
              2 * (double)bit_mask(zeros) * exp(log_odds));
}

// Records a move that was made, and returns true.
static inline bool book(walker *x, change move) {
  x->criterion -= move.gained;
  x->rounding += x->criterion * x->criterion + move.gained * move.gained;
  x->n_edges += move.more_edges;
  return true;
}

#endif
