// Near a fit the log-likelihood is nearly quadratic in the precision matrix, so
// the choice of edges is nearly that of a subset in a regression, with Wald
// statistics for removals and score statistics for insertions. A tabu search on
// that quadratic proposes graphs. Only an exact refit accepts one.
//
// A large model is worked on a window of pairs at a time, with the rest of the
// precision matrix held still.
#include "learn/relax_gaussian.h"

#include <string.h>

#include "fit/precision.h"
#include "learn/tableau.h"
#include "order/orders.h"

enum {
  WHOLE_ENTRIES = 900,  // up to these, one window holds the whole model
  WINDOW_ENTRIES = 500, // else a window grows until it has these
  CANDIDATES = 8,       // the new neighbours that a variable is offered
  SINGLES = 12,         // the single and double flips that are refitted
  DOUBLES = 6,
  WALK_PATIENCE = 150,
  RESTARTS = 25,
  MOST_PASSES = 500
};

// An edge whose removal costs so many penalties stays for this window.
static const double SAFE_PENALTIES = 6;
static const double MOST_WORK = 5e10;

// Past so much work since the best graph, the walk does not start afresh. The
// first descent's work also grows with the cube of the entries.
static double restart_work(int n) {
  double entries = (double)triangle_at(n, 0);
  return fmin(fmax(2 * entries * entries * entries, 3e7), 1e9);
}

typedef struct {
  relaxation *r;
  moments data;
  double penalty;
  double last_work; // at which the search ends
  random_stream random;
  double *precision; // of the current graph, by entry
  double value;      // what fit_precision() minimises
} gaussian_search;

static double correlation(const gaussian_search *s, int u, int v) {
  const dataset *data = s->r->data;
  return is_constant(data, u) || is_constant(data, v)
             ? u == v
             : correlation_of(data, &s->data, u, v);
}

// Starts from the current fit. A removed entry moves to the diagonal, which
// keeps the matrix positive definite.
static precision_fit refit(context *ctx, gaussian_search *s,
                           const int_list *flips) {
  relaxation *r = s->r;
  int_list edges = flipped_edges(ctx, r, flips);
  entry_pattern pattern = {r->n, view_pairs(&edges)};
  int count = count_entries(&pattern);
  double *target = NEW(ctx, double, count);
  for (int e = 0; e < count; e++) {
    target[e] = correlation(s, entry_from(&pattern, e), entry_to(&pattern, e));
  }
  double *start = NEW_ZEROED(ctx, double, count);
  entry_pattern old = {r->n, view_pairs(&r->edges)};
  for (int e = 0, at = 0; e < count_entries(&old); e++) {
    int u = entry_from(&old, e);
    int v = entry_to(&old, e);
    if (at < count && entry_from(&pattern, at) == u &&
        entry_to(&pattern, at) == v) {
      start[at++] = s->precision[e];
    } else {
      double ratio = sqrt(s->precision[u] / s->precision[v]);
      start[u] += fabs(s->precision[e]) * ratio;
      start[v] += fabs(s->precision[e]) / ratio;
    }
  }
  graph g = graph_from_edges(ctx, r->n, pattern.edges);
  clique_tree tree = clique_tree_from_order(
      ctx, &g, approximate_order(ctx, &g, LEAST_MEAN_FILL, NULL, r->n));
  return fit_precision(
      ctx, &pattern, tree, target,
      &(precision_start){start,
                         fmin(LEAST_RELAXED_GAIN / r->data->total, 1e-6)});
}

static void adopt(context *ctx, gaussian_search *s, const precision_fit *fit) {
  int count = s->r->n + s->r->edges.size / 2;
  s->precision = RESIZE(ctx, double, s->precision, count);
  memcpy(s->precision, fit->precision, (size_t)count * sizeof(double));
  s->value = fit->value;
}

