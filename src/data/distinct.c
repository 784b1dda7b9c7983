#include "data/distinct.h"

#include <stdlib.h>
#include <string.h>

#include "base/hash_table.h"
#include "base/random.h"

enum { BLOCK_ROWS = 1024 };

dataset *view_variables(context *ctx, const dataset *data,
                        const int_list *variables) {
  dataset *view = NEW(ctx, dataset, 1);
  *view = *data;
  int *levels = NEW(ctx, int, variables->size);
  int *column = NEW(ctx, int, variables->size);
  for (int j = 0; j < variables->size; j++) {
    levels[j] = data->levels[variables->items[j]];
    column[j] = data->column[variables->items[j]];
  }
  view->n_variables = variables->size;
  view->levels = levels;
  view->column = column;
  return view;
}

dataset *take_rows(context *ctx, const dataset *data, const int_list *rows,
                   const double *weights) {
  int64_t n = rows->size;
  dataset *taken = NEW(ctx, dataset, 1);
  int *column = NEW(ctx, int, data->n_variables);
  *taken = (dataset){.n_variables = data->n_variables,
                     .n_rows = rows->size,
                     .weights = weights,
                     .levels = data->levels,
                     .column = column,
                     .is_ranked = data->is_ranked};
  for (int v = 0; v < data->n_variables; v++) {
    column[v] =
        is_continuous(data, v) ? taken->n_continuous++ : taken->n_discrete++;
  }
  double *reliability =
      data->reliability == NULL ? NULL : NEW(ctx, double, taken->n_continuous);
  for (int v = 0; reliability != NULL && v < data->n_variables; v++) {
    if (is_continuous(data, v)) {
      reliability[column[v]] = data->reliability[data->column[v]];
    }
  }
  taken->reliability = reliability;
  int *codes = NEW(ctx, int, n * taken->n_discrete);
  double *values = NEW(ctx, double, n * taken->n_continuous);
  taken->codes = codes;
  taken->values = values;
  for (int v = 0; v < data->n_variables; v++) {
    for (int i = 0; is_continuous(data, v) && i < n; i++) {
      *values++ = values_of(data, v)[rows->items[i]];
    }
    for (int i = 0; !is_continuous(data, v) && i < n; i++) {
      *codes++ = codes_of(data, v)[rows->items[i]];
    }
    context_work(ctx, n);
  }
  for (int i = 0; i < n; i++) {
    taken->total += weight_of(taken, i);
  }
  return taken;
}

// Zero has one sign here, and a missing value one pattern.
static inline uint64_t value_bits(double value) {
  uint64_t bits = 1;
  double plain = value + 0.0;
  if (!isnan(value)) {
    memcpy(&bits, &plain, sizeof bits);
  }
  return bits;
}

static inline uint64_t cell_bits(const dataset *data, int v, int row) {
  return is_continuous(data, v) ? value_bits(values_of(data, v)[row])
                                : (uint64_t)max_int(codes_of(data, v)[row], 0);
}

// A sum over the variables, each with a `salt` of its own.
static void hash_rows(context *ctx, const dataset *data, const uint64_t *salt,
                      int first, int count, uint64_t *hash) {
  memset(hash, 0, (size_t)count * sizeof(uint64_t));
  for (int v = 0; v < data->n_variables; v++) {
    uint64_t own = salt == NULL ? member_hash(v) : salt[v];
    for (int i = 0; i < count; i++) {
      hash[i] += scramble(own + cell_bits(data, v, first + i));
    }
    context_work(ctx, count);
  }
}

typedef struct {
  uint64_t key;
  int item;
  double weight;
} keyed_item;

static int compare_keys(const void *a, const void *b) {
  const keyed_item *x = a;
  const keyed_item *y = b;
  return x->key != y->key ? (x->key > y->key) - (x->key < y->key)
                          : x->item - y->item;
}

static bool has_key(const void *items, int entry, const void *key) {
  return ((const keyed_item *)items)[entry].key == *(const uint64_t *)key;
}

// Hashes are spread evenly, so buckets by their leading bits hold few each.
static void sort_by_key(context *ctx, keyed_item *items, int count) {
  int bits = 1;
  while (bits < 24 && count >> bits > 8) {
    bits++;
  }
  int *end = NEW_ZEROED(ctx, int, (1 << bits) + 1);
  keyed_item *copy = NEW(ctx, keyed_item, count);
  for (int i = 0; i < count; i++) {
    copy[i] = items[i];
    end[(items[i].key >> (64 - bits)) + 1]++;
  }
  for (int b = 0; b < 1 << bits; b++) {
    end[b + 1] += end[b];
  }
  for (int i = 0; i < count; i++) {
    items[end[copy[i].key >> (64 - bits)]++] = copy[i];
  }
  for (int b = 0, first = 0; b < 1 << bits; first = end[b++]) {
    qsort(items + first, (size_t)(end[b] - first), sizeof *items, compare_keys);
    context_work(ctx, 16 * (int64_t)(end[b] - first));
  }
  release(copy);
  release(end);
}

// Lists one row of each kind, or stops after `most` of them and one more.
static int find_distinct(context *ctx, const dataset *data, int most,
                         keyed_item *found) {
  hash_table table = new_hash_table(ctx, most + (int64_t)1);
  int count = 0;
  for (int64_t first = 0; first < data->n_rows && count <= most;
       first += BLOCK_ROWS) {
    uint64_t hash[BLOCK_ROWS];
    int size = min_int(BLOCK_ROWS, data->n_rows - (int)first);
    hash_rows(ctx, data, NULL, (int)first, size, hash);
    for (int i = 0; i < size && count <= most; i++) {
      int *slot = table_slot(&table, hash[i], has_key, found, &hash[i]);
      if (*slot == NONE) {
        found[count] = (keyed_item){hash[i], (int)first + i, 0};
        *slot = count++;
      }
      found[*slot].weight += weight_of(data, (int)first + i);
    }
  }
  release(table.slots);
  return count;
}

