// Newton's method with conjugate gradients on a chordal embedding (Dahl,
// Vandenberghe and Roychowdhury, 2008).
//
// The preconditioner takes R to K R K on the graph. That is the inverse Hessian
// of the saturated model, and so at least the inverse Hessian of this one,
// which gives an upper bound on Newton's decrement. The objective is
// self-concordant, so a decrement below 1 proves that it has a minimum.
//
// Once conjugate gradients have cost more than a direct solve, that takes over.
#include "fit/precision.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/cholesky.h"
#include "base/disjoint_sets.h"
#include "data/summary.h"
#include "fit/fill_system.h"

enum { MOST_STEPS = 200, MOST_PRODUCTS = 1000, MOST_HALVINGS = 50 };

// Squared decrements: one that ends the fit; one that does if rounding allows
// no less; and one from which whole steps converge quadratically.
static const double SETTLED = 1e-14;
static const double NEARLY_SETTLED = 1e-8;
static const double NEAR = 0.05;

// A precision from which a fit that cannot go on is taken to diverge.
static const double LARGE_PRECISION = 1e6;
static const double MOST_WORK = 1e10;

typedef struct {
  const entry_pattern *pattern;
  const double *target;
  int count;
  precision_fit fit;
  int64_t *place; // by entry, in the fronts
  double *spare;  // a matrix in the fronts
  // By vertex: its neighbours and itself, and the entry of each.
  int *start;
  int *adjacent;
  int *entry;
  double *by_vertex; // zero between calls
  fill_system fill;
  double dense_work; // of a direct solve for all the entries
  bool is_direct;
  double settled;
} newton;

double *lay_out_entries(context *ctx, const fronts *places,
                        const entry_pattern *pattern, const double *by_entry) {
  double *matrix = NEW_ZEROED(ctx, double, fronts_size(places));
  for (int e = 0; e < count_entries(pattern); e++) {
    matrix[front_entry(places, entry_from(pattern, e), entry_to(pattern, e))] =
        by_entry[e];
  }
  return matrix;
}

static void list_rows(context *ctx, newton *s) {
  int n = s->pattern->n;
  s->start = NEW_ZEROED(ctx, int, n + 2);
  s->adjacent = NEW(ctx, int, 2 * (int64_t)s->count);
  s->entry = NEW(ctx, int, 2 * (int64_t)s->count);
  for (int e = 0; e < s->count; e++) {
    s->start[entry_from(s->pattern, e) + 2]++;
    s->start[entry_to(s->pattern, e) + 2] += e >= n;
  }
  for (int v = 2; v < n + 2; v++) {
    s->start[v] += s->start[v - 1];
  }
  for (int e = 0; e < s->count; e++) {
    int ends[] = {entry_from(s->pattern, e), entry_to(s->pattern, e)};
    for (int side = 0; side <= (e >= n); side++) {
      int at = s->start[ends[side] + 1]++;
      s->adjacent[at] = ends[1 - side];
      s->entry[at] = e;
    }
  }
}

// tr(AB), for two matrices by entry.
static double inner(const newton *s, const double *a, const double *b) {
  double sum = 0;
  for (int e = 0; e < s->count; e++) {
    sum += (e < s->pattern->n ? 1 : 2) * a[e] * b[e];
  }
  return sum;
}

static void lay_out(const newton *s, const double *by_entry, double *matrix) {
  memset(matrix, 0, (size_t)fronts_size(&s->fit.places) * sizeof(double));
  for (int e = 0; e < s->count; e++) {
    matrix[s->place[e]] = by_entry[e];
  }
}

// Leaves the factor in `spare`. NaN if K is not positive definite.
static double evaluate(context *ctx, newton *s, const double *precision) {
  lay_out(s, precision, s->spare);
  return inner(s, precision, s->target) -
         factor_fronts(ctx, &s->fit.places, s->spare);
}

static void move_to(context *ctx, newton *s, const double *precision,
                    double value) {
  memcpy(s->fit.precision, precision, (size_t)s->count * sizeof(double));
  double *factor = s->spare;
  s->spare = s->fit.factor;
  s->fit.factor = factor;
  s->fit.value = value;
  invert_fronts(ctx, &s->fit.places, factor, s->fit.covariance);
}

