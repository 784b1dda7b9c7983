#include "learn/mixing.h"

#include "base/tasks.h"
#include "base/threads.h"
#include "data/available.h"
#include "data/distinct.h"
#include "fit/tabulate.h"
#include "infer/draw.h"
#include "infer/factors.h"
#include "model/density.h"

// A row has no weight in a component that is less likely for it.
static const double LEAST_SHARE = 0.02;

// A component of fewer rows is dropped.
static const double LEAST_ROWS = 1.5;

// Each imaginary row has this much more variance, in case of exact relations.
static const double RIDGE = 1e-3;

// The imaginary rows are spread over at most so many real ones.
enum { MOST_SPREAD_ROWS = 400, MOST_SPREAD_DISCRETE_ROWS = 4000 };

static row_table table_of(const dataset *data) {
  return (row_table){data->n_rows, (int *)data->codes, (double *)data->values};
}

static int_list all_rows(context *ctx, int n) {
  return (int_list){.items = new_sequence(ctx, n), .size = n};
}

distribution mixture_of(context *ctx, const mixture_run *run) {
  component *components = NEW(ctx, component, run->count);
  double *weights = NEW(ctx, double, run->count);
  double total = 0;
  for (int k = 0; k < run->count; k++) {
    components[k] = (component){run->parts[k].stats, .smooth = run->smooth};
    total += run->parts[k].total;
  }
  for (int k = 0; k < run->count; k++) {
    weights[k] = run->parts[k].total / total;
  }
  return (distribution){run->count, components, weights,
                        NEW_ZEROED(ctx, int, run->count), NULL};
}

// A level that no row of a component has should not be drawn into it.
static distribution mixture_for_draws(context *ctx, mixture_run run) {
  run.smooth *= 1e-6;
  return mixture_of(ctx, &run);
}

void set_rows(context *ctx, mixture_run *run, const dataset *observed) {
  int_list rows = all_rows(ctx, observed->n_rows);
  run->observed = observed;
  run->has_holes = !is_complete_data(observed);
  run->filled = run->has_holes
                    ? *take_rows(ctx, observed, &rows, observed->weights)
                    : *observed;
  run->chosen = NEW_ZEROED(ctx, int, observed->n_rows);
  row_table out = table_of(&run->filled);
  if (run->has_holes && run->count > 0) {
    distribution d = mixture_for_draws(ctx, *run);
    draw_rows(ctx, &d, observed, stream_noise(&run->random), out);
  } else if (run->has_holes) {
    fill_codes_at_random(&run->filled, out.codes, &run->random);
    for (int64_t i = 0; i < (int64_t)rows.size * observed->n_continuous; i++) {
      out.values[i] =
          isnan(out.values[i]) ? random_normal(&run->random) : out.values[i];
    }
  }
  list_release(&rows);
}

static void add_row(context *ctx, mixture_part *part, int row, double weight) {
  int capacity = part->rows.capacity;
  list_push(ctx, &part->rows, row);
  if (part->rows.capacity != capacity) {
    part->weights = RESIZE(ctx, double, part->weights, part->rows.capacity);
  }
  part->weights[part->rows.size - 1] = weight;
  part->total += weight;
}

// The heaviest one always stays.
static void drop_light_parts(context *ctx, mixture_run *run) {
  double least = 0;
  for (int k = 0; k < run->count; k++) {
    least = fmax(least, fmin(run->parts[k].total, LEAST_ROWS));
  }
  int *place = new_filled(ctx, run->count, NONE);
  int count = 0;
  for (int k = 0; k < run->count; k++) {
    if (run->parts[k].total >= least) {
      place[k] = count;
      run->parts[count++] = run->parts[k];
    }
  }
  run->count = count;
  for (int row = 0; row < run->filled.n_rows; row++) {
    run->chosen[row] =
        run->chosen[row] == NONE ? NONE : place[run->chosen[row]];
  }
  release(place);
}

