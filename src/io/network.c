#include "io/network.h"

#include <stdio.h>

const syntax BIF_SYNTAX = {.comment_marks = "#%",
                           .padding = "",
                           .punctuation = "{}()[];,|",
                           .has_c_comments = true,
                           .has_lone_quotes = true};
const syntax HUGIN_SYNTAX = {.comment_marks = "#",
                             .padding = "",
                             .punctuation = "{}();,|=",
                             .comment_sign = '%'};

bool is_name(const scanner *s, token word) {
  return word.length > 0 &&
         (word.is_quoted || strchr(s->rules.punctuation, word.text[0]) == NULL);
}

token expect_name(scanner *s) {
  token name = next_token(s);
  if (!is_name(s, name)) {
    fail_unexpected(s, name, "a name");
  }
  return name;
}

void expect_mark(scanner *s, const char *mark) {
  token word = next_token(s);
  if (!token_is(word, mark)) {
    const char quoted[] = {'`', mark[0], '`', '\0'};
    fail_unexpected(s, word, quoted);
  }
}

token next_in_block(scanner *s, int first_line) {
  token word = next_token(s);
  if (word.text == NULL) {
    fail_at_line(s, s->line, "ends the file inside the block of line %d",
                 first_line);
  }
  return word;
}

void skip_block(scanner *s) {
  expect_mark(s, "{");
  int first_line = s->line;
  bool is_in_row = false; // where "property" may be a state
  for (int depth = 1; depth > 0;) {
    token word = next_in_block(s, first_line);
    depth += token_is(word, "{") - token_is(word, "}");
    is_in_row = token_is(word, "(") || (is_in_row && !token_is(word, ";"));
    if (s->rules.has_c_comments && !is_in_row && token_is(word, "property")) {
      skip_past(s, ';');
    }
  }
}

void declare_variable(scanner *s, network *net, token name, int states) {
  if (name_number(s, &net->variables, name) < net->states.size) {
    fail_at_line(s, name.line, "declares \"%s\" a second time",
                 excerpt_of(name).text);
  }
  list_push(s->ctx, &net->states, states);
  list_push(s->ctx, &net->first_level, net->levels.size - max_int(states, 0));
}

void note_family(const scanner *s, network *net) {
  int count = net->n_families++;
  if ((count & (count - 1)) == 0) {
    net->families =
        RESIZE(s->ctx, scanner, net->families, 2 * (int64_t)count + 1);
  }
  net->families[count] = *s;
}

_Noreturn void fail_undeclared(const scanner *s, token word,
                               const char *wanted) {
  if (!is_name(s, word)) {
    fail_unexpected(s, word, wanted);
  }
  fail_at_line(s, word.line, "has \"%s\", which is never declared",
               excerpt_of(word).text);
}

// `last_child` is, by variable, the last in whose family it stood.
static void add_arcs(const scanner *s, const int_list *family, int *last_child,
                     structure *found) {
  int child = family->items[0];
  for (int i = 0; i < family->size; i++) {
    int v = family->items[i];
    if (last_child[v] == child) {
      fail_at_line(s, s->line, "has \"%s\" twice in one family",
                   excerpt_of(found->names[v]).text);
    }
    last_child[v] = child;
    if (i > 0) {
      list_push_pair(s->ctx, &found->edges, v, child);
    }
  }
}

static table_draft open_family_table(const scanner *s, const network *net,
                                     const int_list *family,
                                     table_set *tables) {
  for (int i = 0; i < family->size; i++) {
    list_push(s->ctx, &tables->members,
              family->items[i > 0 ? family->size - i : 0]);
  }
  char title[sizeof(excerpt) + 20];
  snprintf(title, sizeof title, "the table of \"%s\"",
           excerpt_of(net->variables.names[family->items[0]]).text);
  return open_table(s, tables, family->size, net->states.items, title);
}

structure read_families(scanner *s, network *net, const family_grammar *grammar,
                        void *reader, table_set *tables) {
  int n = net->variables.count;
  if (n == 0) {
    fail_at_line(s, s->line, "ends the file before any variable");
  }
  structure found = {.n = n,
                     .is_directed = true,
                     .names = net->variables.names,
                     .states = net->states.items};
  bool *has_family = NEW_ZEROED(s->ctx, bool, n);
  int *last_child = new_filled(s->ctx, n, NONE);
  int_list family = list_with_room(s->ctx, 1);
  for (int k = 0; k < net->n_families; k++) {
    scanner *at = &net->families[k];
    family.size = 0;
    grammar->read_family(at, reader, &family);
    if (has_family[family.items[0]]) {
      fail_at_line(s, at->line, "gives the parents of \"%s\" a second time",
                   excerpt_of(found.names[family.items[0]]).text);
    }
    has_family[family.items[0]] = true;
    add_arcs(at, &family, last_child, &found);
    if (tables != NULL) {
      table_draft open = open_family_table(s, net, &family, tables);
      grammar->read_table(at, reader, &family, &open);
    }
  }
  for (int v = 0; v < n && found.remark == NULL; v++) {
    if (!has_family[v] && (tables != NULL || grammar->needs_families)) {
      fail_at_line(s, s->line,
                   "ends the file before the `%s` block of \"%s\", which line "
                   "%d declares",
                   grammar->keyword, excerpt_of(found.names[v]).text,
                   found.names[v].line);
    }
    if (!has_family[v]) {
      found.remark = "no_table";
      found.remark_subject = found.names[v];
    }
  }
  if (tables != NULL) {
    tables->levels = net->levels;
    for (int i = 0; i < net->levels.size; i++) {
      check_text(s, net->levels.items[i]);
    }
  }
  return found;
}
