// Greedy elimination on a matrix of bits, with each vertex's fill kept up to
// date edge by edge.
#include "triangulate/dense.h"

#include <math.h>

#include "base/heap.h"

typedef struct {
  const dense_graph *g;
  greedy_options options;
  bit_matrix open; // adjacency among the vertices left, without the diagonal
  int words;
  word *left;
  word *heavy;   // the vertices of weight above 1
  word *blocked; // those whose elimination would leave the bound
  word *changed; // those whose score is out of date
  word *scratch;
  int64_t *fill;
  int *degree;
  double *log_table; // of the closed neighbourhood
  double *scale;
  double *score;
} elimination;

// The weight of the vertices in `a` and not in `b`.
static inline int weigh_difference(const elimination *e, const word *a,
                                   const word *b) {
  int total = 0;
  for (int i = 0; i < e->words; i++) {
    word bits = a[i] & ~b[i];
    total += word_count(bits);
    for (bits &= e->heavy[i]; bits != 0; bits &= bits - 1) {
      total += e->g->weight[i * WORD_BITS + word_lowest(bits)] - 1;
    }
  }
  return total;
}

static void count_fill(context *ctx, elimination *e) {
  const int *weight = e->g->weight;
  for (int v = 0; v < e->g->n; v++) {
    const word *near_v = bit_row(&e->open, v);
    int64_t twice_fill = 0;
    e->log_table[v] = e->g->log_states[v];
    FOR_EACH_BIT(near_v, e->words, w) {
      e->degree[v] += weight[w];
      e->log_table[v] += e->g->log_states[w];
      twice_fill += (int64_t)weight[w] *
                    weigh_difference(e, near_v, bit_row(&e->g->closed, w));
    }
    e->fill[v] = twice_fill / 2;
    context_work(ctx, (int64_t)e->degree[v] * e->words);
  }
}

static double score_of(const elimination *e, int v) {
  double fill = (double)e->fill[v];
  if (fill == 0) {
    return 0;
  }
  switch (e->options.rule) {
  case RULE_FILL:
    return fill * e->scale[v];
  case RULE_FILL_PER_NEIGHBOUR:
    return fill / (e->degree[v] + e->g->weight[v]) / e->g->weight[v] *
           e->scale[v];
  case RULE_DEGREE:
    return e->degree[v] * e->scale[v];
  case RULE_TABLE_SIZE:
    return 1 + e->log_table[v] + log(e->scale[v]) * 2;
  default:
    return 1 + e->log_table[v] / 4 + log(fill * e->scale[v]);
  }
}

static bool stays_in_bound(const elimination *e, int v) {
  const word *near_v = bit_row(&e->open, v);
  FOR_EACH_BIT(near_v, e->words, w) {
    if (weigh_difference(e, near_v, bit_row(e->options.bound, w)) > 0) {
      return false;
    }
  }
  return true;
}

static int least_score(const elimination *e) {
  int best = NONE;
  double least = INFINITY;
  for (int i = 0; i < e->words; i++) {
    for (word bits = e->left[i] & ~e->blocked[i]; bits != 0; bits &= bits - 1) {
      int v = i * WORD_BITS + word_lowest(bits);
      if (e->score[v] < least || best == NONE) {
        best = v;
        least = e->score[v];
      }
    }
  }
  return best;
}

// A vertex that is simplicial in the bound always qualifies.
static int choose_vertex(elimination *e) {
  int simplicial = NONE;
  FOR_EACH_BIT(e->changed, e->words, v) {
    e->score[v] = score_of(e, v);
    bit_clear(e->blocked, v);
    simplicial = e->fill[v] == 0 ? v : simplicial;
  }
  bits_clear(e->changed, e->words);
  int best = simplicial != NONE ? simplicial : least_score(e);
  while (e->options.bound != NULL && !stays_in_bound(e, best)) {
    bit_set(e->blocked, best);
    best = least_score(e);
  }
  return best;
}

static void gain_neighbour(elimination *e, int v, int w) {
  e->fill[v] += (int64_t)e->g->weight[w] *
                weigh_difference(e, bit_row(&e->open, v), bit_row(&e->open, w));
  e->degree[v] += e->g->weight[w];
  e->log_table[v] += e->g->log_states[w];
}

