#include "fit/tabulate.h"

#include <string.h>

#include "base/threads.h"

enum { BLOCK_ROWS = 256 };

// Small groups are read together, as one summary of at most these sizes.
enum { BATCH_CELLS = 1024, LEAST_ROWS_PER_CELL = 16, BATCH_CONTINUOUS = 40 };

static void tabulate_covariance(context *ctx, const statistics *stats,
                                summary *s, const dataset *data,
                                const int *code, const double *value) {
  if (data->n_rows == 0) {
    add_to_summary(ctx, s, code, value, data->total);
  }
  const int *members = s->members + s->n_discrete;
  for (int i = 0; i < s->n_continuous; i++) {
    for (int j = 0; j <= i; j++) {
      s->scatter[triangle_at(i, j)] +=
          covariance_of(data, members[i], members[j]) /
          stats->scale[members[i]] / stats->scale[members[j]] * data->total;
    }
  }
}

// The keys of `count` rows, a column at a time. A row that lacks a level gets a
// negative flag.
static void find_keys(const summary *s, const dataset *data, int first,
                      int count, uint64_t *restrict keys, int *restrict flags) {
  memset(keys, 0, (size_t)count * sizeof(uint64_t));
  memset(flags, 0, (size_t)count * sizeof(int));
  for (int j = 0; j < s->n_discrete; j++) {
    const int *codes = codes_of(data, s->members[j]) + first;
    uint64_t multiplier = s->cells.multiplier[j];
    for (int i = 0; i < count; i++) {
      keys[i] += ((uint64_t)codes[i] - 1) * multiplier;
      flags[i] |= codes[i];
    }
  }
}

// False if the row lacks one.
static bool load_values(const statistics *stats, const summary *s,
                        const dataset *data, int row, double *value) {
  bool has_hole = false;
  for (int i = s->n_discrete; i < summary_size(s); i++) {
    int v = s->members[i];
    value[v] = in_model_units(stats, v, values_of(data, v)[row]);
    has_hole |= isnan(value[v]) != 0;
  }
  return !has_hole;
}

static void tabulate_block(context *ctx, const statistics *stats, summary *s,
                           const dataset *data, int first, int *code,
                           double *value) {
  uint64_t keys[BLOCK_ROWS];
  int flags[BLOCK_ROWS];
  int count = min_int(BLOCK_ROWS, data->n_rows - first);
  find_keys(s, data, first, count, keys, flags);
  for (int i = 0; i < count; i++) {
    int row = first + i;
    if (flags[i] < 0 || !load_values(stats, s, data, row, value)) {
      continue;
    }
    int cell = cell_of_key(&s->cells, keys[i]);
    if (cell == NONE) {
      for (int j = 0; j < s->n_discrete; j++) {
        code[s->members[j]] = codes_of(data, s->members[j])[row] - 1;
      }
      cell = open_cell(ctx, s, code, keys[i]);
    }
    add_to_cell(s, cell, value, weight_of(data, row));
  }
  context_work(ctx,
               count * (summary_size(s) + triangle_at(s->n_continuous, 0)));
}

static void tabulate_summary(context *ctx, const statistics *stats, summary *s,
                             const dataset *data, int *code, double *value) {
  if (data->covariance != NULL) {
    tabulate_covariance(ctx, stats, s, data, code, value);
  }
  for (int64_t first = 0; first < data->n_rows; first += BLOCK_ROWS) {
    tabulate_block(ctx, stats, s, data, (int)first, code, value);
  }
}

void tabulate_rows(context *ctx, statistics *stats, const dataset *data) {
  int *code = NEW_ZEROED(ctx, int, data->n_variables);
  double *value = NEW_ZEROED(ctx, double, data->n_variables);
  for (int k = 0; k < stats->shape->n_groups; k++) {
    tabulate_summary(ctx, stats, &stats->summaries[k], data, code, value);
  }
}

static bool list_holds(const int_list *list, int v) {
  for (int i = 0; i < list->size; i++) {
    if (list->items[i] == v) {
      return true;
    }
  }
  return false;
}