static void apply_hessian(context *ctx, newton *s, const double *x,
                          double *result) {
  lay_out(s, x, s->spare);
  differentiate_inverse(ctx, &s->fit.places, s->fit.factor, s->fit.covariance,
                        s->spare);
  for (int e = 0; e < s->count; e++) {
    result[e] = -s->spare[s->place[e]];
  }
}

static void precondition(context *ctx, newton *s, const double *residual,
                         double *result) {
  const double *precision = s->fit.precision;
  double *column = s->by_vertex;
  for (int v = 0; v < s->pattern->n; v++) {
    int64_t work = 0;
    for (int i = s->start[v]; i < s->start[v + 1]; i++) {
      int w = s->adjacent[i];
      double weight = precision[s->entry[i]];
      for (int j = s->start[w]; j < s->start[w + 1]; j++) {
        column[s->adjacent[j]] += weight * residual[s->entry[j]];
      }
      work += s->start[w + 1] - s->start[w];
    }
    for (int i = s->start[v]; i < s->start[v + 1]; i++) {
      int u = s->adjacent[i];
      if (u <= v) {
        double sum = 0;
        for (int j = s->start[u]; j < s->start[u + 1]; j++) {
          sum += precision[s->entry[j]] * column[s->adjacent[j]];
        }
        result[s->entry[i]] = sum;
      }
    }
    if (work > s->pattern->n) {
      memset(column, 0, (size_t)s->pattern->n * sizeof(double));
    }
    for (int i = s->start[v]; work <= s->pattern->n && i < s->start[v + 1];
         i++) {
      int w = s->adjacent[i];
      for (int j = s->start[w]; j < s->start[w + 1]; j++) {
        column[s->adjacent[j]] = 0;
      }
    }
    context_work(ctx, 2 * work);
  }
}

// The solvers put Newton's step in `step`, and return an upper bound on the
// squared decrement, or NaN. `descent` is minus the gradient.
static double solve_by_gradients(context *ctx, newton *s, const double *descent,
                                 double *step) {
  size_t bytes = (size_t)s->count * sizeof(double);
  double *residual = memcpy(NEW(ctx, double, s->count), descent, bytes);
  double *direction = NEW_ZEROED(ctx, double, s->count);
  double *image = NEW(ctx, double, s->count);
  memset(step, 0, bytes);
  double last_work = (double)ctx->work + fmin(s->fill.work, s->dense_work);
  double found = 0;
  double before = INFINITY;
  for (int round = 0;; round++) {
    precondition(ctx, s, residual, image);
    double left = inner(s, residual, image);
    if (!(left > fmax(found * fmin(0.1, sqrt(found)), s->settled / 1e3))) {
      return found + fabs(left);
    }
    s->is_direct = (double)ctx->work > last_work;
    if (s->is_direct || round == MOST_PRODUCTS) {
      return found + left;
    }
    for (int e = 0; e < s->count; e++) {
      direction[e] = image[e] + left / before * direction[e];
    }
    apply_hessian(ctx, s, direction, image);
    double length = left / inner(s, direction, image);
    if (!(length > 0 && isfinite(length))) {
      return found + left;
    }
    for (int e = 0; e < s->count; e++) {
      step[e] += length * direction[e];
      residual[e] -= length * image[e];
    }
    found += length * left;
    before = left;
  }
}

double *information_of(context *ctx, const entry_pattern *pattern,
                       const double *covariance) {
  int count = count_entries(pattern);
  double *information = NEW(ctx, double, triangle_at(count, 0));
  double *next = information;
  for (int e = 0; e < count; e++) {
    const double *a = covariance + (int64_t)entry_from(pattern, e) * pattern->n;
    const double *b = covariance + (int64_t)entry_to(pattern, e) * pattern->n;
    for (int other = 0; other <= e; other++) {
      int c = entry_from(pattern, other);
      int d = entry_to(pattern, other);
      *next++ = a[c] * b[d] + a[d] * b[c];
    }
    context_work(ctx, e);
  }
  return information;
}

// Its entries are null if rounding has left it singular.
static lower_triangle factor_information(context *ctx,
                                         const entry_pattern *pattern,
                                         const precision_fit *fit) {
  double *covariance = inverse_among(ctx, &fit->places, fit->factor,
                                     new_sequence(ctx, pattern->n), pattern->n);
  lower_triangle factor = {information_of(ctx, pattern, covariance), PACKED};
  bool is_regular =
      cholesky_factor(ctx, factor, count_entries(pattern), 0) == NONE;
  return is_regular ? factor : (lower_triangle){0};
}

