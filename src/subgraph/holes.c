// A shortest path between the ends of an edge that avoids their common
// neighbours closes a hole. Edges whose weight is all claimed are left out of
// the search, so the cycle is then checked for chords among those.
#include "subgraph/holes.h"

#include <limits.h>
#include <math.h>

hole_packing new_hole_packing(context *ctx, const weighted_graph *w) {
  int n = w->g.n;
  return (hole_packing){.w = w,
                        .fate = NEW_ZEROED(ctx, unsigned char, w->edges.count),
                        .chosen = list_with_room(ctx, n),
                        .unclaimed = NEW(ctx, double, w->edges.count),
                        .came_by = NEW(ctx, int, n),
                        .queue = list_with_room(ctx, n),
                        .hole = list_with_room(ctx, n),
                        .reached = new_marks(ctx, &ctx->memory, n)};
}

static int other_end(const weighted_graph *w, int edge, int v) {
  return edge_from(&w->edges, edge) - v + edge_to(&w->edges, edge);
}

// Edges that go or are used up have -1 left, so one of weight 0 serves once.
static bool is_usable(const hole_packing *p, int edge) {
  return p->unclaimed[edge] >= 0;
}

static bool are_joined(const hole_packing *p, int u, int v) {
  int edge = edge_between(p->w, u, v);
  return edge != NONE && p->fate[edge] != GOES;
}

// Lists the hole that the search's path to x closes by way of v, unless it has
// a chord. The search has ruled out those at the ends of the edge.
static bool close_hole(context *ctx, hole_packing *p, int edge, int x, int v) {
  const weighted_graph *w = p->w;
  int u = other_end(w, edge, v);
  p->hole.size = p->queue.size = 0;
  list_push_pair(ctx, &p->hole, edge, edge_between(w, x, v));
  for (; x != u; x = other_end(w, p->came_by[x], x)) {
    list_push(ctx, &p->hole, p->came_by[x]);
    list_push(ctx, &p->queue, x);
  }
  mark_only(&p->reached, p->queue.items, p->queue.size);
  int ends = 0;
  for (int i = 0; p->queue.size > 2 && i < p->queue.size; i++) {
    int y = p->queue.items[i];
    for (int slot = w->g.start[y]; slot < w->g.start[y + 1]; slot++) {
      ends += is_marked(&p->reached, w->g.adjacent[slot]) &&
              p->fate[w->edge_at[slot]] != GOES;
    }
    context_work(ctx, graph_degree(&w->g, y));
  }
  return ends <= 2 * (p->queue.size - 1);
}

// Searches from the end of lesser degree for a hole of at most that length.
static bool find_hole_at(context *ctx, hole_packing *p, int edge, int longest) {
  const weighted_graph *w = p->w;
  int u = edge_from(&w->edges, edge);
  int v = edge_to(&w->edges, edge);
  if (graph_degree(&w->g, v) < graph_degree(&w->g, u)) {
    u = v;
    v = edge_from(&w->edges, edge);
  }
  mark_only(&p->reached, (int[]){u, v}, 2);
  p->queue.size = 0;
  for (int slot = w->g.start[u]; slot < w->g.start[u + 1]; slot++) {
    int x = w->g.adjacent[slot];
    if (p->fate[w->edge_at[slot]] != GOES && mark_new(&p->reached, x) &&
        is_usable(p, w->edge_at[slot]) && !are_joined(p, x, v)) {
      p->came_by[x] = w->edge_at[slot];
      list_push(ctx, &p->queue, x);
    }
  }
  context_work(ctx, graph_degree(&w->g, u));
  for (int head = 0, length = 4; length <= longest && head < p->queue.size;
       length++) {
    for (int end = p->queue.size; head < end; head++) {
      int x = p->queue.items[head];
      for (int slot = w->g.start[x]; slot < w->g.start[x + 1]; slot++) {
        int y = w->g.adjacent[slot];
        if (!is_usable(p, w->edge_at[slot]) || !mark_new(&p->reached, y)) {
          continue;
        }
        p->came_by[y] = w->edge_at[slot];
        if (!are_joined(p, y, v)) {
          list_push(ctx, &p->queue, y);
        } else if (is_usable(p, edge_between(w, y, v))) {
          return close_hole(ctx, p, edge, y, v);
        }
      }
      context_work(ctx, 2 * (int64_t)graph_degree(&w->g, x));
    }
  }
  return false;
}

// Returns the hole's share, which uses up one of its edges.
static double claim_share(context *ctx, hole_packing *p, bool is_first) {
  double share = INFINITY;
  int n_undecided = 0;
  for (int i = 0; i < p->hole.size; i++) {
    share = fmin(share, p->unclaimed[p->hole.items[i]]);
    n_undecided += p->fate[p->hole.items[i]] == UNDECIDED;
  }
  bool is_chosen = is_first || n_undecided < p->chosen.size;
  p->chosen.size = is_chosen ? 0 : p->chosen.size;
  for (int i = 0; i < p->hole.size; i++) {
    int edge = p->hole.items[i];
    if (p->fate[edge] == UNDECIDED) {
      p->unclaimed[edge] =
          p->unclaimed[edge] > share ? p->unclaimed[edge] - share : -1;
      if (is_chosen) {
        list_push(ctx, &p->chosen, edge);
      }
    }
  }
  return share;
}

bool bound_by_holes(context *ctx, hole_packing *p, double enough,
                    double *bound) {
  const weighted_graph *w = p->w;
  for (int edge = 0; edge < w->edges.count; edge++) {
    p->unclaimed[edge] = p->fate[edge] == UNDECIDED ? edge_weight(w, edge)
                         : p->fate[edge] == STAYS   ? INFINITY
                                                    : -1;
  }
  *bound = 0;
  bool has_hole = false;
  // Edges that stay come first: their holes claim the fewest others.
  const int lengths[] = {4, 4, 6, INT_MAX};
  for (int pass = 0; pass < 4; pass++) {
    for (int edge = 0; edge < w->edges.count; edge++) {
      while ((pass > 0 || p->fate[edge] == STAYS) && is_usable(p, edge) &&
             find_hole_at(ctx, p, edge, lengths[pass])) {
        *bound += claim_share(ctx, p, !has_hole);
        has_hole = true;
        if (*bound >= enough) {
          return true;
        }
      }
    }
    context_work(ctx, w->edges.count);
  }
  return has_hole;
}
