// A minor that is too wide for the lower bound raises it; one that is not gives
// way to a larger minor. That often settles the width long before the minor is
// the whole graph (Tamaki, 2023).
#include "optimal/width.h"

static const measure BY_WIDTH = {.aim = LEAST_WIDTH};

width_proof new_width_proof(context *ctx, problem *p, double *room) {
  width_proof w = {.steps = contract_greedily(ctx, &p->g, &p->lower)};
  w.rising.room = w.falling.room = room;
  w.minor_size = min_int(p->g.n, (int)p->lower + 4);
  return w;
}

// A minor that is nearly the whole graph is no easier.
static int next_size(int size, int n) {
  int next = size + size / 8 + 1;
  return next + next / 16 >= n ? n : next;
}

void raise_bound(context *ctx, width_proof *w, problem *p, int64_t end) {
  attempt *a = &w->rising;
  while (ctx->work < end && is_open(p) && !a->is_stuck) {
    bool is_whole = w->minor_size == p->g.n;
    if (is_whole && p->lower == p->value - 1 && a->search == NULL) {
      return; // the other side asks the same
    }
    if (a->search == NULL || a->bound < p->lower) {
      graph minor = minor_of_size(ctx, &p->g, &w->steps, w->minor_size);
      begin_attempt(ctx, a, is_whole ? &p->g : &minor, &BY_WIDTH, p->lower);
      release_graph(&minor);
    }
    search_outcome outcome = pursue(ctx, a, end, is_whole ? p : NULL);
    if (outcome == SEARCH_REFUTED) {
      p->lower++;
    } else if (outcome == SEARCH_FOUND) {
      w->minor_size = next_size(w->minor_size, p->g.n);
    }
  }
}

static void lower_value(context *ctx, attempt *a, problem *p, int64_t end) {
  while (ctx->work < end && is_open(p) && !a->is_stuck) {
    if (a->search == NULL || a->bound >= p->value) {
      begin_attempt(ctx, a, &p->g, &BY_WIDTH, p->value - 1);
    }
    if (pursue(ctx, a, end, p) == SEARCH_REFUTED) {
      p->lower = p->value;
    }
  }
}

bool narrow_width(context *ctx, width_proof *w, problem *p, int64_t work) {
  raise_bound(ctx, w, p, ctx->work + work);
  lower_value(ctx, &w->falling, p, ctx->work + work);
  return !w->falling.is_stuck ||
         (!w->rising.is_stuck && w->minor_size < p->g.n);
}
