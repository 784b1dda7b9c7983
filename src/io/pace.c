// Graphs in the formats of the PACE challenges and the DIMACS benchmarks.
#include <limits.h>

#include "base/limits.h"
#include "graph/graph.h"
#include "io/names.h"
#include "io/readers.h"

const syntax HEADED_SYNTAX = {
    .comment_marks = "#%cC", .padding = ",;", .punctuation = ""};
const syntax PLAIN_SYNTAX = {
    .comment_marks = "#%", .padding = ",;", .punctuation = ""};

void read_header(scanner *s, const char *letter, double *counts, int n_counts) {
  s->rules = HEADED_SYNTAX;
  if (!next_line(s) || !token_is(next_word(s), letter)) {
    fail_at_line(s, s->line, "should be a header that starts with `%s`",
                 letter);
  }
  if (count_words_left(*s) != n_counts + 1) {
    fail_at_line(s, s->line, "should be a header with %d numbers", n_counts);
  }
  next_word(s);
  for (int i = 0; i < n_counts; i++) {
    counts[i] = count_from(s, next_word(s));
  }
}

// DIMACS's lines for weights, dimensions, coordinates and parameters.
static bool is_annotation(token word) {
  return token_is(word, "n") || token_is(word, "d") || token_is(word, "v") ||
         token_is(word, "x");
}

// The length, capacity or cost of an arc.
static void skip_numbers(scanner *s) {
  double value = 0;
  for (token word = next_word(s); word.text != NULL; word = next_word(s)) {
    if (!parse_real(word, &value)) {
      fail_unexpected(s, word, "a number");
    }
  }
}

int keep_distinct(context *ctx, structure *found, int most) {
  edge_view edges = view_pairs(&found->edges);
  int *first = first_occurrences(ctx, found->n, edges);
  found->edges.size = 0;
  for (int i = 0; i < edges.count; i++) {
    if (first[i] == i) {
      if (found->edges.size / 2 == most) {
        return i;
      }
      list_push_pair(ctx, &found->edges, edge_from(&edges, i),
                     edge_to(&edges, i));
    }
  }
  release(first);
  return NONE;
}

// A header may count the edge lines or, where each edge stands twice, the
// edges.
static void keep_promised_edges(scanner *s, structure *found,
                                const int_list *lines, int promised) {
  if (lines->size < promised) {
    fail_short(s, lines->size, promised, "edges");
  }
  int beyond = keep_distinct(s->ctx, found, promised);
  if (beyond != NONE) {
    fail_at_line(s, lines->items[beyond],
                 "has an edge beyond the %d that the header promises",
                 promised);
  }
  int kept = found->edges.size / 2;
  if (kept < promised && lines->size != promised &&
      lines->size != 2 * promised) {
    fail_short(s, kept, promised, "edges");
  }
}

structure read_headed_graph(scanner *s) {
  double header[2];
  read_header(s, "p", header, 2);
  check_limit(s->ctx, LIMIT_VERTICES, header[0]);
  check_limit(s->ctx, LIMIT_EDGES, header[1]);
  structure found = {.n = (int)header[0], .edges = list_with_room(s->ctx, 2)};
  int_list lines = list_with_room(s->ctx, 1);
  while (next_line(s)) {
    token from = next_word(s);
    if (is_annotation(from)) {
      continue;
    }
    bool is_marked = token_is(from, "e") || token_is(from, "a");
    from = is_marked ? next_word(s) : from;
    token to = next_word(s);
    if (is_marked) {
      skip_numbers(s);
    }
    if (to.text == NULL || next_word(s).text != NULL) {
      fail_at_line(s, s->line, "should hold exactly two ends of an edge");
    }
    int u = number_within(s, from, "a vertex", 1, found.n) - 1;
    int v = number_within(s, to, "a vertex", 1, found.n) - 1;
    list_push_pair(s->ctx, &found.edges, u, v);
    list_push(s->ctx, &lines, s->line);
  }
  keep_promised_edges(s, &found, &lines, (int)header[1]);
  return found;
}

structure read_named_edges(scanner *s) {
  s->rules = PLAIN_SYNTAX;
  structure found = {0};
  name_table table = {0};
  while (next_line(s)) {
    token from = next_word(s);
    token to = next_word(s);
    if (to.text != NULL && next_word(s).text == NULL) {
      int u = name_number(s, &table, from);
      list_push_pair(s->ctx, &found.edges, u, name_number(s, &table, to));
    } else if (!token_is(from, "c")) {
      fail_at_line(s, s->line,
                   "should hold exactly two names, with a space between");
    }
  }
  found.n = table.count;
  found.names = table.names;
  keep_distinct(s->ctx, &found, INT_MAX);
  return found;
}
