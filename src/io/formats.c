#include "io/formats.h"

#include <string.h>

const file_format FORMATS[N_FORMATS] = {
    {"gr", read_headed_graph, NULL},   {"td", read_tree_decomposition, NULL},
    {"graph", read_named_edges, NULL}, {"cnf", read_cnf, NULL},
    {"metis", read_metis, NULL},       {"uai", NULL, read_uai},
    {"bif", NULL, read_bif},           {"net", NULL, read_hugin},
    {"wcnf", read_weighted_cnf, NULL}, {"mtx", read_matrix_market, NULL},
};

structure read_as(const file_format *format, scanner *s, table_set *tables) {
  return format->read_graph != NULL ? format->read_graph(s)
                                    : format->read_network(s, tables);
}

static bool starts_with(token word, const char *start) {
  word.length =
      word.length > (int)strlen(start) ? (int)strlen(start) : word.length;
  return token_is(word, start);
}

// By the banner of a matrix, or the root element of XML.
static const char *guess_from_marks(scanner s) {
  enum { MOST_LINES = 200 }; // of a document type and comments
  s.rules.comment_marks = "#";
  token word = next_token(&s);
  if (token_is(word, "%%matrixmarket") || token_is(word, "%matrixmarket")) {
    return "mtx";
  }
  if (!starts_with(word, "<")) {
    return NULL;
  }
  for (; word.text != NULL && s.line < MOST_LINES; word = next_token(&s)) {
    for (; word.length > 0; word.text++, word.length--) {
      if (token_is(word, "<smile") || starts_with(word, "<smile>")) {
        return "xdsl";
      }
      if (token_is(word, "<bif") || starts_with(word, "<bif>")) {
        return "xmlbif";
      }
    }
  }
  return NULL;
}

// Without a header, every line is a weight, literals and 0, and some are hard.
static bool looks_like_weighted_cnf(scanner s) {
  s.rules = HEADED_SYNTAX;
  bool has_hard_clause = false;
  while (next_line(&s)) {
    token first = next_word(&s);
    token last = first;
    int n_words = 1;
    for (token word = next_word(&s); word.text != NULL; word = next_word(&s)) {
      last = word;
      n_words++;
    }
    if (n_words < 3 || !token_is(last, "0")) {
      return has_hard_clause && !next_line(&s);
    }
    has_hard_clause |= token_is(first, "h");
  }
  return has_hard_clause;
}

// For a BIF file that starts with other text.
static bool has_bif_variable(scanner s) {
  if (memchr(s.at, '{', (size_t)(s.end - s.at)) == NULL) {
    return false;
  }
  bool follows_type = false;
  for (token word = next_token(&s); word.text != NULL; word = next_token(&s)) {
    if (follows_type && starts_with(word, "discrete")) {
      return true;
    }
    follows_type = token_is(word, "type") || token_is(word, "{type");
  }
  return false;
}

static format_guess guess_from_header(scanner s) {
  s.rules = HEADED_SYNTAX;
  int n_words = next_line(&s) ? count_words_left(s) : 0;
  token first = next_word(&s);
  token second = next_word(&s);
  if (n_words > 2 && token_is(first, "p")) {
    bool is_formula = token_is(second, "cnf") || token_is(second, "wcnf");
    return (format_guess){is_formula ? "cnf" : "gr", second, false};
  }
  if (n_words > 2 && token_is(first, "s")) {
    return (format_guess){"td", second, false};
  }
  const char *comment =
      n_words > 0 ? memchr(first.text, '#', (size_t)first.length) : NULL;
  first.length = comment != NULL ? (int)(comment - first.text) : first.length;
  bool is_edge = n_words == 2 && comment == NULL && !starts_with(second, "#");
  return (format_guess){.name = is_uai_kind(first) && !is_edge ? "uai" : NULL};
}

static const char *find_brace(token word) {
  return word.length > 0 ? memchr(word.text, '{', (size_t)word.length) : NULL;
}

// Whether a brace follows within the few words that a name takes.
static bool opens_block(scanner s) {
  enum { MOST_WORDS = 8 };
  for (int i = 0; i < MOST_WORDS; i++) {
    if (find_brace(next_token(&s)) != NULL) {
      return true;
    }
  }
  return false;
}

