// EM (Dempster, Laird and Rubin, 1977; Lauritzen, 1995). After every two rounds
// it tries a leap along their path (Varadhan and Roland, 2008), and keeps it
// only if the likelihood rose.
#include "fit/em.h"

#include "base/cholesky.h"
#include "base/random.h"
#include "data/distinct.h"
#include "fit/expectation.h"
#include "fit/tabulate.h"

// A warm start is smoothed by this share of the rows, or by one row if that is
// less: EM never leaves a zero.
static const double START_SMOOTHING = 1e-3;
// A leap leaves a cell at least this share of its weight.
static const double LEAST_SHARE = 0.1;
// Per observation: a loss in log-likelihood that rounding can explain, unless a
// variable is nearly determined by others.
static const double ROUNDING = 1e-9;
// Log-likelihoods that differ by this share are equal.
static const double SAME_LIKELIHOOD = 1e-13;
// A cell that is left with this share of the lightest row is taken to be empty.
static const double NEARLY_EMPTY = 1e-4;

// Saddles come from exact symmetry, which only few distinct rows have. A fit of
// more work than this is not started again.
static const double MOST_REPEATED_WORK = 2e5;
enum { LEAP_GROWTH = 4 };

typedef struct {
  const dataset *data;
  em_options options;
  statistics complete; // of the complete rows
  statistics known;    // those, and the groups that each other row has in full
  engine *rows;        // for the other rows
  int *code;           // scratch, by variable
  double *value;
  double longest_leap;
  double rounding; // per observation, in the last log-likelihood
  int singular;
} em_run;

static void copy_summary(context *ctx, em_run *run, const summary *from,
                         summary *to) {
  clear_summary(to);
  merge_summary(ctx, to, from, run->code, run->value);
}

// One round. Returns the log-likelihood of `from`, or -INFINITY.
static double improve(context *ctx, em_run *run, const statistics *from,
                      network_options options, statistics *to) {
  scope scratch = scope_open(ctx);
  options.least_variance = LEAST_VARIANCE;
  network net = {.singular = NONE};
  statistics fitted = *from;
  if (run->options.constrain != NULL && options.smooth == 0) {
    fitted = empty_statistics(ctx, from);
    net.singular =
        run->options.constrain(ctx, run->options.submodel, from, &fitted);
  }
  if (net.singular == NONE) {
    net = new_network(ctx, &fitted, options);
  }
  run->singular = net.singular;
  double log_likelihood = -INFINITY;
  if (net.singular == NONE) {
    for (int k = 0; k < to->shape->n_groups; k++) {
      copy_summary(ctx, run, &run->known.summaries[k], &to->summaries[k]);
    }
    run->rounding = ROUNDING;
    for (int v = 0; v < run->data->n_variables; v++) {
      run->rounding =
          fmax(run->rounding, 1e-15 * exp(-2 * net.nodes[v].log_sd));
    }
    rewind_engine(run->rows, net);
    log_likelihood = add_expected_rows(ctx, run->rows, to) +
                     summarised_log_likelihood(ctx, &net, &run->complete);
  }
  scope_close(ctx, scratch);
  return log_likelihood;
}

static const double *observed_log_shares(context *ctx, const dataset *data,
                                         int v) {
  double *share = NEW_ZEROED(ctx, double, data->levels[v]);
  double seen = 0;
  for (int row = 0; row < data->n_rows; row++) {
    if (!is_missing_at(data, v, row)) {
      share[codes_of(data, v)[row] - 1] += weight_of(data, row);
      seen += weight_of(data, row);
    }
  }
  for (int level = 0; level < data->levels[v]; level++) {
    share[level] = seen > 0 ? log(share[level] / seen) : -log(data->levels[v]);
  }
  context_work(ctx, data->n_rows);
  return share;
}