// Makes the flips if they change the criterion by less than `most`.
static bool try_flips(context *ctx, gaussian_search *s, const int_list *flips,
                      double most) {
  scope scratch = scope_open(ctx);
  precision_fit fit = refit(ctx, s, flips);
  double change = s->r->data->total * (fit.value - s->value);
  for (int i = 0; i < flips->size; i += 2) {
    change += pair_is(s->r, flips->items[i], flips->items[i + 1], IS_EDGE)
                  ? -s->penalty
                  : s->penalty;
  }
  bool is_taken =
      flips->size > 0 && fit.status == FIT_CONVERGED && change < most;
  if (is_taken) {
    flip_pairs(ctx, s->r, flips, change);
    adopt(ctx, s, &fit);
  }
  scope_close(ctx, scratch);
  return is_taken;
}

// Adds K x to `result`.
static void multiply(const gaussian_search *s, const double *x,
                     double *result) {
  entry_pattern pattern = {s->r->n, view_pairs(&s->r->edges)};
  for (int e = 0; e < count_entries(&pattern); e++) {
    int u = entry_from(&pattern, e);
    int v = entry_to(&pattern, e);
    result[u] += s->precision[e] * x[v];
    result[v] += u == v ? 0 : s->precision[e] * x[u];
  }
}

// The current edges, and for each variable the `most` others whose residuals
// are most correlated with its own. K S K is the covariance of the residuals.
static graph graph_with_candidates(context *ctx, const gaussian_search *s,
                                   int most) {
  const relaxation *r = s->r;
  int_list pairs = {0};
  list_append_from(ctx, &ctx->memory, &pairs, &r->edges, 0);
  ranked_pair *best = NEW(ctx, ranked_pair, most);
  for (int u = 0; u < r->n; u++) {
    double *unit = NEW_ZEROED(ctx, double, 4 * (int64_t)r->n);
    double *column = unit + r->n;
    double *image = column + r->n;
    double *residual = image + r->n;
    unit[u] = 1;
    multiply(s, unit, column);
    for (int w = 0; w < r->n; w++) {
      for (int v = 0; column[w] != 0 && v < r->n; v++) {
        image[v] += column[w] * correlation(s, w, v);
      }
    }
    multiply(s, image, residual);
    int count = 0;
    for (int v = 0; v < r->n; v++) {
      if (!pair_is(r, u, v, IS_EDGE | IS_FIXED)) {
        double size = residual[v] * residual[v] / s->precision[v];
        count = keep_best_pair(best, count, most, (ranked_pair){-size, u, v});
      }
    }
    release(unit);
    for (int i = 0; i < count; i++) {
      list_push_pair(ctx, &pairs, u, best[i].v);
    }
    context_work(ctx, 4 * ((int64_t)r->n + r->edges.size));
  }
  return graph_from_edges(ctx, r->n, view_pairs(&pairs));
}

typedef struct {
  int_list vertices;
  int *local;     // by variable: its place among those, or NONE
  int_list pairs; // as such places
} window;

static int enter_window(context *ctx, window *w, int v) {
  if (w->local[v] == NONE) {
    w->local[v] = w->vertices.size;
    list_push(ctx, &w->vertices, v);
  }
  return w->local[v];
}

// All pairs at some variables that are not yet covered, and near each other.
static window grow_window(context *ctx, const graph *offered, const int *seeds,
                          bool *is_covered, int most) {
  window w = {.local = new_filled(ctx, offered->n, NONE)};
  bool *is_core = NEW_ZEROED(ctx, bool, offered->n);
  for (int at = 0, seed = 0; w.vertices.size + w.pairs.size / 2 < most;) {
    while (at < w.vertices.size && is_covered[w.vertices.items[at]]) {
      at++;
    }
    while (seed < offered->n && is_covered[seeds[seed]]) {
      seed++;
    }
    if (seed == offered->n) {
      break;
    }
    int u = at < w.vertices.size ? w.vertices.items[at] : seeds[seed];
    is_covered[u] = is_core[u] = true;
    int from = enter_window(ctx, &w, u);
    for (int i = 0; i < min_int(graph_degree(offered, u), most); i++) {
      int v = graph_neighbours(offered, u)[i];
      if (!is_core[v]) {
        int to = enter_window(ctx, &w, v);
        list_push_pair(ctx, &w.pairs, from, to);
      }
    }
  }
  return w;
}