void set_partition(context *ctx, mixture_run *run, const int *part, int count) {
  run->count = count;
  run->parts = NEW_ZEROED(ctx, mixture_part, count);
  for (int k = 0; k < count; k++) {
    run->parts[k].edges = list_with_room(ctx, 0);
    run->parts[k].rows = list_with_room(ctx, 1);
    run->parts[k].weights = NEW(ctx, double, run->parts[k].rows.capacity);
  }
  for (int row = 0; row < run->filled.n_rows; row++) {
    run->chosen[row] = part == NULL ? 0 : part[row];
    add_row(ctx, &run->parts[run->chosen[row]], row,
            weight_of(&run->filled, row));
  }
  drop_light_parts(ctx, run);
}

static int_list rows_chosen_for(context *ctx, const mixture_run *run, int k) {
  const int_list *rows = &run->parts[k].rows;
  int_list chosen = list_with_room(ctx, rows->size);
  for (int i = 0; i < rows->size; i++) {
    if (run->chosen[rows->items[i]] == k) {
      list_push(ctx, &chosen, rows->items[i]);
    }
  }
  return chosen;
}

static dataset *take_weighted_rows(context *ctx, const dataset *data,
                                   const int_list *rows) {
  double *weights = data->weights == NULL ? NULL : NEW(ctx, double, rows->size);
  for (int i = 0; weights != NULL && i < rows->size; i++) {
    weights[i] = data->weights[rows->items[i]];
  }
  return take_rows(ctx, data, rows, weights);
}

static void sample_whole(context *ctx, mixture_run *run) {
  const dataset *data = &run->filled;
  int most =
      data->n_continuous > 0 ? MOST_SPREAD_ROWS : MOST_SPREAD_DISCRETE_ROWS;
  int_list rows = {.items = random_order(ctx, &run->random, data->n_rows),
                   .size = min_int(data->n_rows, most)};
  sort_ints(rows.items, rows.size);
  run->whole = condense_rows(ctx, take_weighted_rows(ctx, data, &rows));
  for (int row = 0; row < run->whole.n_rows; row++) {
    ((double *)run->whole.weights)[row] /= run->whole.total;
  }
  for (int64_t j = 0; j < data->n_continuous; j++) {
    ((double *)run->whole.covariance)[j * (data->n_continuous + 1)] += RIDGE;
  }
  run->whole.total = 1;
}

typedef struct {
  const mixture_run *run;
  const selection_request *request;
  score_options options;
  int_list *edges; // by component; in the pool `lasting`
} graph_job;

// The imaginary rows enter the search as a variance, the same for each column.
static void select_graph(context *ctx, void *data, int k) {
  const graph_job *job = data;
  const mixture_run *run = job->run;
  int_list rows = rows_chosen_for(ctx, run, k);
  int_list edges = copy_edges(ctx, job->request->start);
  if (rows.size > 2) {
    dataset *own = take_weighted_rows(ctx, &run->filled, &rows);
    int64_t q = own->n_continuous;
    double *variances = NEW_ZEROED(ctx, double, q *q);
    for (int j = 0; j < q; j++) {
      variances[j * (q + 1)] =
          fmin(run->imaginary_rows, 1) / (4 * own->total) + RIDGE / 100;
    }
    own->covariance = q > 0 ? variances : NULL;
    selection_request request = *job->request;
    request.space.data = own;
    request.scores = new_scorer(ctx, own, job->options);
    edges = select_model(ctx, &request).edges;
  }
  list_append_from(ctx, &ctx->lasting, &job->edges[k], &edges, 0);
}

static double graph_work(const void *data, int k) {
  const mixture_run *run = ((const graph_job *)data)->run;
  double p = run->filled.n_variables;
  bool by_bits = run->filled.n_continuous == 0 && run->filled.weights == NULL;
  return 4 * p * p * (16 + run->parts[k].rows.size / (by_bits ? 32.0 : 1));
}

