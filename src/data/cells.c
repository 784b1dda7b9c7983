#include "data/cells.h"

#include <math.h>
#include <string.h>

int most_levels(const dataset *data) {
  int most = 1;
  for (int v = 0; v < data->n_variables; v++) {
    most = max_int(most, data->levels[v]);
  }
  return most;
}

cells new_cells(context *ctx, const dataset *data) {
  int64_t size = (int64_t)data->n_rows + 2;
  int levels = most_levels(data);
  cells c = {.rows = NEW(ctx, int, 4 * size)};
  c.start = c.rows + size;
  c.spare_rows = c.start + size;
  c.spare_start = c.spare_rows + size;
  c.by_level = NEW_ZEROED(ctx, int, 2 * (int64_t)levels + 1);
  c.levels_met = c.by_level + levels + 1;
  return c;
}

void reset_cells(cells *c, const dataset *data) {
  for (int i = 0; i < data->n_rows; i++) {
    c->rows[i] = i;
  }
  c->count = 1;
  c->start[0] = 0;
  c->start[1] = data->n_rows;
}

void copy_cells(cells *c, const cells *source) {
  c->count = source->count;
  memcpy(c->start, source->start, ((size_t)c->count + 1) * sizeof(int));
  memcpy(c->rows, source->rows, (size_t)c->start[c->count] * sizeof(int));
}

void split_cells(cells *c, const dataset *data, int v, bool drops_singles) {
  const int *codes = codes_of(data, v);
  const int *rows = c->rows;
  int *by_level = c->by_level;
  int count = 0;
  int placed = 0;
  for (int cell = 0; cell < c->count; cell++) {
    int n_met = 0;
    for (int i = c->start[cell]; i < c->start[cell + 1]; i++) {
      if (by_level[codes[rows[i]]]++ == 0) {
        c->levels_met[n_met++] = codes[rows[i]];
      }
    }
    // Each level's count becomes its next place. Dropped rows go past the end.
    for (int j = 0; j < n_met; j++) {
      int size = by_level[c->levels_met[j]];
      bool is_dropped = drops_singles && size == 1;
      by_level[c->levels_met[j]] = is_dropped ? data->n_rows : placed;
      if (!is_dropped) {
        c->spare_start[count++] = placed;
        placed += size;
      }
    }
    for (int i = c->start[cell]; i < c->start[cell + 1]; i++) {
      c->spare_rows[by_level[codes[rows[i]]]++] = rows[i];
    }
    for (int j = 0; j < n_met; j++) {
      by_level[c->levels_met[j]] = 0;
    }
  }
  c->spare_start[count] = placed;
  *c = (cells){count,    c->spare_rows, c->spare_start, c->rows,
               c->start, c->by_level,   c->levels_met};
}

void find_cells(cells *c, const dataset *data, const int_list *variables,
                bool drops_singles) {
  reset_cells(c, data);
  for (int i = 0; i < variables->size; i++) {
    if (data->levels[variables->items[i]] > 1) {
      split_cells(c, data, variables->items[i], drops_singles);
    }
  }
}

double cell_weight(const cells *c, const dataset *data, int cell) {
  if (data->weights == NULL) {
    return c->start[cell + 1] - c->start[cell];
  }
  double weight = 0;
  for (int i = c->start[cell]; i < c->start[cell + 1]; i++) {
    weight += data->weights[c->rows[i]];
  }
  return weight;
}

double count_possible_cells(const dataset *data, const int_list *variables) {
  double count = 1;
  for (int i = 0; i < variables->size; i++) {
    count *= max_int(data->levels[variables->items[i]], 1);
  }
  return count;
}

double log_possible_cells(const dataset *data, const int_list *variables) {
  double total = 0;
  for (int i = 0; i < variables->size; i++) {
    total += log(max_int(data->levels[variables->items[i]], 1));
  }
  return total;
}
