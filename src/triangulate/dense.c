// LB-Triang as an elimination scheme, and the clique tree, on a matrix of bits.
#include "triangulate/dense.h"

typedef struct {
  int words;
  word *left;      // not yet processed
  word *unvisited; // left, and not adjacent to the vertex at hand
  word *frontier;
  word *touched; // the closed neighbourhood of the component at hand
} component_search;

static void search_component(context *ctx, const dense_graph *g,
                             component_search *search, int seed) {
  int words = search->words;
  bits_clear(search->touched, words);
  bit_clear(search->unvisited, seed);
  for (int v = seed; v >= 0; v = bit_next(search->frontier, words, 0)) {
    const word *row = bit_row(&g->closed, v);
    bit_clear(search->frontier, v);
    for (int i = 0; i < words; i++) {
      search->touched[i] |= row[i];
      search->frontier[i] |= row[i] & search->unvisited[i];
      search->unvisited[i] &= ~row[i];
    }
    context_work(ctx, words);
  }
}

static bool has_clique_neighbourhood(const dense_graph *g, const word *near) {
  int words = g->closed.words;
  FOR_EACH_BIT(near, words, v) {
    const word *row = bit_row(&g->closed, v);
    for (int i = 0; i < words; i++) {
      if ((near[i] & ~row[i]) != 0) {
        return false;
      }
    }
  }
  return true;
}

void dense_triangulate(context *ctx, dense_graph *g, const int *order) {
  int words = g->closed.words;
  bit_matrix sets = new_bit_matrix(ctx, &ctx->memory, 5, g->n);
  component_search search = {words, bit_row(&sets, 0), bit_row(&sets, 1),
                             bit_row(&sets, 2), bit_row(&sets, 3)};
  word *near = bit_row(&sets, 4);
  for (int v = 0; v < g->n; v++) {
    bit_set(search.left, v);
  }
  for (int step = 0; step < g->n; step++) {
    const word *row = bit_row(&g->closed, order[step]);
    bit_clear(search.left, order[step]);
    for (int i = 0; i < words; i++) {
      near[i] = search.left[i] & row[i];
      search.unvisited[i] = search.left[i] & ~row[i];
    }
    int seed = bit_next(search.unvisited, words, 0);
    if (seed < 0 || has_clique_neighbourhood(g, near)) {
      continue;
    }
    for (; seed >= 0; seed = bit_next(search.unvisited, words, seed)) {
      search_component(ctx, g, &search, seed);
      for (int i = 0; i < words; i++) {
        search.touched[i] &= near[i];
      }
      FOR_EACH_BIT(search.touched, words, v) {
        bits_unite(bit_row(&g->closed, v), search.touched, words);
      }
      context_work(ctx, g->n);
    }
  }
  release(sets.bits);
}

// Maximum cardinality search, counting the visited vertices that each unvisited
// one is not adjacent to: in a nearly complete graph those are few.
static int next_vertex(const word *unvisited, const word *first,
                       const int *missed, int words) {
  for (int i = 0; i < words; i++) {
    if ((unvisited[i] & first[i]) != 0) {
      return i * WORD_BITS + word_lowest(unvisited[i] & first[i]);
    }
  }
  int best = NONE;
  FOR_EACH_BIT(unvisited, words, v) {
    if (best == NONE || missed[v] < missed[best]) {
      best = v;
    }
  }
  return best;
}

// A vertex whose visited neighbours are not the whole clique before it starts a
// new clique, below the one that the last of them joined (Blair and Peyton,
// 1993).
clique_tree dense_clique_tree(context *ctx, const dense_graph *g,
                              const word *first, int *home) {
  int words = g->closed.words;
  clique_tree tree = {.n_vertices = g->n, .parent = NEW(ctx, int, g->n)};
  tree.separator_size = NEW(ctx, int, g->n);
  tree.start = NEW_ZEROED(ctx, int64_t, (int64_t)g->n + 1);
  int_list members = {0};
  int *missed = NEW_ZEROED(ctx, int, g->n);
  word *unvisited = NEW_ZEROED(ctx, word, words);
  for (int v = 0; v < g->n; v++) {
    bit_set(unvisited, v);
  }
  for (int step = 0; step < g->n; step++) {
    int v = next_vertex(unvisited, first, missed, words);
    const word *row = bit_row(&g->closed, v);
    int shared = step - missed[v];
    if (step == 0 || shared < clique_size(&tree, tree.n_cliques - 1)) {
      int k = tree.n_cliques++;
      tree.parent[k] = NONE;
      tree.separator_size[k] = shared;
      FOR_EACH_BIT(row, words, w) {
        if (!bit_test(unvisited, w)) {
          list_push(ctx, &members, w);
          tree.parent[k] = max_int(tree.parent[k], home[w]);
        }
      }
    }
    list_push(ctx, &members, v);
    tree.start[tree.n_cliques] = members.size;
    home[v] = tree.n_cliques - 1;
    bit_clear(unvisited, v);
    for (int i = 0; i < words; i++) {
      for (word bits = unvisited[i] & ~row[i]; bits != 0; bits &= bits - 1) {
        missed[i * WORD_BITS + word_lowest(bits)]++;
      }
    }
    context_work(ctx, g->n);
  }
  tree.members = members.items;
  return tree;
}
