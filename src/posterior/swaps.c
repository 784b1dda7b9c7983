// Three moves that put some edges in the place of others. They step over the
// model between, which can be far worse than both or beyond the constraints.
#include "posterior/swaps.h"

#include <math.h>

static int degree(const current_model *m, int v) {
  return bits_count(bit_row(&m->adjacent, v), m->adjacent.words);
}

static int draw_variable(walk_space *w) {
  return w->movable.items[random_below(&w->random, w->movable.size)];
}

// A random member of a set that has `count` of them.
static int draw_member(walk_space *w, const word *set, int count) {
  int rank = random_below(&w->random, count);
  int index = 0;
  for (int here = word_count(set[0]); rank >= here;
       here = word_count(set[++index])) {
    rank -= here;
  }
  word bits = set[index];
  for (; rank > 0; rank--) {
    bits &= bits - 1;
  }
  return index * WORD_BITS + word_lowest(bits);
}

// A random neighbour of v other than `except`, which may be NONE; or NONE if
// there is no such neighbour.
static int draw_neighbour(walk_space *w, const current_model *m, int v,
                          int except) {
  int words = m->adjacent.words;
  bits_copy(w->rows, bit_row(&m->adjacent, v), words);
  if (except != NONE) {
    bit_clear(w->rows, except);
  }
  int count = bits_count(w->rows, words);
  return count == 0 ? NONE : draw_member(w, w->rows, count);
}

// `odds` are those of proposing the way back against the way there.
static bool accepts(walk_space *w, double beta, change move, double odds) {
  return is_accepted(w, log_odds_of(w, beta, move) + log(odds));
}

// Sets `shared` to the common neighbours of u and v, less a and b.
static void list_shared(const current_model *m, word *shared, int u, int v,
                        int a, int b) {
  bits_intersect(shared, bit_row(&m->adjacent, u), bit_row(&m->adjacent, v),
                 m->adjacent.words);
  bit_clear(shared, a);
  bit_clear(shared, b);
}

// Whether uv and ab have the same common neighbours, but for one another's
// ends. Leaves those of uv in the first row of scratch.
static bool share_alike(walk_space *w, const current_model *m, int u, int v,
                        int a, int b) {
  int words = m->adjacent.words;
  list_shared(m, w->rows, u, v, a, b);
  list_shared(m, w->rows + words, a, b, u, v);
  return memcmp(w->rows, w->rows + words, (size_t)words * sizeof(word)) == 0;
}

// Moves the far end of one of u's edges to anywhere that has the same common
// neighbours with u.
static bool move_edge_end(walk_space *w, walker *x, double beta) {
  current_model *m = &x->model;
  int u = draw_variable(w);
  int from = draw_neighbour(w, m, u, NONE);
  int to = draw_variable(w);
  if (from == NONE || to == u || has_edge(m, u, to) ||
      !share_alike(w, m, u, from, u, to) || !can_flip(m, u, from)) {
    return false;
  }
  change move = {set_edge_gain(w->sets, &m->separator, u, to) -
                     set_edge_gain(w->sets, &m->separator, u, from),
                 0};
  if (!accepts(w, beta, move, 1)) {
    return false;
  }
  flip_edge(m, u, from);
  bool is_legal = can_flip(m, u, to);
  flip_edge(m, u, is_legal ? to : from);
  return is_legal && book(x, move);
}

// Sets `branch` to the neighbours of `from` that u reaches without meeting `to`
// or its neighbours.
static void find_branch(walk_space *w, const current_model *m, word *branch,
                        int u, int from, int to) {
  int words = m->adjacent.words;
  word *waiting = w->rows;
  const word *inside = bit_row(&m->adjacent, from);
  const word *outside = bit_row(&m->adjacent, to);
  bits_from_items(branch, words, &u, 1);
  bits_copy(waiting, branch, words);
  for (int v = u; v >= 0; v = bit_next(waiting, words, 0)) {
    bit_clear(waiting, v);
    const word *row = bit_row(&m->adjacent, v);
    for (int i = 0; i < words; i++) {
      word reached = row[i] & inside[i] & ~outside[i] & ~branch[i];
      waiting[i] |= reached;
      branch[i] |= reached;
    }
  }
}

static bool can_move_branch(const current_model *m, const word *branch,
                            int from, int to) {
  int words = m->adjacent.words;
  return bits_count_common(branch, bit_row(&m->fixed, from), words) == 0 &&
         bits_count_common(branch, bit_row(&m->fixed, to), words) == 0 &&
         (bit_test(m->beside_hidden, to) || !bit_test(m->beside_hidden, from) ||
          bits_count_common(branch, m->beside_hidden, words) == 0);
}

