#include "optimal/prover.h"

// Of the local search, with no gain and no exact search, before it is given up.
enum { MOST_IDLE_ROUNDS = 1000 };

// The vertices of a piece that is left to the local search alone.
enum { MOST_FOR_LOCAL_SEARCH = 1024 };

prover new_prover(context *ctx, problem *p, uint64_t seed, double *room) {
  prover pr = {.p = p, .local = new_local_walk(ctx, p, seed)};
  if (p->aim == LEAST_WIDTH) {
    pr.by_width = new_width_proof(ctx, p, room);
  } else {
    pr.by_cost = new_cost_proof(ctx, p, room);
  }
  return pr;
}

// The local search gets most of the time for its first rounds, so that a short
// run is as good as a plain local search of that length. Later it gets about
// half, or less if a proof looks near.
static int64_t local_work(const prover *pr, int64_t work) {
  if (pr->local.rounds < FIRST_ROUNDS) {
    return 3 * work;
  }
  return pr->p->lower < 0.8 * pr->p->value ? 2 * work : work / 4;
}

// One round or one dissection of a large piece takes many turns, and then waits
// for the bound to catch up. Its width hangs on a few large separators, which a
// dissection can move and the local search hardly.
static void improve_wide_piece(context *ctx, prover *pr, int64_t work) {
  pr->walk_credit += 2 * work;
  pr->dissection_credit += 2 * work;
  int64_t start = ctx->work;
  if (pr->dissection_credit > 0) {
    dissect_afresh(ctx, &pr->local, pr->p);
    pr->dissection_credit -= ctx->work - start;
  } else if (pr->walk_credit > 0) {
    walk_on(ctx, &pr->local, pr->p, pr->walk_credit);
    pr->walk_credit -= ctx->work - start;
  }
}

void take_turn(context *ctx, prover *pr, int64_t work) {
  problem *p = pr->p;
  double before = p->value;
  bool can_go_on = p->aim == LEAST_WIDTH
                       ? narrow_width(ctx, &pr->by_width, p, work)
                       : narrow_cost(ctx, &pr->by_cost, p, 2 * work);
  if (p->aim == LEAST_WIDTH && p->g.n > MOST_FOR_LOCAL_SEARCH &&
      p->lower < 0.8 * p->value) {
    improve_wide_piece(ctx, pr, work);
  } else if (is_open(p)) {
    walk_on(ctx, &pr->local, p, local_work(pr, work));
  }
  if (can_go_on || p->value < before) {
    pr->idle_since = pr->local.rounds;
  }
}

bool is_hopeful(const prover *pr) {
  return is_open(pr->p) && pr->local.rounds - pr->idle_since < MOST_IDLE_ROUNDS;
}

void rest_prover(prover *pr) {
  end_attempt(&pr->by_width.rising);
  end_attempt(&pr->by_width.falling);
  end_attempt(&pr->by_cost.on_whole.latest);
  end_attempt(&pr->by_cost.on_minor.latest);
}
