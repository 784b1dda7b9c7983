#include "learn/observed.h"

#include "data/available.h"
#include "data/cells.h"
#include "data/distinct.h"
#include "fit/tabulate.h"

// A batch of moves is weighed on about this many values in all.
static const double WEIGHED_VALUES = 2e5;

enum { MOST_REFITTED_ROWS = 5000 };

static const dataset *standardised(context *ctx, const dataset *data) {
  statistics units =
      statistics_for_data(ctx,
                          layout_of_graph(ctx, data->n_variables, data->levels,
                                          (edge_view){0}, NULL),
                          data);
  dataset *result = NEW(ctx, dataset, 1);
  double *values = NEW(ctx, double, (int64_t)data->n_rows * data->n_continuous);
  *result = *data;
  result->values = values;
  for (int v = 0; v < data->n_variables; v++) {
    for (int row = 0; is_continuous(data, v) && row < data->n_rows; row++) {
      *values++ = in_model_units(&units, v, values_of(data, v)[row]);
    }
  }
  return result;
}

incomplete_task new_incomplete_task(context *ctx,
                                    const selection_request *request,
                                    score_options options) {
  incomplete_task task = {.data = standardised(ctx, request->space.data),
                          .request = *request,
                          .options = options};
  task.shares = shares_together(ctx, task.data);
  task.reached = new_number_cache(ctx);
  return task;
}

static statistics start_of_fit(context *ctx, const dataset *data,
                               const dataset *filled, const int_list *edges) {
  const layout *shape = layout_of_graph(ctx, data->n_variables, data->levels,
                                        view_pairs(edges), NULL);
  if (shape == NULL) {
    context_fail(ctx, "internal", "The model is not decomposable.");
  }
  statistics start = unscaled_statistics(ctx, shape, data->total);
  if (filled->n_rows > 0) {
    tabulate_complete_rows(ctx, &start, filled);
  }
  return start;
}

em_result fit_roughly(context *ctx, const incomplete_task *task,
                      const int_list *edges) {
  statistics start = start_of_fit(ctx, task->data, &task->filled.data, edges);
  return fit_by_em(ctx, task->data, &start,
                   rough_em_options(task->data->total));
}

void complete_under(context *ctx, incomplete_task *task,
                    const statistics *stats) {
  release_completion(&task->filled);
  task->filled = complete_data(ctx, task->data, stats);
}

selection_request completed_request(context *ctx, const incomplete_task *task) {
  selection_request request = task->request;
  request.space.data = &task->filled.data;
  request.scores = new_scorer(ctx, request.space.data, task->options);
  return request;
}

int window_size(const dataset *data, double n_moves) {
  double size = WEIGHED_VALUES / fmax(n_moves, 1) / data->n_rows;
  return data->n_variables <= WHOLE_VARIABLES ? WHOLE_VARIABLES : (int)size;
}

void flip_listed_edge(context *ctx, int_list *edges, int u, int v) {
  for (int i = 0; i < edges->size; i += 2) {
    if (edge_hash(edges->items[i], edges->items[i + 1]) == edge_hash(u, v)) {
      edges->items[i + 1] = edges->items[--edges->size];
      edges->items[i] = edges->items[--edges->size];
      return;
    }
  }
  list_push_pair(ctx, edges, u, v);
}

uint64_t hash_edges(const int_list *edges) {
  uint64_t hash = 0;
  for (int i = 0; i < edges->size; i += 2) {
    hash ^= edge_hash(edges->items[i], edges->items[i + 1]);
  }
  return hash;
}

// Widens a clique, by layers, with the variables that have most edges to it.
static void widen_window(context *ctx, int_list *window, const int_list *edges,
                         int p, int size) {
  int *links = NEW(ctx, int, p);
  for (int before = 0;
       before < window->size && window->size < min_int(size, p);) {
    before = window->size;
    memset(links, 0, (size_t)p * sizeof(int));
    for (int i = 0; i < edges->size; i++) {
      links[edges->items[i]] +=
          sorted_contains(window->items, before, edges->items[i ^ 1]);
    }
    for (int i = 0; i < before; i++) {
      links[window->items[i]] = -1;
    }
    for (int most = before; most >= (size < p); most--) {
      for (int v = 0; v < p && window->size < size; v++) {
        if (links[v] == most) {
          sorted_insert(ctx, &ctx->memory, window, v);
        }
      }
    }
    context_work(ctx, edges->size + (int64_t)p * before);
  }
}

