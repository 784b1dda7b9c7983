// The default triangulation: a good order, its clique tree, then made minimal.
#include <limits.h>
#include <math.h>

#include "order/orders.h"
#include "order/sweep.h"
#include "triangulate/local_search.h"

// Exact greedy rules take time cubic in the vertices. They gain most on width
// and table size, where one clique can decide the cost.
enum { MOST_FOR_EXACT_FILL = 512, MOST_FOR_EXACT_CLIQUES = 2048 };

static double *reordered(context *ctx, const double *values, const int *order,
                         int n) {
  double *result = values == NULL ? NULL : NEW(ctx, double, n);
  for (int i = 0; result != NULL && i < n; i++) {
    result[i] = values[order[i]];
  }
  return result;
}

// Works on the graph renumbered by the order, whose cliques lie close together
// in memory.
static clique_tree improve_order(context *ctx, const graph *g, const int *order,
                                 triangulation_request request) {
  graph renumbered = graph_renumbered(ctx, g, order);
  clique_tree filled =
      clique_tree_from_order(ctx, &renumbered, new_sequence(ctx, g->n));
  graph bound = {0};
  bool is_bounded = request.order != NULL && request.effort > 0;
  if (is_bounded) {
    bound = cliques_by_vertex(ctx, &filled);
  }
  bag_tree t = new_bag_tree(ctx, &renumbered, &filled);
  t.log_states = request.log_states =
      reordered(ctx, request.log_states, order, g->n);
  context_progress(ctx, "Removing fill", 0, 0);
  make_minimal(ctx, &t);
  clique_tree tree =
      search_locally(ctx, &t, is_bounded ? &bound : NULL, &request);
  clique_tree_rename(&tree, order);
  return tree;
}

// Whole numbers in proportion to the logarithms of the states, so that the
// weight of a clique stands for its table size. Their sum fits an int.
static int *table_weights(context *ctx, const double *log_states, int n) {
  int *weights = NEW(ctx, int, n);
  double most = fmin(1000, 1e9 / n);
  for (int v = 0; v < n; v++) {
    weights[v] = (int)fmax(1, fmin(most, round(4 * log_states[v])));
  }
  return weights;
}

static dense_graph as_dense(context *ctx, const graph *g,
                            const double *log_states) {
  dense_graph dense = {.n = g->n, .weight = new_filled(ctx, g->n, 1)};
  dense.closed = new_bit_matrix(ctx, &ctx->memory, g->n, g->n);
  dense.log_states = NEW(ctx, double, g->n);
  for (int v = 0; v < g->n; v++) {
    word *row = bit_row(&dense.closed, v);
    bits_from_items(row, dense.closed.words, graph_neighbours(g, v),
                    graph_degree(g, v));
    bit_set(row, v);
    dense.log_states[v] = log_states == NULL ? 1 : log_states[v];
  }
  return dense;
}

// The best of the minimal triangulations made so far.
typedef struct {
  const graph *g;
  triangulation_request request; // without an order or effort
  const int *weights;
  clique_tree best;
  bool has_best;
  int swept_width; // of the best sweep, which enters last; or INT_MAX
} contest;

static void enter_order(context *ctx, contest *c, const int *order) {
  clique_tree tree = improve_order(ctx, c->g, order, c->request);
  if (!c->has_best || is_smaller_tree(&tree, &c->best, &c->request)) {
    clique_tree beaten = c->best;
    c->best = tree;
    tree = beaten;
  }
  c->has_best = true;
  clique_tree_release(&tree);
}

// Whether a sweep is so far ahead that the luck of another order, or its
// removable fill, will not close the gap.
static bool is_outswept(const contest *c, double width) {
  return width > 1.25 * c->swept_width + 2;
}

static void enter_other_greedy_orders(context *ctx, contest *c) {
  const graph *g = c->g;
  objective aim = c->request.aim;
  if (g->n > MOST_FOR_EXACT_CLIQUES &&
      is_outswept(c, 0.9 * clique_tree_width(&c->best))) {
    return;
  }
  if (aim != LEAST_FILL) {
    enter_order(ctx, c,
                approximate_order(ctx, g, LEAST_DEGREE, c->weights, g->n));
  }
  if (g->n <=
      (aim == LEAST_FILL ? MOST_FOR_EXACT_FILL : MOST_FOR_EXACT_CLIQUES)) {
    dense_graph dense = as_dense(ctx, g, c->request.log_states);
    int n_rules = aim == LEAST_TABLE_SIZE ? RULE_COUNT : RULE_DEGREE;
    for (int rule = 0; rule < n_rules; rule++) {
      greedy_options options = {.rule = (greedy_rule)rule};
      enter_order(ctx, c, dense_greedy_order(ctx, &dense, options));
    }
  }
}