static void add_edge(elimination *e, int a, int b) {
  word *near_a = bit_row(&e->open, a);
  word *near_b = bit_row(&e->open, b);
  int64_t pairs = (int64_t)e->g->weight[a] * e->g->weight[b];
  for (int i = 0; i < e->words; i++) {
    word common = near_a[i] & near_b[i];
    e->changed[i] |= common;
    for (; common != 0; common &= common - 1) {
      e->fill[i * WORD_BITS + word_lowest(common)] -= pairs;
    }
  }
  gain_neighbour(e, a, b);
  gain_neighbour(e, b, a);
  bit_set(near_a, b);
  bit_set(near_b, a);
}

static void eliminate(context *ctx, elimination *e, int v) {
  const word *near_v = bit_row(&e->open, v);
  const int *weight = e->g->weight;
  context_work(ctx, e->fill[v] * e->words + e->g->n);
  for (int a = bit_next(near_v, e->words, 0); e->fill[v] > 0;
       a = bit_next(near_v, e->words, a + 1)) {
    for (int i = 0; i < e->words; i++) {
      e->scratch[i] = near_v[i] & ~bit_row(&e->open, a)[i];
    }
    bit_clear(e->scratch, a);
    FOR_EACH_BIT(e->scratch, e->words, b) {
      add_edge(e, a, b);
    }
  }
  // With v go its open pairs with each neighbour's neighbours outside the
  // clique.
  FOR_EACH_BIT(near_v, e->words, a) {
    int outside = e->degree[a] + weight[a] - e->degree[v] - weight[v];
    e->fill[a] -= (int64_t)weight[v] * outside;
    e->degree[a] -= weight[v];
    e->log_table[a] -= e->g->log_states[v];
    bit_clear(bit_row(&e->open, a), v);
  }
  bits_unite(e->changed, near_v, e->words);
  bit_clear(e->changed, v);
  bit_clear(e->left, v);
}

static elimination start_elimination(context *ctx, const dense_graph *g,
                                     greedy_options options) {
  int words = g->closed.words;
  elimination e = {.g = g, .options = options, .words = words};
  e.open = new_bit_matrix(ctx, &ctx->memory, g->n + 5, g->n);
  e.left = bit_row(&e.open, g->n);
  e.heavy = e.left + words;
  e.blocked = e.heavy + words;
  e.changed = e.blocked + words;
  e.scratch = e.changed + words;
  e.fill = NEW(ctx, int64_t, g->n);
  e.degree = NEW_ZEROED(ctx, int, g->n);
  e.log_table = NEW(ctx, double, 3 * (int64_t)g->n);
  e.scale = e.log_table + g->n;
  e.score = e.scale + g->n;
  for (int v = 0; v < g->n; v++) {
    bits_copy(bit_row(&e.open, v), bit_row(&g->closed, v), words);
    bit_clear(bit_row(&e.open, v), v);
    bit_set(e.left, v);
    bit_set(e.changed, v);
    bit_assign(e.heavy, v, g->weight[v] > 1);
    e.scale[v] = options.random == NULL
                     ? 1
                     : 1 + options.noise * random_unit(options.random);
  }
  count_fill(ctx, &e);
  return e;
}

int *dense_greedy_order(context *ctx, const dense_graph *g,
                        greedy_options options) {
  int *order = NEW(ctx, int, g->n);
  scope scratch = scope_open(ctx);
  elimination e = start_elimination(ctx, g, options);
  for (int position = 0; position < g->n; position++) {
    order[position] = choose_vertex(&e);
    eliminate(ctx, &e, order[position]);
  }
  scope_close(ctx, scratch);
  return order;
}

int *dense_degree_order(context *ctx, const dense_graph *g) {
  int *order = NEW(ctx, int, g->n);
  heap by_degree = new_heap(ctx, g->n);
  for (int v = 0; v < g->n; v++) {
    int degree = bits_count(bit_row(&g->closed, v), g->closed.words);
    heap_push(ctx, &by_degree, (heap_entry){.key = degree, .item = v});
  }
  for (int position = 0; position < g->n; position++) {
    order[position] = (int)heap_pop(&by_degree).item;
  }
  release(by_degree.entries);
  return order;
}