// Lists the members of as many groups from `first` on as fit in a batch, the
// discrete ones first. Returns the group after those.
static int gather_batch(context *ctx, const layout *shape, int first,
                        double most_cells, int_list *members) {
  int_list continuous = {0};
  double n_cells = 1;
  int end = first;
  for (; end < shape->n_groups && shape->groups[end].size <= BATCH_CONTINUOUS;
       end++) {
    int n_discrete = members->size;
    int n_continuous = continuous.size;
    for (int i = 0; i < shape->groups[end].size; i++) {
      int v = shape->groups[end].members[i];
      int_list *kind = shape->n_levels[v] == CONTINUOUS ? &continuous : members;
      if (!list_holds(kind, v)) {
        list_push(ctx, kind, v);
        n_cells *= max_int(shape->n_levels[v], 1);
      }
    }
    if (n_cells > most_cells || continuous.size > BATCH_CONTINUOUS) {
      members->size = n_discrete;
      continuous.size = n_continuous;
      break;
    }
  }
  list_append_from(ctx, &ctx->memory, members, &continuous, 0);
  return end;
}

static double sum_of_products(const statistics *stats, const dataset *data,
                              int u, int v) {
  const double *x = values_of(data, u);
  const double *y = values_of(data, v);
  double x_center = stats->center[u];
  double y_center = stats->center[v];
  // Four stretches at once, so that no addition waits for the last.
  int64_t stretch = data->n_rows / 4;
  double sum = 0;
  VECTOR_SUM(sum)
  for (int64_t a = 0; a < stretch; a++) {
    int64_t b = a + stretch;
    int64_t c = b + stretch;
    int64_t d = c + stretch;
    sum += (x[a] - x_center) * (y[a] - y_center) +
           (x[b] - x_center) * (y[b] - y_center) +
           ((x[c] - x_center) * (y[c] - y_center) +
            (x[d] - x_center) * (y[d] - y_center));
  }
  for (int64_t row = 4 * stretch; row < data->n_rows; row++) {
    sum += (x[row] - x_center) * (y[row] - y_center);
  }
  return sum / stats->scale[u] / stats->scale[v];
}

// Each pair's columns are read once, by the group that owns its later member.
// The means are zero in the units of the data's own statistics.
static void tabulate_columns(context *ctx, statistics *stats,
                             const dataset *data) {
  const layout *shape = stats->shape;
  const int *code = NEW_ZEROED(ctx, int, data->n_variables);
  int *place = NEW(ctx, int, data->n_variables);
  for (int k = 0; k < shape->n_groups; k++) {
    summary *s = &stats->summaries[k];
    int cell = open_cell(ctx, s, code, cell_key(&s->cells, code));
    s->weight[cell] = data->total;
    for (int i = 0; i < s->n_continuous; i++) {
      int v = s->members[i];
      const summary *owner = &stats->summaries[shape->group_of[v]];
      locate_members(s->members, i + 1, owner->members, place);
      for (int j = 0; j <= i; j++) {
        s->scatter[triangle_at(i, j)] =
            owner == s ? sum_of_products(stats, data, v, s->members[j])
                       : owner->scatter[triangle_at(place[i], place[j])];
      }
      context_work(ctx, (int64_t)(i + 1) * (owner == s ? data->n_rows : 1));
    }
  }
}

static bool has_plain_columns(const statistics *stats, const dataset *data) {
  const double widest_scale = 1e100;
  bool is_plain = data->n_discrete == 0 && data->n_rows > 0 &&
                  data->weights == NULL && data->covariance == NULL;
  for (int v = 0; is_plain && v < data->n_variables; v++) {
    is_plain = fmax(stats->scale[v], 1 / stats->scale[v]) < widest_scale;
  }
  return is_plain;
}

void tabulate_complete_rows(context *ctx, statistics *stats,
                            const dataset *data) {
  const layout *shape = stats->shape;
  int *code = NEW_ZEROED(ctx, int, data->n_variables);
  double *value = NEW_ZEROED(ctx, double, data->n_variables);
  int most_cells = min_int(BATCH_CELLS, data->n_rows / LEAST_ROWS_PER_CELL);
  for (int k = 0; k < shape->n_groups;) {
    scope scratch = scope_open(ctx);
    int_list members = {0};
    int end = gather_batch(ctx, shape, k, most_cells, &members);
    if (end <= k + 1) {
      tabulate_summary(ctx, stats, &stats->summaries[k++], data, code, value);
    } else {
      summary batch =
          new_summary(ctx, shape->n_levels, members.items, members.size);
      tabulate_summary(ctx, stats, &batch, data, code, value);
      for (; k < end; k++) {
        merge_summary(ctx, &stats->summaries[k], &batch, code, value);
      }
    }
    scope_close(ctx, scratch);
  }
}

void tabulate_own_rows(context *ctx, statistics *stats, const dataset *data) {
  if (has_plain_columns(stats, data)) {
    tabulate_columns(ctx, stats, data);
  } else {
    tabulate_complete_rows(ctx, stats, data);
  }
}
