// A small table is counted by bitsets: each cell of one half of its variables
// meets each cell of the other. Other tables, and means, take a pass over the
// rows. Many sets share their discrete variables, so the means are cached.
#include "score/set_tables.h"

#include <math.h>

#include "base/random.h"
#include "data/numbering.h"

enum { MOST_MASKED_CELLS = 512, MOST_HALF_CELLS = 64 };
enum { COLUMN_SLOTS = 1 << 14, CACHED_NUMBERS = 1 << 18 };

// A number for each cell of a table.
typedef struct {
  uint64_t hash;
  int n_cells;
  double *numbers;
} cached_column;

struct set_tables {
  const scorer *scores;
  int64_t *work;
  bit_matrix halves[2];
  numbering rows;
  uint64_t numbered; // the hash of the variables whose cells `rows` holds
  int n_numbered;
  double *weights;

  cached_column *columns;
  double *store; // of their numbers; it is emptied when it is full
  int64_t n_stored;
  const double **means; // those of the set in hand
};

set_tables *new_set_tables(context *ctx, const scorer *s, int room,
                           int64_t *work) {
  int n = s->data->n_rows;
  set_tables *t = NEW_ZEROED(ctx, set_tables, 1);
  t->scores = s;
  t->work = work;
  t->halves[0] = new_counting_matrix(ctx, MOST_HALF_CELLS, n);
  t->halves[1] = new_counting_matrix(ctx, MOST_HALF_CELLS, n);
  t->rows = new_numbering(ctx, n);
  t->weights = NEW(ctx, double, max_int(n, MOST_MASKED_CELLS));
  if (room > 0) {
    t->columns = NEW_ZEROED(ctx, cached_column, COLUMN_SLOTS);
    t->store = NEW(ctx, double, CACHED_NUMBERS + (room + 1) * (int64_t)n);
    t->means = NEW(ctx, const double *, room);
  }
  return t;
}

// The rows in each cell of some variables.
typedef struct {
  const word *masks;
  int count;
} half_table;

// `target` may be `mask`. Compilers vectorise the fixed blocks.
static void intersect_blocks(word *target, const word *mask, const word *level,
                             int words) {
  for (int first = 0; first < words; first += BLOCK_WORDS) {
    word common[BLOCK_WORDS];
    for (int i = 0; i < BLOCK_WORDS; i++) {
      common[i] = mask[first + i] & level[first + i];
    }
    memcpy(target + first, common, sizeof common);
  }
}

// Splits every cell by v, working backwards so that it can be done in place.
static void split_half(const scorer *s, half_table *half, int v,
                       const bit_matrix *target) {
  int levels = s->data->levels[v];
  if (half->masks == NULL) {
    *half = (half_table){bit_row(&s->level_rows, s->first_level[v]), levels};
    return;
  }
  for (int cell = half->count * levels - 1; cell >= 0; cell--) {
    intersect_blocks(bit_row(target, cell),
                     half->masks + (int64_t)(cell / levels) * target->words,
                     bit_row(&s->level_rows, s->first_level[v] + cell % levels),
                     target->words);
  }
  *half = (half_table){target->bits, half->count * levels};
}

// Returns the number of cells, or 0 if bitsets will not do.
static int count_by_masks(set_tables *t, const int_list *discrete) {
  const scorer *s = t->scores;
  if (discrete->size < 2 || count_possible_cells(s->data, discrete) >
                                min_int(MOST_MASKED_CELLS, s->data->n_rows)) {
    return 0;
  }
  half_table halves[2] = {{.count = 1}, {.count = 1}};
  for (int i = 0; i < discrete->size; i++) {
    int v = discrete->items[i];
    int side = halves[1].count < halves[0].count;
    if (s->first_level[v] == NONE ||
        halves[side].count * s->data->levels[v] > MOST_HALF_CELLS) {
      return 0;
    }
    split_half(s, &halves[side], v, &t->halves[side]);
  }
  int words = s->level_rows.words;
  int n_cells = 0;
  for (int i = 0; i < halves[0].count; i++) {
    int counts[MOST_HALF_CELLS];
    s->options.kernel(halves[0].masks + (int64_t)i * words, halves[1].masks,
                      halves[1].count, words, counts);
    for (int j = 0; j < halves[1].count; j++) {
      t->weights[n_cells++] = counts[j];
    }
  }
  *t->work += (int64_t)(n_cells + 32) * (words / BLOCK_WORDS + 4);
  return n_cells;
}

