#include "data/relations.h"

#include "base/cholesky.h"
#include "data/available.h"
#include "data/summary.h"

// A smaller coefficient, between variables of variance 1, is rounding error.
static const double LEAST_COEFFICIENT = 1e-5;

// Of the values in units of their largest gap from the first.
static summary summarise_cases(context *ctx, const dataset *cases,
                               const int *members, int size) {
  int p = cases->n_variables;
  summary s = new_summary(ctx, cases->levels, members, size);
  int *code = NEW_ZEROED(ctx, int, p);
  double *value = NEW_ZEROED(ctx, double, p);
  double *unit = NEW_ZEROED(ctx, double, p);
  for (int v = 0; v < p; v++) {
    for (int row = 0; is_continuous(cases, v) && row < cases->n_rows; row++) {
      unit[v] =
          fmax(unit[v], fabs(values_of(cases, v)[row] - *values_of(cases, v)));
    }
  }
  for (int row = 0; row < cases->n_rows; row++) {
    for (int v = 0; v < p; v++) {
      if (!is_continuous(cases, v)) {
        code[v] = codes_of(cases, v)[row] - 1;
      } else if (unit[v] > 0) {
        value[v] = (values_of(cases, v)[row] - *values_of(cases, v)) / unit[v];
      }
    }
    add_to_summary(ctx, &s, code, value, 1);
    context_work(ctx, p + triangle_at(s.n_continuous, 0));
  }
  return s;
}

// The scatter within cells, in units of the whole scatter.
static double *scatter_within(context *ctx, const dataset *cases, int *n_free) {
  int *members = members_by_kind(ctx, cases);
  summary within = summarise_cases(ctx, cases, members, cases->n_variables);
  summary whole = summarise_cases(ctx, cases, members + cases->n_discrete,
                                  cases->n_continuous);
  *n_free = cases->n_rows - within.cells.count;
  for (int i = 0; i < cases->n_continuous; i++) {
    for (int j = 0; j <= i; j++) {
      double unit = sqrt(whole.scatter[triangle_at(i, i)] *
                         whole.scatter[triangle_at(j, j)]);
      within.scatter[triangle_at(i, j)] /= unit > 0 ? unit : 1;
    }
  }
  return within.scatter;
}

static double *given_correlations(context *ctx, const dataset *data,
                                  const int_list *continuous) {
  double *matrix = NEW(ctx, double, triangle_at(continuous->size, 0));
  for (int i = 0; i < continuous->size; i++) {
    for (int j = 0; j <= i; j++) {
      int u = continuous->items[i];
      int v = continuous->items[j];
      matrix[triangle_at(i, j)] = covariance_of(data, u, v) /
                                  sqrt(covariance_of(data, u, u)) /
                                  sqrt(covariance_of(data, v, v));
    }
  }
  return matrix;
}

// Factors the variables that the earlier ones do not determine. Each other one
// is related, and so are those that it has a coefficient on.
static bool *mark_related(context *ctx, const double *matrix, int size) {
  bool *is_related = NEW_ZEROED(ctx, bool, size);
  lower_triangle factor = {NEW(ctx, double, triangle_at(size, 0)), PACKED};
  int_list basis = list_with_room(ctx, size);
  for (int i = 0; i < size; i++) {
    double *row = triangle_row(factor, basis.size);
    for (int j = 0; j < basis.size; j++) {
      row[j] = matrix[triangle_at(i, basis.items[j])];
    }
    double left =
        matrix[triangle_at(i, i)] - cholesky_forward(factor, basis.size, row);
    context_work(ctx, (int64_t)basis.size * basis.size);
    if (left > 10 * LEAST_VARIANCE) {
      row[basis.size] = sqrt(left);
      list_push(ctx, &basis, i);
      continue;
    }
    is_related[i] = true;
    cholesky_backward(factor, basis.size, row);
    for (int j = 0; j < basis.size; j++) {
      is_related[basis.items[j]] |= fabs(row[j]) > LEAST_COEFFICIENT;
    }
  }
  return is_related;
}

int_list related_variables(context *ctx, const dataset *data,
                           const int_list *variables) {
  int_list related = list_with_room(ctx, variables->size);
  scope scratch = scope_open(ctx);
  int_list continuous = list_with_room(ctx, variables->size);
  for (int i = 0; i < variables->size; i++) {
    if (is_continuous(data, variables->items[i])) {
      list_push(ctx, &continuous, variables->items[i]);
    }
  }
  int n_free = (int)fmin(ceil(data->total) - 1, INT32_MAX);
  const double *matrix =
      data->n_rows == 0
          ? given_correlations(ctx, data, &continuous)
          : scatter_within(ctx, available_cases(ctx, data, variables), &n_free);
  const bool *is_related = mark_related(ctx, matrix, continuous.size);
  for (int i = 0; n_free >= continuous.size && i < continuous.size; i++) {
    if (is_related[i]) {
      list_push(ctx, &related, continuous.items[i]);
    }
  }
  scope_close(ctx, scratch);
  return related;
}
