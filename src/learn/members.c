// A member is selected and fitted on the rows that are not held out, tested on
// the others, and then fitted once more to all.
#include "learn/members.h"

#include "base/tasks.h"
#include "data/available.h"
#include "data/cells.h"
#include "data/distinct.h"
#include "infer/predict.h"
#include "learn/mixing.h"
#include "learn/partition.h"

// Graphs are selected on at most so many rows.
enum { MOST_SEARCHED_ROWS = 30000 };

// Rounds of one component, which give missing values a start.
enum { OPENING_ROUNDS = 3 };

typedef struct {
  const mixture_problem *problem;
  const member_plan *plans;
  const dataset *test;
  int_list nested; // edges
  fitted_member *results;
} member_job;

// Whether each level of u, in rows enough to tell, goes with one of v.
static bool determines(context *ctx, const dataset *data, int u, int v,
                       int *level_of) {
  memset(level_of, 0, (size_t)(data->levels[u] + 1) * sizeof(int));
  int n_repeats = 0;
  for (int row = 0; row < data->n_rows; row++) {
    int from = codes_of(data, u)[row];
    int to = codes_of(data, v)[row];
    if (from > 0 && to > 0) {
      if (level_of[from] > 0 && level_of[from] != to) {
        context_work(ctx, row);
        return false;
      }
      n_repeats += level_of[from] > 0;
      level_of[from] = to;
    }
  }
  context_work(ctx, data->n_rows);
  return n_repeats >= data->levels[u];
}

// Every component joins a factor to one that it is nested in, however few its
// rows, and so draws no pair of levels that cannot be.
static int_list nested_edges(context *ctx, const mixture_problem *problem) {
  const dataset *data = problem->data;
  model_space space = {.data = data, .max_clique = problem->max_clique};
  current_model m = new_current_model(ctx, &space, (edge_view){0});
  int *level_of = NEW(ctx, int, most_levels(data) + 1);
  for (int u = 0; u < data->n_variables; u++) {
    for (int v = 0; data->levels[u] > 2 && v < data->n_variables; v++) {
      if (v != u && data->levels[v] > 1 && !has_edge(&m, u, v) &&
          determines(ctx, data, u, v, level_of) && can_flip(&m, u, v)) {
        flip_edge(&m, u, v);
      }
    }
  }
  return model_edges(ctx, &m);
}

// The rows of positive weight, or with a `random` stream at most `most` of
// them. Null weights stay so if they can.
static const dataset *rows_with_weight(context *ctx, const dataset *data,
                                       const double *weights, int most,
                                       random_stream *random) {
  int_list rows = list_with_room(ctx, 0);
  int left = 0;
  for (int row = 0; row < data->n_rows; row++) {
    left += weights[row] > 0;
  }
  double *taken = NEW(ctx, double, left);
  bool is_weighted = false;
  for (int row = 0; row < data->n_rows; row++) {
    if (weights[row] > 0 && (random == NULL || left <= most - rows.size ||
                             random_below(random, left) < most - rows.size)) {
      taken[rows.size] = weights[row];
      is_weighted |= weights[row] != 1;
      list_push(ctx, &rows, row);
    }
    left -= weights[row] > 0;
  }
  return take_rows(ctx, data, &rows, is_weighted ? taken : NULL);
}

// Roughly a gamma variable of that shape, and exactly so for 1.
static double bootstrap_weight(random_stream *random, double count) {
  double spread = -log(1 - random_unit(random)) - 1;
  return fmax(count + sqrt(count) * spread, 1e-6 * count);
}