static double branch_gain(walk_space *w, current_model *m, const word *branch,
                          int from, int to) {
  int words = m->adjacent.words;
  word *left = w->rows;
  word *placed = left + words;
  word *clique = placed + words;
  bits_copy(left, branch, words);
  bits_intersect(placed, bit_row(&m->adjacent, from), bit_row(&m->adjacent, to),
                 words);
  double gained = 0;
  for (int v; (v = place_next(m, left, placed, clique)) != NONE;) {
    bit_set(clique, from);
    gained += cost_of_joining(w, m, clique, v);
    bit_clear(clique, from);
    bit_set(clique, to);
    gained -= cost_of_joining(w, m, clique, v);
  }
  return gained;
}

// Along a chordless path u-from-to, the branch that holds u hangs from a clique
// that has `from`. With `to` in its place, that is still a clique.
static bool move_branch(walk_space *w, walker *x, double beta) {
  enum { MOST_MOVED = 8 };
  current_model *m = &x->model;
  int words = m->adjacent.words;
  int u = draw_variable(w);
  int from = draw_neighbour(w, m, u, NONE);
  int to = from == NONE ? NONE : draw_neighbour(w, m, from, u);
  if (to == NONE || has_edge(m, u, to)) {
    return false;
  }
  word *branch = w->rows + 3 * (int64_t)words;
  find_branch(w, m, branch, u, from, to);
  int size = bits_count(branch, words);
  if (size > MOST_MOVED || !can_move_branch(m, branch, from, to)) {
    return false;
  }
  change move = {branch_gain(w, m, branch, from, to), 0};
  if (!accepts(w, beta, move,
               (degree(m, from) - 1.0) / (degree(m, to) + size - 1))) {
    return false;
  }
  FOR_EACH_BIT(branch, words, v) {
    flip_edge(m, v, from);
    flip_edge(m, v, to);
  }
  return book(x, move);
}

// The cost of the cliques S + u + v + a and S + u + v + b, less that of their
// separator, for the set S in `shared`.
static double cost_around(walk_space *w, current_model *m, word *shared, int u,
                          int v, int a, int b) {
  bit_set(shared, u);
  bit_set(shared, v);
  double cost = cost_with(w, m, shared, a) + cost_with(w, m, shared, b) -
                cost_with(w, m, shared, u);
  bit_clear(shared, u);
  bit_clear(shared, v);
  return cost;
}

static bool are_beside_hidden(const current_model *m, int u, int v) {
  return bit_test(m->beside_hidden, u) && bit_test(m->beside_hidden, v);
}

// Puts the chord ab of the cycle a-u-b-v in the place of uv. That is legal
// exactly when both chords have the same common neighbours off the cycle. The
// cycle is drawn as the path a-u-b and then one of `count` vertices v; the way
// back is the path u-a-v, and then b among as many.
static bool turn_chord(walk_space *w, walker *x, double beta) {
  current_model *m = &x->model;
  int words = m->adjacent.words;
  int u = draw_variable(w);
  int a = draw_neighbour(w, m, u, NONE);
  int b = draw_neighbour(w, m, u, a);
  if (b == NONE || has_edge(m, a, b) || is_fixed(m, a, b)) {
    return false;
  }
  word *shared = w->rows;
  list_shared(m, shared, a, b, u, u);
  int count = bits_count(shared, words);
  int v = count == 0 ? NONE : draw_member(w, shared, count);
  if (v == NONE || is_fixed(m, u, v) || !share_alike(w, m, u, v, a, b) ||
      are_beside_hidden(m, u, v) != are_beside_hidden(m, a, b)) {
    return false;
  }
  change move = {cost_around(w, m, shared, u, v, a, b) -
                     cost_around(w, m, shared, a, b, u, v),
                 0};
  double paths_there = degree(m, u) * (degree(m, u) - 1.0);
  double paths_back = (degree(m, a) + 1.0) * degree(m, a);
  if (!accepts(w, beta, move, paths_there / paths_back)) {
    return false;
  }
  flip_edge(m, u, v);
  flip_edge(m, a, b);
  return book(x, move);
}

bool propose_swap(walk_space *w, walker *x, double beta, swap_kind kind) {
  return kind == EDGE_END ? move_edge_end(w, x, beta)
         : kind == BRANCH ? move_branch(w, x, beta)
                          : turn_chord(w, x, beta);
}
