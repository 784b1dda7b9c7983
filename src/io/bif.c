// The Bayesian Interchange Format, version 0.15 (Cozman, 1998). Any text may
// stand between blocks, and "," and "|" between tokens.
//
// Programs write names and states with spaces and brackets in them, and no
// quotes. So a name is a run of tokens on one line, and where it is used, the
// longest run that was declared is taken.
#include <limits.h>

#include "io/network.h"

enum { MOST_TOKENS = 32 }; // in one name

typedef struct {
  network net;
  name_table *states; // by variable, once a table needs them
  int longest;        // the most bytes in a name or state of several tokens
  token_list unsplit; // the tokens of one list of states
} bif_reader;

static bool is_separator(token word) {
  return word.length == 1 && (token_is(word, ",") || token_is(word, "|"));
}

static token next_item(scanner *s, int first_line) {
  token word = next_in_block(s, first_line);
  while (is_separator(word)) {
    word = next_in_block(s, first_line);
  }
  return word;
}

static void expect_item(scanner *s, const char *mark) {
  for (scanner ahead = *s; is_separator(next_token(&ahead));) {
    *s = ahead;
  }
  expect_mark(s, mark);
}

static token span(token first, token last) {
  first.length = (int)(last.text + last.length - first.text);
  return first;
}

// The number of the longest run from `first` on that the table has, or NONE.
static int match_name(scanner *s, const bif_reader *r, const name_table *names,
                      token first) {
  int found = known_name(names, first);
  if (first.is_quoted || first.length >= r->longest) {
    return found;
  }
  scanner ahead = *s;
  for (int i = 1; i < MOST_TOKENS; i++) {
    token last = next_word(&ahead);
    if (last.text == NULL || span(first, last).length > r->longest) {
      break;
    }
    int longer = known_name(names, span(first, last));
    if (longer != NONE) {
      found = longer;
      *s = ahead;
    }
  }
  return found;
}

// Declarations

typedef enum { AT_OUTER_COMMAS, AT_OUTER_GAPS, AT_COMMAS, N_RULES } split_rule;

// Adds the states that the rule makes of the tokens, and returns their number.
// "Outer" is outside brackets, which may be those of a half-open interval.
static int split_states(context *ctx, bif_reader *r, split_rule rule) {
  token_list *levels = &r->net.levels;
  int n_before = levels->size;
  int depth = 0;
  bool is_open = false; // whether the last state may go on
  for (int i = 0; i < r->unsplit.size; i++) {
    token word = r->unsplit.items[i];
    bool is_inner = depth > 0 && rule != AT_COMMAS;
    depth += token_is(word, "(") || token_is(word, "[");
    depth -= depth > 0 && (token_is(word, ")") || token_is(word, "]"));
    bool bar_parts = rule == AT_OUTER_GAPS || !is_open;
    if (!is_inner && (bar_parts ? is_separator(word) : token_is(word, ","))) {
      is_open = false;
      continue;
    }
    token *last = is_open ? &levels->items[levels->size - 1] : NULL;
    if (last != NULL && !word.is_quoted && word.line == last->line &&
        (is_inner || rule != AT_OUTER_GAPS ||
         word.text == last->text + last->length)) {
      *last = span(*last, word);
      r->longest = max_int(r->longest, last->length);
    } else {
      push_token(ctx, levels, word);
      is_open = !word.is_quoted;
    }
  }
  return levels->size - n_before;
}

// Reads what follows "type". The list is split by the first rule that bears out
// the number of states.
static int read_states(scanner *s, bif_reader *r, token name) {
  token kind = next_item(s, name.line);
  if (!token_is(kind, "discrete")) {
    fail_unexpected(s, kind, "`discrete`");
  }
  expect_item(s, "[");
  int states = number_within(s, next_item(s, name.line), "a number of states",
                             1, INT_MAX);
  expect_item(s, "]");
  expect_item(s, "{");
  r->unsplit.size = 0;
  for (token word = next_in_block(s, kind.line); !token_is(word, "}");
       word = next_in_block(s, kind.line)) {
    push_token(s->ctx, &r->unsplit, word);
  }
  int listed = 0;
  for (split_rule rule = 0; rule < N_RULES; rule++) {
    int count = split_states(s->ctx, r, rule);
    if (count == states) {
      return states;
    }
    r->net.levels.size -= count;
    listed = listed > 1 ? listed : count;
  }
  fail_at_line(s, kind.line, "promises %d states, but lists %d, for \"%s\"",
               states, listed, excerpt_of(name).text);
}

