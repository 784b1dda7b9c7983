// Stochastic EM (Celeux and Diebolt, 1985) on one decomposable model: fit it,
// put the cuts at the quantiles of its own margins, and draw each score within
// its interval.
//
// The model is selected once, before any draw. Draws repeat each dependence
// that their model has, so an edge that chance let in would never leave.
#include "learn/latent.h"

#include "base/cholesky.h"
#include "data/available.h"
#include "data/cells.h"
#include "data/distinct.h"
#include "fit/tabulate.h"
#include "infer/draw.h"
#include "learn/matching.h"
#include "learn/ties.h"
#include "model/density.h"
#include "select/selection.h"

enum { SETTLING_ROUNDS = 16, AVERAGED_ROUNDS = 10 };

// Counts are spelt out as up to this many rows, or as many as there were.
enum { MOST_ROWS = 200000 };

// A margin is found at scores this far apart, on either side of 0.
enum { GRID_SIDE = 140, GRID_POINTS = 2 * GRID_SIDE + 1 };
static const double GRID_STEP = 0.05;

typedef struct {
  const dataset *observed; // with equal rows next to each other
  const int *run_length;   // by row: of those, at the first
  int_list tied;
  tie_groups *ties; // by variable
  dataset filled;   // complete, with the latent scores
  int *codes;
  double *values;
  random_stream random;
  const layout *shape;
  double *residuals; // of each continuous variable's node; columns
  double *cuts;      // of the variable in hand, with both infinite ends
  double *pull;      // by row
  int *strata;
} sampler;

static double *column_in(const sampler *s, double *columns, int v) {
  return columns + (int64_t)s->filled.column[v] * s->filled.n_rows;
}

static void spell_out_counts(context *ctx, sampler *s, const dataset *data,
                             int most) {
  double each = fmax(data->total / most, 1);
  int_list rows = list_with_room(ctx, data->n_rows);
  int_list runs = list_with_room(ctx, data->n_rows);
  for (int row = 0; row < data->n_rows; row++) {
    int copies = max_int((int)round(weight_of(data, row) / each), 1);
    for (int copy = 0; copy < copies; copy++) {
      list_push(ctx, &rows, row);
      list_push(ctx, &runs, copies);
    }
  }
  double *weights = NEW(ctx, double, rows.size);
  bool is_weighted = false;
  for (int i = 0; i < rows.size; i++) {
    weights[i] = weight_of(data, rows.items[i]) / runs.items[i];
    is_weighted |= weights[i] != 1;
  }
  s->observed = take_rows(ctx, data, &rows, is_weighted ? weights : NULL);
  s->run_length = runs.items;
}

// Each tied value at the mean of its interval. Returns the variance of those.
static double start_scores(context *ctx, sampler *s, int v) {
  const tie_groups *ties = &s->ties[v];
  double explained = 0;
  for (int k = 0; k < ties->count; k++) {
    double variance = 0;
    truncated_moments(ties->bound[k], ties->bound[k + 1], &s->cuts[k],
                      &variance);
    explained += ties->share[k] * s->cuts[k] * s->cuts[k];
  }
  double *scores = column_in(s, s->values, v);
  for (int row = 0; row < s->filled.n_rows; row++) {
    scores[row] = isnan(scores[row]) ? 0 : s->cuts[(int)scores[row] - 1];
  }
  context_work(ctx, s->filled.n_rows + 64 * (int64_t)ties->count);
  return explained;
}

// A missing number starts at 0, and a missing level at that of a random row.
// With all the variance that the intervals hide, weak edges would be missed;
// with none, the cells of a factor could fit a few rows beside a spike exactly.
// Numbers can do that only beside a spike that has nearly all rows.
static void start_filled(context *ctx, sampler *s) {
  const dataset *data = s->observed;
  int64_t q = data->n_continuous;
  s->filled = *take_rows(ctx, data,
                         &(int_list){.items = new_sequence(ctx, data->n_rows),
                                     .size = data->n_rows},
                         data->weights);
  s->codes = (int *)s->filled.codes;
  s->values = (double *)s->filled.values;
  double *hidden = NEW_ZEROED(ctx, double, q *q);
  for (int i = 0; i < s->tied.size; i++) {
    double explained = start_scores(ctx, s, s->tied.items[i]);
    hidden[data->column[s->tied.items[i]] * (q + 1)] =
        fmin(1 - explained, explained / 2) *
        (most_levels(data) > 1 ? 1 : pow(1 - explained, 4));
  }
  s->filled.covariance = hidden;
  for (int64_t i = 0; i < q * data->n_rows; i++) {
    s->values[i] = isnan(s->values[i]) ? 0 : s->values[i];
  }
  fill_codes_at_random(&s->filled, s->codes, &s->random);
}

