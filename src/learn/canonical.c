#include "learn/canonical.h"

#include "data/available.h"
#include "data/distinct.h"

void rename_vertices(int_list *vertices, const int *names) {
  for (int i = 0; i < vertices->size; i++) {
    vertices->items[i] = names[vertices->items[i]];
  }
  sort_ints(vertices->items, vertices->size);
}

void rename_edges(context *ctx, int_list *edges, const int *names, int n) {
  scope scratch = scope_open(ctx);
  for (int i = 0; i < edges->size; i++) {
    edges->items[i] = names[edges->items[i]];
  }
  graph renamed = graph_from_edges(ctx, n, view_pairs(edges));
  graph sorted = graph_sorted(ctx, &renamed);
  edges->size = 0;
  for (int u = 0; u < n; u++) {
    for (int i = 0; i < graph_degree(&sorted, u); i++) {
      if (graph_neighbours(&sorted, u)[i] > u) {
        list_push_pair(ctx, edges, u, graph_neighbours(&sorted, u)[i]);
      }
    }
  }
  scope_close(ctx, scratch);
}

void rename_selection(context *ctx, selection *found, const int *names, int n) {
  for (int i = 0; i < found->n_steps; i++) {
    step *move = &found->steps[i];
    int u = names[move->u];
    int v = names[move->v];
    move->u = min_int(u, v);
    move->v = max_int(u, v);
    int_list separator = step_separator(found, i);
    rename_vertices(&separator, names);
  }
  rename_edges(ctx, &found->edges, names, n);
  rename_vertices(&found->singular, names);
}

static edge_view renamed_view(context *ctx, edge_view edges, const int *names,
                              int n) {
  int_list pairs = copy_edges(ctx, edges);
  rename_edges(ctx, &pairs, names, n);
  return view_pairs(&pairs);
}

canonical_request make_canonical(context *ctx,
                                 const selection_request *request) {
  const dataset *data = request->space.data;
  int p = data->n_variables;
  int_list order = request->rule.kind == BY_FUNCTION
                       ? (int_list){.items = new_sequence(ctx, p), .size = p}
                       : canonical_variables(ctx, data);
  const int *place = new_inverse(ctx, order.items, p);
  canonical_request result = {*request, order.items};
  model_space *space = &result.request.space;
  const dataset *view = view_variables(ctx, data, &order);
  space->data = is_complete_data(data) ? sorted_for_scoring(ctx, view)
                                       : distinct_rows(ctx, view, view->n_rows);
  space->keep = renamed_view(ctx, space->keep, place, p);
  space->forbid = renamed_view(ctx, space->forbid, place, p);
  result.request.start = renamed_view(ctx, request->start, place, p);
  result.request.scores = NULL;
  return result;
}

bool is_searched_at_random(const selection_request *request) {
  return request->effort > 0 && request->effort != PROVING_EFFORT &&
         request->space.data->n_variables > MOST_PROVED_UNASKED &&
         !is_best_forest(&request->space);
}

best_model select_best_canonically(context *ctx,
                                   const selection_request *request,
                                   score_options options, bool has_start) {
  int_list edges = list_with_room(ctx, 0);
  int_list singular = list_with_room(ctx, 0);
  scope scratch = scope_open(ctx);
  canonical_request own = make_canonical(ctx, request);
  own.request.scores = new_scorer(ctx, own.request.space.data, options);
  best_model best = select_best(ctx, &own.request, has_start);
  list_append_from(ctx, &ctx->memory, &edges, &best.edges, 0);
  list_append_from(ctx, &ctx->memory, &singular, &best.singular, 0);
  rename_edges(ctx, &edges, own.original, request->space.data->n_variables);
  rename_vertices(&singular, own.original);
  scope_close(ctx, scratch);
  best.edges = edges;
  best.singular = singular;
  return best;
}
