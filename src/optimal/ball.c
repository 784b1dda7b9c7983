#include "optimal/ball.h"

#include <math.h>

#include "optimal/width.h"

enum { BALL_VERTICES = 12000 };

static graph ball_round(context *ctx, const graph *g, int centre) {
  int *place = new_filled(ctx, g->n, NONE);
  int_list members = {0};
  int_list edges = {0};
  list_push(ctx, &members, centre);
  place[centre] = 0;
  for (int head = 0; head < members.size; head++) {
    int v = members.items[head];
    for (int i = g->start[v]; i < g->start[v + 1]; i++) {
      int u = g->adjacent[i];
      if (place[u] == NONE && members.size < BALL_VERTICES) {
        place[u] = members.size;
        list_push(ctx, &members, u);
      }
      if (place[u] > head) {
        list_push_pair(ctx, &edges, head, place[u]);
      }
    }
    context_work(ctx, graph_degree(g, v));
  }
  return graph_from_edges(ctx, members.size, view_pairs(&edges));
}

void bound_by_ball(context *ctx, problem *whole, int centre, double *room,
                   int64_t work) {
  const int n_turns = 16;
  scope scratch = scope_open(ctx);
  graph g = ball_round(ctx, &whole->g, centre);
  problem ball = new_problem(ctx, &g, LEAST_WIDTH, NULL);
  offer_greedy(ctx, &ball, GREEDY_ORDERS);
  ball.lower = fmin(whole->lower, ball.value);
  width_proof proof = new_width_proof(ctx, &ball, room);
  // In turns, so that a deadline loses little.
  whole->lower = fmax(whole->lower, ball.lower);
  for (int turn = 0; turn < n_turns; turn++) {
    raise_bound(ctx, &proof, &ball, ctx->work + work / n_turns);
    whole->lower = fmax(whole->lower, ball.lower);
  }
  end_attempt(&proof.rising);
  scope_close(ctx, scratch);
}
