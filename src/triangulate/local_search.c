// A move takes a random subtree of cliques, triangulates its torso again by a
// perturbed greedy rule, and keeps the result if it is no worse.
#include "triangulate/local_search.h"

#include <math.h>

enum {
  LEAST_MOVES_PER_ROUND = 20,
  MOST_SIZE_DOUBLINGS = 7,
  MOST_DRAW_DOUBLINGS = 4,
  MANY_CHILDREN = 256
};

// Width alone is too flat to search on. Summing this base to the power of each
// clique's size also rewards having fewer of the largest cliques.
static const double WIDTH_BASE = 4;

typedef struct {
  bag_tree *t;
  const graph *bound;
  triangulation_request *request;
  random_stream *random;
} search;

static double sum_log_states(const double *log_states, const int *vertices,
                             int count) {
  double total = 0;
  for (int i = 0; i < count; i++) {
    total += log_states[vertices[i]];
  }
  return total;
}

static double add_logs(double a, double b) {
  return fmax(a, b) + log1p(exp(-fabs(a - b)));
}

static double measure_tree(const clique_tree *tree,
                           const triangulation_request *request) {
  if (request->aim != LEAST_TABLE_SIZE) {
    return request->aim == LEAST_WIDTH ? clique_tree_width(tree) : 0;
  }
  double total = -INFINITY;
  for (int k = 0; k < tree->n_cliques; k++) {
    total = add_logs(total, sum_log_states(request->log_states,
                                           clique_members(tree, k),
                                           clique_size(tree, k)));
  }
  return total;
}

bool is_smaller_tree(const clique_tree *a, const clique_tree *b,
                     const triangulation_request *request) {
  double measure_a = measure_tree(a, request);
  double measure_b = measure_tree(b, request);
  return measure_a < measure_b ||
         (measure_a == measure_b &&
          clique_tree_edge_count(a) < clique_tree_edge_count(b));
}

// The logarithm of what a clique costs, for objectives other than fill.
static double log_cost(const search *s, int size, double log_table) {
  return s->request->aim == LEAST_WIDTH ? size * log(WIDTH_BASE) : log_table;
}

static double bag_log_cost(const search *s, const bag *b) {
  return log_cost(s, b->size,
                  s->request->aim == LEAST_TABLE_SIZE
                      ? sum_log_states(s->t->log_states, b->members, b->size)
                      : 0);
}

static double pairs_among(int size) {
  return 0.5 * size * (size - 1);
}

// The piece's edges, or the logarithm of its cliques' total cost.
static double cost_before(const search *s, const piece *p) {
  bool counts_edges = s->request->aim == LEAST_FILL;
  double cost = counts_edges ? 0 : -INFINITY;
  for (int i = 0; i < p->bags.size; i++) {
    const bag *b = &s->t->bags[p->bags.items[i]];
    cost = counts_edges ? cost + pairs_among(b->size) -
                              (i == 0 ? 0 : pairs_among(b->separator_size))
                        : add_logs(cost, bag_log_cost(s, b));
  }
  return cost;
}

static double cost_after(const search *s, const piece *p,
                         const replacement *plan) {
  bool counts_edges = s->request->aim == LEAST_FILL;
  double cost = counts_edges ? 0 : -INFINITY;
  const clique_tree *tree = &plan->tree;
  for (int k = 0; k < tree->n_cliques; k++) {
    int count = clique_size(tree, k);
    int size = weigh_clique(p, tree, k, count);
    if (counts_edges) {
      cost += pairs_among(size) -
              pairs_among(weigh_clique(p, tree, k, tree->separator_size[k]));
    } else if (plan->displaced_by[k] == NONE) {
      cost = add_logs(cost,
                      log_cost(s, size,
                               sum_log_states(p->torso.log_states,
                                              clique_members(tree, k), count)));
    }
  }
  return cost;
}

// The costliest of a few bags drawn at random.
static int choose_centre(const search *s) {
  const bag_tree *t = s->t;
  int best = NONE;
  double most = 0;
  for (int draws = 1 << random_below(s->random, MOST_DRAW_DOUBLINGS);
       draws > 0;) {
    int b = random_below(s->random, t->n_slots);
    if (t->bags[b].size > 0) {
      double cost = s->request->aim == LEAST_FILL
                        ? t->bags[b].size
                        : bag_log_cost(s, &t->bags[b]);
      best = best == NONE || cost > most ? b : best;
      most = fmax(most, cost);
      draws--;
    }
  }
  return best;
}

// A move pays for every child of its bags. So a bag with very many is taken
// with a probability inverse to their number.
static bool is_worth_taking(const search *s, int b) {
  int64_t count = 0;
  int64_t next_toss = MANY_CHILDREN;
  FOR_EACH_CHILD(s->t, b, child) {
    if (++count == next_toss) {
      if (random_below(s->random, 2) == 0) {
        return false;
      }
      next_toss *= 2;
    }
  }
  return true;
}

