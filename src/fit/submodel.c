#include "fit/submodel.h"

#include <string.h>

#include "base/cholesky.h"

enum { CLIQUES_CHECKED = 2000 };
static const scaling_options M_STEP = {1e-10, 300};

static double covariance_in_rows(const statistics *stats, const dataset *data,
                                 int u, int v) {
  const double *first = values_of(data, u);
  const double *second = values_of(data, v);
  double units[] = {1 / stats->scale[u], 1 / stats->scale[v]};
  double sum = 0;
  for (int row = 0; row < data->n_rows; row++) {
    sum += weight_of(data, row) * ((first[row] - stats->center[u]) * units[0]) *
           ((second[row] - stats->center[v]) * units[1]);
  }
  return sum / data->total;
}

double *covariances_of_data(context *ctx, const entry_pattern *pattern,
                            const statistics *stats, const dataset *data) {
  double *target = NEW_ZEROED(ctx, double, count_entries(pattern));
  for (int e = 0; e < count_entries(pattern); e++) {
    int u = entry_from(pattern, e);
    int v = entry_to(pattern, e);
    if (!is_continuous(data, u) || !is_continuous(data, v)) {
      target[e] = u == v;
      continue;
    }
    if (data->covariance != NULL) {
      target[e] = covariance_of(data, u, v) / stats->scale[u] / stats->scale[v];
    }
    if (data->n_rows > 0) {
      target[e] += covariance_in_rows(stats, data, u, v);
    }
    context_work(ctx, data->n_rows);
  }
  return target;
}

// The later of two neighbours has the other in its family.
double *covariances_of_statistics(context *ctx, const entry_pattern *pattern,
                                  const statistics *stats) {
  const layout *shape = stats->shape;
  double *target = NEW(ctx, double, count_entries(pattern));
  for (int e = 0; e < count_entries(pattern); e++) {
    int ends[] = {entry_from(pattern, e), entry_to(pattern, e)};
    const summary *s = &stats->summaries[max_int(shape->group_of[ends[0]],
                                                 shape->group_of[ends[1]])];
    int at[] = {NONE, NONE};
    for (int i = 0; i < s->n_continuous; i++) {
      at[0] = s->members[s->n_discrete + i] == ends[0] ? i : at[0];
      at[1] = s->members[s->n_discrete + i] == ends[1] ? i : at[1];
    }
    int row = max_int(at[0], at[1]);
    int column = min_int(at[0], at[1]);
    target[e] = column == NONE
                    ? ends[0] == ends[1]
                    : s->scatter[triangle_at(row, column)] / stats->total;
    context_work(ctx, s->n_continuous);
  }
  return target;
}

void store_covariances(context *ctx, const precision_fit *fit,
                       const statistics *like, statistics *to) {
  int *code = NEW_ZEROED(ctx, int, to->shape->n_variables);
  double *mean = NEW_ZEROED(ctx, double, to->shape->n_variables);
  for (int k = 0; k < to->shape->n_groups; k++) {
    summary *s = &to->summaries[k];
    const int *members = s->members + s->n_discrete;
    for (int i = 0; like != NULL && i < s->n_continuous; i++) {
      mean[members[i]] = cell_means(&like->summaries[k], 0)[i];
    }
    add_to_summary(ctx, s, code, mean, to->total);
    for (int i = 0; i < s->n_continuous; i++) {
      for (int j = 0; j <= i; j++) {
        s->scatter[triangle_at(i, j)] =
            to->total *
            fit->covariance[front_entry(&fit->places, members[i], members[j])];
      }
      context_work(ctx, triangle_at(i, 0));
    }
  }
}

int_list find_singular_clique(context *ctx, const gaussian_submodel *model,
                              const double *target) {
  const entry_pattern *pattern = &model->pattern;
  fronts places = new_fronts(ctx, model->tree);
  double *known = lay_out_entries(ctx, &places, pattern, target);
  graph g = graph_from_edges(ctx, pattern->n, pattern->edges);
  set_list cliques;
  list_maximal_cliques(ctx, &g, CLIQUES_CHECKED + 2 * pattern->n, &cliques);
  int most = clique_tree_width(&model->tree) + 1;
  lower_triangle part = {NEW(ctx, double, triangle_at(most, 0)), PACKED};
  for (int k = 0; k < count_sets(&cliques); k++) {
    int_list set = set_at(&cliques, k);
    for (int i = 0; i < set.size; i++) {
      for (int j = 0; j <= i; j++) {
        triangle_row(part, i)[j] =
            known[front_entry(&places, set.items[i], set.items[j])];
      }
    }
    int row = cholesky_factor(ctx, part, set.size, LEAST_VARIANCE);
    if (row != NONE) {
      return (int_list){set.items, row + 1, row + 1};
    }
  }
  return (int_list){0};
}