// The lines are read without the syntax of either language, which could fail.
static const char *guess_network(scanner s) {
  static const char *const KEYWORDS[][2] = {
      {"network", "bif"},   {"variable", "bif"}, {"net", "net"},
      {"node", "net"},      {"class", "net"},    {"discrete", "net"},
      {"continuous", "net"}};
  s.rules = PLAIN_SYNTAX;
  if (!next_line(&s)) {
    return NULL;
  }
  scanner line = s;
  token first = next_word(&line);
  if (first.length > 1 && (strncmp(first.text, "//", 2) == 0 ||
                           strncmp(first.text, "/*", 2) == 0)) {
    return memchr(s.at, '{', (size_t)(s.end - s.at)) != NULL ? "bif" : NULL;
  }
  const char *brace = find_brace(first);
  first.length = brace != NULL ? (int)(brace - first.text) : first.length;
  for (size_t i = 0; i < sizeof KEYWORDS / sizeof *KEYWORDS; i++) {
    if (token_is(first, KEYWORDS[i][0]) && opens_block(s)) {
      return KEYWORDS[i][1];
    }
  }
  return NULL;
}

// A METIS file and a list of numbered edges can look alike. The first has about
// as many lines as its header has vertices, and if all its lines are pairs,
// then as many of them as the header has edges.
static bool looks_like_metis(scanner s) {
  s.rules = PLAIN_SYNTAX;
  int n_header_words = next_line(&s) ? count_words_left(s) : 0;
  double n = whole_number(next_word(&s));
  double n_edges = whole_number(next_word(&s));
  if (n < 0 || n_edges < 0 || n_header_words > 4) {
    return false;
  }
  double n_pairs = 0;
  double n_others = n_header_words > 2;
  double n_blank = ends_with_line_end(&s);
  while (next_line_or_blank(&s)) {
    int n_words = count_words_left(s);
    n_pairs += n_words == 2;
    n_blank += n_words == 0;
    n_others += n_words != 2 && n_words != 0;
    double first = 0;
    if (n_words > 0 && !parse_real(next_word(&s), &first)) {
      return false;
    }
    if (n_pairs > n + 1 && n_pairs > n_others) {
      return false;
    }
  }
  if (n_others > 0) {
    return true;
  }
  bool is_cycles = n == n_edges && n > 2;
  bool has_isolated = n_pairs == n_edges && n_pairs + n_blank >= n;
  return n_pairs <= n && (is_cycles || has_isolated);
}

// A METIS file that was cut while all its lines were pairs. Alone, a header is
// unlikely to be anything else.
static format_guess guess_cut_metis(scanner s) {
  s.rules = PLAIN_SYNTAX;
  next_line(&s);
  double n = whole_number(next_word(&s));
  double n_edges = whole_number(next_word(&s));
  int n_lines = 0;
  bool fits = n > 2 && n_edges > 0 && n_edges <= n * (n - 1) / 2;
  while (fits && next_line(&s)) {
    n_lines++;
    fits = n_lines < n && n_lines <= n_edges;
    for (token word = next_word(&s); word.text != NULL; word = next_word(&s)) {
      double v = whole_number(word);
      fits &= v >= 1 && v <= n && v != n_lines;
    }
  }
  return (format_guess){.name = fits ? "metis" : NULL,
                        .is_doubtful = fits && n_lines > 0};
}

format_guess guess_format(scanner s) {
  format_guess guess = {.name = guess_from_marks(s)};
  if (guess.name == NULL) {
    guess.name = guess_network(s);
  }
  if (guess.name == NULL) {
    guess = guess_from_header(s);
  }
  if (guess.name == NULL) {
    guess.name = has_bif_variable(s)          ? "bif"
                 : looks_like_weighted_cnf(s) ? "wcnf"
                 : looks_like_metis(s)        ? "metis"
                                              : NULL;
  }
  if (guess.name == NULL) {
    guess = guess_cut_metis(s);
  }
  return guess;
}
