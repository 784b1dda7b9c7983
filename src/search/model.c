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
  m.scratch = NEW(ctx, word, 2 * (int64_t)m.fixed.words);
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

// An edge can go exactly when its common neighbours are complete.
static bool is_complete(const current_model *m, const word *common,
                        bool has_hidden) {
  int words = m->adjacent.words;
  int size = m->separator.size;
  for (int i = 0; i < size; i++) {
    const word *row = bit_row(&m->adjacent, m->separator.items[i]);
    if (bits_count_common(row, common, words) < size - 1) {
      return false;
    }
  }
  return !has_hidden ||
         bits_count_common(m->beside_hidden, common, words) == size;
}

// Marks the row's unseen members as seen and as waiting.
static void reach(const word *row, word *seen, word *waiting, int words) {
  for (int i = 0; i < words; i++) {
    waiting[i] |= row[i] & ~seen[i];
    seen[i] |= row[i];
  }
}

// An edge can come exactly when its common neighbours separate its ends. `seen`
// starts as those neighbours. Any other chordless path between the ends closes
// a cycle with each of them, and so lies among the neighbours of them all.
static bool separates(const current_model *m, word *seen, bool has_hidden,
                      int u, int v) {
  int words = m->adjacent.words;
  for (int k = 0; k < m->separator.size; k++) {
    const word *row = bit_row(&m->adjacent, m->separator.items[k]);
    for (int i = 0; i < words; i++) {
      seen[i] |= ~row[i];
    }
  }
  word *waiting = m->scratch + words;
  bits_from_items(waiting, words, &u, 1);
  bit_set(seen, u);
  for (int x = u; x >= 0; x = bit_next(waiting, words, 0)) {
    bit_clear(waiting, x);
    reach(bit_row(&m->adjacent, x), seen, waiting, words);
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

bool can_flip(current_model *m, int u, int v) {
  if (is_fixed(m, u, v)) {
    return false;
  }
  int words = m->adjacent.words;
  word *common = m->scratch;
  bits_intersect(common, bit_row(&m->adjacent, u), bit_row(&m->adjacent, v),
                 words);
  m->separator.size = 0;
  FOR_EACH_BIT(common, words, w) {
    m->separator.items[m->separator.size++] = w;
  }
  bool has_hidden =
      bit_test(m->beside_hidden, u) && bit_test(m->beside_hidden, v);
  return has_edge(m, u, v) ? is_complete(m, common, has_hidden)
                           : m->separator.size + 2 <= m->max_clique &&
                                 separates(m, common, has_hidden, u, v);
}

uint64_t edge_hash(int u, int v) {
  return scramble((uint64_t)min_int(u, v) << 32 | (uint64_t)max_int(u, v));
}

void flip_edge(current_model *m, int u, int v) {
  assign_pair(&m->adjacent, u, v, !has_edge(m, u, v));
  m->hash ^= edge_hash(u, v);
}