// By the extended BIC (Foygel and Drton, 2010).
static const layout *select_shape(context *ctx, const dataset *data,
                                  score_options options) {
  int_list edges = list_with_room(ctx, 0);
  scope scratch = scope_open(ctx);
  criterion rule = {.per_parameter = log(data->total),
                    .per_edge = 2 * log(data->n_variables)};
  selection_request request =
      stepwise_request(new_scorer(ctx, data, options), data, rule);
  request.space.max_clique =
      (int)fmin(data->n_variables, fmax(data->total / 4, 2));
  selection found = select_model(ctx, &request);
  list_append_from(ctx, &ctx->memory, &edges, &found.edges, 0);
  scope_close(ctx, scratch);
  return layout_of_graph(ctx, data->n_variables, data->levels,
                         view_pairs(&edges), NULL);
}

static void find_residuals(context *ctx, sampler *s, const network *net) {
  const dataset *data = &s->filled;
  int *code = NEW_ZEROED(ctx, int, data->n_variables);
  for (int v = 0; v < data->n_variables; v++) {
    for (int first = 0; is_continuous(data, v) && first < data->n_rows;
         first += DENSITY_BLOCK) {
      block_node_values(&net->nodes[v], data, first,
                        min_int(DENSITY_BLOCK, data->n_rows - first), code,
                        column_in(s, s->residuals, v) + first);
      context_work(ctx, (int64_t)DENSITY_BLOCK * net->nodes[v].size);
    }
  }
}

// The margin is nearly straight on the scale of normal scores.
static void place_cuts(const tie_groups *ties, const double *below,
                       double *cuts) {
  int at = 0;
  double low = normal_score(fmax(below[0], 1e-300));
  double high = low;
  cuts[0] = -INFINITY;
  for (int k = 1; k < ties->count; k++) {
    while (at + 1 < GRID_POINTS && high < ties->bound[k]) {
      low = high;
      high = normal_score(fmin(fmax(below[++at], 1e-300), 1 - 1e-16));
    }
    double back = high > low ? (high - ties->bound[k]) / (high - low) : 0;
    cuts[k] = fmax((at - GRID_SIDE - fmax(back, 0)) * GRID_STEP, cuts[k - 1]);
  }
  cuts[ties->count] = INFINITY;
}

static double **find_margins(context *ctx, const sampler *s,
                             const component *model) {
  double grid[GRID_POINTS];
  for (int i = 0; i < GRID_POINTS; i++) {
    grid[i] = (i - GRID_SIDE) * GRID_STEP;
  }
  double **below = NEW(ctx, double *, s->tied.size);
  for (int i = 0; i < s->tied.size; i++) {
    below[i] = NEW(ctx, double, GRID_POINTS);
  }
  dataset nothing = s->filled;
  double *values = NEW(ctx, double, nothing.n_continuous);
  for (int j = 0; j < nothing.n_continuous; j++) {
    values[j] = NAN;
  }
  nothing.n_rows = 1;
  nothing.codes = new_filled(ctx, nothing.n_discrete, NONE);
  nothing.values = values;
  distribution whole = only_component(model);
  find_marginals(ctx, &whole, &nothing, &s->tied, grid, GRID_POINTS, below);
  return below;
}

// The weight of v in the node of u, which may be 0.
static double weight_in(const node *own, int v) {
  for (int i = own->cells.size; own->weights != NULL && i < own->size; i++) {
    if (own->family[i] == v) {
      return own->weights[i - own->cells.size];
    }
  }
  return 0;
}

// Copies of one row draw from different strata, so that their mean has little
// noise.
static double next_probability(sampler *s, int row, int *first) {
  if (row == *first + s->run_length[*first] || row == 0) {
    *first = row;
    shuffle_sequence(&s->random, s->strata, s->run_length[row]);
  }
  return (s->strata[row - *first] + random_unit(&s->random)) /
         s->run_length[*first];
}

