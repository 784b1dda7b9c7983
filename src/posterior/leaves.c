// A simplicial variable may join any clique, and the rest of the model is the
// same for all of them. Single flips would have to go by way of the model in
// which it has no edge, which can be far worse than where it starts and ends.
#include "posterior/leaves.h"

enum { MOST_JOINED = 3 };

typedef struct {
  int size;
  int members[MOST_JOINED]; // rising
  double cost;              // of joining it
} small_clique;

typedef struct {
  walk_space *w;
  current_model *m;
  double beta;
  int u;
  int n_kept; // of its edges
  small_clique drawn;
  double most_log_odds;
  double total; // of the odds so far, over the greatest
} leaf_draw;

static double cost_of_leaf(walk_space *w, const small_clique *clique, int u) {
  int joint[MOST_JOINED + 1];
  int size = clique->size;
  for (; size > 0 && clique->members[size - 1] > u; size--) {
    joint[size] = clique->members[size - 1];
  }
  joint[size] = u;
  memcpy(joint, clique->members, (size_t)size * sizeof(int));
  w->n_scored++;
  double cost = set_cost(w->sets, joint, clique->size + 1);
  return isinf(cost) ? cost
                     : cost - set_cost(w->sets, clique->members, clique->size);
}

// Each clique takes the place of the one drawn with its share of the odds so
// far.
static void consider(leaf_draw *d, small_clique clique) {
  int n_kept = 0;
  for (int i = 0; i < clique.size; i++) {
    n_kept += is_fixed(d->m, d->u, clique.members[i]);
  }
  if (n_kept < d->n_kept) {
    return;
  }
  clique.cost = cost_of_leaf(d->w, &clique, d->u);
  if (!isfinite(clique.cost)) {
    return;
  }
  double log_odds =
      log_odds_of(d->w, d->beta, (change){-clique.cost, clique.size});
  if (log_odds > d->most_log_odds) {
    d->total *= exp(d->most_log_odds - log_odds);
    d->most_log_odds = log_odds;
  }
  double odds = exp(log_odds - d->most_log_odds);
  d->total += odds;
  if (random_unit(&d->w->random) * d->total < odds) {
    d->drawn = clique;
  }
}

// `allowed` is followed by two rows of scratch.
static void consider_cliques(leaf_draw *d, word *allowed) {
  const bit_matrix *adjacent = &d->m->adjacent;
  int words = adjacent->words;
  word *near_one = allowed + words;
  word *near_two = near_one + words;
  consider(d, (small_clique){0});
  FOR_EACH_BIT(allowed, words, a) {
    bit_clear(allowed, a);
    consider(d, (small_clique){.size = 1, .members = {a}});
    bits_intersect(near_one, allowed, bit_row(adjacent, a), words);
    FOR_EACH_BIT(near_one, words, b) {
      bit_clear(near_one, b);
      consider(d, (small_clique){.size = 2, .members = {a, b}});
      bits_intersect(near_two, near_one, bit_row(adjacent, b), words);
      FOR_EACH_BIT(near_two, words, c) {
        consider(d, (small_clique){.size = 3, .members = {a, b, c}});
      }
    }
  }
}

// Returns false unless the neighbours are a small clique, together with the
// hidden vertex if that is one.
static bool read_neighbours(const current_model *m, int u, small_clique *near) {
  FOR_EACH_BIT(bit_row(&m->adjacent, u), m->adjacent.words, v) {
    if (near->size == MOST_JOINED ||
        (bit_test(m->beside_hidden, u) && !bit_test(m->beside_hidden, v))) {
      return false;
    }
    for (int i = 0; i < near->size; i++) {
      if (!has_edge(m, near->members[i], v)) {
        return false;
      }
    }
    near->members[near->size++] = v;
  }
  return true;
}

bool redraw_leaf(walk_space *w, walker *x, double beta, int u) {
  current_model *m = &x->model;
  int words = m->adjacent.words;
  small_clique old = {0};
  if (!read_neighbours(m, u, &old)) {
    return false;
  }
  old.cost = cost_of_leaf(w, &old, u);
  const word *near = bit_row(&m->adjacent, u);
  const word *fixed = bit_row(&m->fixed, u);
  word *allowed = w->rows;
  for (int i = 0; i < words; i++) {
    allowed[i] =
        (near[i] | ~fixed[i]) &
        (bit_test(m->beside_hidden, u) ? m->beside_hidden[i] : ~(word)0);
  }
  allowed[words - 1] &= 2 * bit_mask(m->p - 1) - 1;
  bit_clear(allowed, u);
  leaf_draw d = {.w = w,
                 .m = m,
                 .beta = beta,
                 .u = u,
                 .n_kept = bits_count_common(near, fixed, words),
                 .drawn = old,
                 .most_log_odds = -INFINITY};
  consider_cliques(&d, allowed);
  uint64_t before = m->hash;
  for (int i = 0; i < old.size; i++) {
    flip_edge(m, u, old.members[i]);
  }
  for (int i = 0; i < d.drawn.size; i++) {
    flip_edge(m, u, d.drawn.members[i]);
  }
  return m->hash != before &&
         book(x, (change){old.cost - d.drawn.cost, d.drawn.size - old.size});
}
