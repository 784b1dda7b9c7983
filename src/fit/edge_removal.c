#include "fit/edge_removal.h"

#include "base/limits.h"
#include "fit/scaling.h"

enum { NEAR_VARIABLES = 12 };
static const scaling_options OPTIONS = {1e-7, 500};

// By variable: whether it is among the first `most` in a search from u and v.
// Their common neighbours are in any case, as the terms at stake hold those.
static bool *choose_near(context *ctx, const graph *sorted, int u, int v,
                         int most) {
  bool *is_near = NEW_ZEROED(ctx, bool, sorted->n);
  int_list queue = {0};
  list_push_pair(ctx, &queue, u, v);
  is_near[u] = is_near[v] = true;
  for (int i = 0; i < graph_degree(sorted, u); i++) {
    int w = graph_neighbours(sorted, u)[i];
    if (sorted_has_edge(sorted, v, w)) {
      is_near[w] = true;
      list_push(ctx, &queue, w);
    }
  }
  for (int at = 0; at < queue.size; at++) {
    int from = queue.items[at];
    for (int i = 0; i < graph_degree(sorted, from) && queue.size < most; i++) {
      int w = graph_neighbours(sorted, from)[i];
      if (!is_near[w]) {
        is_near[w] = true;
        list_push(ctx, &queue, w);
      }
    }
  }
  return is_near;
}

static void add_near_part(context *ctx, set_list *sets, int_list set,
                          const bool *is_near, int left_out) {
  for (int i = 0; i < set.size; i++) {
    if (is_near[set.items[i]] && set.items[i] != left_out) {
      list_push(ctx, &sets->members, set.items[i]);
    }
  }
  close_set(ctx, sets);
}

static edge_loss remove_edge(context *ctx, const dense_tables *targets,
                             const bool *is_near, int u, int v) {
  int_list pair = {(int[]){u, v}, 2, 2};
  int own = find_holder(&targets->sets, &targets->holders, pair);
  if (own == NONE) {
    context_fail(ctx, "damaged", "An edge of the model is in no term.");
  }
  set_list with = new_set_list(ctx);
  set_list without = new_set_list(ctx);
  add_near_part(ctx, &with, set_at(&targets->sets, own), is_near, NONE);
  for (int k = 0; k < count_sets(&targets->sets); k++) {
    int_list set = set_at(&targets->sets, k);
    bool has_edge = sorted_has_edge(&targets->holders, u, k) &&
                    sorted_has_edge(&targets->holders, v, k);
    if (k != own) {
      add_near_part(ctx, &with, set, is_near, NONE);
    }
    add_near_part(ctx, &without, set, is_near, has_edge ? u : NONE);
    if (has_edge) {
      add_near_part(ctx, &without, set, is_near, v);
    }
  }
  margin_source source = margins_of_tables(targets);
  double most = LIMITS[LIMIT_TABLE_CELLS].most;
  hierarchy_score full = score_hierarchy(ctx, &source, with, most, OPTIONS);
  hierarchy_score less = score_hierarchy(ctx, &source, without, most, OPTIONS);
  double information = full.log_likelihood - less.log_likelihood;
  const double *f = full.log_factors;
  return (edge_loss){
      information < 0 ? 0 : information, full.n_parameters - less.n_parameters,
      f != NULL && table_cells(targets, own) == 4 ? f[0] + f[3] - f[1] - f[2]
                                                  : (double)NAN};
}

edge_loss *find_edge_losses(context *ctx, const dense_tables *targets,
                            edge_view edges, bool is_exact) {
  edge_loss *losses = NEW(ctx, edge_loss, edges.count);
  graph g = graph_of_sets(ctx, targets->n_variables, &targets->sets);
  g = graph_sorted(ctx, &g);
  for (int e = 0; e < edges.count; e++) {
    context_progress(ctx, "Testing edges", e, edges.count);
    scope scratch = scope_open(ctx);
    int u = edge_from(&edges, e);
    int v = edge_to(&edges, e);
    bool *is_near = choose_near(ctx, &g, u, v, is_exact ? g.n : NEAR_VARIABLES);
    losses[e] = remove_edge(ctx, targets, is_near, u, v);
    scope_close(ctx, scratch);
  }
  return losses;
}
