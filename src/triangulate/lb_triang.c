// LB-Triang as an elimination scheme, and Dynamic LB-Triang (Berry, Bordat,
// Heggernes, Simonet and Villanger, 2006, sections 5.1, 6 and 8.2). O(nm').
#include "triangulate/triangulate.h"

#include "base/bitset.h"
#include "base/limits.h"
#include "base/ranking.h"
#include "triangulate/substars.h"

typedef struct {
  bit_matrix filled; // with the diagonal set
  word *clique;
  ranking unprocessed;
  bool is_dynamic;
} transitory_graph;

// A processed vertex gains no more edges (theorem 5.3), so it is left out.
static void saturate(context *ctx, transitory_graph *h,
                     const int_list *separator) {
  int words = h->filled.words;
  bits_clear(h->clique, words);
  for (int i = 0; i < separator->size; i++) {
    bit_assign(h->clique, separator->items[i],
               ranking_holds(&h->unprocessed, separator->items[i]));
  }
  int size = bits_count(h->clique, words);
  FOR_EACH_BIT(h->clique, words, v) {
    word *row = bit_row(&h->filled, v);
    if (h->is_dynamic) {
      ranking_add(&h->unprocessed, v,
                  size - bits_count_common(row, h->clique, words));
    }
    bits_unite(row, h->clique, words);
  }
  context_work(ctx, (int64_t)size * words);
}

// Lists x's closed neighbourhood, which is final, and its edges to the vertices
// still to come.
static void remove_vertex(context *ctx, transitory_graph *h, int x,
                          int_list *closed, int_list *edges) {
  closed->size = 0;
  FOR_EACH_BIT(bit_row(&h->filled, x), h->filled.words, v) {
    list_push(ctx, closed, v);
    if (ranking_holds(&h->unprocessed, v)) {
      list_push_pair(ctx, edges, x, v);
      ranking_add(&h->unprocessed, v, h->is_dynamic ? -1 : 0);
    }
  }
  check_limit(ctx, LIMIT_LISTED_EDGES, 0.5 * edges->size);
}

clique_tree lb_triang(context *ctx, const graph *g, bool is_dynamic) {
  check_limit(ctx, LIMIT_MATRIX_VERTICES, g->n);
  transitory_graph h = {.is_dynamic = is_dynamic};
  h.filled = new_bit_matrix(ctx, &ctx->memory, g->n, g->n);
  h.clique = NEW(ctx, word, h.filled.words);
  h.unprocessed = new_ranking(ctx, g->n);
  for (int v = 0; v < g->n; v++) {
    bit_set(bit_row(&h.filled, v), v);
    for (int i = g->start[v]; i < g->start[v + 1]; i++) {
      bit_set(bit_row(&h.filled, v), g->adjacent[i]);
    }
    ranking_set(&h.unprocessed, v, is_dynamic ? graph_degree(g, v) : 0);
    context_work(ctx, h.filled.words);
  }
  substar_search search = new_substar_search(ctx, g);
  int_list closed = {0};
  int_list edges = {0};
  for (int step = 0; step < g->n; step++) {
    remove_vertex(ctx, &h, ranking_pop(&h.unprocessed), &closed, &edges);
    start_substars(ctx, &search, &closed);
    while (next_new_substar(ctx, &search)) {
      saturate(ctx, &h, &search.separator);
    }
    context_progress(ctx, "Processing vertices", step, g->n);
  }
  graph filled = graph_from_edges(ctx, g->n, view_pairs(&edges));
  return clique_tree_of(ctx, &filled);
}