int most_determined(const entry_pattern *pattern, const precision_fit *fit) {
  int found = 0;
  for (int v = 1; v < pattern->n; v++) {
    found = fit->precision[v] > fit->precision[found] ? v : found;
  }
  return found;
}

int constrain_gaussian(context *ctx, const void *submodel,
                       const statistics *from, statistics *to) {
  const gaussian_submodel *model = submodel;
  double *target = covariances_of_statistics(ctx, &model->pattern, from);
  for (int v = 0; v < model->pattern.n; v++) {
    if (!(target[v] > LEAST_VARIANCE)) {
      return v;
    }
  }
  precision_fit fit =
      fit_precision(ctx, &model->pattern, model->tree, target, NULL);
  if (fit.status == FIT_DIVERGING) {
    return most_determined(&model->pattern, &fit);
  }
  store_covariances(ctx, &fit, from, to);
  return NONE;
}

static void fill_from_statistics(context *ctx, const void *from, int_list set,
                                 double *table) {
  const statistics *stats = from;
  const layout *shape = stats->shape;
  int holder = 0;
  for (int i = 0; i < set.size; i++) {
    holder = max_int(holder, shape->group_of[set.items[i]]);
  }
  const summary *s = &stats->summaries[holder];
  int *stride = NEW_ZEROED(ctx, int, s->n_discrete);
  int n_cells = 1;
  for (int i = 0; i < set.size; i++) {
    for (int j = 0; j < s->n_discrete; j++) {
      stride[j] = s->members[j] == set.items[i] ? n_cells : stride[j];
    }
    n_cells *= shape->n_levels[set.items[i]];
  }
  memset(table, 0, (size_t)n_cells * sizeof(double));
  double total = 0;
  for (int64_t cell = 0; cell < s->cells.count; cell++) {
    int at = 0;
    for (int j = 0; j < s->n_discrete; j++) {
      at += stride[j] * s->cells.levels[cell * s->n_discrete + j];
    }
    table[at] += s->weight[cell];
    total += s->weight[cell];
  }
  for (int at = 0; at < n_cells; at++) {
    table[at] /= total;
  }
  release(stride);
  context_work(ctx, (int64_t)s->cells.count * s->n_discrete);
}

margin_source margins_of_statistics(const statistics *stats) {
  return (margin_source){stats->shape->n_variables, stats->shape->n_levels,
                         fill_from_statistics, stats};
}

int constrain_discrete(context *ctx, const void *submodel,
                       const statistics *from, statistics *to) {
  const discrete_submodel *model = submodel;
  const layout *shape = to->shape;
  margin_source expected = margins_of_statistics(from);
  dense_tables targets = gather_margins(ctx, &expected, model->generators);
  scaled_fit fit = scale_to_margins(ctx, &targets, &model->tree, M_STEP);
  margin_source fitted = margins_of_tables(&fit.cliques);
  int *code = NEW_ZEROED(ctx, int, shape->n_variables);
  for (int k = 0; k < shape->n_groups; k++) {
    int size = shape->groups[k].size;
    int_list set = {new_copy(ctx, shape->groups[k].members, size), size, size};
    int n_cells = (int)count_set_cells(shape->n_levels, set);
    double *table = NEW(ctx, double, n_cells);
    fitted.fill(ctx, fitted.from, set, table);
    for (int cell = 0; cell < n_cells; cell++) {
      if (table[cell] > 0) {
        add_to_summary(ctx, &to->summaries[k], code, NULL,
                       table[cell] * to->total);
      }
      for (int i = 0;
           i < size && ++code[set.items[i]] == shape->n_levels[set.items[i]];
           i++) {
        code[set.items[i]] = 0;
      }
    }
  }
  return NONE;
}

void condition_on_rest(const double *joint, int n_cells, int n_levels,
                       double smoothing, double *conditional) {
  int n_rest = n_cells / n_levels;
  for (int rest = 0; rest < n_rest; rest++, conditional += n_levels) {
    double sum = 0;
    for (int level = 0; level < n_levels; level++) {
      conditional[level] =
          (1 - smoothing) * joint[level * n_rest + rest] + smoothing / n_cells;
      sum += conditional[level];
    }
    for (int level = 0; level < n_levels; level++) {
      conditional[level] = sum > 0 ? conditional[level] / sum : 1.0 / n_levels;
    }
  }
}