static double solve_by_factor(context *ctx, newton *s, const double *descent,
                              double *step) {
  lower_triangle factor = factor_information(ctx, s->pattern, &s->fit);
  if (factor.entries == NULL) {
    return NAN;
  }
  memcpy(step, descent, (size_t)s->count * sizeof(double));
  double squares = cholesky_forward(factor, s->count, step);
  cholesky_backward(factor, s->count, step);
  for (int v = 0; v < s->pattern->n; v++) {
    step[v] *= 2;
  }
  return 2 * squares;
}

static double solve_for_fill(context *ctx, newton *s, const double *descent,
                             double *step) {
  lay_out(s, descent, s->spare);
  if (!solve_fill_system(ctx, &s->fill, s->fit.covariance, s->spare)) {
    return NAN;
  }
  for (int e = 0; e < s->count; e++) {
    step[e] = s->spare[s->place[e]];
  }
  return fabs(inner(s, descent, step));
}

static double find_step(context *ctx, newton *s, const double *descent,
                        double *step) {
  if (!s->is_direct) {
    double bound = solve_by_gradients(ctx, s, descent, step);
    if (!s->is_direct) {
      return bound;
    }
  }
  return (s->fill.work < s->dense_work ? solve_for_fill : solve_by_factor)(
      ctx, s, descent, step);
}

// Near the minimum, rounding may hide a gain that is certain.
static bool search_line(context *ctx, newton *s, const double *step,
                        double slope, bool is_near) {
  double *trial = NEW(ctx, double, s->count);
  double length = 1;
  for (int i = 0; i < MOST_HALVINGS; i++) {
    for (int e = 0; e < s->count; e++) {
      trial[e] = s->fit.precision[e] + length * step[e];
    }
    double value = evaluate(ctx, s, trial);
    if (is_near ? !isnan(value) : value < s->fit.value - length * slope / 4) {
      move_to(ctx, s, trial, value);
      return true;
    }
    length /= 2;
  }
  return false;
}

static double largest_precision(const newton *s) {
  double largest = 0;
  for (int v = 0; v < s->pattern->n; v++) {
    largest = fmax(largest, s->fit.precision[v] * s->target[v]);
  }
  return largest;
}

// `pass_work` is that of a factor and an inverse.
static fit_status descend(context *ctx, newton *s, double pass_work) {
  double *descent = NEW(ctx, double, s->count);
  double *step = NEW(ctx, double, s->count);
  double before = INFINITY;
  double first_work = (double)ctx->work;
  for (int round = 0; round < MOST_STEPS; round++) {
    // No positive definite matrix that equals S on the graph allows the latter.
    if (largest_precision(s) > 1 / LEAST_VARIANCE ||
        inner(s, s->fit.precision, s->target) <= 0) {
      return FIT_DIVERGING;
    }
    for (int e = 0; e < s->count; e++) {
      descent[e] = s->fit.covariance[s->place[e]] - s->target[e];
    }
    scope scratch = scope_open(ctx);
    double bound = find_step(ctx, s, descent, step);
    bool has_moved =
        !isnan(bound) &&
        search_line(ctx, s, step, inner(s, descent, step), bound < NEAR);
    scope_close(ctx, scratch);
    if (bound < s->settled || (bound < NEARLY_SETTLED && bound > before / 2)) {
      return FIT_CONVERGED;
    }
    double work = (double)ctx->work - first_work;
    if (!has_moved || work > MOST_WORK + MOST_PRODUCTS * pass_work ||
        (work > MOST_WORK / 10 && bound > 1 &&
         largest_precision(s) > LARGE_PRECISION)) {
      break;
    }
    before = bound;
  }
  return largest_precision(s) > LARGE_PRECISION ? FIT_DIVERGING
                                                : FIT_UNFINISHED;
}

typedef struct {
  double left; // of one end's variance, given the other
  int entry;
} ranked_edge;

static int compare_edges(const void *first, const void *second) {
  const ranked_edge *a = first;
  const ranked_edge *b = second;
  return a->left != b->left ? (a->left > b->left) - (a->left < b->left)
                            : a->entry - b->entry;
}

