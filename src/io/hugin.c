// Hugin's NET language: networks and influence diagrams, alone or as one class.
#include "io/network.h"

typedef struct {
  network net;
  bool wants_tables;
  bool has_other_names;
  token_list values; // of the states of one numbered node
  token_list names;  // by variable: what write_network() knew it as
} hugin_reader;

// Adds the items of "( ... );" to the list, and returns their number.
static int read_list(scanner *s, token_list *list) {
  int first_line = s->line;
  int n_before = list->size;
  expect_mark(s, "(");
  for (token word = next_in_block(s, first_line); !token_is(word, ")");
       word = next_in_block(s, first_line)) {
    if (token_is(word, ";") || token_is(word, "}")) {
      fail_unexpected(s, word, "a state or `)`");
    }
    if (!token_is(word, ",")) {
      push_token(s->ctx, list, word);
    }
  }
  expect_mark(s, ";");
  return list->size - n_before;
}

// Passes the value of an attribute, after its "=".
static void skip_value(scanner *s) {
  int first_line = s->line;
  for (token word = next_in_block(s, first_line); !token_is(word, ";");
       word = next_in_block(s, first_line)) {
    if (token_is(word, "}") || token_is(word, "=")) {
      fail_unexpected(s, word, "a value or `;`");
    }
  }
}

static void read_node(scanner *s, hugin_reader *r, token name,
                      bool is_discrete) {
  token_list *levels = &r->net.levels;
  token original = name;
  int states = 0;
  r->values.size = 0;
  expect_mark(s, "{");
  for (token word = next_in_block(s, name.line); !token_is(word, "}");
       word = next_in_block(s, name.line)) {
    expect_mark(s, "=");
    if (token_is(word, "states")) {
      levels->size -= states;
      states = read_list(s, levels);
    } else if (token_is(word, "state_values")) {
      read_list(s, &r->values);
    } else {
      original = token_is(word, "original_name") ? expect_name(s) : original;
      skip_value(s);
    }
  }
  if (is_discrete && states == 0) {
    fail_at_line(s, name.line, "declares \"%s\" without its states",
                 excerpt_of(name).text);
  }
  for (int i = 0; i < states && r->values.size == states; i++) {
    token *level = &levels->items[levels->size - states + i];
    *level = level->length > 0 ? *level : r->values.items[i];
  }
  declare_variable(s, &r->net, name, states > 0 ? states : NONE);
  push_token(s->ctx, &r->names, original);
  r->has_other_names |= original.text != name.text;
}

// `kind` is "node", or what else the file calls it.
static void read_declaration(scanner *s, hugin_reader *r, token kind) {
  token name = expect_name(s);
  bool is_instance = token_is(kind, "instance");
  if (is_instance || (r->wants_tables && !token_is(kind, "node"))) {
    name.length -= is_instance && name.text[name.length - 1] == ':';
    fail_at_line(s, name.line, "declares the %s node \"%s\", but %s",
                 excerpt_of(kind).text, excerpt_of(name).text,
                 is_instance ? "only one class, without instances, is read"
                             : "a network has discrete chance nodes only");
  }
  read_node(s, r, name, token_is(kind, "node") || token_is(kind, "decision"));
}

static void skip_family(scanner *s) {
  expect_mark(s, "(");
  int first_line = s->line;
  for (token word = next_in_block(s, first_line); !token_is(word, ")");
       word = next_in_block(s, first_line)) {
    if (token_is(word, "{")) {
      fail_unexpected(s, word, "a parent or `)`");
    }
  }
}

// Reads the statement that starts with `word`.
static void read_statement(scanner *s, hugin_reader *r, token word,
                           bool is_in_class) {
  token category = word;
  bool is_continuous = token_is(word, "continuous");
  if (is_continuous || token_is(word, "discrete")) {
    word = next_token(s);
  }
  scanner ahead = *s;
  if (token_is(word, "node") || token_is(word, "decision") ||
      token_is(word, "utility") || token_is(word, "function") ||
      token_is(word, "instance")) {
    read_declaration(s, r, is_continuous ? category : word);
  } else if (token_is(word, "potential")) {
    note_family(s, &r->net);
    skip_family(s);
    skip_block(s);
  } else if (token_is(word, "net")) {
    skip_block(s);
  } else if (is_in_class && token_is(next_token(&ahead), "=")) {
    *s = ahead;
    skip_value(s);
  } else {
    fail_unexpected(s, word, "`node` or `potential`");
  }
}

