#include "infer/estimates.h"

#include "infer/rows.h"

static void write_means(context *ctx, const statistics *stats, const summary *s,
                        int *code, double *out) {
  const int *n_levels = stats->shape->n_levels;
  double *filled = NEW(ctx, double, s->cells.count);
  for (int i = 0; i < s->n_continuous; i++) {
    for (int cell = 0; cell < s->cells.count; cell++) {
      filled[cell] = cell_means(s, cell)[i];
    }
    additive_fit fit = fit_additive(ctx, s, n_levels, filled);
    for (int64_t key = 0; key < (int64_t)s->cells.possible; key++) {
      int cell = cell_of_key(&s->cells, (uint64_t)key);
      *out++ = in_data_units(
          stats, s->members[s->n_discrete + i],
          cell != NONE ? filled[cell] : additive_value(&fit, &s->cells, code));
      advance_cell(n_levels, s->members, s->n_discrete, code);
      context_work(ctx, s->n_discrete);
    }
  }
}

void estimate_clique(context *ctx, const component *model,
                     const int_list *discrete, const int_list *continuous,
                     joint_distribution out) {
  const statistics *stats = &model->stats;
  scope scratch = scope_open(ctx);
  int_list members = list_with_room(ctx, 0);
  for (int j = 0; j < discrete->size; j++) {
    if (stats->shape->n_levels[discrete->items[j]] > 1) {
      list_push(ctx, &members, discrete->items[j]);
    }
  }
  list_append_from(ctx, &ctx->memory, &members, continuous, 0);
  int *code = NEW_ZEROED(ctx, int, stats->shape->n_variables);
  double *value = NEW_ZEROED(ctx, double, stats->shape->n_variables);
  summary s =
      summary_of_set(ctx, stats, members.items, members.size, code, value);
  for (int64_t key = 0; key < (int64_t)s.cells.possible; key++) {
    int cell = cell_of_key(&s.cells, (uint64_t)key);
    out.probability[key] = ((cell != NONE ? s.weight[cell] : 0) +
                            model->smooth / s.cells.possible) /
                           (stats->total + model->smooth);
    context_work(ctx, 1);
  }
  for (int j = 0; j < s.n_discrete; j++) {
    code[s.members[j]] = 0;
  }
  write_means(ctx, stats, &s, code, out.mean);
  int64_t k = continuous->size;
  for (int i = 0; i < k; i++) {
    for (int j = 0; j <= i; j++) {
      out.covariance[i * k + j] = out.covariance[j * k + i] =
          s.scatter[triangle_at(i, j)] / stats->total *
          stats->scale[continuous->items[i]] *
          stats->scale[continuous->items[j]];
    }
  }
  scope_close(ctx, scratch);
}

static double *column_of(const dataset *variables, double *matrix, int v) {
  return matrix + (int64_t)variables->column[v] * variables->n_continuous;
}

// Each node adds the square of its residual to the exponent.
void find_precision(context *ctx, const network *net, const dataset *variables,
                    double *out) {
  double *weights = NEW(ctx, double, variables->n_continuous);
  for (int v = 0; v < variables->n_variables; v++) {
    const node *own = &net->nodes[v];
    const int *members = own->family + own->cells.size;
    int count = own->size - own->cells.size;
    for (int i = 0; i < count; i++) {
      weights[i] = own->weights[i] / net->stats->scale[members[i]];
    }
    for (int i = 0; i < count; i++) {
      double *column = column_of(variables, out, members[i]);
      for (int j = 0; j < count; j++) {
        column[variables->column[members[j]]] += weights[i] * weights[j];
      }
    }
    context_work(ctx, (int64_t)count * count);
  }
}

static void scale_covariance(context *ctx, const statistics *stats,
                             const dataset *variables, double *matrix) {
  const int *continuous = stats->shape->order + variables->n_discrete;
  for (int i = 0; i < variables->n_continuous; i++) {
    for (int j = 0; j <= i; j++) {
      int u = continuous[i];
      int v = continuous[j];
      double *entry = column_of(variables, matrix, u) + variables->column[v];
      *entry = *entry * stats->scale[u] * stats->scale[v];
      column_of(variables, matrix, v)[variables->column[u]] = *entry;
    }
    context_work(ctx, i);
  }
}

// A variable's covariances with those before it follow from its parents'. The
// data's units come last, so that one variance that overflows spoils no other.
void find_covariance(context *ctx, const network *net, const dataset *variables,
                     double *out) {
  int64_t size = variables->n_continuous;
  double *slopes = NEW(ctx, double, size);
  for (int k = variables->n_discrete; k < variables->n_variables; k++) {
    int v = net->stats->shape->order[k];
    const node *own = &net->nodes[v];
    const int *parents = own->family + own->cells.size;
    int count = own->size - own->cells.size - 1;
    double sd = 1 / own->weights[count];
    double *column = column_of(variables, out, v);
    for (int i = 0; i < count; i++) {
      slopes[i] = -own->weights[i] * sd;
      const double *above = column_of(variables, out, parents[i]);
      for (int row = 0; row < size; row++) {
        column[row] += slopes[i] * above[row];
      }
    }
    column[variables->column[v]] = sd * sd;
    for (int i = 0; i < count; i++) {
      column[variables->column[v]] +=
          slopes[i] * column[variables->column[parents[i]]];
    }
    for (int row = 0; row < size; row++) {
      out[row * size + variables->column[v]] = column[row];
    }
    context_work(ctx, size * (count + 1));
  }
  scale_covariance(ctx, net->stats, variables, out);
}

void find_cell_means(context *ctx, const network *net, const dataset *variables,
                     int64_t n_cells, double *out) {
  int n = variables->n_variables;
  int *code = NEW_ZEROED(ctx, int, n);
  double *value = NEW_ZEROED(ctx, double, n);
  int *discrete =
      new_copy(ctx, net->stats->shape->order, variables->n_discrete);
  sort_ints(discrete, variables->n_discrete);
  for (int64_t cell = 0; cell < n_cells; cell++) {
    for (int k = variables->n_discrete; k < n; k++) {
      int v = net->stats->shape->order[k];
      out[variables->column[v] * n_cells + cell] = in_data_units(
          net->stats, v, set_by_residual(&net->nodes[v], code, value, 0));
      context_work(ctx, net->nodes[v].size);
    }
    advance_cell(variables->levels, discrete, variables->n_discrete, code);
  }
}

// The residual is the exponent's slope in the value, over its curvature.
void find_residuals(context *ctx, const network *net, const dataset *rows,
                    double *out) {
  const int *continuous = net->stats->shape->order + rows->n_discrete;
  double *slope = NEW_ZEROED(ctx, double, rows->n_variables);
  double *curvature = NEW_ZEROED(ctx, double, rows->n_variables);
  engine *e =
      new_engine(ctx, *net, rows, group_rows(ctx, rows, (inference_goal){0}),
                 (inference_goal){0});
  while (next_row(ctx, e)) {
    for (int k = rows->n_continuous - 1; k >= 0; k--) {
      int v = continuous[k];
      const node *own = &net->nodes[v];
      double residual =
          weighted_values(own, e->value) - node_value(own, e->code);
      for (int i = own->cells.size; i < own->size; i++) {
        double weight = own->weights[i - own->cells.size];
        slope[own->family[i]] += weight * residual;
        curvature[own->family[i]] += weight * weight;
      }
      out[(int64_t)rows->column[v] * rows->n_rows + e->row] =
          net->stats->scale[v] * slope[v] / curvature[v];
      slope[v] = curvature[v] = 0;
    }
  }
}
