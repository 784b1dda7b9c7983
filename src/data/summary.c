// Means and scatter are updated row by row (West, 1979), which loses no
// precision however far apart the cells' means are.
#include "data/summary.h"

#include <string.h>

#include "base/threads.h"
#include "data/dataset.h"

summary new_summary(context *ctx, const int *n_levels, const int *members,
                    int size) {
  summary s = {.members = members};
  while (s.n_discrete < size && n_levels[members[s.n_discrete]] != CONTINUOUS) {
    s.n_discrete++;
  }
  s.n_continuous = size - s.n_discrete;
  s.cells = new_cell_index(ctx, n_levels, members, s.n_discrete);
  s.room = s.cells.room;
  s.weight = NEW(ctx, double, s.room);
  s.mean = NEW(ctx, double, (int64_t)s.room *s.n_continuous);
  s.scatter = NEW_ZEROED(ctx, double, triangle_at(s.n_continuous + 1, 0));
  s.gap = s.scatter + triangle_at(s.n_continuous, 0);
  return s;
}

void clear_summary(summary *s) {
  s->cells.count = 0;
  refile_cells(&s->cells);
  memset(s->scatter, 0,
         (size_t)triangle_at(s->n_continuous, 0) * sizeof(double));
}

void scale_summary(summary *s, double multiple) {
  for (int cell = 0; cell < s->cells.count; cell++) {
    s->weight[cell] *= multiple;
  }
  for (int64_t i = 0; i < triangle_at(s->n_continuous, 0); i++) {
    s->scatter[i] *= multiple;
  }
}

bool drop_light_cells(summary *s, double least) {
  cell_index *cells = &s->cells;
  int count = cells->count;
  cells->count = 0;
  for (int cell = 0; cell < count; cell++) {
    if (s->weight[cell] >= least) {
      int kept = cells->count++;
      s->weight[kept] = s->weight[cell];
      cells->keys[kept] = cells->keys[cell];
      memmove(cells->levels + (int64_t)kept * cells->size,
              cell_levels(cells, cell), (size_t)cells->size * sizeof(int));
      memmove(cell_means(s, kept), cell_means(s, cell),
              (size_t)s->n_continuous * sizeof(double));
    }
  }
  refile_cells(cells);
  return cells->count < count;
}

int open_cell(context *ctx, summary *s, const int *code, uint64_t key) {
  int cell = add_cell(ctx, &s->cells, code, key);
  if (s->room < s->cells.room) {
    s->room = s->cells.room;
    s->weight = RESIZE(ctx, double, s->weight, s->room);
    s->mean = RESIZE(ctx, double, s->mean, (int64_t)s->room * s->n_continuous);
  }
  s->weight[cell] = 0;
  memset(cell_means(s, cell), 0, (size_t)s->n_continuous * sizeof(double));
  return cell;
}

void add_moments(summary *s, int cell, const double *value, double weight) {
  double before = s->weight[cell];
  double share = weight / (before + weight);
  double *mean = cell_means(s, cell);
  double *restrict gap = s->gap;
  double *restrict scatter = s->scatter;
  for (int i = 0; i < s->n_continuous; i++) {
    gap[i] = value[s->members[s->n_discrete + i]] - mean[i];
    mean[i] += share * gap[i];
    double factor = before * share * gap[i];
    VECTOR_FOR
    for (int j = 0; j <= i; j++) {
      scatter[j] += factor * gap[j];
    }
    scatter += i + 1;
  }
}

void merge_summary(context *ctx, summary *s, const summary *source, int *code,
                   double *value) {
  const int *continuous = source->members + source->n_discrete;
  int64_t triangle = triangle_at(s->n_continuous, 0);
  for (int cell = 0; cell < source->cells.count; cell++) {
    load_cell(&source->cells, cell, code);
    for (int i = 0; i < source->n_continuous; i++) {
      value[continuous[i]] = cell_means(source, cell)[i];
    }
    add_to_summary(ctx, s, code, value, source->weight[cell]);
    context_work(ctx, summary_size(source) + triangle);
  }
  int *place = code;
  for (int i = 0; i < source->n_continuous; i++) {
    place[continuous[i]] = i;
  }
  for (int i = 0; i < s->n_continuous; i++) {
    int a = place[s->members[s->n_discrete + i]];
    for (int j = 0; j <= i; j++) {
      int b = place[s->members[s->n_discrete + j]];
      s->scatter[triangle_at(i, j)] +=
          source->scatter[triangle_at(max_int(a, b), min_int(a, b))];
    }
  }
}

void write_cells(context *ctx, const summary *s, dataset *data) {
  int64_t n = data->n_rows = s->cells.count;
  int64_t q = s->n_continuous;
  int *codes = RESIZE(ctx, int, (int *)data->codes, n * s->n_discrete);
  double *values = RESIZE(ctx, double, (double *)data->values, n *q);
  double *weights = RESIZE(ctx, double, (double *)data->weights, n);
  double *covariance = RESIZE(ctx, double, (double *)data->covariance, q *q);
  for (int cell = 0; cell < n; cell++) {
    weights[cell] = s->weight[cell];
    for (int j = 0; j < s->n_discrete; j++) {
      codes[j * n + cell] = cell_levels(&s->cells, cell)[j] + 1;
    }
    for (int j = 0; j < q; j++) {
      values[j * n + cell] = cell_means(s, cell)[j];
    }
    context_work(ctx, summary_size(s));
  }
  for (int i = 0; i < q; i++) {
    for (int j = 0; j <= i; j++) {
      covariance[i * q + j] = covariance[j * q + i] =
          s->scatter[triangle_at(i, j)] / data->total;
    }
  }
  data->codes = codes;
  data->values = values;
  data->weights = weights;
  data->covariance = covariance;
}

dataset condense_rows(context *ctx, const dataset *data) {
  int p = data->n_variables;
  dataset cells = without_rows(ctx, data);
  scope scratch = scope_open(ctx);
  summary s = new_summary(ctx, data->levels, members_by_kind(ctx, data), p);
  int *code = NEW_ZEROED(ctx, int, p);
  double *value = NEW_ZEROED(ctx, double, p);
  for (int row = 0; row < data->n_rows; row++) {
    for (int v = 0; v < p; v++) {
      if (is_continuous(data, v)) {
        value[v] = values_of(data, v)[row];
      } else {
        code[v] = codes_of(data, v)[row] - 1;
      }
    }
    add_to_summary(ctx, &s, code, value, weight_of(data, row));
    context_work(ctx, p + triangle_at(s.n_continuous, 0));
  }
  write_cells(ctx, &s, &cells);
  scope_close(ctx, scratch);
  return cells;
}