// The K of the best forest in the graph (Chow and Liu, 1968). From the diagonal
// alone, a hub's precision would take hundreds of steps to grow.
static double *fit_best_forest(context *ctx, const entry_pattern *pattern,
                               const double *target) {
  double *precision = NEW_ZEROED(ctx, double, count_entries(pattern));
  ranked_edge *edges = NEW(ctx, ranked_edge, pattern->edges.count);
  int count = 0;
  for (int e = 0; e < count_entries(pattern); e++) {
    double left = 1 - target[e] / target[entry_from(pattern, e)] * target[e] /
                          target[entry_to(pattern, e)];
    if (e < pattern->n) {
      precision[e] = 1 / target[e];
    } else if (left > LEAST_VARIANCE) {
      edges[count++] = (ranked_edge){left, e};
    }
  }
  qsort(edges, (size_t)count, sizeof(ranked_edge), compare_edges);
  int *leader = new_sequence(ctx, pattern->n);
  for (int i = 0; i < count; i++) {
    int e = edges[i].entry;
    int u = entry_from(pattern, e);
    int v = entry_to(pattern, e);
    if (find_root(leader, u) != find_root(leader, v)) {
      leader[find_root(leader, u)] = find_root(leader, v);
      precision[u] += (1 / edges[i].left - 1) / target[u];
      precision[v] += (1 / edges[i].left - 1) / target[v];
      precision[e] = -target[e] / (target[u] * target[v] * edges[i].left);
    }
  }
  return precision;
}

precision_fit fit_precision(context *ctx, const entry_pattern *pattern,
                            clique_tree tree, const double *target,
                            const precision_start *start) {
  newton s = {.pattern = pattern,
              .settled = start == NULL ? SETTLED : start->tolerance,
              .target = target,
              .count = count_entries(pattern),
              .fit.places = new_fronts(ctx, tree)};
  int64_t size = fronts_size(&s.fit.places);
  s.fit.precision = NEW(ctx, double, s.count);
  s.fit.factor = NEW(ctx, double, size);
  s.fit.covariance = NEW(ctx, double, size);
  s.spare = NEW(ctx, double, size);
  s.by_vertex = NEW_ZEROED(ctx, double, pattern->n);
  s.place = NEW(ctx, int64_t, s.count);
  for (int e = 0; e < s.count; e++) {
    s.place[e] = front_entry(&s.fit.places, entry_from(pattern, e),
                             entry_to(pattern, e));
  }
  list_rows(ctx, &s);
  s.fill = new_fill_system(ctx, &s.fit.places, s.place, s.count);
  s.dense_work =
      s.count > MOST_DENSE_ENTRIES ? (double)INFINITY : pow(s.count, 3) / 3;
  int64_t work = ctx->work;
  const double *first = start == NULL ? NULL : start->precision;
  double value = first == NULL ? (double)NAN : evaluate(ctx, &s, first);
  if (first == NULL || isnan(value)) {
    first = fit_best_forest(ctx, pattern, target);
    value = evaluate(ctx, &s, first);
  }
  move_to(ctx, &s, first, value);
  s.fit.status = descend(ctx, &s, (double)(ctx->work - work));
  return s.fit;
}

// By the delta method.
double *edge_variances(context *ctx, const entry_pattern *pattern,
                       const precision_fit *fit) {
  int count = count_entries(pattern);
  double *variance = NEW(ctx, double, pattern->edges.count);
  lower_triangle inverse = {0};
  if (count <= MOST_DENSE_ENTRIES) {
    inverse = factor_information(ctx, pattern, fit);
  }
  if (inverse.entries != NULL) {
    cholesky_invert(ctx, inverse, count);
  }
  const double *k = fit->precision;
  for (int e = pattern->n; e < count; e++) {
    int u = min_int(entry_from(pattern, e), entry_to(pattern, e));
    int v = max_int(entry_from(pattern, e), entry_to(pattern, e));
    int at[] = {u, v, e};
    double slope[] = {-k[e] / k[u], -k[e] / k[v], 1};
    double sum = 0;
    for (int i = 0; inverse.entries != NULL && i < 3; i++) {
      for (int j = 0; j <= i; j++) {
        sum += (i == j ? 1 : 2) * slope[i] * slope[j] *
               triangle_row(inverse, at[i])[at[j]];
      }
    }
    double left = 1 - k[e] * k[e] / (k[u] * k[v]);
    variance[e - pattern->n] =
        sum > 0 ? fmin(sum / (k[u] * k[v] * left * left), 1) : 1;
  }
  return variance;
}
