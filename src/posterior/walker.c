#include "posterior/walker.h"

#include <float.h>

// Without a price on edges, most chordal graphs have a clique of half the
// vertices. This one keeps the cliques small where the data are ignored.
static double edge_price(int p) {
  return log(fmax(p / 14.0, 1));
}

walk_space new_walk_space(context *ctx, const current_model *m,
                          set_scorer *sets, random_stream random) {
  enum { MOST_GAIN_BITS = 17 };
  int words = m->adjacent.words;
  walk_space w = {.sets = sets, .random = random};
  w.n_free_at = NEW(ctx, int, m->p);
  for (int u = 0; u < m->p; u++) {
    w.n_free_at[u] =
        m->p - bits_count(bit_row(&m->fixed, u), words) - !is_fixed(m, u, u);
    w.n_free_pairs += w.n_free_at[u];
    if (w.n_free_at[u] > 0) {
      list_push(ctx, &w.movable, u);
    }
  }
  w.n_free_pairs /= 2;
  w.edge_price = edge_price(w.movable.size);
  w.has_hidden = bits_count(m->beside_hidden, words) > 0;
  int bits = min_int(m->p + 5, MOST_GAIN_BITS);
  w.gains = NEW_ZEROED(ctx, cached_gain, 1 << bits);
  w.gain_shift = WORD_BITS - bits;
  w.rows = NEW(ctx, word, 4 * (int64_t)words);
  w.partners = NEW(ctx, int, m->p);
  w.hashes = NEW(ctx, uint64_t, m->p);
  return w;
}

double cost_with(walk_space *w, current_model *m, word *set, int v) {
  bool had = bit_test(set, v);
  bit_set(set, v);
  int size = 0;
  FOR_EACH_BIT(set, m->adjacent.words, member) {
    m->separator.items[size++] = member;
  }
  bit_assign(set, v, had);
  return set_cost(w->sets, m->separator.items, size);
}

double cost_of_joining(walk_space *w, current_model *m, word *clique, int v) {
  int member = bit_next(clique, m->adjacent.words, 0);
  return cost_with(w, m, clique, v) -
         (member < 0 ? 0 : cost_with(w, m, clique, member));
}

int place_next(const current_model *m, word *left, word *placed, word *clique) {
  int words = m->adjacent.words;
  int next = NONE;
  int most = -1;
  FOR_EACH_BIT(left, words, v) {
    int count = bits_count_common(bit_row(&m->adjacent, v), placed, words);
    next = count > most ? v : next;
    most = max_int(count, most);
  }
  if (next != NONE) {
    bits_intersect(clique, bit_row(&m->adjacent, next), placed, words);
    bit_clear(left, next);
    bit_set(placed, next);
  }
  return next;
}

void score_afresh(walk_space *w, walker *x) {
  current_model *m = &x->model;
  int words = m->adjacent.words;
  word *left = w->rows;
  word *placed = left + words;
  word *clique = placed + words;
  bits_clear(w->rows, 2 * words);
  for (int v = 0; v < m->p; v++) {
    bit_set(left, v);
  }
  x->criterion = x->rounding = 0;
  x->n_edges = 0;
  for (int v; (v = place_next(m, left, placed, clique)) != NONE;) {
    x->criterion += cost_of_joining(w, m, clique, v);
    x->n_edges += bits_count(clique, words);
  }
}

void mend_rounding(walk_space *w, walker *x) {
  const double most_error = 1e-7;
  if (sqrt(x->rounding) * DBL_EPSILON > most_error) {
    score_afresh(w, x);
  }
}

void go_to_model(walker *x, const visit *model) {
  current_model *m = &x->model;
  int words = m->p * m->adjacent.words;
  if (m->hash != model->hash) {
    bits_copy(m->adjacent.bits, model->adjacent, words);
    m->hash = model->hash;
    x->criterion = model->criterion;
    x->n_edges = bits_count(model->adjacent, words) / 2;
  }
}

void bookmark(visit_list *list, const walker *x) {
  list->count = 0;
  append_visit(list, x->model.hash, x->criterion, x->model.adjacent.bits);
}
