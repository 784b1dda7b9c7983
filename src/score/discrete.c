// Evidence for an edge between discrete variables. Tables are counted by
// bitsets where they are small, and here, by partitioning the rows, where they
// are not.
#include "score/table_sums.h"

// A cell of one row adds the same to all four tables, and so nothing. Under
// BDeu that holds only for a weight of 1.
static bool can_drop_singles(const scorer *s) {
  return s->options.prior == 0 || s->data->weights == NULL;
}

// Splits space->by_separator by v, into space->by_end.
static table_sums split_by_end(const scorer *s, workspace *space, int v,
                               const int_list *separator) {
  table_sums sums = start_sums(s, v, separator);
  copy_cells(&space->by_end, &space->by_separator);
  split_cells(&space->by_end, s->data, v, false);
  for (int cell = 0; cell < space->by_separator.count; cell++) {
    add_cell(s, &sums, NEITHER,
             cell_weight(&space->by_separator, s->data, cell));
  }
  for (int cell = 0; cell < space->by_end.count; cell++) {
    add_cell(s, &sums, WITH_V, cell_weight(&space->by_end, s->data, cell));
  }
  return sums;
}

static evidence score_by_rows(const scorer *s, workspace *space,
                              table_sums sums, int v, int w) {
  start_partner(s, &sums, w);
  const cells *parts = &space->by_end;
  const int *codes = codes_of(s->data, w);
  double *in_part = space->tally;
  double *in_cell = space->tally + s->data->levels[w];
  int *met_in_part = space->levels_met;
  int *met_in_cell = space->levels_met + s->data->levels[w];
  line_total *rows = space->line_totals;
  line_total *columns = space->line_totals + s->most_levels;
  for (int cell = 0, part = 0; cell < space->by_separator.count; cell++) {
    int first_part = part;
    int n_in_cell = 0;
    for (; parts->start[part] < space->by_separator.start[cell + 1]; part++) {
      int n_in_part = 0;
      for (int i = parts->start[part]; i < parts->start[part + 1]; i++) {
        int level = codes[parts->rows[i]] - 1;
        if (in_part[level] == 0) {
          met_in_part[n_in_part++] = level;
        }
        in_part[level] += weight_of(s->data, parts->rows[i]);
      }
      double part_weight = 0;
      for (int j = 0; j < n_in_part; j++) {
        int level = met_in_part[j];
        if (in_cell[level] == 0) {
          met_in_cell[n_in_cell++] = level;
        }
        add_cell(s, &sums, WITH_BOTH, in_part[level]);
        in_cell[level] += in_part[level];
        part_weight += in_part[level];
        in_part[level] = 0;
      }
      rows[part - first_part].size = part_weight;
    }
    for (int j = 0; j < n_in_cell; j++) {
      add_cell(s, &sums, WITH_PARTNER, in_cell[met_in_cell[j]]);
      columns[j].size = in_cell[met_in_cell[j]];
      in_cell[met_in_cell[j]] = 0;
    }
    if (s->options.calibrates) {
      add_null_table(&sums.null, rows, part - first_part, columns, n_in_cell);
    }
    sums.adjusted_df += (double)(part - first_part - 1) * (n_in_cell - 1);
  }
  return finish(s, &sums, v, w);
}

void score_discrete(const scorer *s, workspace *space, int v,
                    const int_list *separator, const int_list *partners,
                    evidence *found) {
  masked_cells masked;
  bool has_masks = build_masks(s, space, v, separator, &masked);
  table_sums by_rows = {0};
  for (int i = 0; i < partners->size; i++) {
    int w = partners->items[i];
    if (s->data->levels[w] <= 1) {
      continue;
    }
    if (has_masks && s->first_level[w] != NONE) {
      found[i] = score_by_masks(s, &masked, v, w);
      continue;
    }
    if (by_rows.possible_cells == 0) {
      find_cells(&space->by_separator, s->data, separator, can_drop_singles(s));
      by_rows = split_by_end(s, space, v, separator);
    }
    found[i] = score_by_rows(s, space, by_rows, v, w);
  }
}

// The separators for a block of partners share all but the block, so the rows
// are split by that much only once.
void score_discrete_in_clique(context *ctx, scorer *s, int v,
                              const int_list *clique, const int_list *partners,
                              evidence *found) {
  workspace *space = s->workspaces;
  int_list *rest = &s->separator;
  int block_size = (int)ceil(sqrt(partners->size));
  for (int first = 0; first < partners->size; first += block_size) {
    int end = min_int(first + block_size, partners->size);
    rest->size = 0;
    list_append_from(ctx, &ctx->memory, rest, clique, 0);
    sorted_erase(rest, v);
    for (int i = first; i < end; i++) {
      sorted_erase(rest, partners->items[i]);
    }
    int n_shared = rest->size;
    find_cells(&space->shared, s->data, rest, can_drop_singles(s));
    for (int i = first; i < end; i++) {
      rest->size = n_shared;
      copy_cells(&space->by_separator, &space->shared);
      for (int j = first; j < end; j++) {
        if (j != i) {
          list_push(ctx, rest, partners->items[j]);
          split_cells(&space->by_separator, s->data, partners->items[j],
                      can_drop_singles(s));
        }
      }
      found[i] = score_by_rows(s, space, split_by_end(s, space, v, rest), v,
                               partners->items[i]);
    }
    context_work(ctx, (int64_t)s->data->n_rows * clique->size);
  }
}
