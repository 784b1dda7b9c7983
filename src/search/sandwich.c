// Backtracking over eliminations. What is left depends only on the set of
// vertices that have gone, so each set is tried once.
#include "search/sandwich.h"

#include "base/bitset.h"
#include "base/hash_table.h"
#include "base/heap.h"
#include "base/random.h"

// Only vertices that have an edge take part, numbered afresh.
typedef struct {
  int n;
  bit_matrix adjacent; // with the fill so far, and the vertices that have gone
  bit_matrix barred;
  word *left;
  word *near; // scratch
  int_list order;
  int_list fill;
} elimination;

// A state, and the vertices that can go next, the one of least fill first.
typedef struct {
  int n_gone;
  int n_fill;
  heap options;
} branching;

// The fill from eliminating v, or NONE if it has a barred pair. Leaves its
// neighbours in e->near.
static int64_t count_fill(context *ctx, elimination *e, int v) {
  int words = e->adjacent.words;
  bits_intersect(e->near, bit_row(&e->adjacent, v), e->left, words);
  int degree = bits_count(e->near, words);
  context_work(ctx, (int64_t)(degree + 1) * words);
  int64_t ends = 0;
  FOR_EACH_BIT(e->near, words, w) {
    if (bits_count_common(bit_row(&e->barred, w), e->near, words) > 0) {
      return NONE;
    }
    ends += degree - 1 -
            bits_count_common(bit_row(&e->adjacent, w), e->near, words);
  }
  return ends / 2;
}

static void set_pair(bit_matrix *pairs, int u, int v, bool value) {
  bit_assign(bit_row(pairs, u), v, value);
  bit_assign(bit_row(pairs, v), u, value);
}

static void eliminate(context *ctx, elimination *e, int v) {
  int words = e->adjacent.words;
  bits_intersect(e->near, bit_row(&e->adjacent, v), e->left, words);
  FOR_EACH_BIT(e->near, words, u) {
    for (int w = bit_next(e->near, words, u + 1); w >= 0;
         w = bit_next(e->near, words, w + 1)) {
      if (!bit_test(bit_row(&e->adjacent, u), w)) {
        set_pair(&e->adjacent, u, w, true);
        list_push_pair(ctx, &e->fill, u, w);
      }
    }
  }
  bit_clear(e->left, v);
  list_push(ctx, &e->order, v);
}

static void eliminate_simplicial(context *ctx, elimination *e) {
  for (int n_gone = NONE; n_gone != e->order.size;) {
    n_gone = e->order.size;
    FOR_EACH_BIT(e->left, e->adjacent.words, v) {
      if (count_fill(ctx, e, v) == 0) {
        eliminate(ctx, e, v);
      }
    }
  }
}

static branching branch_here(context *ctx, elimination *e) {
  branching here = {e->order.size, e->fill.size,
                    new_heap(ctx, e->n - e->order.size)};
  FOR_EACH_BIT(e->left, e->adjacent.words, v) {
    int64_t fill = count_fill(ctx, e, v);
    if (fill != NONE) {
      heap_push(ctx, &here.options,
                (heap_entry){.key = (double)fill, .item = v});
    }
  }
  return here;
}

static void go_back(elimination *e, const branching *to) {
  while (e->order.size > to->n_gone) {
    bit_set(e->left, e->order.items[--e->order.size]);
  }
  for (; e->fill.size > to->n_fill; e->fill.size -= 2) {
    const int *pair = e->fill.items + e->fill.size - 2;
    set_pair(&e->adjacent, pair[0], pair[1], false);
  }
}

static bool eliminate_all(context *ctx, elimination *e, int most_tries) {
  branching *stack = NEW(ctx, branching, e->n + 1);
  uint64_t *hashes = NEW(ctx, uint64_t, most_tries);
  hash_table tried = new_hash_table(ctx, most_tries);
  for (int n_tried = 0, depth = 0; n_tried < most_tries;) {
    eliminate_simplicial(ctx, e);
    if (e->order.size == e->n) {
      return true;
    }
    hashes[n_tried] = set_hash(e->order.items, e->order.size);
    int *slot = integer_slot(&tried, hashes, hashes[n_tried]);
    if (*slot == NONE) {
      *slot = n_tried++;
      stack[depth++] = branch_here(ctx, e);
    }
    while (depth > 0 && stack[depth - 1].options.size == 0) {
      release(stack[--depth].options.entries);
    }
    if (depth == 0) {
      break;
    }
    go_back(e, &stack[depth - 1]);
    eliminate(ctx, e, (int)heap_pop(&stack[depth - 1].options).item);
  }
  return false;
}

int *order_avoiding(context *ctx, const graph *g, edge_view barred,
                    int most_tries) {
  int_list order = list_with_room(ctx, g->n);
  int *vertex = NEW(ctx, int, g->n);
  int *number = new_filled(ctx, g->n, NONE);
  elimination e = {0};
  for (int v = 0; v < g->n; v++) {
    if (graph_degree(g, v) == 0) {
      list_push(ctx, &order, v);
    } else {
      vertex[e.n] = v;
      number[v] = e.n++;
    }
  }
  e.adjacent = new_bit_matrix(ctx, &ctx->memory, e.n, e.n);
  e.barred = new_bit_matrix(ctx, &ctx->memory, e.n, e.n);
  e.left = NEW_ZEROED(ctx, word, e.adjacent.words);
  e.near = NEW(ctx, word, e.adjacent.words);
  e.order = list_with_room(ctx, e.n);
  e.fill = list_with_room(ctx, e.n);
  for (int x = 0; x < e.n; x++) {
    bit_set(e.left, x);
    for (int i = g->start[vertex[x]]; i < g->start[vertex[x] + 1]; i++) {
      bit_set(bit_row(&e.adjacent, x), number[g->adjacent[i]]);
    }
  }
  for (int i = 0; i < barred.count; i++) {
    int x = number[edge_from(&barred, i)];
    int y = number[edge_to(&barred, i)];
    if (x != NONE && y != NONE) {
      set_pair(&e.barred, x, y, true);
    }
  }
  if (!eliminate_all(ctx, &e, most_tries)) {
    return NULL;
  }
  for (int i = 0; i < e.n; i++) {
    list_push(ctx, &order, vertex[e.order.items[i]]);
  }
  return order.items;
}
