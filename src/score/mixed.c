// Evidence for an edge in a homogeneous conditional Gaussian model (Lauritzen,
// 1996, chapter 6): the continuous variables have a mean for each cell of the
// discrete ones, and one covariance matrix within cells.
#include "score/scorer_state.h"

#include <math.h>

// Separate sums do not wait for one another.
static double sum_rows(const double *factors, const double *values,
                       const int *rows, int count) {
  double sums[4] = {0};
  int k = 0;
  for (; k + 4 <= count; k += 4) {
    sums[0] += factors[rows[k]] * values[rows[k]];
    sums[1] += factors[rows[k + 1]] * values[rows[k + 1]];
    sums[2] += factors[rows[k + 2]] * values[rows[k + 2]];
    sums[3] += factors[rows[k + 3]] * values[rows[k + 3]];
  }
  for (; k < count; k++) {
    sums[0] += factors[rows[k]] * values[rows[k]];
  }
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

static void subtract_cell_mean(const scorer *s, workspace *space,
                               const cells *groups, int cell) {
  const moments *m = &s->continuous;
  int size = space->variables.size;
  double *sums = space->matrix + (int64_t)size * size;
  int first = groups->start[cell];
  int count = groups->start[cell + 1] - first;
  double share = cell_weight(groups, s->data, cell) / s->data->total;
  for (int i = 0; i < size; i++) {
    const double *scores =
        m->scores +
        (int64_t)s->data->column[space->variables.items[i]] * s->data->n_rows;
    double sum = sum_rows(m->root_share, scores, groups->rows + first, count);
    sums[i] = sum;
    for (int j = 0; j <= i; j++) {
      space->matrix[(int64_t)i * size + j] -= sum * sums[j] / share;
    }
  }
}

bool factor_within_cells(context *ctx, const scorer *s, workspace *space,
                         const cells *groups) {
  int size = space->variables.size;
  const int *variables = space->variables.items;
  if (!has_rows_for(s, size, groups == NULL ? 1 : groups->count)) {
    return false;
  }
  for (int i = 0; i < size; i++) {
    for (int j = 0; j <= i; j++) {
      space->matrix[(int64_t)i * size + j] =
          correlation_of(s->data, &s->continuous, variables[i], variables[j]);
    }
  }
  for (int cell = 0; groups != NULL && cell < groups->count; cell++) {
    subtract_cell_mean(s, space, groups, cell);
  }
  return cholesky_factor(ctx, (lower_triangle){space->matrix, size}, size,
                         LEAST_VARIANCE) == NONE;
}

// The entry of the factor that many places before the end of that many rows
// before the last.
static double factor_from_end(const workspace *space, int rows_back,
                              int columns_back) {
  int64_t size = space->variables.size;
  return space->matrix[(size - 1 - rows_back) * size + size - 1 - columns_back];
}

static evidence score_continuous_pair(const scorer *s, workspace *space) {
  if (!factor_within_cells(NULL, s, space, &space->by_separator)) {
    return (evidence){.statistic = NAN, .df = 1};
  }
  double first = factor_from_end(space, 1, 1);
  double cross = factor_from_end(space, 0, 1);
  double last = factor_from_end(space, 0, 0);
  return gaussian_evidence(
      s, first * first, cross * cross + last * last, first * cross,
      space->variables.size - 2 + space->by_separator.count);
}

// The residual standard deviation of the last of space->variables, or NaN.
static double last_deviation(const scorer *s, workspace *space,
                             const cells *groups) {
  return factor_within_cells(NULL, s, space, groups)
             ? factor_from_end(space, 0, 0)
             : NAN;
}

// Splits the separator's cells by the discrete end, into space->by_end.
static void split_by_end(const scorer *s, workspace *space, int discrete) {
  copy_cells(&space->by_end, &space->by_separator);
  split_cells(&space->by_end, s->data, discrete, false);
}

// Compares the continuous end's deviation within space->by_end with the one
// `before` that split.
static evidence score_against_discrete(const scorer *s, workspace *space,
                                       double before, int discrete,
                                       const int_list *separator) {
  int n_before = space->by_separator.count;
  int n_more = space->by_end.count - n_before;
  evidence found = {.statistic = NAN};
  found.df = s->options.adjusts_df ? n_more
                                   : count_possible_cells(s->data, separator) *
                                         (s->data->levels[discrete] - 1);
  double ratio = before / last_deviation(s, space, &space->by_end);
  if (!isnan(ratio)) {
    double log_ratio = fmax(2 * log(ratio), 0);
    found.statistic = s->data->total * log_ratio;
    found.test = f_test(s, sqrt(-expm1(-log_ratio)), n_more,
                        space->variables.size - 1 + n_before);
  }
  return found;
}

// Lists the continuous ones of the separator and then of the ends.
static void list_continuous(const scorer *s, workspace *space, int u, int v,
                            const int_list *separator) {
  int_list *variables = &space->variables;
  variables->size = 0;
  int ends[] = {min_int(u, v), max_int(u, v)};
  for (int i = 0; i < separator->size + 2; i++) {
    int x =
        i < separator->size ? separator->items[i] : ends[i - separator->size];
    if (is_continuous(s->data, x)) {
      variables->items[variables->size++] = x;
    }
  }
}

void score_continuous_pairs(const scorer *s, workspace *space, int v,
                            const int_list *separator, const int_list *partners,
                            evidence *found) {
  find_cells(&space->by_separator, s->data, separator, false);
  for (int i = 0; i < partners->size; i++) {
    if (is_continuous(s->data, partners->items[i])) {
      list_continuous(s, space, v, partners->items[i], separator);
      found[i] = score_continuous_pair(s, space);
    }
  }
}

// What depends on v alone is found with the first partner.
void score_unlike_pairs(const scorer *s, workspace *space, int v,
                        const int_list *separator, const int_list *partners,
                        evidence *found) {
  bool v_is_continuous = is_continuous(s->data, v);
  bool is_first = true;
  double before = NAN;
  for (int i = 0; i < partners->size; i++) {
    int w = partners->items[i];
    if (is_continuous(s->data, w) == v_is_continuous) {
      continue;
    }
    int discrete = v_is_continuous ? w : v;
    list_continuous(s, space, v, w, separator);
    if (is_first) {
      find_cells(&space->by_separator, s->data, separator, false);
    }
    if (is_first || discrete == w) {
      split_by_end(s, space, discrete);
    }
    if (is_first || discrete == v) {
      before = last_deviation(s, space, &space->by_separator);
    }
    found[i] = score_against_discrete(s, space, before, discrete, separator);
    is_first = false;
  }
}
