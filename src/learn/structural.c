#include "learn/structural.h"

#include "data/relations.h"
#include "graph/clique_tree.h"

// In how many searches a proposal may prove singular before a round gives up.
enum { MOST_RETRIES = 10 };

static clique_tree tree_of_edges(context *ctx, int p, edge_view edges) {
  graph g = graph_from_edges(ctx, p, edges);
  return clique_tree_of(ctx, &g);
}

static int largest_clique(context *ctx, int p, edge_view edges) {
  clique_tree tree = tree_of_edges(ctx, p, edges);
  return clique_tree_width(&tree) + 1;
}

// The likelihood of continuous variables has no maximum unless more rows have
// them all than there are variables. This is the largest number of variables
// that, taken at random, twice as many distinct rows are expected to have.
static int largest_observed_clique(context *ctx, const dataset *data) {
  int p = data->n_variables;
  double *rows_with = NEW_ZEROED(ctx, double, p + 1);
  for (int row = 0; row < data->n_rows; row++) {
    int count = 0;
    for (int v = 0; v < p; v++) {
      count += !is_missing_at(data, v, row);
    }
    rows_with[count]++;
    context_work(ctx, p);
  }
  int size = 2;
  for (; size < p; size++) {
    double expected = 0;
    for (int count = 1; count <= p; count++) {
      expected += rows_with[count] > 0
                      ? rows_with[count] * pow((double)count / p, size + 1)
                      : 0;
    }
    if (expected < 2 * (size + 1)) {
      break;
    }
    context_work(ctx, p);
  }
  return size;
}

structural_run *start_structural(context *ctx, const selection_request *request,
                                 score_options options) {
  structural_run *run = NEW_ZEROED(ctx, structural_run, 1);
  run->task = new_incomplete_task(ctx, request, options);
  run->forbid = copy_edges(ctx, request->space.forbid);
  run->singular = list_with_room(ctx, 0);
  model_space *space = &run->task.request.space;
  const dataset *data = run->task.data;
  if (data->n_continuous > 0 && space->keep.count == 0) {
    int most = max_int(largest_observed_clique(ctx, data),
                       largest_clique(ctx, data->n_variables, request->start));
    space->max_clique = min_int(space->max_clique, most);
  }
  return run;
}

static void set_list(context *ctx, int_list *list, const int *items,
                     int count) {
  list->size = 0;
  for (int i = 0; i < count; i++) {
    list_push(ctx, list, items[i]);
  }
}

static bool fit_path(context *ctx, structural_run *run, em_state *state) {
  em_result fit = fit_roughly(ctx, &run->task, &state->path.edges);
  state->stats = fit.stats;
  state->log_likelihood = em_log_likelihood(&fit);
  if (fit.singular != NONE) {
    const layout *shape = fit.stats.shape;
    set_list(ctx, &run->singular, family_of(shape, fit.singular),
             shape->family_size[fit.singular]);
  }
  return fit.singular == NONE;
}

bool fit_state(context *ctx, structural_run *run, edge_view edges,
               em_state *state) {
  *state = (em_state){.path = empty_selection(ctx), .value = INFINITY};
  state->path.edges = copy_edges(ctx, edges);
  return fit_path(ctx, run, state);
}

void complete_state(context *ctx, structural_run *run, const em_state *state) {
  if (run->completed_under != state->stats.summaries) {
    complete_under(ctx, &run->task, &state->stats);
    run->completed_under = state->stats.summaries;
  }
}

// Of the edges that are not `spared`, the one that is seen least is forbidden.
static bool forbid_one_edge(context *ctx, structural_run *run,
                            const int_list *clique, edge_view spared) {
  incomplete_task *task = &run->task;
  int p = task->data->n_variables;
  bit_matrix fixed = new_bit_matrix(ctx, &ctx->memory, p, p);
  set_pairs(&fixed, spared);
  set_pairs(&fixed, task->request.start);
  set_pairs(&fixed, task->request.space.forbid);
  int ends[2] = {NONE, NONE};
  for (int i = 0; i < clique->size; i++) {
    for (int j = 0; j < i; j++) {
      int u = clique->items[i];
      int v = clique->items[j];
      if (!bit_test(bit_row(&fixed, u), v) &&
          (ends[0] == NONE ||
           share_with(task, u, v) < share_with(task, ends[0], ends[1]))) {
        ends[0] = u;
        ends[1] = v;
      }
    }
  }
  release(fixed.bits);
  if (ends[0] != NONE) {
    list_push_pair(ctx, &run->forbid, ends[0], ends[1]);
    task->request.space.forbid = view_pairs(&run->forbid);
  }
  return ends[0] != NONE;
}