static void read_variable(scanner *s, bif_reader *r, token name) {
  expect_mark(s, "{");
  int states = NONE;
  for (token word = next_item(s, name.line); !token_is(word, "}");
       word = next_item(s, name.line)) {
    if (token_is(word, "type") && states == NONE) {
      states = read_states(s, r, name);
    } else if (token_is(word, "property")) {
      skip_past(s, ';');
    } else if (!token_is(word, ";")) {
      fail_unexpected(s, word, "one `type`, a `property` or `}`");
    }
  }
  if (states == NONE) {
    fail_at_line(s, name.line, "declares \"%s\" without its states",
                 excerpt_of(name).text);
  }
  declare_variable(s, &r->net, name, states);
}

// Tables

static void read_family(scanner *s, void *reader, int_list *family) {
  const bif_reader *r = reader;
  expect_item(s, "(");
  for (int first_line = s->line;;) {
    token word = next_item(s, first_line);
    if (family->size > 0 && token_is(word, ")")) {
      return;
    }
    int v = match_name(s, r, &r->net.variables, word);
    if (v == NONE) {
      fail_undeclared(s, word, family->size > 0 ? "a parent or `)`" : "a name");
    }
    list_push(s->ctx, family, v);
  }
}

static const name_table *states_of(const scanner *s, bif_reader *r, int v) {
  name_table *states = &r->states[v];
  for (int i = states->count; i < r->net.states.items[v]; i++) {
    token state = r->net.levels.items[r->net.first_level.items[v] + i];
    if (name_number(s, states, state) != i) {
      fail_at_line(s, state.line, "gives \"%s\" the state \"%s\" twice",
                   excerpt_of(r->net.variables.names[v]).text,
                   excerpt_of(state).text);
    }
  }
  return states;
}

// Reads the parents' states after a "(", and returns their column.
static int read_column(scanner *s, bif_reader *r, const int_list *family,
                       const table_draft *open) {
  int first_line = s->line;
  int column = 0;
  for (int i = 1; i < family->size; i++) {
    int parent = family->items[i];
    token word = next_item(s, first_line);
    int state = match_name(s, r, states_of(s, r, parent), word);
    if (state == NONE) {
      fail_at_line(s, word.line,
                   "has \"%s\" in %s, which is no state of \"%s\"",
                   excerpt_of(word).text, open->title,
                   excerpt_of(r->net.variables.names[parent]).text);
    }
    column = column * r->net.states.items[parent] + state;
  }
  if (!token_is(next_item(s, first_line), ")")) {
    fail_at_line(s, s->line, "should name %d states between brackets, in %s",
                 family->size - 1, open->title);
  }
  if (open->lines[column] != 0) {
    fail_at_line(s, s->line, "repeats the row of line %d in %s",
                 open->lines[column], open->title);
  }
  return column;
}

// The next entry of a statement. Its ";" may be left out before a "}".
static bool next_entry(scanner *s, int first_line, token *word) {
  *word = next_item(s, first_line);
  if (token_is(*word, "}")) {
    s->at = word->text;
  }
  return word->length > 1 || !(token_is(*word, ";") || token_is(*word, "}"));
}

static void read_row(scanner *s, const table_draft *open, double *row) {
  int first_line = s->line;
  int count = 0;
  for (token word; next_entry(s, first_line, &word); count++) {
    row[min_int(count, open->n_rows - 1)] = entry_from(s, open, word);
  }
  check_entry_count(s, open, first_line, count, open->n_rows);
}

// After "table", the child varies slowest.
static void read_whole_table(scanner *s, table_draft *open) {
  int first_line = s->line;
  int n_columns = open->n_cells / open->n_rows;
  int count = 0;
  for (token word; next_entry(s, first_line, &word); count++) {
    int64_t cell = (int64_t)(count % n_columns) * open->n_rows;
    put_entry(s, open, cell + count / n_columns, word);
  }
  check_entry_count(s, open, first_line, count, open->n_cells);
}

static _Noreturn void fail_missing_row(const scanner *s, const bif_reader *r,
                                       const int_list *family,
                                       const table_draft *open, int column) {
  if (family->size == 1) {
    fail_at_line(s, s->line, "ends %s before any entry", open->title);
  }
  int first = family->items[1];
  int n_columns = open->n_cells / open->n_rows;
  int state = column / (n_columns / r->net.states.items[first]);
  token level = r->net.levels.items[r->net.first_level.items[first] + state];
  fail_at_line(s, s->line, "ends %s without a row for (%s%s)", open->title,
               excerpt_of(level).text, family->size > 2 ? ", ..." : "");
}