// Draws v given all else. Returns the share of its variance, given all else,
// that its intervals tell, if that is wanted.
static double draw_variable(context *ctx, sampler *s, const network *net, int v,
                            bool wants_share) {
  const dataset *data = &s->filled;
  int n = data->n_rows;
  double precision = 0;
  memset(s->pull, 0, (size_t)n * sizeof(double));
  for (int u = 0; u < data->n_variables; u++) {
    double weight = weight_in(&net->nodes[u], v);
    precision += weight * weight;
    if (weight != 0) {
      add_multiple(s->pull, column_in(s, s->residuals, u), weight, n);
    }
  }
  double sd = 1 / sqrt(precision);
  double *scores = column_in(s, s->values, v);
  const double *places = values_of(s->observed, v);
  double hidden = 0;
  double seen = 0;
  for (int row = 0, first = 0; row < n; row++) {
    double probability = next_probability(s, row, &first);
    double mean = scores[row] - s->pull[row] / precision;
    s->pull[row] = 0;
    if (isnan(places[row])) {
      continue;
    }
    double low = (s->cuts[(int)places[row] - 1] - mean) / sd;
    double high = (s->cuts[(int)places[row]] - mean) / sd;
    s->pull[row] =
        mean + sd * truncated_quantile(low, high, probability) - scores[row];
    scores[row] += s->pull[row];
    if (wants_share) {
      double variance = 0;
      truncated_moments(low, high, &mean, &variance);
      hidden += weight_of(data, row) * variance;
      seen += weight_of(data, row);
    }
  }
  for (int u = 0; u < data->n_variables; u++) {
    double weight = weight_in(&net->nodes[u], v);
    if (weight != 0) {
      add_multiple(column_in(s, s->residuals, u), s->pull, weight, n);
    }
  }
  context_work(ctx, 64 * (int64_t)n);
  return wants_share ? 1 - hidden / seen : 0;
}

// Makes the filled data lack what the observed ones do.
static void open_holes(sampler *s) {
  const dataset *data = s->observed;
  for (int64_t i = 0; i < (int64_t)data->n_rows * data->n_discrete; i++) {
    s->codes[i] = data->codes[i];
  }
  for (int64_t i = 0; i < (int64_t)data->n_rows * data->n_continuous; i++) {
    s->values[i] = isnan(data->values[i]) ? data->values[i] : s->values[i];
  }
}

// Gives the scores of v mean 0 and variance 1, and its cuts the same units.
static void standardise(sampler *s, int v) {
  double *scores = column_in(s, s->values, v);
  double sums[2] = {0};
  for (int row = 0; row < s->filled.n_rows; row++) {
    double share = weight_of(&s->filled, row) / s->filled.total;
    sums[0] += share * scores[row];
    sums[1] += share * scores[row] * scores[row];
  }
  double sd = sqrt(sums[1] - sums[0] * sums[0]);
  for (int row = 0; row < s->filled.n_rows; row++) {
    scores[row] = (scores[row] - sums[0]) / sd;
  }
  for (int k = 1; k < s->ties[v].count; k++) {
    s->cuts[k] = (s->cuts[k] - sums[0]) / sd;
  }
}

static void add_to_margin(const sampler *s, int v, latent_margin *sums) {
  const double *places = values_of(s->observed, v);
  for (int row = 0; row < s->filled.n_rows; row++) {
    if (!isnan(places[row])) {
      sums->mean[(int)places[row] - 1] +=
          weight_of(&s->filled, row) * values_of(&s->filled, v)[row];
    }
  }
  for (int k = 1; k < sums->count; k++) {
    sums->cut[k - 1] += s->cuts[k];
  }
}

// Scores that have become dependent get a little noise, so that they part.
static network fit_filled(context *ctx, sampler *s, component *model) {
  dataset data = s->filled;
  network net = {.singular = 0};
  for (double ridge = 1e-8; net.singular != NONE; ridge *= 100) {
    *model = (component){unscaled_statistics(ctx, s->shape, data.total),
                         .smooth = 1};
    tabulate_complete_rows(ctx, &model->stats, &data);
    for (int k = 0; k < s->shape->n_groups; k++) {
      summary *own = &model->stats.summaries[k];
      for (int i = 0; i < own->n_continuous; i++) {
        own->scatter[triangle_at(i, i)] += ridge * data.total;
      }
    }
    net = new_network(
        ctx, &model->stats,
        (network_options){.smooth = 1, .least_variance = LEAST_VARIANCE});
    if (net.singular != NONE && ridge > 1) {
      context_fail(ctx, "internal", "The latent scores are not finite.");
    }
  }
  return net;
}