// Leaves each row's cell in t->rows.keys, and returns the number of cells.
static int number_rows(set_tables *t, const int_list *discrete) {
  const dataset *data = t->scores->data;
  uint64_t hash = set_hash(discrete->items, discrete->size);
  if (t->numbered != hash) {
    t->numbered = hash;
    t->n_numbered = number_cells(&t->rows, data, discrete, NULL, data->n_rows);
    *t->work += (int64_t)data->n_rows * (discrete->size + 2);
  }
  return t->n_numbered;
}

static int count_by_rows(set_tables *t, const int_list *discrete,
                         double *weights) {
  const dataset *data = t->scores->data;
  int n_cells = number_rows(t, discrete);
  memset(weights, 0, (size_t)n_cells * sizeof(double));
  for (int row = 0; row < data->n_rows; row++) {
    weights[t->rows.keys[row]] += weight_of(data, row);
  }
  *t->work += 2 * (int64_t)data->n_rows;
  return n_cells;
}

cell_weights count_table(set_tables *t, const int_list *discrete) {
  int n_cells = count_by_masks(t, discrete);
  if (n_cells == 0) {
    n_cells = count_by_rows(t, discrete, t->weights);
  }
  return (cell_weights){n_cells, 1, t->weights};
}

// The mean of v in each cell, times the root of the cell's share of the weight.
static void find_means(set_tables *t, const int_list *discrete, int v,
                       cell_weights table, double *means) {
  const dataset *data = t->scores->data;
  const moments *m = &t->scores->continuous;
  const double *scores = m->scores + (int64_t)data->column[v] * data->n_rows;
  number_rows(t, discrete);
  memset(means, 0, (size_t)table.count * sizeof(double));
  for (int row = 0; row < data->n_rows; row++) {
    means[t->rows.keys[row]] += m->root_share[row] * scores[row];
  }
  for (int cell = 0; cell < table.count; cell++) {
    means[cell] *= sqrt(data->total / table.weights[cell]);
  }
  *t->work += 2 * (int64_t)data->n_rows + 4 * (int64_t)table.count;
}

static cell_weights cached_weights(set_tables *t, const int_list *discrete,
                                   uint64_t hash) {
  cached_column *column = &t->columns[hash % COLUMN_SLOTS];
  if (column->hash != hash) {
    double *weights = t->store + t->n_stored;
    *column =
        (cached_column){hash, count_by_rows(t, discrete, weights), weights};
    t->n_stored += column->n_cells;
  }
  return (cell_weights){column->n_cells, 1, column->numbers};
}

cell_weights subtract_cell_means(set_tables *t, const int_list *discrete,
                                 const int_list *continuous, double *matrix) {
  if (t->n_stored > CACHED_NUMBERS) {
    memset(t->columns, 0, COLUMN_SLOTS * sizeof(cached_column));
    t->n_stored = 0;
  }
  uint64_t table_hash = set_hash(discrete->items, discrete->size);
  cell_weights table = cached_weights(t, discrete, table_hash);
  int64_t size = continuous->size;
  for (int j = 0; j < size; j++) {
    uint64_t hash = table_hash + member_hash(continuous->items[j]);
    cached_column *column = &t->columns[hash % COLUMN_SLOTS];
    if (column->hash != hash) {
      *column = (cached_column){hash, table.count, t->store + t->n_stored};
      find_means(t, discrete, continuous->items[j], table, column->numbers);
      t->n_stored += table.count;
    }
    t->means[j] = column->numbers;
    for (int i = 0; i <= j; i++) {
      double between = 0;
      for (int cell = 0; cell < table.count; cell++) {
        between += t->means[i][cell] * t->means[j][cell];
      }
      matrix[i * size + j] -= between;
    }
  }
  *t->work += size * (size + 1) / 2 * (table.count + 2);
  return table;
}