// The quadratic for the window's pairs. Those that are worth flipping are the
// tableau's parameters, and are listed in `pairs` as variables.
static tableau expand(context *ctx, gaussian_search *s, const window *w,
                      int_list *pairs) {
  const relaxation *r = s->r;
  int64_t n = w->vertices.size;
  precision_fit fit = refit(ctx, s, &(int_list){0});
  double *covariance =
      inverse_among(ctx, &fit.places, fit.factor, w->vertices.items, (int)n);
  double *known = NEW_ZEROED(ctx, double, n *n);
  for (int i = 0; i < r->edges.size; i += 2) {
    int a = w->local[r->edges.items[i]];
    int b = w->local[r->edges.items[i + 1]];
    if (a != NONE && b != NONE) {
      known[a * n + b] = known[b * n + a] = fit.precision[r->n + i / 2];
    }
  }
  entry_pattern pattern = {(int)n, view_pairs(&w->pairs)};
  int size = count_entries(&pattern);
  tableau t = {size, information_of(ctx, &pattern, covariance),
               NEW(ctx, double, size + 1), s->penalty};
  t.cells = RESIZE(ctx, double, t.cells, triangle_at(size + 1, 0));
  double *last = tableau_cell(&t, size, 0);
  double root = sqrt(r->data->total);
  last[size] = 0;
  int *ends = NEW(ctx, int, 2 * (int64_t)size);
  for (int e = 0, *at = ends; e < size; e++, at += 2) {
    at[0] = w->vertices.items[entry_from(&pattern, e)];
    at[1] = w->vertices.items[entry_to(&pattern, e)];
    last[e] = root *
              (covariance[entry_from(&pattern, e) * n + entry_to(&pattern, e)] -
               correlation(s, at[0], at[1]));
  }
  for (int e = 0, *at = ends; e < size; e++, at += 2) {
    if (e < n || pair_is(r, at[0], at[1], IS_EDGE)) {
      sweep(ctx, &t, e);
    }
  }
  int_list kept = {0};
  for (int e = (int)n, *at = ends + 2 * n; e < size; e++, at += 2) {
    last[e] +=
        root * known[entry_from(&pattern, e) * n + entry_to(&pattern, e)];
    bool is_sound =
        (*tableau_cell(&t, e, e) < 0) == pair_is(r, at[0], at[1], IS_EDGE);
    if (is_sound && !pair_is(r, at[0], at[1], IS_FIXED) &&
        change_of_one(&t, e) < SAFE_PENALTIES * s->penalty) {
      list_push(ctx, &kept, e);
      list_push_pair(ctx, pairs, at[0], at[1]);
    }
  }
  narrow_tableau(&t, &kept);
  return t;
}

// Tries the flips that a list of parameters leaves, as some come twice.
static bool try_parameters(context *ctx, gaussian_search *s,
                           const int_list *pairs, const int *flipped, int count,
                           double most) {
  bool *is_odd = NEW_ZEROED(ctx, bool, pairs->size / 2);
  for (int i = 0; i < count; i++) {
    is_odd[flipped[i]] = !is_odd[flipped[i]];
  }
  int_list flips = {0};
  for (int i = 0; i < pairs->size; i += 2) {
    if (is_odd[i / 2]) {
      list_push_pair(ctx, &flips, pairs->items[i], pairs->items[i + 1]);
    }
  }
  return flips.size > 0 && try_flips(ctx, s, &flips, most);
}

// The number of steps to the least loss among steps `first` to `last` of a
// walk.
static int best_length(const tableau_walk *walk, int first, int last) {
  int best = first;
  for (int length = first; length <= last; length++) {
    best = walk->loss[length - 1] < walk->loss[best - 1] - 1e-6 ? length : best;
  }
  return best;
}

