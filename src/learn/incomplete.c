#include "learn/incomplete.h"

#include "learn/canonical.h"
#include "learn/last_moves.h"
#include "learn/structural.h"

enum {
  GREEDY_ROUNDS = 8,
  BEST_ROUNDS = 2,
  MOST_RESTARTS = 10,
  MOST_CANDIDATES = 3
};

static bool is_small(const dataset *data) {
  const double most_values = 2e5;
  int p = data->n_variables;
  return p <= WHOLE_VARIABLES && (double)data->n_rows * p * p <= most_values;
}

// Each search of these is exact, each fit is slow, and few edges are in doubt.
static bool is_tall(const dataset *data) {
  enum { MANY_ROWS = 10000 };
  return data->n_variables <= WHOLE_VARIABLES && data->n_rows > MANY_ROWS;
}

// Small models are searched on the observed likelihood alone. So is one whose
// divergence is limited, as completed data cannot tell when that is reached.
static selection select_greedily(context *ctx, structural_run *run,
                                 em_state state) {
  incomplete_task *task = &run->task;
  const selection_request *request = &task->request;
  bool is_by_function = request->rule.kind == BY_FUNCTION;
  bool is_thorough =
      isfinite(request->gain_limit) ||
      (is_small(task->data) && request->effort == 0 && !is_by_function);
  if (!is_thorough) {
    state = improve_structure(
        ctx, run, state,
        (structural_plan){.rounds = is_by_function ? 1 : GREEDY_ROUNDS,
                          .effort = request->effort,
                          .penalty_share = 1});
  }
  complete_state(ctx, run, &state);
  observe_path(ctx, task, request->start, &state.path);
  if (!is_by_function) {
    take_last_moves(ctx, task, &state.path,
                    request->max_steps - state.path.n_steps, is_thorough);
    run->completed_under = NULL;
  }
  return state.path;
}

static em_state seek_best(context *ctx, structural_run *run, em_state state,
                          int effort) {
  return improve_structure(ctx, run, state,
                           (structural_plan){BEST_ROUNDS, effort,
                                             .seeks_best = true,
                                             .penalty_share = 1});
}

// Completed data favour the model that completed them, and hide part of each
// dependence that it lacks. So the best model is approached from richer ones,
// which are selected at these shares of the penalty: by steps, and then by the
// search for the best model.
static em_state richer_state(context *ctx, structural_run *run, em_state first,
                             double by_steps, double by_search) {
  em_state state = improve_structure(
      ctx, run, first,
      (structural_plan){.rounds = 2, .penalty_share = by_steps});
  return improve_structure(ctx, run, state,
                           (structural_plan){1, run->task.request.effort,
                                             .seeks_best = true,
                                             .penalty_share = by_search});
}

static int add_if_new(em_state *states, int count, em_state state) {
  for (int i = 0; i < count; i++) {
    if (hash_edges(&states[i].path.edges) == hash_edges(&state.path.edges)) {
      return count;
    }
  }
  states[count] = state;
  return count + 1;
}

// The states that are worth their last moves. A large model can afford only one
// search at full effort; later rounds start near their end, and need less.
static int find_candidates(context *ctx, structural_run *run, em_state first,
                           em_state *states) {
  int effort = run->task.request.effort;
  if (effort > 0 && is_tall(run->task.data)) {
    states[0] = seek_best(ctx, run, first, effort);
    return 1;
  }
  states[0] = improve_structure(
      ctx, run, first,
      (structural_plan){.rounds = GREEDY_ROUNDS, .penalty_share = 1});
  if (effort == 0) {
    return 1;
  }
  if (!is_small(run->task.data)) {
    em_state searched = seek_best(
        ctx, run, richer_state(ctx, run, first, 0.5, 0.8), min_int(effort, 2));
    states[0] = searched.value < states[0].value ? searched : states[0];
    states[0].best = searched.best;
    return 1;
  }
  int n_starts = add_if_new(states, 1, richer_state(ctx, run, first, 0.3, 0.3));
  n_starts =
      add_if_new(states, n_starts, richer_state(ctx, run, first, 0.1, 0.1));
  int count = 0;
  for (int i = 0; i < n_starts; i++) {
    count = add_if_new(states, count, seek_best(ctx, run, states[i], effort));
  }
  return count;
}

