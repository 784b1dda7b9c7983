#include "score/saturated.h"

#include <math.h>

#include "score/table_sums.h"

static const double LOG_TWO_PI = 1.8378770664093454836;

double gaussian_term(const scorer *s, int v, double log_residual) {
  double log_variance =
      log_residual + s->continuous.log_variance[s->data->column[v]];
  return -s->data->total / 2 * (log_variance + 1 + LOG_TWO_PI);
}

// Small counts are common, and their terms are slow.
static double log_marginal(set_scorer *sets, cell_weights table,
                           double log_cells) {
  enum { TABLED = 64 };
  const scorer *s = sets->scores;
  double known[TABLED] = {0};
  double sum = -bdeu_term(s, s->data->total, 0);
  for (int64_t cell = 0; cell < table.count; cell++) {
    double weight = table.weights[cell * table.stride];
    int count = weight < TABLED && weight == (int)weight ? (int)weight : 0;
    if (weight > 0 && (count == 0 || known[count] == 0)) {
      known[count] = bdeu_term(s, weight, log_cells);
      sets->work += 200;
    }
    sum += weight > 0 ? known[count] : 0;
  }
  return sum;
}

double table_misfit(set_scorer *sets, cell_weights table, double log_cells) {
  const scorer *s = sets->scores;
  sets->work += 2 * (int64_t)table.count;
  if (sets->rule.kind == BY_BAYES_FACTOR) {
    return -2 * log_marginal(sets, table, log_cells);
  }
  double sum = -n_log_n(s, s->data->total);
  for (int64_t cell = 0; cell < table.count; cell++) {
    sum += n_log_n(s, table.weights[cell * table.stride]);
  }
  return -2 * sum;
}

// Regression shows only what the variables before each one leave of its
// variance. What all the others leave is the reciprocal of a diagonal entry of
// the inverse.
static bool hides_a_relation(const double *regressed, int64_t size,
                             double *column) {
  for (int j = 0; j < size; j++) {
    memset(column, 0, (size_t)size * sizeof(double));
    column[j] = 1;
    double precision = 0;
    for (int k = j; k < size; k++) {
      double scaled = column[k] / regressed[k * size + k];
      precision += scaled * column[k];
      for (int i = k + 1; i < size; i++) {
        column[i] -= scaled * regressed[k * size + i];
      }
    }
    if (precision * LEAST_VARIANCE >= 1) {
      return true;
    }
  }
  return false;
}

// Infinite if the matrix is singular. A bound on the inverse, from the sizes of
// the slopes, spares nearly all matrices the search for a hidden relation.
static double log_determinant(double *matrix, int64_t size) {
  double *reach = matrix + size * size;
  for (int i = 0; i < size; i++) {
    reach[i] = 1;
  }
  double most_precision = 0;
  double logarithm = 0;
  double product = 1;
  for (int k = 0; k < size; k++) {
    const double *pivot = matrix + k * size;
    if (!(pivot[k] > LEAST_VARIANCE)) {
      return INFINITY;
    }
    regress_out(matrix, matrix, size, k);
    double scaled = reach[k] / pivot[k];
    most_precision += scaled * reach[k];
    for (int i = k + 1; i < size; i++) {
      reach[i] += scaled * fabs(pivot[i]);
    }
    product *= pivot[k];
    if (product < 1e-250) {
      logarithm += log(product);
      product = 1;
    }
  }
  return most_precision * LEAST_VARIANCE < 1 ||
                 !hides_a_relation(matrix, size, reach)
             ? logarithm + log(product)
             : INFINITY;
}

static void split_by_kind(set_scorer *sets, const int_list *set) {
  const dataset *data = sets->scores->data;
  sets->discrete.size = sets->continuous.size = 0;
  for (int i = 0; i < set->size; i++) {
    int v = set->items[i];
    int_list *kind =
        is_continuous(data, v) ? &sets->continuous : &sets->discrete;
    kind->items[kind->size] = v;
    kind->size += !is_constant(data, v);
  }
}

double set_misfit(set_scorer *sets, const int_list *set) {
  const scorer *s = sets->scores;
  split_by_kind(sets, set);
  const int_list *discrete = &sets->discrete;
  const int_list *continuous = &sets->continuous;
  int64_t size = continuous->size;
  sets->work += 64 + size * size * (size + 16) / 6;
  if (size > sets->room) {
    return INFINITY;
  }
  gather_correlations(s, continuous, sets->matrix);
  cell_weights table = {.count = 1};
  double misfit = 0;
  if (discrete->size > 0) {
    table = size == 0 ? count_table(sets->tables, discrete)
                      : subtract_cell_means(sets->tables, discrete, continuous,
                                            sets->matrix);
    misfit = table_misfit(sets, table,
                          sets->rule.kind == BY_BAYES_FACTOR
                              ? log_possible_cells(s->data, discrete)
                              : 0);
  }
  if (size == 0) {
    return misfit;
  }
  if (!has_rows_for(s, continuous->size, table.count)) {
    return INFINITY;
  }
  for (int i = 0; i < size; i++) {
    misfit -= 2 * gaussian_term(s, continuous->items[i], 0);
  }
  return misfit + s->data->total * log_determinant(sets->matrix, size);
}
