#include "search/model.h"

#include "base/random.h"

static void assign_pair(bit_matrix *pairs, int u, int v, bool value) {
  bit_assign(bit_row(pairs, u), v, value);
  bit_assign(bit_row(pairs, v), u, value);
}

void set_pairs(bit_matrix *pairs, edge_view edges) {
  for (int i = 0; i < edges.count; i++) {
    assign_pair(pairs, edge_from(&edges, i), edge_to(&edges, i), true);
  }
}

current_model new_empty_model(context *ctx, int p, int max_clique) {
  current_model m = {.p = p, .max_clique = max_clique};
  m.adjacent = new_bit_matrix(ctx, &ctx->memory, p, p);
  m.fixed = new_bit_matrix(ctx, &ctx->memory, p, p);
  m.beside_hidden = NEW_ZEROED(ctx, word, m.fixed.words);
  m.scratch = NEW(ctx, word, 4 * (int64_t)m.fixed.words);
  m.separator = list_with_room(ctx, p + 1);
  return m;
}

void set_model_edges(current_model *m, edge_view edges) {
  for (int v = 0; m->hash != 0 && v < m->p; v++) {
    bits_clear(bit_row(&m->adjacent, v), m->adjacent.words);
  }
  m->hash = 0;
  for (int i = 0; i < edges.count; i++) {
    if (!has_edge(m, edge_from(&edges, i), edge_to(&edges, i))) {
      flip_edge(m, edge_from(&edges, i), edge_to(&edges, i));
    }
  }
}

int_list model_edges(context *ctx, const current_model *m) {
  int_list edges = list_with_room(ctx, 0);
  for (int u = 0; u < m->p; u++) {
    const word *row = bit_row(&m->adjacent, u);
    for (int v = bit_next(row, m->adjacent.words, u + 1); v >= 0;
         v = bit_next(row, m->adjacent.words, v + 1)) {
      list_push_pair(ctx, &edges, u, v);
    }
  }
  return edges;
}

graph graph_with_hidden(context *ctx, const current_model *m, edge_view edges) {
  int_list all = {0};
  for (int i = 0; i < edges.count; i++) {
    list_push_pair(ctx, &all, edge_from(&edges, i), edge_to(&edges, i));
  }
  for (int v = 0; v < m->p; v++) {
    if (bit_test(m->beside_hidden, v)) {
      list_push_pair(ctx, &all, v, m->p);
    }
  }
  graph g = graph_from_edges(ctx, m->p + 1, view_pairs(&all));
  list_release(&all);
  return g;
}

graph model_graph(context *ctx, const current_model *m) {
  int_list edges = model_edges(ctx, m);
  graph g = graph_with_hidden(ctx, m, view_pairs(&edges));
  list_release(&edges);
  return g;
}

static ALWAYS_INLINE const word *row_of(const current_model *m, int v,
                                        int words) {
  return m->adjacent.bits + (int64_t)v * words;
}

// The tests below take the length of a row, so that the compiler can unroll
// them for rows of one word.

// An edge can go exactly when its common neighbours are complete.
static ALWAYS_INLINE bool is_complete(const current_model *m,
                                      const word *common, bool has_hidden,
                                      int words) {
  for (int k = 0; k < words; k++) {
    if (has_hidden && (common[k] & ~m->beside_hidden[k]) != 0) {
      return false;
    }
    for (word later = common[k]; later != 0;) {
      const word *row = row_of(m, k * WORD_BITS + pop_lowest(&later), words);
      word lacking = later & ~row[k];
      for (int i = k + 1; i < words; i++) {
        lacking |= common[i] & ~row[i];
      }
      if (lacking != 0) {
        return false;
      }
    }
  }
  return true;
}

// Marks the row's unseen members as seen and as waiting.
static ALWAYS_INLINE void reach(const word *row, word *seen, word *waiting,
                                int words) {
  for (int i = 0; i < words; i++) {
    waiting[i] |= row[i] & ~seen[i];
    seen[i] |= row[i];
  }
}

// An edge can come exactly when its common neighbours separate its ends. `seen`
// starts as those neighbours. Any other chordless path between the ends closes
// a cycle with each of them, and so lies among the neighbours of them all.
static ALWAYS_INLINE bool separates(const current_model *m, word *seen,
                                    word *waiting, bool has_hidden, int u,
                                    int v, int words) {
  for (int k = 0; k < m->separator.size; k++) {
    const word *row = row_of(m, m->separator.items[k], words);
    for (int i = 0; i < words; i++) {
      seen[i] |= ~row[i];
    }
  }
  bits_from_items(waiting, words, &u, 1);
  bit_set(seen, u);
  for (int x = u; x >= 0; x = bit_next(waiting, words, 0)) {
    bit_clear(waiting, x);
    reach(row_of(m, x, words), seen, waiting, words);
    if (!has_hidden && bit_test(m->beside_hidden, x)) {
      reach(m->beside_hidden, seen, waiting, words);
      has_hidden = true;
    }
    if (bit_test(seen, v)) {
      return false;
    }
  }
  return true;
}