void select_graphs(context *ctx, mixture_run *run,
                   const selection_request *request, score_options options) {
  graph_job job = {run, request, options,
                   NEW_ZEROED(ctx, int_list, run->count)};
  run_tasks(ctx, (task_set){select_graph, graph_work, &job}, 0, run->count);
  sample_whole(ctx, run);
  const dataset *data = &run->filled;
  for (int k = 0; k < run->count; k++) {
    mixture_part *part = &run->parts[k];
    part->edges.size = 0;
    list_append_from(ctx, &ctx->memory, &part->edges, &job.edges[k], 0);
    list_release(&job.edges[k]);
    const layout *shape = layout_of_graph(ctx, data->n_variables, data->levels,
                                          view_pairs(&part->edges), NULL);
    part->spread = unscaled_statistics(ctx, shape, 1);
    part->own = empty_statistics(ctx, &part->spread);
    part->stats = empty_statistics(ctx, &part->spread);
    tabulate_complete_rows(ctx, &part->spread, &run->whole);
  }
}

void add_imaginary_rows(context *ctx, mixture_run *run) {
  scope scratch = scope_open(ctx);
  int *code = NEW_ZEROED(ctx, int, run->filled.n_variables);
  double *value = NEW_ZEROED(ctx, double, run->filled.n_variables);
  for (int k = 0; k < run->count; k++) {
    mixture_part *part = &run->parts[k];
    part->stats.total = part->total + run->imaginary_rows;
    for (int g = 0; g < part->stats.shape->n_groups; g++) {
      summary *sum = &part->stats.summaries[g];
      clear_summary(sum);
      merge_summary(ctx, sum, &part->spread.summaries[g], code, value);
      scale_summary(sum, run->imaginary_rows);
      merge_summary(ctx, sum, &part->own.summaries[g], code, value);
    }
  }
  scope_close(ctx, scratch);
}

void fit_parts(context *ctx, mixture_run *run) {
  for (int k = 0; k < run->count; k++) {
    mixture_part *part = &run->parts[k];
    for (int g = 0; g < part->own.shape->n_groups; g++) {
      clear_summary(&part->own.summaries[g]);
    }
    scope scratch = scope_open(ctx);
    tabulate_complete_rows(
        ctx, &part->own,
        take_rows(ctx, &run->filled, &part->rows, part->weights));
    scope_close(ctx, scratch);
  }
  add_imaginary_rows(ctx, run);
}

// Finds the log of weight times density, by component and then by row, a batch
// of rows at a time.
typedef struct {
  const dataset *rows;
  distribution whole;
  network *networks;
  int threads;
  int *codes; // scratch, by thread
  int first;
  int size; // of the batch in hand
  int room;
  double *logs;
  double *shares; // by component, of the row in hand
} density_walk;

static density_walk start_densities(context *ctx, const mixture_run *run,
                                    const dataset *rows) {
  density_walk walk = {rows, mixture_of(ctx, run),
                       .networks = NEW(ctx, network, run->count)};
  for (int k = 0; k < run->count; k++) {
    walk.networks[k] =
        component_network(ctx, &walk.whole.components[k], rows, NULL, NULL);
  }
  int64_t work = 4 * (int64_t)run->count * rows->n_variables;
  walk.threads = threads_for(ctx, (double)work * rows->n_rows);
  walk.room = min_int(max_int(items_per_batch(work), DENSITY_BLOCK),
                      min_int(rows->n_rows, 8192));
  walk.codes = NEW_ZEROED(ctx, int, (int64_t)walk.threads * rows->n_variables);
  walk.logs = NEW(ctx, double, (int64_t)walk.room * run->count);
  walk.shares = NEW(ctx, double, run->count);
  return walk;
}

static void find_batch(context *ctx, density_walk *walk, int first) {
  walk->first = first;
  walk->size = min_int(walk->room, walk->rows->n_rows - first);
  PARALLEL_FOR(walk->threads)
  for (int k = 0; k < walk->whole.count; k++) {
    for (int at = 0; at < walk->size; at += DENSITY_BLOCK) {
      block_log_densities(&walk->networks[k], walk->rows, first + at,
                          min_int(DENSITY_BLOCK, walk->size - at),
                          walk->codes +
                              (int64_t)thread_index() * walk->rows->n_variables,
                          walk->logs + (int64_t)k * walk->room + at);
    }
  }
  context_work(ctx, 4 * (int64_t)walk->size * walk->whole.count *
                        walk->rows->n_variables);
}

