// The model files of the UAI inference competitions. Each factor's scope is a
// set, whose last variable varies fastest. A table that is not wanted is read
// all the same, which tells whether the file is whole.
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "base/limits.h"
#include "io/readers.h"

const syntax UAI_SYNTAX = {.comment_marks = "#%cC",
                           .padding = ",;",
                           .punctuation = "(:)",
                           .comment_sign = '#',
                           .has_lone_quotes = true};

static int read_count_within(scanner *s, limit_kind kind) {
  double count = count_from(s, next_token(s));
  check_limit(s->ctx, kind, count);
  return (int)count;
}

static void read_scopes(scanner *s, structure *found) {
  int n_factors = read_count_within(s, LIMIT_CLIQUE_MEMBERS);
  int *last_factor = new_filled(s->ctx, found->n, NONE);
  for (int k = 0; k < n_factors; k++) {
    int size = number_within(s, next_token(s), "a factor's size", 0, found->n);
    for (int i = 0; i < size; i++) {
      int v = number_within(s, next_token(s), "a variable", 0, found->n - 1);
      if (last_factor[v] == k) {
        fail_at_line(s, s->line, "lists variable %d twice in one factor", v);
      }
      last_factor[v] = k;
      list_push(s->ctx, &found->members, v);
    }
    list_push(s->ctx, &found->sizes, size);
  }
}

// Sets `count` cells from `first` on, if the table is kept.
static void fill(table_draft *open, double first, double count, double value,
                 int line) {
  for (int i = 0; open->values != NULL && i < count; i++) {
    int cell = (int)first + i;
    open->values[cell] = value;
    if (cell % open->n_rows == 0) {
      open->lines[cell / open->n_rows] = line;
    }
  }
}

// A table that is passed over may hold logarithms.
static double read_entry(scanner *s, const table_draft *open, token word) {
  bool is_passed = open->values == NULL && word.text != NULL &&
                   strchr("0123456789.+-", word.text[0]) != NULL;
  return is_passed ? 0 : entry_from(s, open, word);
}

// The number of entries, and then each; "(x:n)" stands for n times x.
static void read_dense(scanner *s, table_draft *open, double n_cells) {
  double declared = count_from(s, next_token(s));
  if (declared != n_cells) {
    fail_at_line(s, s->line,
                 "starts %s with %.15g entries, but it has %.15g cells",
                 open->title, declared, n_cells);
  }
  for (double cell = 0; cell < n_cells;) {
    token word = next_token(s);
    double count = 1;
    if (token_is(word, "(")) {
      word = next_token(s);
      count = token_is(next_token(s), ":") ? count_from(s, next_token(s)) : 0;
      if (count == 0 || cell + count > n_cells ||
          !token_is(next_token(s), ")")) {
        fail_at_line(s, s->line, "has a run that does not fit %s", open->title);
      }
    }
    fill(open, cell, count, read_entry(s, open, word), word.line);
    cell += count;
  }
}

// A default entry, the number of others, and each of those after its states.
static void read_sparse(scanner *s, table_draft *open, const int *members,
                        int size, const int *states) {
  token word = next_token(s);
  fill(open, 0, open->n_cells, read_entry(s, open, word), word.line);
  int n_others = number_within(s, next_token(s), "a count", 0, INT_MAX);
  for (int k = 0; k < n_others; k++) {
    double cell = 0;
    for (int i = 0; i < size; i++) {
      int most = states[members[i]] - 1;
      cell = cell * (most + 1.0) +
             number_within(s, next_token(s), "a state", 0, most);
    }
    word = next_token(s);
    fill(open, cell, 1, read_entry(s, open, word), word.line);
  }
}

static table_draft open_factor(const scanner *s, table_set *tables,
                               const structure *found, const int *members,
                               int k) {
  int size = found->sizes.items[k];
  table_draft open = {.title = "a table"};
  if (tables == NULL) {
    return open;
  }
  if (!tables->is_markov && size > 0) {
    snprintf(open.title, sizeof open.title, "the table of \"V%d\"",
             members[size - 1]);
  } else {
    snprintf(open.title, sizeof open.title, "the table of factor %d", k);
  }
  for (int i = size - 1; i >= 0; i--) {
    list_push(s->ctx, &tables->members, members[i]);
  }
  return open_table(s, tables, size, found->states, open.title);
}

static void read_tables(scanner *s, structure *found, bool is_sparse,
                        table_set *tables) {
  scanner ahead = *s;
  if (tables == NULL && next_token(&ahead).text == NULL &&
      ends_with_line_end(s)) {
    return; // a file of the structure alone
  }
  const int *members = found->members.items;
  for (int k = 0; k < found->sizes.size; members += found->sizes.items[k++]) {
    table_draft open = open_factor(s, tables, found, members, k);
    double n_cells = 1;
    for (int i = 0; i < found->sizes.items[k]; i++) {
      n_cells *= found->states[members[i]];
    }
    if (is_sparse) {
      read_sparse(s, &open, members, found->sizes.items[k], found->states);
    } else {
      read_dense(s, &open, n_cells);
    }
  }
  // Some programs append evidence, or a solution.
  int last_line = s->line;
  for (token spare = next_token(s); spare.text != NULL; spare = next_token(s)) {
    double value = 0;
    if (!parse_real(spare, &value)) {
      fail_unexpected(s, spare, "nothing more");
    }
    if (found->remark == NULL && spare.line == last_line) {
      found->remark = "spare_entries";
      found->remark_subject = spare;
    }
  }
}

bool is_uai_kind(token word) {
  return token_is(word, "markov") || token_is(word, "bayes") ||
         token_is(word, "sparsemarkov") || token_is(word, "sparsebayes");
}

structure read_uai(scanner *s, table_set *tables) {
  s->rules = UAI_SYNTAX;
  token kind = next_token(s);
  if (!is_uai_kind(kind)) {
    fail_unexpected(s, kind, "MARKOV or BAYES");
  }
  bool is_sparse =
      token_is(kind, "sparsemarkov") || token_is(kind, "sparsebayes");
  if (tables != NULL) {
    tables->is_markov =
        token_is(kind, "markov") || token_is(kind, "sparsemarkov");
  }
  structure found = {.n = read_count_within(s, LIMIT_VERTICES),
                     .members = list_with_room(s->ctx, 1)};
  int_list states = list_with_room(s->ctx, 1);
  while (states.size < found.n) {
    list_push(
        s->ctx, &states,
        number_within(s, next_token(s), "a number of states", 1, INT_MAX));
  }
  found.states = states.items;
  read_scopes(s, &found);
  read_tables(s, &found, is_sparse, tables);
  return found;
}
