// Forward, backward and stepwise selection.
#include "select/selection.h"

#include "select/search.h"

// Takes the best moves that lead towards the target, while there are any.
static search *walk_towards(context *ctx, selection_request *request,
                            const bit_matrix *target) {
  search *s = start_search(ctx, request);
  s->target = target;
  s->takes_losses = true;
  propose_all(ctx, s);
  descend(ctx, s, request->max_steps, 0);
  return s;
}

// The local search wanders. Its result is reached again from the start by a
// direct path, if that gets there within the limit.
static search *find_direct_path(context *ctx, search *wandered,
                                int n_greedy_steps) {
  selection_request *request = wandered->request;
  search *direct = walk_towards(ctx, request, &wandered->model.adjacent);
  if (direct->model.hash == wandered->model.hash) {
    return direct;
  }
  if (wandered->result.n_steps > request->max_steps) {
    undo_steps(ctx, wandered, n_greedy_steps);
  }
  return wandered;
}

selection select_model(context *ctx, selection_request *request) {
  uint64_t before_forests = ctx->lasting.ring.serial;
  search *s = start_search(ctx, request);
  if (request->max_steps > 0) {
    propose_all(ctx, s);
    descend(ctx, s, request->max_steps, 0);
  }
  int n_greedy_steps = s->result.n_steps;
  improve(ctx, s);
  int_list singular = s->result.singular;
  if (s->result.n_steps > n_greedy_steps) {
    s = find_direct_path(ctx, s, n_greedy_steps);
  }
  s->result.singular = singular;
  s->result.edges = model_edges(ctx, &s->model);
  pool_release_newer(&ctx->lasting, before_forests);
  return s->result;
}

selection select_path(context *ctx, selection_request *request,
                      edge_view target) {
  int p = request->space.data->n_variables;
  bit_matrix wanted = new_bit_matrix(ctx, &ctx->memory, p, p);
  set_pairs(&wanted, target);
  search *s = walk_towards(ctx, request, &wanted);
  s->result.edges = model_edges(ctx, &s->model);
  return s->result;
}
