// Fuzzes sequences of changes to a forest, against a matrix of bits and brute
// force.
#include "dynamic/tables.h"
#include "host.h"

enum { MOST_VERTICES = 28 };

typedef struct {
  forest *f;
  int n;
  word rows[MOST_VERTICES];
} mirrored;

static bool is_clique(const mirrored *m, word set) {
  FOR_EACH_BIT(&set, 1, v) {
    if ((set & ~m->rows[v]) != bit_mask(v)) {
      return false;
    }
  }
  return true;
}

static bool can_flip(const mirrored *m, int u, int v) {
  word common = m->rows[u] & m->rows[v];
  if (bit_test(&m->rows[u], v)) {
    return is_clique(m, common);
  }
  word reached = bit_mask(u);
  for (word before = 0; before != reached;) {
    before = reached;
    FOR_EACH_BIT(&before, 1, w) {
      reached |= m->rows[w] & ~common;
    }
  }
  return !bit_test(&reached, v);
}

// Mirrors a flip, which must keep the graph chordal.
static void flip(mirrored *m, int u, int v) {
  REQUIRE(can_flip(m, u, v));
  m->rows[u] ^= bit_mask(v);
  m->rows[v] ^= bit_mask(u);
}

static void flip_all(mirrored *m, int u, const int_list *others) {
  for (int i = 0; i < others->size; i++) {
    flip(m, u, others->items[i]);
  }
}

static void isolate(context *ctx, mirrored *m, int v) {
  forest_isolate(ctx, m->f, v);
  m->rows[v] = 0;
  for (int w = 0; w < m->n; w++) {
    bit_clear(&m->rows[w], v);
  }
}

static void attach(context *ctx, mirrored *m, int u, byte_source *source) {
  isolate(ctx, m, u);
  int_list wanted = {0};
  for (int v = 0, odds = 1 + next_below(source, 6); v < m->n; v++) {
    if (v != u && next_below(source, odds) == 0) {
      list_push(ctx, &wanted, v);
    }
  }
  const int_list *joined =
      forest_attach(ctx, m->f, u, &wanted, (repair_rule)next_below(source, 3));
  if (joined != NULL) {
    flip_all(m, u, joined);
  }
}

static void check_answers(context *ctx, const mirrored *m, int u,
                          bool uses_tables) {
  word partners = 0;
  const int_list *listed = &forest_partners(ctx, m->f, u, NONE)->partners;
  bits_from_items(&partners, 1, listed->items, listed->size);
  int *component = forest_components(ctx, m->f);
  for (int v = 0; v < m->n; v++) {
    bool is_edge = bit_test(&m->rows[u], v);
    bool can = can_flip(m, u, v);
    REQUIRE(forest_has_edge(ctx, m->f, u, v) == is_edge);
    REQUIRE((forest_can_insert(ctx, m->f, u, v) != NULL) == (can && !is_edge));
    REQUIRE((forest_can_remove(ctx, m->f, u, v) != NULL) == (can && is_edge));
    REQUIRE((bit_test(&partners, v) || component[u] != component[v]) ==
            (can && !is_edge));
    if (uses_tables) {
      REQUIRE(bit_test(bit_row(forest_insertable(ctx, m->f), u), v) ==
              (can && !is_edge));
      REQUIRE(bit_test(bit_row(forest_removable(ctx, m->f), u), v) ==
              (can && is_edge));
    }
  }
}

static void change(context *ctx, mirrored *m, byte_source *source) {
  int u = next_below(source, m->n);
  int v = next_below(source, m->n);
  switch (next_below(source, 8)) {
  case 0:
    flip_all(m, u, forest_required(ctx, m->f, u, v));
    forest_insert_required(ctx, m->f);
    break;
  case 1:
    attach(ctx, m, u, source);
    break;
  case 2:
    if (u == v && m->n < MOST_VERTICES) {
      forest_add_vertices(ctx, m->f, 1);
      m->n++;
    }
    forest_drop_tables(m->f);
    break;
  case 3:
    check_answers(ctx, m, u, v % 2 == 0);
    break;
  default:
    if (bit_test(&m->rows[u], v) ? forest_remove(ctx, m->f, u, v)
                                 : forest_insert(ctx, m->f, u, v)) {
      flip(m, u, v);
    }
  }
}

static void run_operations(context *ctx, byte_source *source) {
  mirrored m = {.n = 1 + next_below(source, MOST_VERTICES)};
  m.f = forest_without_edges(ctx, &ctx->lasting, m.n);
  while (source->left > 0) {
    change(ctx, &m, source);
    clique_tree tree = forest_to_tree(ctx, m.f);
    REQUIRE(clique_tree_is_valid(ctx, &tree));
    REQUIRE(2 * clique_tree_edge_count(&tree) == bits_count(m.rows, m.n));
  }
  for (int u = 0; u < m.n; u++) {
    check_answers(ctx, &m, u, forest_has_tables(m.f));
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  return run_case(run_operations, "none", bytes, size);
}
