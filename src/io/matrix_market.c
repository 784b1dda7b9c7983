// The Matrix Market exchange format (Boisvert, Pozo and Remington, 1996). An
// entry that is not zero joins its row and its column.
#include <limits.h>

#include "base/limits.h"
#include "io/readers.h"

typedef struct {
  bool is_dense;
  int n_parts; // numbers in one entry's value
  bool is_general;
  bool is_skew;
} matrix_kind;

// The position among `choices`, which end with a null, of the next word.
static int read_choice(scanner *s, const char *const *choices,
                       const char *wanted) {
  token word = next_word(s);
  for (int i = 0; choices[i] != NULL; i++) {
    if (token_is(word, choices[i])) {
      return i;
    }
  }
  fail_unexpected(s, word, wanted);
}

static matrix_kind read_banner(scanner *s) {
  static const char *const BANNERS[] = {"%%matrixmarket", "%matrixmarket",
                                        NULL};
  static const char *const OBJECTS[] = {"matrix", NULL};
  static const char *const LAYOUTS[] = {"coordinate", "array", NULL};
  static const char *const FIELDS[] = {"pattern", "complex", "real",
                                       "double",  "integer", NULL};
  static const char *const SYMMETRIES[] = {"general", "skew-symmetric",
                                           "symmetric", "hermitian", NULL};
  s->rules = PLAIN_SYNTAX;
  s->rules.comment_marks = "#";
  next_line(s);
  read_choice(s, BANNERS, "`%%MatrixMarket`");
  read_choice(s, OBJECTS, "`matrix`");
  bool is_dense = read_choice(s, LAYOUTS, "`coordinate` or `array`") == 1;
  int field = read_choice(s, FIELDS + is_dense, "a field, such as `real`");
  field += is_dense;
  int symmetry = read_choice(s, SYMMETRIES, "`general` or a symmetry");
  s->rules = PLAIN_SYNTAX;
  return (matrix_kind){is_dense, field < 2 ? 2 * field : 1, symmetry == 0,
                       symmetry == 1};
}

// Reads the rest of an entry's line.
static bool is_nonzero(scanner *s, matrix_kind kind) {
  bool is_zero = kind.n_parts > 0;
  for (int i = 0; i < kind.n_parts; i++) {
    token word = next_word(s);
    double value = 1;
    bool is_special = token_is(word, "inf") || token_is(word, "-inf") ||
                      token_is(word, "nan");
    if (!is_special && !parse_real(word, &value)) {
      fail_unexpected(s, word, "a value");
    }
    is_zero &= value == 0;
  }
  token spare = next_word(s);
  if (spare.text != NULL) {
    fail_unexpected(s, spare, "the end of the entry");
  }
  return !is_zero;
}

static void read_coordinates(scanner *s, matrix_kind kind, structure *found) {
  double promised = count_from(s, next_word(s));
  check_limit(s->ctx, LIMIT_EDGES, promised);
  for (int k = 0; k < promised; k++) {
    if (!next_line(s)) {
      fail_short(s, k, (int)promised, "entries");
    }
    int row = number_within(s, next_word(s), "a row", 1, found->n) - 1;
    int column = number_within(s, next_word(s), "a column", 1, found->n) - 1;
    if (is_nonzero(s, kind)) {
      list_push_pair(s->ctx, &found->edges, column, row);
    } else if (row != column && found->remark == NULL) {
      found->remark = "stored_zeros";
      found->remark_subject.line = s->line;
    }
  }
}

// By columns, and of a symmetric matrix only the lower triangle.
static void read_array(scanner *s, matrix_kind kind, structure *found) {
  for (int column = 0; column < found->n; column++) {
    int first = kind.is_general ? 0 : column + kind.is_skew;
    for (int row = first; row < found->n; row++) {
      if (!next_line(s)) {
        fail_at_line(s, s->line, "ends the file in column %d of %d", column + 1,
                     found->n);
      }
      if (is_nonzero(s, kind)) {
        list_push_pair(s->ctx, &found->edges, column, row);
      }
    }
  }
}

structure read_matrix_market(scanner *s) {
  matrix_kind kind = read_banner(s);
  if (!next_line(s) || count_words_left(*s) != 3 - kind.is_dense) {
    fail_at_line(s, s->line, "should give the numbers of rows%s",
                 kind.is_dense ? " and columns" : ", columns and entries");
  }
  double n_rows = count_from(s, next_word(s));
  double n_columns = count_from(s, next_word(s));
  if (n_rows != n_columns) {
    fail_at_line(s, s->line,
                 "starts a matrix of %.15g by %.15g, but a graph's is square",
                 n_rows, n_columns);
  }
  check_limit(s->ctx, LIMIT_VERTICES, n_rows);
  structure found = {.n = (int)n_rows, .edges = list_with_room(s->ctx, 2)};
  (kind.is_dense ? read_array : read_coordinates)(s, kind, &found);
  if (next_line(s)) {
    fail_at_line(s, s->line,
                 "has an entry beyond those that the header promises");
  }
  keep_distinct(s->ctx, &found, INT_MAX);
  return found;
}