// Each kind of row once with its weight, or else as often as that says.
static dataset *sorted_rows(context *ctx, const dataset *data, int most,
                            int most_merged) {
  keyed_item *found = NEW(ctx, keyed_item, most + (int64_t)1);
  int count = find_distinct(ctx, data, most, found);
  dataset *result = NULL;
  if (count <= most) {
    sort_by_key(ctx, found, count);
    double *weights = count <= most_merged ? NEW(ctx, double, count) : NULL;
    int_list rows = list_with_room(ctx, count);
    for (int i = 0; i < count; i++) {
      for (int copy = weights != NULL ? 1 : (int)found[i].weight; copy > 0;
           copy--) {
        list_push(ctx, &rows, found[i].item);
      }
      if (weights != NULL) {
        weights[i] = found[i].weight;
      }
    }
    result = take_rows(ctx, data, &rows, weights);
    list_release(&rows);
  }
  release(found);
  return result;
}

dataset *distinct_rows(context *ctx, const dataset *data, int most) {
  return sorted_rows(ctx, data, most, most);
}

// Discrete rows without weights are counted by bitsets, many at a time.
static int most_worth_merging(const dataset *data) {
  enum { ROWS_PER_WEIGHTED_ROW = 16 };
  return data->weights != NULL     ? data->n_rows
         : data->n_continuous == 0 ? data->n_rows / ROWS_PER_WEIGHTED_ROW
                                   : data->n_rows / 2;
}

const dataset *merged_for_scoring(context *ctx, const dataset *data) {
  enum { FEW_ROWS = 2000 };
  const dataset *merged = NULL;
  if (data->n_rows > FEW_ROWS && data->n_discrete > 0 &&
      data->covariance == NULL) {
    merged = distinct_rows(ctx, data,
                           min_int(most_worth_merging(data), data->n_rows / 2));
  }
  return merged != NULL ? merged : data;
}

const dataset *sorted_for_scoring(context *ctx, const dataset *data) {
  return data->covariance != NULL
             ? data
             : sorted_rows(ctx, data, data->n_rows, most_worth_merging(data));
}

// Of a column, among rows that have these hashes. A count weighs as that many
// rows do.
static uint64_t hash_column(context *ctx, const dataset *data, int v,
                            const uint64_t *rows) {
  uint64_t hash = 0;
  for (int row = 0; row < data->n_rows; row++) {
    hash += scramble(cell_bits(data, v, row) + rows[row]) *
            (uint64_t)fmin(weight_of(data, row) * 1024, 0x1p63);
  }
  const double *covariance = is_continuous(data, v) ? data->covariance : NULL;
  for (int j = 0; covariance != NULL && j < data->n_continuous; j++) {
    // Some digits are dropped, which rounding may have changed.
    hash += scramble(
        value_bits(
            covariance[(int64_t)data->column[v] * data->n_continuous + j]) >>
        24);
  }
  context_work(ctx, data->n_rows + data->n_continuous);
  return scramble(hash + (uint64_t)data->levels[v]);
}

// They do not depend on the order of the columns.
static uint64_t *hash_rows_by_content(context *ctx, const dataset *data) {
  uint64_t *rows = NEW_ZEROED(ctx, uint64_t, data->n_rows);
  uint64_t *salt = NEW(ctx, uint64_t, data->n_variables);
  for (int v = 0; v < data->n_variables; v++) {
    salt[v] = hash_column(ctx, data, v, rows);
  }
  hash_rows(ctx, data, salt, 0, data->n_rows, rows);
  return rows;
}

double *canonical_signs(context *ctx, const dataset *data) {
  int64_t n = data->n_rows;
  double *signs = NEW(ctx, double, data->n_continuous);
  double *sizes = NEW(ctx, double, n * data->n_continuous);
  for (int64_t i = 0; i < n * data->n_continuous; i++) {
    sizes[i] = fabs(data->values[i]);
  }
  dataset unsigned_data = *data;
  unsigned_data.values = sizes;
  const uint64_t *rows = hash_rows_by_content(ctx, &unsigned_data);
  for (int j = 0; j < data->n_continuous; j++) {
    double sum = 0;
    for (int row = 0; row < n; row++) {
      double value = data->values[j * n + row];
      sum += isnan(value)
                 ? 0
                 : value * weight_of(data, row) * (double)(rows[row] >> 40);
    }
    signs[j] = sum < 0 ? -1 : 1;
    context_work(ctx, n);
  }
  return signs;
}

// Columns with the same values are told apart by the rows that they are in.
int_list canonical_variables(context *ctx, const dataset *data) {
  int p = data->n_variables;
  int_list order = list_with_room(ctx, p);
  scope scratch = scope_open(ctx);
  const uint64_t *rows = hash_rows_by_content(ctx, data);
  keyed_item *columns = NEW(ctx, keyed_item, p);
  for (int v = 0; v < p; v++) {
    columns[v] = (keyed_item){hash_column(ctx, data, v, rows), v, 0};
  }
  sort_by_key(ctx, columns, p);
  for (int v = 0; v < p; v++) {
    list_push(ctx, &order, columns[v].item);
  }
  scope_close(ctx, scratch);
  return order;
}
