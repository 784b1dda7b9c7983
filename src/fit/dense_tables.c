#include "fit/dense_tables.h"

#include <string.h>

#include "base/limits.h"

// The inner loops run over at least this many cells, where there are.
enum { LEAST_RUN = 32, BLOCK_ROWS = 256 };

double count_set_cells(const int *n_levels, int_list set) {
  double count = 1;
  for (int i = 0; i < set.size; i++) {
    count *= n_levels[set.items[i]];
  }
  return count;
}

double count_all_cells(const int *n_levels, const set_list *sets) {
  double count = 0;
  for (int k = 0; k < count_sets(sets); k++) {
    count += count_set_cells(n_levels, set_at(sets, k));
  }
  return count;
}

dense_tables new_dense_tables(context *ctx, int n, const int *n_levels,
                              set_list sets) {
  check_limit(ctx, LIMIT_TABLE_CELLS, count_all_cells(n_levels, &sets));
  dense_tables tables = {.n_variables = n,
                         .n_levels = n_levels,
                         .sets = sets,
                         .holders = sets_by_variable(ctx, n, &sets),
                         .start =
                             NEW_ZEROED(ctx, int64_t, count_sets(&sets) + 1)};
  for (int k = 0; k < count_sets(&sets); k++) {
    tables.start[k + 1] =
        tables.start[k] + (int64_t)count_set_cells(n_levels, set_at(&sets, k));
  }
  tables.cells = NEW_ZEROED(ctx, double, tables.start[count_sets(&sets)]);
  return tables;
}

// By cell of `members`: what they add to the number of a cell of `part`.
static void list_offsets(const int *n_levels, int_list members, int_list part,
                         int *offset) {
  int count = 1;
  offset[0] = 0;
  for (int i = 0; i < members.size; i++) {
    int stride = 1;
    int at = 0;
    while (at < part.size && part.items[at] != members.items[i]) {
      stride *= n_levels[part.items[at++]];
    }
    int end = count * n_levels[members.items[i]];
    for (int cell = count; cell < end; cell++) {
      offset[cell] = offset[cell - count] + (at < part.size ? stride : 0);
    }
    count = end;
  }
}

projection new_projection(context *ctx, const int *n_levels, int_list whole,
                          int_list part) {
  projection onto = {.n_low = 1,
                     .n_high = (int)count_set_cells(n_levels, whole),
                     .n_targets = (int)count_set_cells(n_levels, part)};
  int split = 0;
  while (split < whole.size &&
         (onto.n_low < onto.n_high || onto.n_low < LEAST_RUN)) {
    onto.n_low *= n_levels[whole.items[split]];
    onto.n_high /= n_levels[whole.items[split++]];
  }
  onto.low = NEW(ctx, int, onto.n_low + onto.n_high);
  onto.high = onto.low + onto.n_low;
  list_offsets(n_levels, (int_list){whole.items, split, 0}, part, onto.low);
  list_offsets(n_levels, (int_list){whole.items + split, whole.size - split, 0},
               part, onto.high);
  return onto;
}

void sum_onto(const projection *onto, const double *table, double *margin) {
  memset(margin, 0, (size_t)onto->n_targets * sizeof(double));
  for (int h = 0; h < onto->n_high; h++, table += onto->n_low) {
    double *sums = margin + onto->high[h];
    for (int l = 0; l < onto->n_low; l++) {
      sums[onto->low[l]] += table[l];
    }
  }
}

void scale_by(const projection *onto, const double *ratio, double *table) {
  for (int h = 0; h < onto->n_high; h++, table += onto->n_low) {
    const double *factors = ratio + onto->high[h];
    for (int l = 0; l < onto->n_low; l++) {
      table[l] *= factors[onto->low[l]];
    }
  }
}

static void fill_from_rows(context *ctx, const void *from, int_list set,
                           double *table) {
  const dataset *data = from;
  int count = (int)count_set_cells(data->levels, set);
  memset(table, 0, (size_t)count * sizeof(double));
  for (int64_t first = 0; first < data->n_rows; first += BLOCK_ROWS) {
    int size = min_int(BLOCK_ROWS, (int)(data->n_rows - first));
    int cell[BLOCK_ROWS] = {0};
    for (int j = set.size - 1; j >= 0; j--) {
      const int *codes = codes_of(data, set.items[j]) + first;
      int n_levels = data->levels[set.items[j]];
      for (int i = 0; i < size; i++) {
        cell[i] = cell[i] * n_levels + codes[i] - 1;
      }
    }
    for (int i = 0; i < size; i++) {
      table[cell[i]] += weight_of(data, (int)first + i);
    }
    context_work(ctx, (int64_t)size * set.size);
  }
  for (int cell = 0; cell < count; cell++) {
    table[cell] /= data->total;
  }
}

margin_source margins_of_rows(const dataset *complete) {
  return (margin_source){complete->n_variables, complete->levels,
                         fill_from_rows, complete};
}

static void fill_from_tables(context *ctx, const void *from, int_list set,
                             double *table) {
  const dense_tables *tables = from;
  int k = find_holder(&tables->sets, &tables->holders, set);
  if (k == NONE) {
    context_fail(ctx, "damaged",
                 "A term of the model is in none of its tables.");
  }
  projection onto =
      new_projection(ctx, tables->n_levels, set_at(&tables->sets, k), set);
  sum_onto(&onto, table_at(tables, k), table);
  release(onto.low);
  context_work(ctx, table_cells(tables, k));
}

margin_source margins_of_tables(const dense_tables *tables) {
  return (margin_source){tables->n_variables, tables->n_levels,
                         fill_from_tables, tables};
}

dense_tables gather_margins(context *ctx, const margin_source *source,
                            set_list sets) {
  dense_tables tables =
      new_dense_tables(ctx, source->n_variables, source->n_levels, sets);
  for (int k = 0; k < count_sets(&sets); k++) {
    source->fill(ctx, source->from, set_at(&sets, k), table_at(&tables, k));
  }
  return tables;
}