// `edges` are by place in the window.
static double window_log_likelihood(context *ctx, incomplete_task *task,
                                    const int_list *window,
                                    const int_list *edges, bool must_refit) {
  bool refits = must_refit || task->data->n_rows <= MOST_REFITTED_ROWS;
  uint64_t key = scramble(set_hash(window->items, window->size) + refits) +
                 hash_edges(edges);
  const double *known = cached_number(&task->reached, key);
  if (known != NULL) {
    return *known;
  }
  const dataset *data = view_variables(ctx, task->data, window);
  statistics start = start_of_fit(
      ctx, data, view_variables(ctx, &task->filled.data, window), edges);
  double reached = NAN;
  if (refits) {
    em_result fit =
        fit_by_em(ctx, data, &start,
                  task->is_exact ? fine_em_options(start.shape, data->total)
                                 : rough_em_options(data->total));
    reached = em_log_likelihood(&fit);
  } else {
    reached = observed_log_likelihood(ctx, data, &start);
  }
  cache_number(ctx, &task->reached, key, reached);
  return reached;
}

double observed_statistic(context *ctx, incomplete_task *task,
                          const int_list *edges, const selection *moves, int i,
                          int size, bool must_refit) {
  scope scratch = scope_open(ctx);
  const step *move = &moves->steps[i];
  int_list window = step_clique(ctx, moves, i);
  widen_window(ctx, &window, edges, task->data->n_variables, size);
  int_list inside = list_with_room(ctx, 0);
  for (int j = 0; j < edges->size; j += 2) {
    const int *ends = edges->items + j;
    if (sorted_contains(window.items, window.size, ends[0]) &&
        sorted_contains(window.items, window.size, ends[1])) {
      list_push_pair(ctx, &inside,
                     lower_bound(window.items, window.size, ends[0]),
                     lower_bound(window.items, window.size, ends[1]));
    }
  }
  double before =
      window_log_likelihood(ctx, task, &window, &inside, must_refit);
  flip_listed_edge(ctx, &inside,
                   lower_bound(window.items, window.size, move->u),
                   lower_bound(window.items, window.size, move->v));
  double rise =
      window_log_likelihood(ctx, task, &window, &inside, must_refit) - before;
  scope_close(ctx, scratch);
  return !isfinite(rise) ? NAN : fmax(2 * step_sign(move) * rise, 0);
}

// Bartlett's and Williams' corrections are both 1 + c / n, where c grows with
// the variables and the cells of the clique.
double small_sample_factor(const dataset *data, const selection *moves, int i,
                           double n) {
  int_list separator = step_separator(moves, i);
  double n_cells = count_possible_cells(data, &separator) *
                   max_int(data->levels[moves->steps[i].u], 1) *
                   max_int(data->levels[moves->steps[i].v], 1);
  return 1 + (2 + separator.size + n_cells / 2) / n;
}

double observed_gain(const incomplete_task *task, const selection *moves, int i,
                     double statistic) {
  const step *move = &moves->steps[i];
  const criterion *rule = &task->request.rule;
  if (rule->kind == BY_FUNCTION) {
    return move->gain;
  }
  if (rule->kind != BY_TEST) {
    return move->gain + step_sign(move) * (statistic - move->found.statistic);
  }
  double n_seen = share_with(task, move->u, move->v) * task->data->total;
  double corrected = statistic *
                     information_share(task->data, move->u, move->v) /
                     small_sample_factor(task->data, moves, i, n_seen);
  double log_p = chi_squared_log_p(corrected, move->found.df);
  return step_sign(move) * (rule->log_level - log_p);
}

// A statistic that is NaN gets its share of the completed one.
void set_observed(const incomplete_task *task, selection *moves, int i,
                  double statistic) {
  step *move = &moves->steps[i];
  if (isnan(statistic)) {
    statistic = share_with(task, move->u, move->v) * move->found.statistic;
  }
  move->gain = observed_gain(task, moves, i, statistic);
  move->found.statistic = statistic;
}

void observe_path(context *ctx, incomplete_task *task, edge_view start,
                  selection *path) {
  int_list edges = copy_edges(ctx, start);
  int size = window_size(task->data, path->n_steps);
  for (int i = 0; i < path->n_steps; i++) {
    context_progress(ctx, "Fitting the steps", i, path->n_steps);
    set_observed(task, path, i,
                 observed_statistic(ctx, task, &edges, path, i, size, false));
    flip_listed_edge(ctx, &edges, path->steps[i].u, path->steps[i].v);
  }
  list_release(&edges);
}