// A model with no rows and unit variances falls back on the shares of levels.
static void leave_independence(context *ctx, em_run *run, statistics *to) {
  const dataset *data = run->data;
  statistics blank = empty_statistics(ctx, to);
  for (int k = 0; k < blank.shape->n_groups; k++) {
    for (int i = 0; i < blank.summaries[k].n_continuous; i++) {
      blank.summaries[k].scatter[triangle_at(i, i)] = blank.total;
    }
  }
  const double **shares = NEW_ZEROED(ctx, const double *, data->n_variables);
  for (int v = 0; v < data->n_variables; v++) {
    if (!is_continuous(data, v)) {
      shares[v] = observed_log_shares(ctx, data, v);
    }
  }
  improve(ctx, run, &blank,
          (network_options){.smooth = 1, .log_shares = shares}, to);
}

// Three statistics in a row are a path. Going along it by `length` gives the
// third at 1. On the way, the squares of its steps and bends are summed.
typedef struct {
  double length;
  double steps;
  double bends;
} leap;

static double along(leap *l, double first, double second, double third,
                    double importance) {
  double step = second - first;
  double bend = third - second - step;
  l->steps += importance * step * step;
  l->bends += importance * bend * bend;
  return first + l->length * (2 * step + l->length * bend);
}

static void leap_summary(context *ctx, em_run *run, const summary *path[3],
                         leap *l, summary *to) {
  const summary *third = path[2];
  double total = run->data->total;
  copy_summary(ctx, run, third, to);
  for (int cell = 0; cell < third->cells.count; cell++) {
    int a = cell_of_key(&path[0]->cells, third->cells.keys[cell]);
    int b = cell_of_key(&path[1]->cells, third->cells.keys[cell]);
    if (a == NONE || b == NONE) {
      continue;
    }
    double weight = third->weight[cell];
    double heaviest =
        fmax(fmax(path[0]->weight[a], weight), total * LEAST_VARIANCE);
    to->weight[cell] = fmax(
        along(l, path[0]->weight[a], path[1]->weight[b], weight, 1 / heaviest),
        fmax(LEAST_SHARE * weight, fmin(weight, total * 1e-200)));
    for (int i = 0; i < third->n_continuous; i++) {
      cell_means(to, cell)[i] =
          along(l, cell_means(path[0], a)[i], cell_means(path[1], b)[i],
                cell_means(third, cell)[i], weight);
    }
  }
  for (int64_t i = 0; i < triangle_at(third->n_continuous, 0); i++) {
    to->scatter[i] = along(l, path[0]->scatter[i], path[1]->scatter[i],
                           third->scatter[i], 1 / total);
  }
}

static leap leap_statistics(context *ctx, em_run *run, const statistics *path,
                            double length, statistics *to) {
  leap l = {.length = length};
  for (int k = 0; k < to->shape->n_groups; k++) {
    leap_summary(ctx, run,
                 (const summary *[]){&path[0].summaries[k],
                                     &path[1].summaries[k],
                                     &path[2].summaries[k]},
                 &l, &to->summaries[k]);
  }
  return l;
}

static void exchange(statistics *a, statistics *b) {
  statistics kept = *a;
  *a = *b;
  *b = kept;
}

// Puts the start of the next path in path[0]; path[3] is scratch. `reached` is
// the log-likelihood of path[1].
static void try_leap(context *ctx, em_run *run, statistics *path,
                     double reached) {
  leap measured = leap_statistics(ctx, run, path, 1, &path[3]);
  double length =
      fmin(sqrt(measured.steps / measured.bends), run->longest_leap);
  if (measured.steps > 0 && length > 1) {
    leap_statistics(ctx, run, path, length, &path[3]);
    if (improve(ctx, run, &path[3], (network_options){0}, &path[0]) >=
        reached) {
      run->longest_leap *= length == run->longest_leap ? LEAP_GROWTH : 1;
      return;
    }
    run->longest_leap = fmax(length / LEAP_GROWTH, 2);
  }
  exchange(&path[0], &path[2]);
}

// Two rounds have a leap between or before them, which goes as far as the rate
// of their gains promises. So their gain stands for what is still to come.
static bool has_settled(const double *trace, int round, double tolerance) {
  return round == 1 ? trace[1] - trace[0] <= tolerance / 16
                    : trace[round] - trace[round - 2] <= tolerance;
}

