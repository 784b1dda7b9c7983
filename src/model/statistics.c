#include "model/statistics.h"

#include "base/threads.h"

// Summing over this many cells costs less than a new layout.
enum { FEW_CELLS = 256 };

statistics empty_statistics(context *ctx, const statistics *like) {
  statistics stats = *like;
  const layout *shape = like->shape;
  stats.summaries = NEW(ctx, summary, shape->n_groups);
  for (int k = 0; k < shape->n_groups; k++) {
    stats.summaries[k] = new_summary(
        ctx, shape->n_levels, shape->groups[k].members, shape->groups[k].size);
  }
  return stats;
}

// The quick way, for rows that count once. False if a value is missing, or if
// the squares are near the ends of the range of a double.
static bool find_plain_units(const double *values, int n_rows, double *center,
                             double *scale) {
  const double least_variance = 1e-200;
  double sum = 0;
  VECTOR_SUM(sum)
  for (int row = 0; row < n_rows; row++) {
    sum += values[row] - values[0];
  }
  double mean = values[0] + sum / n_rows;
  double squares = 0;
  VECTOR_SUM(squares)
  for (int row = 0; row < n_rows; row++) {
    squares += (values[row] - mean) * (values[row] - mean);
  }
  *center = mean;
  *scale = sqrt(squares / n_rows);
  return squares > least_variance && squares < 1 / least_variance;
}

// Squares are taken relative to the largest gap, so they cannot overflow.
static void find_units(const dataset *data, int v, double *center,
                       double *scale) {
  const double *values = data->n_rows > 0 ? values_of(data, v) : NULL;
  if (values != NULL && data->weights == NULL &&
      find_plain_units(values, data->n_rows, center, scale)) {
    return;
  }
  double seen = 0;
  double sum = 0;
  for (int row = 0; row < data->n_rows; row++) {
    if (!isnan(values[row])) {
      double share = weight_of(data, row) / data->total;
      seen += share;
      sum += share * values[row];
    }
  }
  *center = seen > 0 ? sum / seen : 0;
  double largest = 0;
  for (int row = 0; row < data->n_rows; row++) {
    double gap = fabs(values[row] - *center);
    largest = gap > largest ? gap : largest;
  }
  double squares = 0;
  for (int row = 0; largest > 0 && row < data->n_rows; row++) {
    double gap = (values[row] - *center) / largest;
    squares += isnan(gap) ? 0 : weight_of(data, row) * gap * gap;
  }
  *scale = squares > 0 ? largest * sqrt(squares / (seen * data->total)) : 0;
}

static statistics blank_statistics(context *ctx, const layout *shape,
                                   double total, const dataset *data) {
  double *center = NEW_ZEROED(ctx, double, shape->n_variables);
  double *scale = NEW(ctx, double, shape->n_variables);
  for (int v = 0; v < shape->n_variables; v++) {
    scale[v] = 0;
    if (data != NULL && is_continuous(data, v)) {
      find_units(data, v, &center[v], &scale[v]);
      scale[v] = data->covariance == NULL
                     ? scale[v]
                     : hypot(scale[v], sqrt(covariance_of(data, v, v)));
      context_work(ctx, data->n_rows);
    }
    scale[v] = scale[v] > 0 ? scale[v] : 1;
  }
  return empty_statistics(ctx, &(statistics){shape, total, center, scale, 0});
}

statistics unscaled_statistics(context *ctx, const layout *shape,
                               double total) {
  return blank_statistics(ctx, shape, total, NULL);
}

statistics statistics_for_data(context *ctx, const layout *shape,
                               const dataset *data) {
  return blank_statistics(ctx, shape, data->total, data);
}

// The member that comes last has all the others in its family.
summary summary_of_set(context *ctx, const statistics *stats,
                       const int *members, int size, int *code, double *value) {
  int holder = 0;
  for (int i = 0; i < size; i++) {
    holder = max_int(holder, stats->shape->group_of[members[i]]);
  }
  summary s = new_summary(ctx, stats->shape->n_levels, members, size);
  for (int i = 0; i < size; i++) {
    code[members[i]] = 0;
  }
  merge_summary(ctx, &s, &stats->summaries[holder], code, value);
  return s;
}

static bool has_much_to_sum(const statistics *stats, const bool *is_absent) {
  bool has_large_table = false;
  bool are_all_absent = true;
  for (int k = 0; k < stats->shape->n_groups; k++) {
    const summary *s = &stats->summaries[k];
    double n_cells = 1;
    for (int i = 0; i < summary_size(s); i++) {
      int v = s->members[i];
      n_cells *= is_absent[v] ? max_int(stats->shape->n_levels[v], 1) : 1;
      are_all_absent &= is_absent[v];
    }
    has_large_table |= n_cells > FEW_CELLS;
  }
  return has_large_table && !are_all_absent;
}

statistics without_summing(context *ctx, const statistics *stats,
                           const bool *is_absent) {
  if (!has_much_to_sum(stats, is_absent)) {
    return *stats;
  }
  int n = stats->shape->n_variables;
  int_list edges = layout_edges(ctx, stats->shape);
  statistics moved = *stats;
  moved.shape = layout_of_graph(ctx, n, stats->shape->n_levels,
                                view_pairs(&edges), is_absent);
  moved.summaries = NEW(ctx, summary, moved.shape->n_groups);
  int *code = NEW(ctx, int, n);
  double *value = NEW_ZEROED(ctx, double, n);
  for (int k = 0; k < moved.shape->n_groups; k++) {
    const group *own = &moved.shape->groups[k];
    moved.summaries[k] =
        summary_of_set(ctx, stats, own->members, own->size, code, value);
  }
  return moved;
}
