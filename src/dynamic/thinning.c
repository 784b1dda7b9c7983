// A minimal triangulation by removing removable fill (Mezzini, 2012, section
// 4.1). O(f (n + f) + m) for f fill edges in the elimination game.
//
// Mezzini keeps, for every fill edge, the number of maximal cliques that hold
// it. Here those counts are kept for the edges at one vertex at a time:
// removing uv can only free edges at u and at v.
#include "dynamic/algorithms.h"

#include "base/marks.h"

typedef struct {
  forest *f;
  int *counts;    // of cliques shared with the vertex at hand; 0 if no edge
  marks is_input; // its neighbours in the input
  int_list loose; // its fill edges that lie in one clique
  int_list common;
  int_list pending; // vertices to look at
  bool *is_pending;
} thinning;

static void offer(context *ctx, thinning *state, int v) {
  if (state->counts[v] == 1 && !is_marked(&state->is_input, v)) {
    list_push(ctx, &state->loose, v);
  }
}

// If what is left of the clique on u's side is not maximal, each of its edges
// at u lies in one clique fewer.
static void remove_fill(context *ctx, thinning *state, int u, int v) {
  const int_list *common = forest_can_remove(ctx, state->f, u, v);
  state->common.size = 0;
  list_append_from(ctx, &ctx->memory, &state->common, common, 0);
  forest_remove(ctx, state->f, u, v);
  const edge_change *change = forest_last_change(state->f);
  for (int i = 0; !change->near_is_maximal && i < state->common.size; i++) {
    state->counts[state->common.items[i]]--;
    offer(ctx, state, state->common.items[i]);
  }
  if (!change->far_is_maximal && !state->is_pending[v]) {
    state->is_pending[v] = true;
    list_push(ctx, &state->pending, v);
  }
}

static void thin_at(context *ctx, thinning *state, const graph *g, int u) {
  mark_only(&state->is_input, graph_neighbours(g, u), graph_degree(g, u));
  const int_list *neighbours =
      forest_count_cliques(ctx, state->f, u, state->counts);
  for (int i = 0; i < neighbours->size; i++) {
    offer(ctx, state, neighbours->items[i]);
  }
  while (state->loose.size > 0) {
    remove_fill(ctx, state, u, state->loose.items[--state->loose.size]);
  }
}

clique_tree thin_elimination_game(context *ctx, const graph *g,
                                  const int *order) {
  clique_tree filled = clique_tree_from_order(ctx, g, order);
  thinning state = {.f = forest_from_tree(ctx, &ctx->lasting, &filled)};
  clique_tree_release(&filled);
  state.counts = NEW(ctx, int, g->n);
  state.is_input = new_marks(ctx, &ctx->memory, g->n);
  state.is_pending = NEW(ctx, bool, g->n);
  for (int i = g->n - 1; i >= 0; i--) {
    state.is_pending[order[i]] = true;
    list_push(ctx, &state.pending, order[i]);
  }
  for (int next = 0; next < state.pending.size; next++) {
    int u = state.pending.items[next];
    state.is_pending[u] = false;
    thin_at(ctx, &state, g, u);
    context_progress(ctx, "Removing fill", next, state.pending.size);
  }
  return forest_to_tree(ctx, state.f);
}