// Runs the rounds from path[0]. The statistics that it gives are one of path[0]
// and path[1].
static em_result climb(context *ctx, em_run *run, statistics *path,
                       em_options options) {
  double total = run->data->total;
  em_result result = {.trace = NEW(ctx, double, options.most_rounds)};
  double *trace = result.trace;
  for (int round = 0; round < options.most_rounds; round++) {
    context_progress(ctx, "Fitting by EM", round, 0);
    int at = round % 2;
    if (round > 0 && at == 0) {
      try_leap(ctx, run, path, trace[round - 1]);
    }
    double reached =
        improve(ctx, run, &path[at], (network_options){0}, &path[at + 1]);
    result.stats = path[at];
    result.singular = run->singular;
    if (round > 0 && reached < trace[round - 1]) {
      result.has_converged = trace[round - 1] - reached < run->rounding * total;
      break;
    }
    trace[result.n_rounds++] = reached;
    result.has_converged =
        round > 0 && has_settled(trace, round, options.tolerance * total);
    if (result.has_converged || reached == -INFINITY) {
      break;
    }
  }
  return result;
}

// EM nears an empty cell and never reaches it, and what is conditional on such
// a cell would be an accident of the last round. They are emptied if that costs
// no likelihood. `spare` is two statistics of scratch.
static void empty_light_cells(context *ctx, em_run *run, statistics *spare,
                              em_result *result) {
  const dataset *data = run->data;
  double lightest = INFINITY;
  for (int row = 0; row < data->n_rows; row++) {
    lightest = fmin(lightest, weight_of(data, row));
  }
  bool has_light = false;
  for (int k = 0; k < spare->shape->n_groups; k++) {
    copy_summary(ctx, run, &result->stats.summaries[k], &spare->summaries[k]);
    has_light |=
        drop_light_cells(&spare->summaries[k], NEARLY_EMPTY * lightest);
  }
  if (!has_light || improve(ctx, run, &spare[0], (network_options){0},
                            &spare[1]) == -INFINITY) {
    return;
  }
  double reached = improve(ctx, run, &spare[1], (network_options){0}, spare);
  double *last = &result->trace[result->n_rounds - 1];
  if (reached >= *last - SAME_LIKELIHOOD * fabs(*last)) {
    result->stats = spare[1];
    *last = fmax(*last, reached);
  }
}

// The rows that lack nothing, or else the others.
static const dataset *rows_by_completeness(context *ctx, const dataset *data,
                                           const bool *lacks,
                                           bool wants_lacking) {
  int_list rows = list_with_room(ctx, 0);
  double *weights = NEW(ctx, double, data->n_rows);
  for (int row = 0; row < data->n_rows; row++) {
    if (lacks[row] == wants_lacking) {
      weights[rows.size] = weight_of(data, row);
      list_push(ctx, &rows, row);
    }
  }
  return take_rows(ctx, data, &rows, weights);
}

// Complete rows are tabulated once, and equal incomplete ones are merged.
static em_run start_run(context *ctx, const dataset *data,
                        const statistics *like, inference_goal goal) {
  em_run run = {.data = data,
                .complete = empty_statistics(ctx, like),
                .code = NEW_ZEROED(ctx, int, data->n_variables),
                .value = NEW_ZEROED(ctx, double, data->n_variables)};
  bool *lacks = NEW_ZEROED(ctx, bool, data->n_rows);
  for (int v = 0; v < data->n_variables; v++) {
    for (int row = 0; row < data->n_rows; row++) {
      lacks[row] |= is_missing_at(data, v, row);
    }
  }
  scope scratch = scope_open(ctx);
  tabulate_complete_rows(ctx, &run.complete,
                         rows_by_completeness(ctx, data, lacks, false));
  scope_close(ctx, scratch);
  const dataset *others = rows_by_completeness(ctx, data, lacks, true);
  const dataset *merged = distinct_rows(ctx, others, others->n_rows / 2);
  others = merged != NULL ? merged : others;
  run.rows = new_engine(ctx, (network){.stats = like}, others,
                        group_rows(ctx, others, goal), goal);
  return run;
}

