// The legal flips at a variable are found together, by rows of bits, so the
// others cost nothing. A gain depends only on a pair and its common neighbours,
// and is looked up by those. The turns run up or down at random, which makes
// the whole move reversible.
#include "posterior/flips.h"

// A pair whose flip is neutral would otherwise only alternate.
enum { PASSED_OVER_ONE_IN = 8 };

static inline void prefetch(const void *address) {
#if defined(__GNUC__)
  __builtin_prefetch(address);
#else
  (void)address;
#endif
}

// Lists the legal partners of u from `first` to `last`, with their hashes.
static ALWAYS_INLINE int list_partners(walk_space *w, current_model *m, int u,
                                       int first, int last, int words) {
  word *legal = w->rows;
  find_flips(m, u, legal);
  const word *near = m->adjacent.bits + (int64_t)u * words;
  int count = 0;
  for (int v = bit_next(legal, words, first); v >= 0 && v <= last;
       v = bit_next(legal, words, v + 1)) {
    const word *other = m->adjacent.bits + (int64_t)v * words;
    // From 1, since a hash of 0 would match an empty place.
    uint64_t hash = 1 + (uint64_t)pair_index(min_int(u, v), max_int(u, v));
    for (int i = 0; i < words; i++) {
      hash = scramble(hash * 0x9e3779b97f4a7c15U + (near[i] & other[i]));
    }
    prefetch(&w->gains[hash >> w->gain_shift]);
    w->hashes[count] = hash;
    w->partners[count++] = v;
  }
  return count;
}

static double score_pair(walk_space *w, current_model *m, int u, int v) {
  int words = m->adjacent.words;
  bits_intersect(w->rows, bit_row(&m->adjacent, u), bit_row(&m->adjacent, v),
                 words);
  w->n_scored++;
  m->separator.size = 0;
  FOR_EACH_BIT(w->rows, words, common) {
    m->separator.items[m->separator.size++] = common;
  }
  return set_edge_gain(w->sets, &m->separator, u, v);
}

// A clique beyond the cap has an infinite cost, so only the hidden vertex can
// still bar the flip.
static inline bool try_flip(walk_space *w, walker *x, double beta, int u,
                            int place) {
  current_model *m = &x->model;
  int v = w->partners[place];
  cached_gain *cached = &w->gains[w->hashes[place] >> w->gain_shift];
  if (cached->hash != w->hashes[place]) {
    *cached = (cached_gain){w->hashes[place], score_pair(w, m, u, v)};
  }
  int sign = has_edge(m, u, v) ? -1 : 1;
  change move = {sign * cached->gain, sign};
  if (!is_accepted(w, log_odds_of(w, beta, move)) ||
      random_below(&w->random, PASSED_OVER_ONE_IN) == 0 ||
      (w->has_hidden && !can_flip(m, u, v))) {
    return false;
  }
  flip_edge(m, u, v);
  return book(x, move);
}

int flip_pairs_at(walk_space *w, walker *x, double beta, int u) {
  current_model *m = &x->model;
  bool goes_up = random_below(&w->random, 2) == 0;
  w->n_turns++;
  int first = 0;
  int last = m->p - 1;
  int n_accepted = 0;
  for (; first <= last; n_accepted++) {
    int count = m->adjacent.words == 1
                    ? list_partners(w, m, u, first, last, 1)
                    : list_partners(w, m, u, first, last, m->adjacent.words);
    int turn = 0;
    while (turn < count &&
           !try_flip(w, x, beta, u, goes_up ? turn : count - 1 - turn)) {
      turn++;
    }
    if (turn == count) {
      break;
    }
    if (goes_up) {
      first = w->partners[turn] + 1;
    } else {
      last = w->partners[count - 1 - turn] - 1;
    }
  }
  return n_accepted;
}