static void run_round(context *ctx, sampler *s, int round, bool has_holes,
                      latent_scores *out, double *reliability) {
  scope scratch = scope_open(ctx);
  component model;
  network net = fit_filled(ctx, s, &model);
  s->filled.covariance = NULL;
  if (has_holes) {
    open_holes(s);
    distribution whole = only_component(&model);
    draw_rows(ctx, &whole, &s->filled, stream_noise(&s->random),
              (row_table){s->filled.n_rows, s->codes, s->values});
  }
  double **below = find_margins(ctx, s, &model);
  find_residuals(ctx, s, &net);
  bool is_last = round + 1 == SETTLING_ROUNDS + AVERAGED_ROUNDS;
  for (int i = 0; i < s->tied.size; i++) {
    int v = s->tied.items[i];
    place_cuts(&s->ties[v], below[i], s->cuts);
    reliability[s->filled.column[v]] = draw_variable(ctx, s, &net, v, is_last);
    standardise(s, v);
    if (round >= SETTLING_ROUNDS) {
      add_to_margin(s, v, &out->margins[v]);
    }
  }
  scope_close(ctx, scratch);
}

static void average_margin(const sampler *s, int v, latent_margin *sums) {
  double seen = 0;
  for (int row = 0; row < s->filled.n_rows; row++) {
    seen +=
        is_missing_at(s->observed, v, row) ? 0 : weight_of(s->observed, row);
  }
  for (int k = 0; k < sums->count; k++) {
    sums->mean[k] /= AVERAGED_ROUNDS * seen * s->ties[v].share[k];
    sums->cut[k] /= AVERAGED_ROUNDS;
  }
}

static sampler new_sampler(context *ctx, const dataset *data,
                           const int_list *order, const bool *is_tied) {
  sampler s = {.tied = list_with_room(ctx, 0),
               .ties = NEW(ctx, tie_groups, data->n_variables)};
  spell_out_counts(
      ctx, &s,
      distinct_rows(ctx, view_variables(ctx, data, order), data->n_rows),
      max_int(data->n_rows, MOST_ROWS));
  for (int v = 0; v < data->n_variables; v++) {
    if (is_tied[order->items[v]]) {
      list_push(ctx, &s.tied, v);
      s.ties[v] = find_ties(ctx, s.observed, v);
    }
  }
  int64_t n = s.observed->n_rows;
  s.residuals = NEW(ctx, double, n * data->n_continuous);
  s.cuts = NEW(ctx, double, n + 1);
  s.pull = NEW(ctx, double, n);
  s.strata = NEW(ctx, int, n);
  start_filled(ctx, &s);
  return s;
}

latent_scores draw_latent_scores(context *ctx, const dataset *data,
                                 const bool *is_tied, score_options options) {
  int p = data->n_variables;
  int_list order = canonical_variables(ctx, data);
  sampler s = new_sampler(ctx, data, &order, is_tied);
  s.shape = select_shape(ctx, &s.filled, options);
  latent_scores own = {.margins = NEW_ZEROED(ctx, latent_margin, p)};
  for (int i = 0; i < s.tied.size; i++) {
    int count = s.ties[s.tied.items[i]].count;
    own.margins[s.tied.items[i]] = (latent_margin){
        count, NEW_ZEROED(ctx, double, count), NEW_ZEROED(ctx, double, count)};
  }
  double *reliability = NEW(ctx, double, data->n_continuous);
  for (int j = 0; j < data->n_continuous; j++) {
    reliability[j] = 1;
  }
  bool has_holes = !is_complete_data(s.observed);
  moment_average average = new_moment_average(ctx, &s.filled, &s.tied);
  for (int round = 0; round < SETTLING_ROUNDS + AVERAGED_ROUNDS; round++) {
    context_progress(ctx, "Breaking ties", round,
                     SETTLING_ROUNDS + AVERAGED_ROUNDS);
    run_round(ctx, &s, round, has_holes, &own, reliability);
    if (round >= SETTLING_ROUNDS) {
      add_to_average(ctx, &average, &s.filled);
    }
  }
  match_average(ctx, &average, &s.filled, s.values);
  open_holes(&s);
  s.filled.reliability = reliability;
  int_list place = {.items = new_inverse(ctx, order.items, p), .size = p};
  int_list all = {.items = new_sequence(ctx, s.filled.n_rows),
                  .size = s.filled.n_rows};
  latent_scores result = {*take_rows(ctx,
                                     view_variables(ctx, &s.filled, &place),
                                     &all, s.filled.weights),
                          NEW(ctx, latent_margin, p)};
  for (int v = 0; v < p; v++) {
    if (is_tied[v]) {
      average_margin(&s, place.items[v], &own.margins[place.items[v]]);
    }
    result.margins[v] = own.margins[place.items[v]];
  }
  return result;
}
