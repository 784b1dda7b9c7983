#include "io/tables.h"

#include <stdio.h>

#include "base/limits.h"

void push_token(context *ctx, token_list *list, token word) {
  if (list->size == list->capacity) {
    check_limit(ctx, LIMIT_EDGES, list->size);
    list->capacity = 2 * list->size + 16;
    list->items = RESIZE(ctx, token, list->items, list->capacity);
  }
  list->items[list->size++] = word;
}

table_draft open_table(const scanner *s, table_set *set, int size,
                       const int *states, const char *title) {
  int first = set->members.size - size;
  double n_cells = 1;
  for (int i = first; i < set->members.size; i++) {
    n_cells *= states[set->members.items[i]];
  }
  check_limit(s->ctx, LIMIT_TABLE_CELLS, set->n_values + n_cells);
  table_draft open = {.n_cells = (int)n_cells,
                      .n_rows =
                          size > 0 ? states[set->members.items[first]] : 1};
  snprintf(open.title, sizeof open.title, "%s", title);
  list_push(s->ctx, &set->sizes, size);
  if (set->n_values + open.n_cells > set->capacity) {
    set->capacity = set->n_values + max_int(open.n_cells, set->n_values / 2);
    set->values = RESIZE(s->ctx, double, set->values, set->capacity);
  }
  open.values = set->values + set->n_values;
  set->n_values += open.n_cells;
  int first_column = set->lines.size;
  for (int j = 0; j < open.n_cells / open.n_rows; j++) {
    list_push(s->ctx, &set->lines, 0);
  }
  open.lines = set->lines.items + first_column;
  context_work(s->ctx, open.n_cells);
  return open;
}

double entry_from(const scanner *s, const table_draft *open, token word) {
  double value = 0;
  if (!parse_real(word, &value)) {
    char wanted[sizeof open->title + 16];
    snprintf(wanted, sizeof wanted, "an entry of %s", open->title);
    fail_unexpected(s, word, wanted);
  }
  if (value < 0) {
    fail_at_line(s, word.line, "has the negative entry %s in %s",
                 excerpt_of(word).text, open->title);
  }
  return value + 0; // not -0
}

void put_entry(const scanner *s, table_draft *open, int64_t cell, token word) {
  double value = entry_from(s, open, word);
  if (cell < open->n_cells) {
    open->values[cell] = value;
    if (cell % open->n_rows == 0) {
      open->lines[cell / open->n_rows] = word.line;
    }
  }
}

void check_entry_count(const scanner *s, const table_draft *open, int line,
                       int64_t count, int wanted) {
  if (count != wanted) {
    fail_at_line(s, line, "gives %.0f entr%s of %s, where there should be %d",
                 (double)count, count == 1 ? "y" : "ies", open->title, wanted);
  }
}
