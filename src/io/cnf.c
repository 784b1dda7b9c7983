// DIMACS formulas in conjunctive normal form, and the weighted ones of the
// MaxSAT evaluations, which have had no header since 2022. Each clause is a
// set.

#include "base/limits.h"
#include "io/readers.h"

// Lines of quantifiers and of weights, in QDIMACS and in model counting.
static bool is_annotation(scanner line) {
  token first = next_word(&line);
  return token_is(first, "a") || token_is(first, "e") || token_is(first, "w");
}

// The variable, counted from 1, or 0 for the end of a clause.
static int read_literal(const scanner *s, token word, int n) {
  token digits = word;
  if (word.text[0] == '-' || word.text[0] == '+') {
    digits.text++;
    digits.length--;
  }
  double variable = whole_number(digits);
  if (variable < 0) {
    fail_unexpected(s, word, "a literal");
  }
  if (variable > n) {
    fail_at_line(s, s->line,
                 "has the literal %s, but the header promises %d "
                 "variables",
                 excerpt_of(word).text, n);
  }
  return (int)variable;
}

typedef struct {
  int n;
  int n_clauses; // NONE without a header
  bool is_weighted;
} cnf_header;

static cnf_header read_cnf_header(scanner *s) {
  s->rules = HEADED_SYNTAX;
  scanner ahead = *s;
  int n_words = next_line(&ahead) ? count_words_left(ahead) : 0;
  next_word(&ahead);
  bool is_weighted = token_is(next_word(&ahead), "wcnf");
  double counts[3];
  read_header(s, "p", counts, is_weighted && n_words == 5 ? 3 : 2);
  check_limit(s->ctx, LIMIT_VERTICES, counts[0]);
  check_limit(s->ctx, LIMIT_CLIQUE_MEMBERS, counts[1]);
  return (cnf_header){(int)counts[0], (int)counts[1], is_weighted};
}

static void skip_weight(const scanner *s, token word) {
  double weight = 0;
  if (!token_is(word, "h") && !(parse_real(word, &weight) && weight >= 0)) {
    fail_unexpected(s, word, "a clause's weight");
  }
}

// The last 0 may be left out.
static void end_last_clause(scanner *s, structure *found, int size) {
  list_push(s->ctx, &found->sizes, size);
  if (!ends_with_line_end(s)) {
    found->remark = "open_clause";
    found->remark_subject.line = s->line;
  }
}

static structure read_clauses(scanner *s, cnf_header header) {
  structure found = {.n = header.n_clauses == NONE ? 0 : header.n};
  int size = 0;
  bool wants_weight = header.is_weighted;
  while (next_line(s)) {
    if (is_annotation(*s)) {
      continue;
    }
    for (token word = next_word(s); word.text != NULL; word = next_word(s)) {
      if (wants_weight) {
        skip_weight(s, word);
        wants_weight = false;
        continue;
      }
      int variable = read_literal(s, word, header.n);
      bool is_due = found.sizes.size != header.n_clauses;
      if (variable > 0 && !is_due) {
        fail_at_line(s, s->line,
                     "has a clause beyond the %d that the header promises",
                     header.n_clauses);
      }
      if (variable > 0) {
        list_push(s->ctx, &found.members, variable - 1);
        found.n = max_int(found.n, variable);
        size++;
      } else if (is_due) { // SATLIB's files end with a spare 0
        list_push(s->ctx, &found.sizes, size);
        size = 0;
        wants_weight = header.is_weighted;
      }
    }
  }
  if (size > 0) {
    end_last_clause(s, &found, size);
  }
  if (found.sizes.size < header.n_clauses) {
    fail_short(s, found.sizes.size, header.n_clauses, "clauses");
  }
  found.states = new_filled(s->ctx, found.n, 2);
  return found;
}

structure read_cnf(scanner *s) {
  return read_clauses(s, read_cnf_header(s));
}

structure read_weighted_cnf(scanner *s) {
  s->rules = HEADED_SYNTAX;
  scanner ahead = *s;
  if (!next_line(&ahead) || token_is(next_word(&ahead), "p")) {
    return read_cnf(s);
  }
  return read_clauses(
      s, (cnf_header){(int)LIMITS[LIMIT_VERTICES].most, NONE, true});
}
