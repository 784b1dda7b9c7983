// Triangulates greedily, divides the graph at safe separators, and gives the
// pieces turns until their bounds meet or the time is up. Turns are measured in
// work, so only the end of a run depends on the clock.
#include "optimal/optimal.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

#include "optimal/ball.h"
#include "optimal/deadline.h"
#include "optimal/prover.h"
#include "optimal/split.h"
#include "order/orders.h"

enum { FIRST_TURN = 1 << 16, LONGEST_TURN = 1 << 23 };

// A large graph that is narrower than this may fall into small pieces.
enum { LEAST_WIDE = 16 };

enum { WORK_OF_SHORT_PROOF = 1 << 27 };

typedef struct {
  const graph *input;
  int centre;         // of the first triangulation's largest clique
  int64_t first_work; // what that triangulation took
  double room;
  problem whole; // with the best triangulation of the undivided graph
  division parts;
  prover *provers; // by piece; null until the graph is divided
  char status[96];
} campaign;

static double joined_value(const campaign *c) {
  double value = c->provers == NULL ? INFINITY : c->parts.settled;
  for (int i = 0; i < c->parts.n_pieces; i++) {
    value = combine_values(c->parts.aim, value, c->parts.pieces[i].value);
  }
  return value;
}

static double best_lower(const campaign *c) {
  double lower = c->parts.settled;
  for (int i = 0; i < c->parts.n_pieces; i++) {
    lower = combine_values(c->parts.aim, lower, c->parts.pieces[i].lower);
  }
  // A table size that overflows proves nothing.
  return fmin(fmax(lower, c->whole.lower), DBL_MAX);
}

// Whether the bounds are apart. They become the text of the progress.
static bool has_gap(campaign *c) {
  static const char *const names[] = {"Least fill", "Treewidth",
                                      "Least table size"};
  double lower = best_lower(c);
  double value = fmin(c->whole.value, joined_value(c));
  snprintf(c->status, sizeof c->status, "%s: from %.12g to %.12g",
           names[c->whole.aim], lower, value);
  return lower < value;
}

static void start_provers(context *ctx, campaign *c) {
  division parts = divide(ctx, &c->whole);
  c->provers = NEW_ZEROED(ctx, prover, parts.n_pieces);
  c->parts = parts;
  for (int i = 0; i < parts.n_pieces; i++) {
    c->provers[i] = new_prover(ctx, &parts.pieces[i], (uint64_t)i, &c->room);
  }
}

// For width, only the widest pieces get turns, and each need only come down to
// the bound of the whole. False if no piece had a turn.
static bool play_round(context *ctx, campaign *c, int64_t work) {
  bool by_width = c->whole.aim == LEAST_WIDTH;
  double widest = joined_value(c);
  double lower = best_lower(c);
  bool has_played = false;
  for (int i = 0; i < c->parts.n_pieces; i++) {
    prover *pr = &c->provers[i];
    pr->p->lower = by_width ? lower : pr->p->lower;
    if (is_hopeful(pr) && (!by_width || pr->p->value == widest)) {
      take_turn(ctx, pr, work);
      lower = fmax(lower, pr->p->lower);
      has_played = true;
    }
    if (!is_hopeful(pr)) {
      rest_prover(pr);
    }
  }
  return has_played;
}

// Orders depend on how the edges are listed. On the input as it came, these are
// the very results of minimal_triangulation().
static void offer_methods(context *ctx, campaign *c) {
  const order_choice choices[] = {DISSECTION_ORDERS, FAST_ORDERS};
  for (int i = 0; i < 2; i++) {
    scope scratch = scope_open(ctx);
    clique_tree tree =
        small_triangulation(ctx, c->input, request_for(&c->whole, choices[i]));
    offer_tree(ctx, &c->whole, &tree);
    scope_close(ctx, scratch);
  }
}

// A large, wide graph will not be proved, and may not even be divided in time.
// So both its bounds come first. Others get those methods once that is a small
// share of their time.
static void close_gap(context *ctx, void *data) {
  campaign *c = data;
  bool lacks_methods = c->whole.aim == LEAST_WIDTH;
  int64_t start = ctx->work;
  if (lacks_methods && c->input->n > MOST_FOR_EXACT_SEARCH &&
      c->whole.value >= LEAST_WIDE) {
    bound_by_ball(ctx, &c->whole, c->centre, &c->room, c->first_work);
    lacks_methods = c->whole.lower >= 0.8 * c->whole.value;
    if (!lacks_methods) {
      offer_methods(ctx, c);
    }
  }
  if (lacks_methods || c->whole.aim != LEAST_WIDTH) {
    offer_greedy(ctx, &c->whole, ORDERS_THAT_PAY);
  }
  int64_t methods_due = start + 16 * (ctx->work - start) + WORK_OF_SHORT_PROOF;
  if (has_gap(c)) {
    start_provers(ctx, c);
  }
  int64_t work = FIRST_TURN;
  while (has_gap(c) && play_round(ctx, c, work)) {
    work += work < LONGEST_TURN ? work / 2 : 0;
    if (lacks_methods && ctx->work > methods_due && has_gap(c)) {
      offer_methods(ctx, c);
      lacks_methods = false;
    }
  }
}

// A vertex of greatest degree in the largest clique.
static int central_vertex(const graph *g, const clique_tree *tree) {
  int largest = 0;
  for (int k = 1; k < tree->n_cliques; k++) {
    largest = clique_size(tree, k) > clique_size(tree, largest) ? k : largest;
  }
  const int *members = clique_members(tree, largest);
  int centre = members[0];
  for (int i = 1; i < clique_size(tree, largest); i++) {
    centre = graph_degree(g, members[i]) > graph_degree(g, centre) ? members[i]
                                                                   : centre;
  }
  return centre;
}

// The fastest triangulation, which no deadline cuts short.
static clique_tree first_tree(context *ctx, const problem *p) {
  triangulation_request request = request_for(p, GREEDY_ORDERS);
  request.order = approximate_order(ctx, &p->g, LEAST_MEAN_FILL, NULL, p->g.n);
  return small_triangulation(ctx, &p->g, request);
}

optimal_result optimal_triangulation(context *ctx, const graph *g,
                                     const optimal_request *request) {
  double start = seconds_now();
  campaign c = {.input = g, .first_work = -ctx->work, .room = request->bytes};
  c.whole = new_problem(ctx, g, request->aim, request->states);
  clique_tree tree = first_tree(ctx, &c.whole);
  offer_tree(ctx, &c.whole, &tree);
  double first_value = c.whole.value;
  if (clique_tree_edge_count(&tree) == graph_edge_count(g)) {
    return (optimal_result){tree, true, first_value};
  }
  c.first_work += ctx->work;
  c.centre = central_vertex(g, &tree);
  // Assembling the result gets as much time as the greedy triangulation needs.
  double deadline = start + request->seconds - (seconds_now() - start);
  c.whole.lower = request->aim == LEAST_WIDTH ? 2 : 1; // it has a hole
  if (has_gap(&c)) {
    run_until(ctx, deadline, (timed_job){close_gap, &c, c.status});
  }
  if (c.provers != NULL && joined_value(&c) <= c.whole.value) {
    tree = join_pieces(ctx, &c.parts, g);
  } else if (c.whole.value < first_value || isinf(first_value)) {
    tree = clique_tree_from_order(ctx, g, c.whole.order);
  }
  return (optimal_result){tree, !has_gap(&c), best_lower(&c)};
}