bool avoid_singular(context *ctx, structural_run *run, edge_view edges) {
  const dataset *data = run->task.data;
  int_list continuous = list_with_room(ctx, 0);
  for (int i = 0; i < run->singular.size; i++) {
    if (is_continuous(data, run->singular.items[i])) {
      list_push(ctx, &continuous, run->singular.items[i]);
    }
  }
  int_list related = related_variables(ctx, data, &continuous);
  int *max_clique = &run->task.request.space.max_clique;
  if (related.size == 0 && run->singular.size <= *max_clique &&
      run->singular.size >
          max_int(3, largest_clique(ctx, data->n_variables, edges))) {
    *max_clique = run->singular.size - 1;
    return true;
  }
  return forbid_one_edge(ctx, run, related.size > 0 ? &related : &run->singular,
                         edges);
}

// What a model's criterion has beyond its misfit.
typedef struct {
  double n_parameters;
  double other;
} model_cost;

// False if no model is found. The result is not yet fitted.
static bool search_completed(context *ctx, structural_run *run,
                             const em_state *from, structural_plan plan,
                             em_state *to, model_cost *cost) {
  *to = (em_state){.path = empty_selection(ctx), .is_searched = true};
  scope scratch = scope_open(ctx);
  selection_request request = completed_request(ctx, &run->task);
  request.rule.per_parameter *= plan.penalty_share;
  request.effort = plan.effort;
  selection found = {0};
  to->best = from->best;
  if (plan.seeks_best) {
    request.start =
        plan.lacks_start ? request.start : view_pairs(&from->path.edges);
    to->best = select_best(ctx, &request, !plan.lacks_start);
    found = (selection){.edges = to->best.edges, .singular = to->best.singular};
  } else {
    found = select_model(ctx, &request);
  }
  for (int i = 0; i < found.n_steps; i++) {
    append_step(ctx, &to->path, &found, i);
  }
  set_list(ctx, &to->path.edges, found.edges.items, found.edges.size);
  if (found.singular.size > 0) {
    set_list(ctx, &run->singular, found.singular.items, found.singular.size);
  }
  clique_tree tree = tree_of_edges(ctx, run->task.data->n_variables,
                                   view_pairs(&to->path.edges));
  *cost = (model_cost){count_parameters(ctx, request.scores, &tree),
                       request.rule.per_edge * found.edges.size / 2};
  if (run->task.options.prior > 0) {
    model_fit fit = fit_model(ctx, request.scores, &tree);
    cost->other += 2 * (fit.log_likelihood - fit.log_marginal);
  }
  scope_close(ctx, scratch);
  return !plan.seeks_best || to->best.is_found;
}

// Where the likelihood of the result has no maximum, which completed data
// cannot show, it narrows the request and searches again.
static bool propose(context *ctx, structural_run *run, const em_state *from,
                    structural_plan plan, em_state *to, model_cost *cost) {
  complete_state(ctx, run, from);
  for (int tries = 0; tries < MOST_RETRIES; tries++) {
    if (!search_completed(ctx, run, from, plan, to, cost)) {
      return false;
    }
    if (hash_edges(&to->path.edges) == hash_edges(&from->path.edges) &&
        from->is_searched) {
      to->stats = from->stats;
      to->log_likelihood = from->log_likelihood;
      return true;
    }
    if (fit_path(ctx, run, to)) {
      return true;
    }
    if (!avoid_singular(ctx, run, view_pairs(&from->path.edges))) {
      break;
    }
  }
  return false;
}

em_state improve_structure(context *ctx, structural_run *run, em_state state,
                           structural_plan plan) {
  const selection_request *request = &run->task.request;
  bool has_values =
      !request->takes_losses && request->rule.kind <= BY_BAYES_FACTOR;
  double reached = plan.penalty_share == 1 ? state.value : INFINITY;
  for (int round = 0; round < plan.rounds; round++) {
    context_progress(ctx, "Selecting by EM", round, 0);
    em_state next;
    model_cost cost;
    if (!propose(ctx, run, &state, plan, &next, &cost)) {
      state.best = next.best;
      break;
    }
    double penalty = request->rule.per_parameter * cost.n_parameters;
    next.value =
        has_values ? penalty + cost.other - 2 * next.log_likelihood : NAN;
    double value = next.value - (1 - plan.penalty_share) * penalty;
    bool repeats =
        hash_edges(&next.path.edges) == hash_edges(&state.path.edges);
    if (!repeats && value >= reached) {
      break;
    }
    state = next;
    reached = value;
    if (repeats) {
      break;
    }
  }
  return state;
}
