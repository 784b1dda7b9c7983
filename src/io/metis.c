// The graph files of METIS (Karypis and Kumar, 1998): a header, and then a line
// of neighbours for each vertex. Sizes and weights are passed over.
#include <limits.h>

#include "base/limits.h"
#include "graph/graph.h"
#include "io/readers.h"

typedef struct {
  int line;
  int n;
  int n_edges;
  int n_leading; // numbers before a vertex's neighbours
  bool has_edge_weights;
} metis_header;

static metis_header read_metis_header(scanner *s) {
  int n_words = next_line(s) ? count_words_left(*s) : 0;
  if (n_words < 2 || n_words > 4) {
    fail_at_line(s, s->line,
                 "should be a header with the numbers of vertices and edges");
  }
  double n = count_from(s, next_word(s));
  double n_edges = count_from(s, next_word(s));
  check_limit(s->ctx, LIMIT_VERTICES, n);
  check_limit(s->ctx, LIMIT_EDGES, n_edges);
  token code = next_word(s);
  int flags = n_words > 2 ? number_within(s, code, "a format", 0, 111) : 0;
  if (flags % 10 > 1 || flags / 10 % 10 > 1) {
    fail_unexpected(s, code, "a format of up to three binary digits");
  }
  int n_weights =
      n_words > 3 ? number_within(s, next_word(s), "a count", 0, INT_MAX - 1)
                  : 1;
  return (metis_header){s->line, (int)n, (int)n_edges,
                        flags / 100 + flags / 10 % 10 * max_int(n_weights, 1),
                        flags % 10 == 1};
}

static void skip_weight(scanner *s) {
  token word = next_word(s);
  double weight = 0;
  if (!parse_real(word, &weight)) {
    fail_unexpected(s, word, "a weight");
  }
}

static void read_neighbours(scanner *s, const metis_header *header, int v,
                            int_list *arcs) {
  for (int i = 0; i < header->n_leading; i++) {
    skip_weight(s);
  }
  for (token word = next_word(s); word.text != NULL; word = next_word(s)) {
    int w = number_within(s, word, "a vertex", 1, header->n) - 1;
    if (w != v) {
      list_push_pair(s->ctx, arcs, v, w);
    }
    if (header->has_edge_weights) {
      skip_weight(s);
    }
  }
}

// Each edge must be listed at both of its ends.
static int_list edges_from_arcs(scanner *s, int n, const int_list *pairs,
                                const int_list *lines) {
  edge_view arcs = view_pairs(pairs);
  const int *first = first_occurrences(s->ctx, n, arcs);
  bool *is_returned = NEW_ZEROED(s->ctx, bool, arcs.count);
  for (int i = 0; i < arcs.count; i++) {
    is_returned[first[i]] |= edge_from(&arcs, i) != edge_from(&arcs, first[i]);
  }
  int_list edges = {0};
  for (int i = 0; i < arcs.count; i++) {
    if (first[i] != i) {
      continue;
    }
    int u = edge_from(&arcs, i);
    int v = edge_to(&arcs, i);
    if (!is_returned[i]) {
      fail_at_line(s, lines->items[u],
                   "gives vertex %d the neighbour %d, whose own line %d does "
                   "not list it",
                   u + 1, v + 1, lines->items[v]);
    }
    list_push_pair(s->ctx, &edges, u, v);
  }
  return edges;
}

structure read_metis(scanner *s) {
  s->rules = PLAIN_SYNTAX;
  metis_header header = read_metis_header(s);
  int_list arcs = list_with_room(s->ctx, 2);
  int_list lines = list_with_room(s->ctx, 1);
  while (lines.size < header.n && next_line_or_blank(s)) {
    read_neighbours(s, &header, lines.size, &arcs);
    list_push(s->ctx, &lines, s->line);
  }
  if (lines.size == header.n - 1 && ends_with_line_end(s)) {
    list_push(s->ctx, &lines, s->line + 1); // a last vertex without neighbours
  }
  if (lines.size < header.n) {
    fail_short(s, lines.size, header.n, "vertices");
  }
  if (next_line(s)) {
    fail_at_line(s, s->line,
                 "has a vertex beyond the %d that the header promises",
                 header.n);
  }
  structure found = {.n = header.n,
                     .edges = edges_from_arcs(s, header.n, &arcs, &lines)};
  if (found.edges.size != 2 * header.n_edges) {
    fail_at_line(s, header.line, "promises %d edges, but the file has %d",
                 header.n_edges, found.edges.size / 2);
  }
  return found;
}