static void add_to_piece(context *ctx, bag_tree *t, int b, int_list *bags,
                         int_list *frontier) {
  list_push(ctx, bags, b);
  int parent = t->bags[b].parent;
  if (parent != NONE && mark_new(&t->chosen_bags, parent)) {
    list_push(ctx, frontier, parent);
  }
  FOR_EACH_CHILD(t, b, child) {
    if (mark_new(&t->chosen_bags, child)) {
      list_push(ctx, frontier, child);
    }
  }
}

// Grows a random subtree until it has from 2 to 128 vertices beyond its centre.
static int_list choose_piece(context *ctx, const search *s) {
  bag_tree *t = s->t;
  int_list bags = list_with_room(ctx, 32);
  int_list frontier = list_with_room(ctx, 64);
  int centre = choose_centre(s);
  if (!is_worth_taking(s, centre)) {
    return bags;
  }
  mark_only(&t->chosen_bags, &centre, 1);
  add_to_piece(ctx, t, centre, &bags, &frontier);
  int wanted =
      (int)exp2(1 + (MOST_SIZE_DOUBLINGS - 1) * random_unit(s->random));
  while (wanted > 0 && frontier.size > 0) {
    int pick = random_below(s->random, frontier.size);
    int b = frontier.items[pick];
    frontier.items[pick] = frontier.items[--frontier.size];
    if (!is_worth_taking(s, b)) {
      continue;
    }
    add_to_piece(ctx, t, b, &bags, &frontier);
    const bag *top = &t->bags[bags.items[0]];
    bool is_above = top->parent == b;
    wanted -= t->bags[b].size - (is_above ? top : &t->bags[b])->separator_size;
    if (is_above) {
      bags.items[bags.size - 1] = bags.items[0];
      bags.items[0] = b;
    }
  }
  return bags;
}

static bit_matrix bound_on_piece(context *ctx, const graph *bound,
                                 const piece *p) {
  int count = p->vertices.size;
  bit_matrix rows = new_bit_matrix(ctx, &ctx->memory, count, count);
  for (int i = 0; i < count; i++) {
    for (int j = 0; j < count; j++) {
      bit_assign(
          bit_row(&rows, i), j,
          share_a_clique(bound, p->vertices.items[i], p->vertices.items[j]));
    }
    context_work(ctx, count);
  }
  return rows;
}

static greedy_options choose_options(const search *s) {
  // The rules before RULE_DEGREE serve fill and width best.
  int n_rules = s->request->aim == LEAST_TABLE_SIZE ? RULE_COUNT : RULE_DEGREE;
  greedy_options options = {.random = s->random};
  options.rule = (greedy_rule)random_below(s->random, n_rules);
  options.noise = exp2(2 - 6 * random_unit(s->random)); // from 1/16 to 4
  return options;
}

static void try_move(context *ctx, const search *s) {
  scope scratch = scope_open(ctx);
  piece p = {.bags = choose_piece(ctx, s)};
  if (p.bags.size > 1) {
    build_torso(ctx, s->t, &p, s->bound == NULL);
    greedy_options options = choose_options(s);
    bit_matrix bound;
    if (s->bound != NULL) {
      bound = bound_on_piece(ctx, s->bound, &p);
      options.bound = &bound;
    }
    dense_triangulate(ctx, &p.torso,
                      dense_greedy_order(ctx, &p.torso, options));
    replacement plan = plan_replacement(ctx, s->t, &p);
    const double rounding = 1e-12;
    if (cost_after(s, &p, &plan) <= cost_before(s, &p) + rounding) {
      replace_piece(ctx, s->t, &p, &plan);
      make_minimal(ctx, s->t);
    }
  }
  scope_close(ctx, scratch);
}

clique_tree search_locally(context *ctx, bag_tree *t, const graph *bound,
                           triangulation_request *request) {
  search s = {t, bound, request, &request->random};
  clique_tree best = bags_to_tree(ctx, t);
  for (int round = 0; round < request->effort &&
                      clique_tree_edge_count(&best) > graph_edge_count(t->g);
       round++) {
    int n_moves = max_int(t->n_bags, LEAST_MOVES_PER_ROUND);
    for (int move = 0; move < n_moves; move++) {
      context_progress(ctx, "Improving the triangulation",
                       round + (double)move / n_moves, request->effort);
      try_move(ctx, &s);
    }
    clique_tree latest = bags_to_tree(ctx, t);
    if (is_smaller_tree(&latest, &best, request)) {
      clique_tree_release(&best);
      best = latest;
    } else {
      clique_tree_release(&latest);
    }
  }
  return best;
}