// For each row in turn: finds its shares, and returns its log density.
static double weigh_row(context *ctx, density_walk *walk, int row) {
  if (row == walk->first + walk->size) {
    find_batch(ctx, walk, row);
  }
  const double *logs = walk->logs + (row - walk->first);
  double largest = -INFINITY;
  for (int64_t k = 0; k < walk->whole.count; k++) {
    largest = fmax(largest, logs[k * walk->room]);
  }
  double sum = 0;
  for (int64_t k = 0; k < walk->whole.count; k++) {
    double gap = logs[k * walk->room] - largest;
    sum += walk->shares[k] = gap > -30 ? walk->whole.weights[k] * exp(gap) : 0;
  }
  for (int k = 0; k < walk->whole.count; k++) {
    walk->shares[k] /= sum;
  }
  return largest + log(sum);
}

void mixture_log_densities(context *ctx, const mixture_run *run,
                           const dataset *rows, double *out) {
  scope scratch = scope_open(ctx);
  density_walk walk = start_densities(ctx, run, rows);
  for (int row = 0; row < rows->n_rows; row++) {
    out[row] = weigh_row(ctx, &walk, row);
  }
  scope_close(ctx, scratch);
}

// Each row from the component that was drawn for it.
static void redraw_holes(context *ctx, mixture_run *run) {
  const dataset *data = &run->filled;
  row_table out = table_of(data);
  distribution all = mixture_for_draws(ctx, *run);
  for (int k = 0; k < run->count; k++) {
    scope scratch = scope_open(ctx);
    int_list rows = rows_chosen_for(ctx, run, k);
    const dataset *own = take_rows(ctx, run->observed, &rows, NULL);
    distribution one = only_component(&all.components[k]);
    draw_rows(ctx, &one, own, stream_noise(&run->random), table_of(own));
    for (int64_t i = 0; i < rows.size; i++) {
      for (int64_t j = 0; j < data->n_discrete; j++) {
        int code = own->codes[j * rows.size + i];
        int *kept = &out.codes[j * data->n_rows + rows.items[i]];
        *kept = code > 0 ? code : *kept;
      }
      for (int64_t j = 0; j < data->n_continuous; j++) {
        double value = own->values[j * rows.size + i];
        double *kept = &out.values[j * data->n_rows + rows.items[i]];
        *kept = isnan(value) ? *kept : value;
      }
    }
    scope_close(ctx, scratch);
  }
}

double share_out_rows(context *ctx, mixture_run *run) {
  const dataset *data = &run->filled;
  scope scratch = scope_open(ctx);
  density_walk walk = start_densities(ctx, run, data);
  for (int k = 0; k < run->count; k++) {
    run->parts[k].rows.size = 0;
    run->parts[k].total = 0;
  }
  double log_likelihood = 0;
  for (int row = 0; row < data->n_rows; row++) {
    log_likelihood += weight_of(data, row) * weigh_row(ctx, &walk, row);
    double least = fmin(
        LEAST_SHARE, walk.shares[position_of_largest(walk.shares, run->count)]);
    double kept = 0;
    for (int k = 0; k < run->count; k++) {
      kept += walk.shares[k] = walk.shares[k] >= least ? walk.shares[k] : 0;
    }
    run->chosen[row] = draw_position(walk.shares, run->count,
                                     kept * random_unit(&run->random));
    for (int k = 0; k < run->count; k++) {
      if (walk.shares[k] > 0) {
        add_row(ctx, &run->parts[k], row,
                weight_of(data, row) * walk.shares[k] / kept);
      }
    }
  }
  drop_light_parts(ctx, run);
  if (run->has_holes) {
    redraw_holes(ctx, run);
  }
  scope_close(ctx, scratch);
  return log_likelihood;
}