static ALWAYS_INLINE bool stays_decomposable(current_model *m, int u, int v,
                                             word *common, int words) {
  bits_intersect(common, row_of(m, u, words), row_of(m, v, words), words);
  bool has_hidden =
      bit_test(m->beside_hidden, u) && bit_test(m->beside_hidden, v);
  bool is_removal = has_edge(m, u, v);
  if (is_removal && !is_complete(m, common, has_hidden, words)) {
    return false;
  }
  int size = 0;
  for (int i = 0; i < words; i++) {
    for (word left = common[i]; left != 0;) {
      m->separator.items[size++] = i * WORD_BITS + pop_lowest(&left);
    }
  }
  m->separator.size = size;
  return is_removal ||
         (size + 2 <= m->max_clique &&
          separates(m, common, common + words, has_hidden, u, v, words));
}

bool can_flip(current_model *m, int u, int v) {
  word scratch[2];
  return !is_fixed(m, u, v) &&
         (m->adjacent.words == 1
              ? stays_decomposable(m, u, v, scratch, 1)
              : stays_decomposable(m, u, v, m->scratch, m->adjacent.words));
}

// The vertices that are adjacent to all that bounds their component of the
// graph less u and its neighbours. `left` is followed by three more rows of
// scratch.
static ALWAYS_INLINE void find_insertions(const current_model *m, int u,
                                          word *restrict found,
                                          word *restrict left, int words) {
  const word *near = row_of(m, u, words);
  word *part = left + words;
  word *waiting = part + words;
  word *bound = waiting + words;
  for (int i = 0; i < words; i++) {
    left[i] = ~near[i];
    found[i] = waiting[i] = bound[i] = 0;
  }
  left[words - 1] &= 2 * bit_mask(m->p - 1) - 1;
  bit_clear(left, u);
  for (int seed; (seed = bit_next(left, words, 0)) >= 0;) {
    bits_from_items(part, words, &seed, 1);
    bit_clear(left, seed);
    for (int x = seed; x >= 0; x = bit_next(waiting, words, 0)) {
      bit_clear(waiting, x);
      const word *row = row_of(m, x, words);
      for (int i = 0; i < words; i++) {
        word reached = row[i] & left[i];
        left[i] ^= reached;
        part[i] |= reached;
        waiting[i] |= reached;
        bound[i] |= row[i] & near[i];
      }
    }
    for (int k = 0; k < words; k++) {
      while (bound[k] != 0) {
        const word *row =
            row_of(m, k * WORD_BITS + pop_lowest(&bound[k]), words);
        for (int i = 0; i < words; i++) {
          part[i] &= row[i];
        }
      }
    }
    bits_unite(found, part, words);
  }
}

static ALWAYS_INLINE void find_flips_by_words(const current_model *m, int u,
                                              word *restrict found,
                                              word *restrict scratch,
                                              int words) {
  find_insertions(m, u, found, scratch, words);
  const word *near = row_of(m, u, words);
  const word *fixed = bit_row(&m->fixed, u);
  word beside_hidden = -(word)bit_test(m->beside_hidden, u);
  for (int k = 0; k < words; k++) {
    found[k] &= ~fixed[k];
    for (word left = near[k] & ~fixed[k]; left != 0;) {
      int v = k * WORD_BITS + pop_lowest(&left);
      bits_intersect(scratch, near, row_of(m, v, words), words);
      bool has_hidden =
          (beside_hidden & m->beside_hidden[k] & bit_mask(v)) != 0;
      found[k] |= is_complete(m, scratch, has_hidden, words) ? bit_mask(v) : 0;
    }
  }
}

void find_flips(current_model *m, int u, word *found) {
  word scratch[4];
  if (m->adjacent.words == 1) {
    find_flips_by_words(m, u, found, scratch, 1);
  } else {
    find_flips_by_words(m, u, found, m->scratch, m->adjacent.words);
  }
}

uint64_t edge_hash(int u, int v) {
  return scramble((uint64_t)min_int(u, v) << 32 | (uint64_t)max_int(u, v));
}

void flip_edge(current_model *m, int u, int v) {
  assign_pair(&m->adjacent, u, v, !has_edge(m, u, v));
  m->hash ^= edge_hash(u, v);
}