static void run_rounds(context *ctx, const member_job *job, mixture_run *run,
                       const member_plan *plan, int n_rounds, int n_searches) {
  const mixture_problem *problem = job->problem;
  criterion rule = {.per_parameter = plan->penalty,
                    .favoured = problem->response,
                    .discount = plan->discount};
  selection_request request = stepwise_request(NULL, problem->data, rule);
  request.space.max_clique = problem->max_clique;
  request.start = request.space.keep = view_pairs(&job->nested);
  for (int round = 0, n_searched = 0; round <= n_rounds; round++) {
    if (round > 0) {
      share_out_rows(ctx, run);
    }
    if (n_searched < n_searches &&
        round * n_searches >= n_searched * n_rounds) {
      // Components that differ only in their graphs need edges to draw apart.
      request.rule.per_parameter =
          plan->penalty / (2 * n_searched + 2 < n_searches ? 8 : 1);
      select_graphs(ctx, run, &request, problem->options);
      n_searched++;
    }
    fit_parts(ctx, run);
  }
}

// Returns the weighted sum.
static double test_member(context *ctx, const member_job *job,
                          const mixture_run *run, double *out) {
  const dataset *test = job->test;
  if (job->problem->response == NONE && is_complete_data(test)) {
    mixture_log_densities(ctx, run, test, out);
  } else {
    scope scratch = scope_open(ctx);
    distribution d = mixture_of(ctx, run);
    for (int row = 0; row < test->n_rows; row++) {
      out[row] = NAN;
    }
    find_log_densities(ctx, &d, test, job->problem->response, out);
    scope_close(ctx, scratch);
  }
  double sum = 0;
  for (int row = 0; row < test->n_rows; row++) {
    sum += weight_of(test, row) * out[row];
  }
  return sum;
}

static void tune_imaginary_rows(context *ctx, const member_job *job,
                                mixture_run *run, double *scratch) {
  const double growth = 3;
  double best = test_member(ctx, job, run, scratch);
  for (int tries = 0; tries < 8; tries++) {
    run->imaginary_rows *= growth;
    add_imaginary_rows(ctx, run);
    double reached = test_member(ctx, job, run, scratch);
    if (!(reached > best)) {
      break;
    }
    best = reached;
  }
  run->imaginary_rows /= growth;
  add_imaginary_rows(ctx, run);
}

static double count_free(const statistics *stats) {
  double count = 1; // its weight
  for (int v = 0; v < stats->shape->n_variables; v++) {
    const summary *s = &stats->summaries[stats->shape->group_of[v]];
    int size = stats->shape->family_size[v];
    double n_cells = 1;
    for (int i = 0; i < min_int(size, s->n_discrete); i++) {
      n_cells *= stats->shape->n_levels[s->members[i]];
    }
    n_cells = fmin(n_cells, s->cells.count);
    count += size > s->n_discrete
                 ? n_cells + size - s->n_discrete
                 : n_cells * (1 - 1.0 / stats->shape->n_levels[v]);
  }
  return count;
}

// Into the pool `lasting`.
static void keep_member(context *ctx, const member_job *job,
                        const mixture_run *run, const double *tested,
                        fitted_member *result) {
  const dataset *data = job->problem->data;
  int *code = NEW_ZEROED(ctx, int, data->n_variables);
  double *value = NEW_ZEROED(ctx, double, data->n_variables);
  scope kept = scope_open(ctx);
  result->count = run->count;
  result->components = NEW(ctx, statistics, run->count);
  result->edges = NEW(ctx, int_list, run->count);
  result->weights = (double *)mixture_of(ctx, run).weights;
  size_t n_tested = 2 * (size_t)job->test->n_rows;
  result->tested = memcpy(NEW(ctx, double, (int64_t)n_tested), tested,
                          n_tested * sizeof(double));
  result->below = result->tested + job->test->n_rows;
  for (int k = 0; k < run->count; k++) {
    const mixture_part *part = &run->parts[k];
    result->n_parameters += count_free(&part->own);
    result->edges[k] = copy_edges(ctx, view_pairs(&part->edges));
    const layout *shape = layout_of_graph(ctx, data->n_variables, data->levels,
                                          view_pairs(&part->edges), NULL);
    result->components[k] = unscaled_statistics(ctx, shape, part->stats.total);
    for (int g = 0; g < shape->n_groups; g++) {
      merge_summary(ctx, &result->components[k].summaries[g],
                    &part->stats.summaries[g], code, value);
    }
  }
  pool_move_newer(&ctx->memory, kept, &ctx->lasting);
}