// Scales the cells' weights, and shifts their means and the scatter, by a
// little and at random.
static void disturb(context *ctx, em_run *run, const statistics *from,
                    statistics *to) {
  random_stream random = {0};
  for (int k = 0; k < to->shape->n_groups; k++) {
    summary *s = &to->summaries[k];
    copy_summary(ctx, run, &from->summaries[k], s);
    for (int cell = 0; cell < s->cells.count; cell++) {
      load_cell(&s->cells, cell, run->code);
      for (int i = 0; i < s->n_continuous; i++) {
        run->value[s->members[s->n_discrete + i]] =
            cell_means(s, cell)[i] + random_normal(&random);
      }
      add_to_cell(s, cell, run->value,
                  s->weight[cell] * random_unit(&random) / 4);
    }
  }
}

static em_result climb_from(context *ctx, em_run *run, const statistics *start,
                            em_options options) {
  statistics like = run->known;
  statistics path[4];
  for (int i = 0; i < 4; i++) {
    path[i] = empty_statistics(ctx, &like);
  }
  network_options smoothed = {.smooth =
                                  fmin(START_SMOOTHING * start->total, 1)};
  if (start->summaries[0].cells.count == 0 ||
      improve(ctx, run, start, smoothed, &path[0]) == -INFINITY) {
    leave_independence(ctx, run, &path[0]);
  }
  run->longest_leap = LEAP_GROWTH;
  em_result result = climb(ctx, run, path, options);
  if (result.has_converged && !options.is_rough) {
    empty_light_cells(ctx, run, &path[2], &result);
  }
  return result;
}

em_result fit_by_em(context *ctx, const dataset *data, const statistics *start,
                    em_options options) {
  statistics like = *start;
  like.total = data->total;
  inference_goal goal = wanting_all(ctx, data->n_variables);
  goal.needs_density = true;
  em_run run = start_run(ctx, data, &like, goal);
  run.options = options;
  run.known = empty_statistics(ctx, &like);
  for (int k = 0; k < like.shape->n_groups; k++) {
    copy_summary(ctx, &run, &run.complete.summaries[k],
                 &run.known.summaries[k]);
  }
  tabulate_rows(ctx, &run.known, run.rows->rows);
  int64_t work_before = ctx->work;
  em_result result = climb_from(ctx, &run, start, options);
  if (result.has_converged && !options.is_rough &&
      start->summaries[0].cells.count == 0 &&
      (double)(ctx->work - work_before) < MOST_REPEATED_WORK) {
    statistics disturbed = empty_statistics(ctx, &like);
    disturb(ctx, &run, &result.stats, &disturbed);
    em_result again = climb_from(ctx, &run, &disturbed, options);
    if (again.has_converged &&
        em_log_likelihood(&again) >
            em_log_likelihood(&result) + 1e3 * ROUNDING * data->total) {
      return again;
    }
  }
  return result;
}

double observed_log_likelihood(context *ctx, const dataset *data,
                               const statistics *stats) {
  scope scratch = scope_open(ctx);
  network net = new_network(
      ctx, stats, (network_options){.least_variance = LEAST_VARIANCE});
  double sum = NAN;
  if (net.singular == NONE) {
    em_run run =
        start_run(ctx, data, stats, (inference_goal){.needs_density = true});
    rewind_engine(run.rows, net);
    sum = summarised_log_likelihood(ctx, &net, &run.complete);
    while (next_row(ctx, run.rows)) {
      sum += weight_of(run.rows->rows, run.rows->row) * collect(ctx, run.rows);
    }
  }
  scope_close(ctx, scratch);
  return sum;
}

em_options fine_em_options(const layout *shape, double total) {
  double n_cells = 0;
  for (int k = 0; k < shape->n_groups; k++) {
    double own = 1;
    for (int i = 0; i < shape->groups[k].size; i++) {
      own *= max_int(shape->n_levels[shape->groups[k].members[i]], 1);
    }
    n_cells += fmin(own, total);
  }
  double gain = 1e-9 * (shape->n_variables + pow(n_cells / 100, 3));
  return (em_options){1000, .tolerance = fmin(gain, 1e-3) / fmax(total, 1000)};
}

em_options rough_em_options(double total) {
  return (em_options){200, fmax(5e-3 / total, 1e-6), .is_rough = true};
}
