// The tables of a network, as its reader collects them.
#ifndef CHORDAL_IO_TABLES_H
#define CHORDAL_IO_TABLES_H

#include "base/int_list.h"
#include "io/scanner.h"

typedef struct {
  token *items;
  int size;
  int capacity;
} token_list;

void push_token(context *ctx, token_list *list, token word);

// A table's variables are listed with the fastest first: the child, and then
// its parents from the last to the first. A *column* is a run of the fastest.
// `{0}` holds no table.
typedef struct {
  bool is_markov; // the tables are factors, and need have no child
  int_list members;
  int_list sizes;
  double *values; // one table after another; finite, and not negative
  int n_values;
  int capacity;
  int_list lines;    // where each column is given
  token_list levels; // the states of one variable after another, if named
} table_set;

// The table that is being read. The next open_table() ends its validity.
typedef struct {
  double *values;
  int *lines; // by column; 0 until it is given
  int n_cells;
  int n_rows;
  char title[80]; // for messages
} table_draft;

// Adds a table over the members that were pushed since the last. `states` is by
// variable.
table_draft open_table(const scanner *s, table_set *set, int size,
                       const int *states, const char *title);

// The value of a token that must be an entry.
double entry_from(const scanner *s, const table_draft *open, token word);

// Stores an entry. One past the last cell is dropped, for check_entry_count().
void put_entry(const scanner *s, table_draft *open, int64_t cell, token word);
void check_entry_count(const scanner *s, const table_draft *open, int line,
                       int64_t count, int wanted);

#endif