static void read_class(scanner *s, hugin_reader *r) {
  int first_line = expect_name(s).line;
  expect_mark(s, "{");
  for (token word = next_in_block(s, first_line); !token_is(word, "}");
       word = next_in_block(s, first_line)) {
    read_statement(s, r, word, true);
  }
}

static void read_family(scanner *s, void *reader, int_list *family) {
  const name_table *variables = &((hugin_reader *)reader)->net.variables;
  expect_mark(s, "(");
  bool has_bar = false;
  for (token word = next_token(s); family->size == 0 || !token_is(word, ")");
       word = next_token(s)) {
    if (family->size > 0 && (token_is(word, ",") || token_is(word, "|"))) {
      has_bar |= token_is(word, "|");
      continue;
    }
    int v = known_name(variables, word);
    if (v == NONE) {
      fail_undeclared(s, word, "a name");
    }
    if (family->size > 0 && !has_bar) {
      fail_at_line(s, word.line,
                   "gives \"%s\" and \"%s\" one joint potential; a parent "
                   "must stand after a `|`",
                   excerpt_of(variables->names[family->items[0]]).text,
                   excerpt_of(word).text);
    }
    list_push(s->ctx, family, v);
  }
}

// The brackets of the data only help the eye.
static void read_data(scanner *s, table_draft *open) {
  int first_line = s->line;
  int count = 0;
  for (token word = next_in_block(s, first_line); !token_is(word, ";");
       word = next_in_block(s, first_line)) {
    if (!token_is(word, "(") && !token_is(word, ")") && !token_is(word, ",")) {
      put_entry(s, open, count++, word);
    }
  }
  check_entry_count(s, open, first_line, count, open->n_cells);
}

static void read_table(scanner *s, void *reader, const int_list *family,
                       table_draft *open) {
  (void)reader;
  (void)family;
  expect_mark(s, "{");
  int first_line = s->line;
  for (token word = next_in_block(s, first_line); !token_is(word, "}");
       word = next_in_block(s, first_line)) {
    expect_mark(s, "=");
    if (token_is(word, "data")) {
      read_data(s, open);
    } else {
      // The expressions of a model may hold "==".
      while (!token_is(next_in_block(s, first_line), ";")) {
      }
    }
  }
  if (open->lines[0] == 0) {
    fail_at_line(s, first_line, "gives no `data` for %s", open->title);
  }
}

static void restore_names(const scanner *s, const token_list *names,
                          structure *found) {
  name_table distinct = {0};
  for (int v = 0; v < names->size; v++) {
    if (name_number(s, &distinct, names->items[v]) != v) {
      fail_at_line(s, names->items[v].line, "declares \"%s\" a second time",
                   excerpt_of(names->items[v]).text);
    }
  }
  found->names = distinct.names;
}

structure read_hugin(scanner *s, table_set *tables) {
  static const family_grammar GRAMMAR = {read_family, read_table, "potential",
                                         true};
  s->rules = HUGIN_SYNTAX;
  hugin_reader r = {.wants_tables = tables != NULL};
  token word = next_token(s);
  if (token_is(word, "class")) {
    read_class(s, &r);
    word = next_token(s);
    if (token_is(word, "class")) {
      read_class(s, &(hugin_reader){0}); // names an instance, if it has one
    }
    if (word.text != NULL) {
      fail_unexpected(s, word, "nothing more, as one class is read");
    }
  }
  for (; word.text != NULL; word = next_token(s)) {
    read_statement(s, &r, word, false);
  }
  structure found = read_families(s, &r.net, &GRAMMAR, &r, tables);
  if (r.has_other_names) {
    restore_names(s, &r.names, &found);
  }
  return found;
}