// Fill is a sum, in which luck evens out. Width and table size hang on one
// clique, so they get several tries if the graph is small.
static void enter_dissections(context *ctx, contest *c, const int *numbering) {
  const int most_tries = 4;
  const int edges_for_all_tries = 1 << 19;
  dissection_request request = {.weights = c->weights,
                                .numbering = numbering,
                                .by_width = c->request.aim != LEAST_FILL};
  int tries = edges_for_all_tries / (graph_edge_count(c->g) + 1);
  tries = request.by_width ? max_int(1, min_int(tries, most_tries)) : 1;
  for (; request.seed < (uint64_t)tries; request.seed++) {
    int *order = dissection_order(ctx, c->g, request);
    if (c->swept_width < INT_MAX &&
        is_outswept(
            c,
            measure_order(ctx, c->g, NULL, order, c->g->n).heaviest_clique)) {
      return;
    }
    enter_order(ctx, c, order);
  }
}

// The clique with the smallest separator that has two fifths of the vertices on
// either side, or NONE.
static int find_waist(context *ctx, const clique_tree *tree) {
  int *n_below = NEW_ZEROED(ctx, int, tree->n_cliques);
  int n = tree->n_vertices;
  int waist = NONE;
  for (int k = tree->n_cliques - 1; k >= 0; k--) {
    int size = tree->separator_size[k];
    n_below[k] += clique_size(tree, k) - size;
    if (size == 0) {
      continue;
    }
    n_below[tree->parent[k]] += n_below[k];
    if (min_int(n_below[k], n - size - n_below[k]) >= 0.4 * n &&
        (waist == NONE || size < tree->separator_size[waist])) {
      waist = k;
    }
  }
  release(n_below);
  return waist;
}

// In a dissection, the separators of each half add to the first. A sweep of
// each half keeps them from it, and starts from a better front than a vertex.
static void enter_sweep(context *ctx, contest *c, const int *from_end,
                        bool is_dissected) {
  int width = min_int(c->swept_width, clique_tree_width(&c->best));
  const int *order = width < clique_tree_width(&c->best) ? from_end : NULL;
  int waist = is_dissected ? find_waist(ctx, &c->best) : NONE;
  if (waist != NONE && c->best.separator_size[waist] < width) {
    const int *from_waist =
        sweep_towards(ctx, c->g, clique_members(&c->best, waist),
                      c->best.separator_size[waist], &width);
    order = from_waist != NULL ? from_waist : order;
  }
  if (order != NULL) {
    enter_order(ctx, c, order);
  }
}

// About the vertices that the reductions will leave, or the independent cycles
// if those are fewer, since a sparser mesh has smaller separators.
static double size_as_mesh(const graph *g, const clique_tree *tree) {
  int n_vertices = 0;
  int n_cycles = graph_edge_count(g) - g->n;
  for (int k = 0; k < tree->n_cliques; k++) {
    if (clique_size(tree, k) > 3) {
      n_vertices += clique_size(tree, k) - tree->separator_size[k];
    }
    n_cycles += tree->parent[k] == NONE;
  }
  return min_int(n_vertices, n_cycles);
}

// Judges by the best greedy result. Greedy rules are hard to beat where their
// fill is below that of a dissected planar mesh, some n log n, and where it is
// nearly all in one clique, as in graphs that have no small separator.
static bool is_worth_dissecting(const contest *c) {
  const clique_tree *tree = &c->best;
  double n = size_as_mesh(c->g, tree);
  double fill = (double)clique_tree_edge_count(tree) - graph_edge_count(c->g);
  double width = clique_tree_width(tree);
  if (n <= MOST_FOR_EXACT_FILL || width * width / 2 > 0.75 * fill) {
    return false;
  }
  return fill > 1.8 * n * log2(n) ||
         width * width > (c->request.aim == LEAST_FILL ? 4 : 0.25) * n;
}

clique_tree small_triangulation(context *ctx, const graph *g,
                                triangulation_request request) {
  order_choice orders = request.orders;
  const int *given = request.order;
  if (given != NULL && orders != DISSECTION_ORDERS) {
    return improve_order(ctx, g, given, request);
  }
  request.order = NULL;
  contest c = {.g = g, .request = request, .swept_width = INT_MAX};
  c.request.effort = 0;
  if (request.aim == LEAST_TABLE_SIZE) {
    c.weights = table_weights(ctx, request.log_states, g->n);
  }
  bool sweeps = request.aim == LEAST_WIDTH &&
                (orders == FAST_ORDERS || orders == ORDERS_THAT_PAY);
  int *sweep = NULL;
  if (orders != DISSECTION_ORDERS) {
    enter_order(ctx, &c,
                approximate_order(ctx, g, LEAST_MEAN_FILL, c.weights, g->n));
    if (sweeps) {
      int width = clique_tree_width(&c.best);
      sweep = sweep_order(ctx, g, &width);
      c.swept_width = sweep != NULL ? width : INT_MAX;
    }
    enter_other_greedy_orders(ctx, &c);
  }
  bool dissects = orders == DISSECTION_ORDERS ||
                  (orders == ORDERS_THAT_PAY && is_worth_dissecting(&c));
  if (dissects) {
    enter_dissections(ctx, &c, given);
  }
  if (sweeps) {
    enter_sweep(ctx, &c, sweep, dissects);
  }
  // A minimal triangulation is what any of its perfect orders fills.
  return request.effort == 0
             ? c.best
             : improve_order(ctx, g, clique_tree_order(ctx, &c.best), request);
}
