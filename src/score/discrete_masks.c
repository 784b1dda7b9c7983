// Counting tables by bitsets of rows: a cell is an AND and a population count.
#include "score/table_sums.h"

#include "base/threads.h"

static void fill_level_rows(scorer *s, int v) {
  const int *codes = codes_of(s->data, v);
  int n = s->data->n_rows;
  for (int level = 0; level < s->data->levels[v]; level++) {
    word *rows = bit_row(&s->level_rows, s->first_level[v] + level);
    for (int first = 0; first < n; first += WORD_BITS) {
      rows[first / WORD_BITS] = word_of_matches(
          codes + first, min_int(WORD_BITS, n - first), level + 1);
    }
    s->options.kernel(rows, rows, 1, s->level_rows.words,
                      &s->level_size[s->first_level[v] + level]);
  }
}

void prepare_level_rows(context *ctx, scorer *s) {
  const dataset *data = s->data;
  s->first_level = NEW(ctx, int, data->n_variables);
  int count = 0;
  for (int v = 0; v < data->n_variables; v++) {
    bool is_masked = data->weights == NULL && data->levels[v] > 1 &&
                     data->levels[v] <= MOST_MASKED_LEVELS;
    s->first_level[v] = is_masked ? count : NONE;
    count += is_masked ? data->levels[v] : 0;
  }
  s->level_rows = new_counting_matrix(ctx, count, data->n_rows);
  s->level_size = NEW(ctx, int, count);
  int batch = items_per_batch(data->n_rows);
  for (int first = 0; first < data->n_variables; first += batch) {
    int end = min_int(first + batch, data->n_variables);
    int64_t work = (int64_t)(end - first) * data->n_rows;
    int threads = threads_for(ctx, (double)work / 8);
    PARALLEL_FOR(threads)
    for (int v = first; v < end; v++) {
      if (s->first_level[v] != NONE) {
        fill_level_rows(s, v);
      }
    }
    context_work(ctx, work);
  }
}

static bool split_masks(const scorer *s, masked_cells *m, int v, word *target) {
  int words = s->level_rows.words;
  int first = s->first_level[v];
  if (first == NONE) {
    return false;
  }
  int count = 0;
  for (int cell = 0; cell < m->count; cell++) {
    const word *mask = m->masks + (int64_t)cell * words;
    int sizes[MOST_MASKED_LEVELS];
    s->options.kernel(mask, bit_row(&s->level_rows, first), s->data->levels[v],
                      words, sizes);
    m->start[cell] = count;
    for (int level = 0; level < s->data->levels[v]; level++) {
      if (sizes[level] > 0 && count == MOST_MASKS) {
        return false;
      }
      if (sizes[level] > 0) {
        bits_intersect(target + (int64_t)count * words, mask,
                       bit_row(&s->level_rows, first + level), words);
        m->size[count++] = sizes[level];
      }
    }
  }
  m->n_cells = m->count;
  m->start[m->n_cells] = m->count = count;
  m->masks = target;
  return true;
}

bool build_masks(const scorer *s, workspace *space, int v,
                 const int_list *separator, masked_cells *m) {
  m->count = 0;
  for (int i = 0, turn = 0; i <= separator->size; i++) {
    int x = i < separator->size ? separator->items[i] : v;
    if (s->data->levels[x] <= 1) {
      continue;
    }
    if (m->count == 0 && s->first_level[x] != NONE) {
      m->masks = bit_row(&s->level_rows, s->first_level[x]);
      m->n_cells = 1;
      m->start[0] = 0;
      m->start[1] = m->count = s->data->levels[x];
      memcpy(m->size, s->level_size + s->first_level[x],
             (size_t)m->count * sizeof(int));
    } else if (!split_masks(s, m, x, space->masks[turn++ % 2].bits)) {
      return false;
    }
  }
  m->sums = start_sums(s, v, separator);
  for (int cell = 0; cell < m->n_cells; cell++) {
    int size = 0;
    for (int i = m->start[cell]; i < m->start[cell + 1]; i++) {
      add_cell(s, &m->sums, WITH_V, m->size[i]);
      size += m->size[i];
    }
    add_cell(s, &m->sums, NEITHER, size);
  }
  return true;
}

static void add_null_cell(const masked_cells *m, int cell, line_total *columns,
                          int n_columns, null_moments *null) {
  line_total rows[MOST_MASKED_LEVELS];
  int n_rows = m->start[cell + 1] - m->start[cell];
  for (int i = 0; i < n_rows; i++) {
    rows[i].size = m->size[m->start[cell] + i];
  }
  add_null_table(null, rows, n_rows, columns, n_columns);
}

// The last mask's counts and the last level's follow from the margins.
evidence score_by_masks(const scorer *s, const masked_cells *m, int v, int w) {
  table_sums sums = m->sums;
  start_partner(s, &sums, w);
  int last_level = s->data->levels[w] - 1;
  int counts[MOST_MASKED_LEVELS][MOST_MASKS];
  for (int i = 0; i < m->count; i++) {
    counts[last_level][i] = m->size[i];
  }
  for (int level = 0; level < last_level; level++) {
    int row = s->first_level[w] + level;
    s->options.kernel(bit_row(&s->level_rows, row), m->masks, m->count - 1,
                      s->level_rows.words, counts[level]);
    int rest = s->level_size[row];
    for (int i = 0; i < m->count; i++) {
      int count = counts[level][i] = i + 1 < m->count ? counts[level][i] : rest;
      rest -= count;
      counts[last_level][i] -= count;
    }
  }
  for (int cell = 0; cell < m->n_cells; cell++) {
    line_total columns[MOST_MASKED_LEVELS];
    int levels_present = 0;
    for (int level = 0; level <= last_level; level++) {
      int total = 0;
      for (int i = m->start[cell]; i < m->start[cell + 1]; i++) {
        add_cell(s, &sums, WITH_BOTH, counts[level][i]);
        total += counts[level][i];
      }
      add_cell(s, &sums, WITH_PARTNER, total);
      columns[levels_present].size = total;
      levels_present += total > 0;
    }
    if (s->options.calibrates) {
      add_null_cell(m, cell, columns, levels_present, &sums.null);
    }
    sums.adjusted_df +=
        (m->start[cell + 1] - m->start[cell] - 1) * (levels_present - 1);
  }
  return finish(s, &sums, v, w);
}
