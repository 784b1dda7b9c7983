#include "learn/relaxation.h"

#include <stdlib.h>

#include "base/limits.h"

static void set_flag(relaxation *r, int u, int v, int flag, bool is_set) {
  unsigned char *own = &r->pairs[(int64_t)u * r->n + v];
  *own = (unsigned char)(is_set ? *own | flag : *own & ~flag);
  r->pairs[(int64_t)v * r->n + u] = *own;
}

static void set_flags(relaxation *r, const int_list *pairs, int flag,
                      bool is_set) {
  for (int i = 0; i < pairs->size; i += 2) {
    set_flag(r, pairs->items[i], pairs->items[i + 1], flag, is_set);
  }
}

static void copy_list(context *ctx, int_list *to, const int_list *from) {
  to->size = 0;
  list_append_from(ctx, &ctx->memory, to, from, 0);
}

relaxation new_relaxation(context *ctx, const dataset *data,
                          relax_request request) {
  int n = data->n_variables;
  check_limit(ctx, LIMIT_TABLE_CELLS, (double)n * n);
  relaxation r = {.data = data,
                  .request = request,
                  .n = n,
                  .pairs = NEW_ZEROED(ctx, unsigned char, (int64_t)n *n),
                  .edges = list_with_room(ctx, 16),
                  .best = list_with_room(ctx, 16),
                  .moves = list_with_room(ctx, 16),
                  .step_values = NEW(ctx, double, 1)};
  for (int u = 0; u < n; u++) {
    set_flag(&r, u, u, IS_FIXED, true);
    for (int v = 0; is_constant(data, u) && v < n; v++) {
      set_flag(&r, u, v, IS_FIXED, true);
    }
  }
  for (int i = 0; i < request.start.count; i++) {
    int u = edge_from(&request.start, i);
    int v = edge_to(&request.start, i);
    if (!pair_is(&r, u, v, IS_FIXED | IS_EDGE)) {
      set_flag(&r, u, v, IS_EDGE | IS_IN_BEST, true);
      list_push_pair(ctx, &r.edges, u, v);
    }
  }
  for (int i = 0; i < request.fixed.count; i++) {
    set_flag(&r, edge_from(&request.fixed, i), edge_to(&request.fixed, i),
             IS_FIXED, true);
  }
  copy_list(ctx, &r.best, &r.edges);
  return r;
}

// Appends those of the pairs that lack the flag.
static void append_without(context *ctx, const relaxation *r,
                           const int_list *pairs, int flag, int_list *result) {
  for (int i = 0; i < pairs->size; i += 2) {
    if (!pair_is(r, pairs->items[i], pairs->items[i + 1], flag)) {
      list_push_pair(ctx, result, pairs->items[i], pairs->items[i + 1]);
    }
  }
}

int_list flipped_edges(context *ctx, relaxation *r, const int_list *flips) {
  int_list edges = list_with_room(ctx, r->edges.size + flips->size + 1);
  set_flags(r, flips, IS_FLIPPED, true);
  append_without(ctx, r, &r->edges, IS_FLIPPED, &edges);
  set_flags(r, flips, IS_FLIPPED, false);
  append_without(ctx, r, flips, IS_EDGE, &edges);
  return edges;
}

static void record_step(context *ctx, relaxation *r) {
  int_list changed = list_with_room(ctx, 16);
  append_without(ctx, r, &r->best, IS_EDGE, &changed);
  append_without(ctx, r, &r->edges, IS_IN_BEST, &changed);
  for (int i = 0; i < changed.size; i += 2) {
    list_push_pair(ctx, &r->moves, changed.items[i], changed.items[i + 1]);
    list_push(ctx, &r->moves, r->n_steps);
  }
  list_release(&changed);
  set_flags(r, &r->best, IS_IN_BEST, false);
  copy_list(ctx, &r->best, &r->edges);
  set_flags(r, &r->best, IS_IN_BEST, true);
  r->step_values = RESIZE(ctx, double, r->step_values, r->n_steps + 1);
  r->step_values[r->n_steps++] = r->best_value = r->value;
}

bool flip_pairs(context *ctx, relaxation *r, const int_list *flips,
                double change) {
  int_list edges = flipped_edges(ctx, r, flips);
  set_flags(r, &r->edges, IS_EDGE, false);
  set_flags(r, &edges, IS_EDGE, true);
  copy_list(ctx, &r->edges, &edges);
  list_release(&edges);
  r->value += change;
  bool is_new = r->edges.size != r->best.size;
  for (int i = 0; !is_new && i < r->best.size; i += 2) {
    is_new = !pair_is(r, r->best.items[i], r->best.items[i + 1], IS_EDGE);
  }
  if (!is_new) {
    r->value = r->best_value;
  }
  if (r->value >= r->best_value - LEAST_RELAXED_GAIN) {
    return false;
  }
  record_step(ctx, r);
  return true;
}

static int compare_ranked(const void *first, const void *second) {
  const ranked_pair *a = first;
  const ranked_pair *b = second;
  if (a->change != b->change) {
    return a->change < b->change ? -1 : 1;
  }
  return a->u != b->u ? a->u - b->u : a->v - b->v;
}

void sort_ranked_pairs(ranked_pair *pairs, int count) {
  qsort(pairs, (size_t)count, sizeof(ranked_pair), compare_ranked);
}

int keep_best_pair(ranked_pair *best, int count, int most, ranked_pair pair) {
  if (isnan(pair.change) ||
      (count == most && pair.change >= best[most - 1].change)) {
    return count;
  }
  int at = min_int(count, most - 1);
  for (; at > 0 && best[at - 1].change > pair.change; at--) {
    best[at] = best[at - 1];
  }
  best[at] = pair;
  return min_int(count + 1, most);
}
