// A random walk among the decomposable models of a region so small that a set
// of its vertices is one word. The model is a clique tree, on which every move
// is proposed, so none needs a test of chordality. Nothing here allocates.
#ifndef CHORDAL_SEARCH_WALK_H
#define CHORDAL_SEARCH_WALK_H

#include <math.h>

#include "base/bitset.h"
#include "base/random.h"
#include "search/costs.h"

// A move can make one clique more than there are vertices, for a moment.
enum { MOST_WALKED = WORD_BITS - 1, WALK_CACHE_BITS = 15 };

typedef struct {
  int count;
  word clique[WORD_BITS]; // maximal
  word links[WORD_BITS];  // by clique: its neighbours in the tree
} small_tree;

typedef struct {
  word set;
  double cost;
} walked_set;

// Some variables, perhaps with the hidden one, and a model of them.
typedef struct {
  int size;
  small_tree tree;
  int variable[WORD_BITS]; // by vertex, rising
  word visible;            // the vertices but the hidden one
  word fixed[WORD_BITS];   // by vertex: the pairs that must stay as they are
} region;

typedef struct {
  region part;
  const set_costs *costs;
  random_stream random;
  double allowance;
  walked_set cache[1 << WALK_CACHE_BITS]; // all zero at the start
} walk;

// Links two cliques, or parts them.
static inline void toggle_link(small_tree *t, int a, int b) {
  t->links[a] ^= bit_mask(b);
  t->links[b] ^= bit_mask(a);
}

// Returns the new clique.
static inline int attach_clique(small_tree *t, word members, int neighbour) {
  t->clique[t->count] = members;
  t->links[t->count] = 0;
  toggle_link(t, t->count, neighbour);
  return t->count++;
}

static inline word neighbours_in_tree(const small_tree *t, int x) {
  word near = 0;
  for (int k = 0; k < t->count; k++) {
    near |= bit_test(&t->clique[k], x) ? t->clique[k] : 0;
  }
  return near & ~bit_mask(x);
}

// Rounding can make a subset of a regular clique singular, and so a rise minus
// infinity.
static inline bool allows_rise(const walk *w, double rise) {
  return rise < w->allowance && isfinite(rise);
}

// Proposes a move, and makes it if its rise in the criterion is allowed.
// Returns that rise, which is infinite if the constraints bar the move.
double try_random_move(walk *w);

#endif