static void start_member(context *ctx, const member_job *job, mixture_run *run,
                         const member_plan *plan) {
  int response = job->problem->response;
  if (run->has_holes) {
    set_partition(ctx, run, NULL, 1);
    run_rounds(ctx, job, run, plan, OPENING_ROUNDS, 2);
  }
  int count = min_int(plan->n_components, run->filled.n_rows);
  const int *part =
      count == 1 ? NULL
      : plan->by_tree
          ? partition_by_tree(ctx, &run->filled, count, response, &run->random)
          : partition_by_means(ctx, &run->filled, count, plan->column_share,
                               response, &run->random);
  set_partition(ctx, run, part, count);
}

static void fit_member(context *ctx, void *data, int m) {
  const member_job *job = data;
  const member_plan *plan = &job->plans[m];
  const dataset *all = job->problem->data;
  mixture_run run = {.imaginary_rows = plan->imaginary_rows,
                     .smooth = job->problem->smooth,
                     .random = plan->random};
  double *weights = NEW(ctx, double, all->n_rows);
  double *seen = NEW(ctx, double, all->n_rows);
  for (int row = 0; row < all->n_rows; row++) {
    double count = weight_of(all, row);
    weights[row] =
        plan->is_bootstrap ? bootstrap_weight(&run.random, count) : count;
    seen[row] = weights[row] * (1 - job->problem->held_out[row] / count);
  }
  set_rows(ctx, &run,
           rows_with_weight(ctx, all, seen, MOST_SEARCHED_ROWS, &run.random));
  start_member(ctx, job, &run, plan);
  run_rounds(ctx, job, &run, plan, plan->n_rounds, plan->n_searches);
  double *tested = NEW_ZEROED(ctx, double, 2 * (int64_t)job->test->n_rows);
  int response = job->problem->response;
  if (job->test->n_rows > 0 && response != NONE &&
      is_continuous(all, response)) {
    distribution d = mixture_of(ctx, &run);
    find_chances_below(ctx, &d, job->test, response,
                       tested + job->test->n_rows);
  }
  if (job->test->n_rows > 0 && plan->tunes_imaginary_rows) {
    tune_imaginary_rows(ctx, job, &run, tested);
  }
  if (job->test->n_rows > 0) {
    test_member(ctx, job, &run, tested);
  }
  dataset weighted = *all;
  weighted.weights = plan->is_bootstrap ? weights : all->weights;
  set_rows(ctx, &run, &weighted);
  job->results[m].log_likelihood = share_out_rows(ctx, &run);
  run_rounds(ctx, job, &run, plan, 0, run.count == 1);
  keep_member(ctx, job, &run, tested, &job->results[m]);
}

static double member_work(const void *data, int m) {
  const member_job *job = data;
  const dataset *all = job->problem->data;
  double p = all->n_variables;
  double searched = min_int(all->n_rows, MOST_SEARCHED_ROWS);
  double each_row = 8 * p * job->plans[m].n_components;
  return each_row * (searched * (job->plans[m].n_rounds + 1) + all->n_rows) +
         4 * p * p * job->plans[m].n_searches *
             (searched / (all->n_continuous > 0 ? 1 : 32) +
              16 * job->plans[m].n_components);
}

fitted_member *fit_members(context *ctx, const mixture_problem *problem,
                           const member_plan *plans, int count) {
  member_job job = {
      problem, plans,
      rows_with_weight(ctx, problem->data, problem->held_out, INT32_MAX, NULL),
      nested_edges(ctx, problem), NEW_ZEROED(ctx, fitted_member, count)};
  enum { BATCH = 4 };
  for (int first = 0; first < count; first += BATCH) {
    context_progress(ctx, "Fitting members", first, count);
    run_tasks(ctx, (task_set){fit_member, member_work, &job}, first,
              min_int(first + BATCH, count));
  }
  return job.results;
}
