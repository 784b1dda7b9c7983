#include "optimal/walk.h"

#include <math.h>

#include "triangulate/local_search.h"

enum { LEAST_PATIENCE = 10 }; // rounds without a gain

// A smaller share of the value is polish, which does not put off a new start.
static const double LEAST_GAIN = 1e-3;

local_walk new_local_walk(context *ctx, const problem *p, uint64_t seed) {
  local_walk w = {
      .at = *p, .gained_value = p->value, .random.state = scramble(seed)};
  w.at.order = new_copy(ctx, p->order, p->g.n);
  return w;
}

// Patience grows, since some gains lie across a long plateau. A table size that
// overflows shows no gains.
static bool is_stale(const local_walk *w) {
  int64_t patience =
      LEAST_PATIENCE + (w->last_gain - w->last_start) / 2 + w->rounds / 16;
  return w->rounds >= FIRST_ROUNDS && w->rounds - w->last_gain > patience &&
         isfinite(w->at.value);
}

// What those orders give with their ties broken anew.
static void offer_shuffled(context *ctx, problem *p, order_choice orders,
                           random_stream *random) {
  scope scratch = scope_open(ctx);
  int *members = random_order(ctx, random, p->g.n);
  graph g = graph_renumbered(ctx, &p->g, members);
  problem shuffled = new_subproblem(ctx, p, &g, members);
  offer_greedy(ctx, &shuffled, orders);
  for (int i = 0; i < g.n; i++) {
    shuffled.order[i] = members[shuffled.order[i]];
  }
  offer_order(ctx, p, shuffled.order);
  scope_close(ctx, scratch);
}

// Every third start is from the best triangulation.
static void start_afresh(context *ctx, local_walk *w, const problem *p) {
  w->at.value = INFINITY;
  if (++w->starts % 3 == 0) {
    offer_order(ctx, &w->at, p->order);
  } else {
    offer_shuffled(ctx, &w->at, ORDERS_THAT_PAY, &w->random);
  }
  w->last_start = w->last_gain = w->rounds;
  w->gained_value = w->at.value;
}

static void play_one_round(context *ctx, local_walk *w, problem *p,
                           bag_tree *t) {
  triangulation_request request = request_for(p, GREEDY_ORDERS);
  request.effort = 1;
  request.random.state = random_bits(&w->random);
  clique_tree trees[2] = {search_locally(ctx, t, NULL, &request)};
  trees[1] = bags_to_tree(ctx, t); // may be as good, and further on a plateau
  for (int i = 0; i < 2; i++) {
    offer_tree(ctx, &w->at, &trees[i]);
    offer_tree(ctx, p, &trees[i]);
    clique_tree_release(&trees[i]);
  }
  w->rounds++;
  if (w->at.value < (1 - LEAST_GAIN) * w->gained_value) {
    w->last_gain = w->rounds;
    w->gained_value = w->at.value;
  }
}

void walk_on(context *ctx, local_walk *w, problem *p, int64_t work) {
  int64_t end = ctx->work + work;
  if (is_stale(w)) {
    start_afresh(ctx, w, p);
  }
  scope scratch = scope_open(ctx);
  clique_tree start = clique_tree_from_order(ctx, &p->g, w->at.order);
  bag_tree t = new_bag_tree(ctx, &p->g, &start);
  t.log_states = p->log_states;
  make_minimal(ctx, &t);
  do {
    play_one_round(ctx, w, p, &t);
  } while (ctx->work < end && is_open(p) && !is_stale(w));
  scope_close(ctx, scratch);
}

void dissect_afresh(context *ctx, local_walk *w, problem *p) {
  offer_shuffled(ctx, p, DISSECTION_ORDERS, &w->random);
  if (p->value < w->at.value) {
    offer_order(ctx, &w->at, p->order);
    w->last_start = w->last_gain = w->rounds;
    w->gained_value = w->at.value;
  }
}