static void read_table(scanner *s, void *reader, const int_list *family,
                       table_draft *open) {
  expect_item(s, "{");
  int first_line = s->line;
  double *usual = NEW(s->ctx, double, open->n_rows);
  int usual_line = 0;
  for (token word = next_item(s, first_line); !token_is(word, "}");
       word = next_item(s, first_line)) {
    if (token_is(word, "(")) {
      int column = read_column(s, reader, family, open);
      open->lines[column] = word.line;
      read_row(s, open, open->values + (int64_t)column * open->n_rows);
    } else if (token_is(word, "table")) {
      read_whole_table(s, open);
    } else if (token_is(word, "default")) {
      usual_line = word.line;
      read_row(s, open, usual);
    } else if (token_is(word, "property")) {
      skip_past(s, ';');
    } else if (!token_is(word, ";")) {
      fail_unexpected(s, word, "`table`, `default` or the states of parents");
    }
  }
  for (int j = 0; j < open->n_cells / open->n_rows; j++) {
    if (open->lines[j] == 0) {
      if (usual_line == 0) {
        fail_missing_row(s, reader, family, open, j);
      }
      open->lines[j] = usual_line;
      memcpy(open->values + (int64_t)j * open->n_rows, usual,
             (size_t)open->n_rows * sizeof(double));
    }
  }
  release(usual);
}

// Blocks, among other text

static bool is_keyword(token word) {
  return token_is(word, "variable") || token_is(word, "probability") ||
         token_is(word, "network");
}

// Whether a name on one line and a "{" follow. If so, moves to the brace. The
// name may be missing, and is of length 0 then.
static bool find_block_name(scanner *s, token *name) {
  scanner ahead = *s;
  *name = (token){.line = s->line};
  for (int i = 0; i <= MOST_TOKENS; i++) {
    token word = next_token(&ahead);
    if (token_is(word, "{")) {
      *s = ahead;
      s->at = word.text;
      return true;
    }
    if (word.text == NULL || token_is(word, ";") || token_is(word, "}")) {
      return false;
    }
    if (is_separator(word)) {
      continue;
    }
    if (name->text != NULL &&
        (word.line != name->line || is_keyword(*name) || name->is_quoted)) {
      return false;
    }
    *name = name->text == NULL ? word : span(*name, word);
  }
  return false;
}

// Whether a family and a "{" follow. If so, moves to the brace.
static bool find_family_end(scanner *s) {
  scanner ahead = *s;
  int depth = 0;
  bool has_opened = false;
  bool follows_keyword = false;
  for (token word = next_token(&ahead); !token_is(word, "{");
       word = next_token(&ahead)) {
    bool opens = token_is(word, "(");
    bool is_inside = depth > 0 || (opens && !has_opened) || is_separator(word);
    if (word.text == NULL || !is_inside || (opens && follows_keyword)) {
      return false;
    }
    has_opened |= opens;
    depth += opens || token_is(word, "[");
    depth -= token_is(word, ")") || token_is(word, "]");
    follows_keyword = token_is(word, "probability");
  }
  if (has_opened) {
    *s = ahead;
    s->at--;
  }
  return has_opened;
}

structure read_bif(scanner *s, table_set *tables) {
  static const family_grammar GRAMMAR = {read_family, read_table, "probability",
                                         false};
  s->rules = BIF_SYNTAX;
  bif_reader r = {0};
  for (token word = next_token(s); word.text != NULL; word = next_token(s)) {
    scanner start = *s;
    token name;
    if (token_is(word, "network") && find_block_name(s, &name)) {
      skip_block(s);
    } else if (token_is(word, "variable") && find_block_name(s, &name)) {
      bool is_one_token = next_token(&start).length == name.length;
      r.longest = max_int(r.longest, is_one_token ? 0 : name.length);
      read_variable(s, &r, name);
    } else if (token_is(word, "probability") && find_family_end(s)) {
      note_family(&start, &r.net);
      skip_block(s);
    }
  }
  r.states = NEW_ZEROED(s->ctx, name_table, r.net.states.size);
  return read_families(s, &r.net, &GRAMMAR, &r, tables);
}