static void select_best_path(context *ctx, structural_run *run, em_state first,
                             bool has_start, incomplete_selection *result) {
  em_state states[MOST_CANDIDATES];
  int count = 1;
  if (has_start) {
    count = find_candidates(ctx, run, first, states);
  } else {
    states[0] = improve_structure(ctx, run, first,
                                  (structural_plan){GREEDY_ROUNDS,
                                                    run->task.request.effort,
                                                    true, true, 1});
  }
  const em_state *best = states;
  for (int i = 0; i < count && (has_start || best->is_searched); i++) {
    complete_state(ctx, run, &states[i]);
    states[i].value -=
        take_last_moves(ctx, &run->task, &states[i].path, INT_MAX, false);
    best = states[i].value < best->value ? &states[i] : best;
  }
  result->best = best->best;
  result->is_found = has_start || best->is_searched;
  if (result->is_found) {
    complete_state(ctx, run, best);
    selection_request request = completed_request(ctx, &run->task);
    result->start =
        thin_to_kept(ctx, &request.space, view_pairs(&best->path.edges));
    request.start = view_pairs(&result->start);
    result->path = select_path(ctx, &request, view_pairs(&best->path.edges));
    result->path.singular = best->path.singular;
    observe_path(ctx, &run->task, request.start, &result->path);
  }
}

static incomplete_selection search_once(context *ctx, structural_run *run,
                                        incomplete_goal goal) {
  edge_view start = run->task.request.start;
  incomplete_selection result = {.start = copy_edges(ctx, start),
                                 .path = empty_selection(ctx)};
  em_state first;
  result.is_found = fit_state(
      ctx, run, goal == BEST_WITHOUT_START ? (edge_view){0} : start, &first);
  if (result.is_found && goal == GREEDY_STEPS) {
    result.path = select_greedily(ctx, run, first);
  } else if (result.is_found && goal == ONE_ROUND) {
    result.path =
        improve_structure(ctx, run, first,
                          (structural_plan){.rounds = 1, .penalty_share = 1})
            .path;
  } else if (result.is_found) {
    select_best_path(ctx, run, first, goal == BEST_FROM_START, &result);
  }
  if (run->singular.size > 0) {
    result.path.singular = list_with_room(ctx, 0);
    list_append_from(ctx, &ctx->memory, &result.path.singular, &run->singular,
                     0);
  }
  return result;
}

static em_result fit_finely(context *ctx, const dataset *data,
                            const int_list *edges, bool is_rough) {
  const layout *shape = layout_of_graph(ctx, data->n_variables, data->levels,
                                        view_pairs(edges), NULL);
  statistics start = statistics_for_data(ctx, shape, data);
  return fit_by_em(ctx, data, &start,
                   is_rough ? rough_em_options(data->total)
                            : fine_em_options(shape, data->total));
}

// The search's own fits are rough, or to a part of the model. So only the last
// fit may show that a likelihood has no maximum; the search is then run again
// without that clique.
incomplete_selection select_incomplete(context *ctx,
                                       const selection_request *request,
                                       score_options options,
                                       incomplete_goal goal) {
  const dataset *data = request->space.data;
  int p = data->n_variables;
  canonical_request own = make_canonical(ctx, request);
  const int *place = new_inverse(ctx, own.original, p);
  structural_run *run = start_structural(ctx, &own.request, options);
  for (int tries = 1;; tries++) {
    incomplete_selection result = search_once(ctx, run, goal);
    rename_selection(ctx, &result.path, own.original, p);
    rename_edges(ctx, &result.start, own.original, p);
    if (!result.is_found) {
      return result;
    }
    result.fit = fit_finely(ctx, data, &result.path.edges, goal == ONE_ROUND);
    int v = result.fit.singular;
    if (v == NONE || tries == MOST_RESTARTS) {
      return result;
    }
    run->singular.size = 0;
    for (int i = 0; i < result.fit.stats.shape->family_size[v]; i++) {
      sorted_insert(ctx, &ctx->memory, &run->singular,
                    place[family_of(result.fit.stats.shape, v)[i]]);
    }
    if (!avoid_singular(ctx, run, own.request.start)) {
      return result;
    }
  }
}