// Far from the fit the quadratic misleads, so it falls back on shorter walks,
// and then on one flip or two. If all fail and it `may_lose`, it goes to a good
// graph late in the walk.
static bool improve_window(context *ctx, gaussian_search *s, const window *w,
                           bool is_whole, bool may_lose) {
  int_list pairs = {0};
  tableau t = expand(ctx, s, w, &pairs);
  ranked_pair few[SINGLES + DOUBLES];
  int n_singles = 0;
  int n_doubles = 0;
  for (int k = 0; k < t.size; k++) {
    n_singles = keep_best_pair(few, n_singles, SINGLES,
                               (ranked_pair){change_of_one(&t, k), k, NONE});
    for (int j = 0; j < k; j++) {
      n_doubles = keep_best_pair(few + SINGLES, n_doubles, DOUBLES,
                                 (ranked_pair){change_of_two(&t, j, k), j, k});
    }
  }
  memmove(few + n_singles, few + SINGLES, (size_t)n_doubles * sizeof *few);
  tableau_walk walk = walk_tableau(ctx, &t, WALK_PATIENCE, &s->random);
  for (int last = walk.length; last > 0;) {
    last = best_length(&walk, 1, last);
    if (walk.loss[last - 1] < -LEAST_RELAXED_GAIN &&
        try_parameters(ctx, s, &pairs, walk.flipped, last,
                       -LEAST_RELAXED_GAIN)) {
      return true;
    }
    last /= 2;
  }
  for (int i = 0; i < n_singles + n_doubles; i++) {
    if (few[i].change < (is_whole ? s->penalty / 2 : -LEAST_RELAXED_GAIN) &&
        try_parameters(ctx, s, &pairs, (int[]){few[i].u, few[i].v},
                       few[i].v == NONE ? 1 : 2, -LEAST_RELAXED_GAIN)) {
      return true;
    }
  }
  if (may_lose && walk.length > 0) {
    int length = 1 + random_below(&s->random, walk.length);
    try_parameters(ctx, s, &pairs, walk.flipped, length, INFINITY);
  }
  return false;
}

// Gives each pair that is on offer its turn. Tells whether another pass may
// gain; `restarts` counts down those that may leave a local optimum.
static bool run_pass(context *ctx, gaussian_search *s, int *restarts) {
  int n = s->r->n;
  bool is_small = triangle_at(n, 0) <= WHOLE_ENTRIES;
  graph offered = graph_with_candidates(ctx, s, is_small ? n : CANDIDATES);
  bool is_whole = n + graph_edge_count(&offered) <= WHOLE_ENTRIES;
  const int *seeds = random_order(ctx, &s->random, n);
  bool *is_covered = NEW_ZEROED(ctx, bool, n);
  bool has_gained = false;
  double before = s->r->value;
  for (bool is_left = true; is_left;) {
    scope scratch = scope_open(ctx);
    window w = grow_window(ctx, &offered, seeds, is_covered,
                           is_whole ? WHOLE_ENTRIES + 1 : WINDOW_ENTRIES);
    is_left = w.vertices.size > 0 && (double)ctx->work < s->last_work;
    if (w.pairs.size > 0) {
      has_gained |=
          improve_window(ctx, s, &w, is_whole, is_whole && *restarts > 0);
    }
    scope_close(ctx, scratch);
  }
  return is_whole ? has_gained || (*restarts)-- > 0
                  : s->r->value < before - s->penalty / 4;
}

void relax_gaussian(context *ctx, relaxation *r) {
  gaussian_search s = {
      .r = r,
      .data = find_moments(ctx, r->data),
      .penalty = r->request.per_parameter + r->request.per_edge,
      .precision = NEW_ZEROED(ctx, double, r->n + r->edges.size / 2)};
  precision_fit fit = refit(ctx, &s, &(int_list){0});
  adopt(ctx, &s, &fit);
  s.last_work = (double)ctx->work + MOST_WORK;
  int restarts = RESTARTS;
  int64_t work_at_best = ctx->work;
  bool goes_on = fit.status == FIT_CONVERGED;
  for (int pass = 0; goes_on && pass < MOST_PASSES; pass++) {
    context_progress(ctx, "Relaxing", pass, 0);
    scope scratch = scope_open(ctx);
    int n_steps = r->n_steps;
    goes_on = run_pass(ctx, &s, &restarts) && (double)ctx->work < s.last_work;
    scope_close(ctx, scratch);
    if (r->n_steps > n_steps) {
      restarts = RESTARTS;
      work_at_best = ctx->work;
    } else if ((double)(ctx->work - work_at_best) > restart_work(r->n)) {
      restarts = 0;
    }
  }
}
