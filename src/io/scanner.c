#include "io/scanner.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

scanner open_scanner(context *ctx, const char *text, int length) {
  return (scanner){
      .ctx = ctx,
      .rules = {.comment_marks = "", .padding = "", .punctuation = ""},
      .at = text,
      .line_end = text,
      .next_line = text,
      .end = text + length};
}

static inline bool is_among(char c, const char *marks) {
  for (; *marks != '\0'; marks++) {
    if (*marks == c) {
      return true;
    }
  }
  return false;
}

// The length of the UTF-8 character at `at`, or 0 if it is not one.
static int decode(const char *at, const char *end, uint32_t *code) {
  static const uint32_t LEAST[] = {0, 0, 0x80, 0x800, 0x10000};
  uint8_t lead = (uint8_t)*at;
  if (lead < 0x80) {
    *code = lead;
    return 1;
  }
  int length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc2 || lead > 0xf4 || end - at < length) {
    return 0;
  }
  *code = lead & (0x7fU >> length);
  for (int i = 1; i < length; i++) {
    if (((uint8_t)at[i] & 0xc0) != 0x80) {
      return 0;
    }
    *code = *code << 6 | ((uint8_t)at[i] & 0x3fU);
  }
  bool is_surrogate = *code >= 0xd800 && *code <= 0xdfff;
  return *code < LEAST[length] || *code > 0x10ffff || is_surrogate ? 0 : length;
}

static int wide_space_length(const char *at, const char *end) {
  uint32_t code = 0;
  int length = decode(at, end, &code);
  bool is_space = code == 0xa0 || code == 0x1680 || code == 0x180e ||
                  (code >= 0x2000 && code <= 0x200a) || code == 0x202f ||
                  code == 0x205f || code == 0x3000;
  return is_space ? length : 0;
}

// The length of the horizontal space at `at`, or 0.
static inline int space_length(const char *at, const char *end) {
  if ((uint8_t)*at >= 0xc2) {
    return wide_space_length(at, end);
  }
  return *at == ' ' || *at == '\t';
}

static inline bool is_line_break(char c) {
  return c == '\n' || c == '\r';
}

static inline bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

// No syntax gives these a meaning within a line, and most characters are such.
static inline bool is_plain(char c) {
  return is_digit(c) || (unsigned)((c | ' ') - 'a') < 26 || c == '.';
}

static bool enter_line(scanner *s) {
  const char *at = s->next_line;
  s->at = s->line_end = at;
  if (at == s->end) {
    return false;
  }
  bool is_blank = true;
  while (at < s->end && !is_line_break(*at)) {
    int ignored = 0;
    if (!is_plain(*at)) {
      ignored = is_among(*at, s->rules.padding) ? 1 : space_length(at, s->end);
    }
    if (ignored == 0) {
      s->at = is_blank ? at : s->at;
      s->line_end = at + 1;
      is_blank = false;
    }
    at += ignored > 0 ? ignored : 1;
  }
  context_work(s->ctx, at - s->next_line);
  bool is_crlf = s->end - at > 1 && at[0] == '\r' && at[1] == '\n';
  s->next_line = at + (at < s->end) + is_crlf;
  s->line++;
  return true;
}

bool next_line_or_blank(scanner *s) {
  while (enter_line(s)) {
    if (s->at == s->line_end || !is_among(*s->at, s->rules.comment_marks)) {
      return true;
    }
  }
  return false;
}

bool next_line(scanner *s) {
  while (next_line_or_blank(s)) {
    if (s->at < s->line_end) {
      return true;
    }
  }
  return false;
}

static bool stands_at(const scanner *s, const char pair[2]) {
  return s->line_end - s->at > 1 && s->at[0] == pair[0] && s->at[1] == pair[1];
}

static inline bool starts_comment(const scanner *s) {
  return (s->rules.comment_sign != 0 && *s->at == s->rules.comment_sign) ||
         (s->rules.has_c_comments &&
          (stands_at(s, "//") || stands_at(s, "/*")));
}

// Moves on by a byte, or to the next line, inside something that must close.
static void advance_within(scanner *s, const char *what, int first_line) {
  if (s->at < s->line_end) {
    s->at++;
  } else if (!enter_line(s)) {
    fail_at_line(s, first_line, "opens %s that the file never closes", what);
  }
}

static void skip_comment(scanner *s) {
  if (!stands_at(s, "/*")) {
    s->at = s->line_end;
    return;
  }
  int first_line = s->line;
  s->at += 2;
  while (!stands_at(s, "*/")) {
    advance_within(s, "a comment", first_line);
  }
  s->at += 2;
}

static bool ends_word(const scanner *s, const char *at) {
  return at == s->end || is_line_break(*at) || space_length(at, s->end) > 0 ||
         is_among(*at, s->rules.punctuation) || is_among(*at, "%/\"");
}

// The quote that closes the one at hand, before `end`, or null. Programs differ
// on whether a backslash escapes a quote. It does here, unless that leaves the
// text open or glued to the next word.
static const char *find_closing_quote(const scanner *s, const char *end) {
  const char *escaped = NULL; // the first that could close the text
  const char *at = s->at + 1;
  for (; at < end && *at != '"'; at++) {
    if (*at == '\\' && at + 1 < end && is_among(at[1], "\\\"")) {
      at++;
      bool could_close = *at == '"' && ends_word(s, at + 1);
      escaped = escaped == NULL && could_close ? at : escaped;
    }
  }
  context_work(s->ctx, at - s->at);
  return at < end && (escaped == NULL || ends_word(s, at + 1)) ? at : escaped;
}

static token take_quoted(scanner *s, const char *closing) {
  token word = {s->at + 1, (int)(closing - s->at - 1), s->line, true};
  while (s->line_end <= closing && enter_line(s)) {
  }
  s->at = closing + 1;
  return word;
}

// As find_closing_quote(), on this line if possible.
static const char *closing_quote(const scanner *s) {
  const char *closing = find_closing_quote(s, s->line_end);
  if (closing != NULL || s->rules.has_lone_quotes) {
    return closing;
  }
  closing = find_closing_quote(s, s->end);
  if (closing == NULL) {
    fail_at_line(s, s->line, "opens a quotation that the file never closes");
  }
  return closing;
}

token next_word(scanner *s) {
  while (s->at < s->line_end && !is_plain(*s->at)) {
    int space = space_length(s->at, s->line_end);
    if (space > 0) {
      s->at += space;
    } else if (starts_comment(s)) {
      skip_comment(s);
    } else {
      break;
    }
  }
  if (s->at == s->line_end) {
    return (token){.line = s->line};
  }
  const char *punctuation = s->rules.punctuation;
  const char *closing =
      *s->at == '"' && *punctuation != '\0' ? closing_quote(s) : NULL;
  if (closing != NULL) {
    return take_quoted(s, closing);
  }
  token word = {.text = s->at, .line = s->line};
  char first = *s->at++;
  if (is_plain(first) || !is_among(first, punctuation)) {
    while (s->at < s->line_end &&
           (is_plain(*s->at) ||
            !(space_length(s->at, s->line_end) > 0 ||
              is_among(*s->at, punctuation) || starts_comment(s)))) {
      s->at++;
    }
  }
  word.length = (int)(s->at - word.text);
  return word;
}

token next_token(scanner *s) {
  token word = next_word(s);
  while (word.text == NULL && next_line(s)) {
    word = next_word(s);
  }
  word.line = word.text == NULL ? s->line : word.line;
  context_work(s->ctx, 1);
  return word;
}

int count_words_left(scanner s) {
  int count = 0;
  while (next_word(&s).text != NULL) {
    count++;
  }
  return count;
}

bool ends_with_line_end(const scanner *s) {
  return s->line > 0 && is_line_break(s->end[-1]);
}

// In free text a quote may stand for inches. A quotation ends a word, and one
// of several lines stays within its block.
static const char *end_of_quotation(const scanner *s) {
  const char *closing = find_closing_quote(s, s->line_end);
  if (closing == NULL) {
    closing = find_closing_quote(s, s->end);
    for (const char *at = s->at; closing != NULL && at < closing; at++) {
      closing = is_among(*at, "{}") ? NULL : closing;
    }
  }
  return closing != NULL && ends_word(s, closing + 1) ? closing : NULL;
}

void skip_past(scanner *s, char mark) {
  int first_line = s->line;
  while (s->at == s->line_end || *s->at != mark) {
    bool is_quote =
        s->at < s->line_end && *s->at == '"' && !is_digit(s->at[-1]);
    const char *closing = is_quote ? end_of_quotation(s) : NULL;
    if (closing != NULL) {
      take_quoted(s, closing);
    } else {
      advance_within(s, "a statement", first_line);
    }
  }
  s->at++;
}

double whole_number(token word) {
  double value = word.length > 0 && !word.is_quoted ? 0 : -1;
  for (int i = 0; i < word.length && value >= 0; i++) {
    value = is_digit(word.text[i]) ? 10 * value + (word.text[i] - '0') : -1;
  }
  return value;
}

int number_within(const scanner *s, token word, const char *what, int least,
                  int most) {
  double value = whole_number(word);
  if (value < least || value > most) {
    char wanted[96];
    snprintf(wanted, sizeof wanted, "%s from %d to %d", what, least, most);
    fail_unexpected(s, word, wanted);
  }
  return (int)value;
}

double count_from(const scanner *s, token word) {
  double value = whole_number(word);
  if (value < 0) {
    fail_unexpected(s, word, "a count");
  }
  return value;
}

// Up to 15 digits and a power of ten to divide them by are both exact, so that
// their quotient is rounded rightly (Clinger, 1990).
static bool parse_short_decimal(token word, double *value) {
  double digits = 0;
  double divisor = 1;
  int n_points = 0;
  for (int i = 0; i < word.length; i++) {
    if (is_digit(word.text[i])) {
      digits = 10 * digits + (word.text[i] - '0');
      divisor *= n_points > 0 ? 10 : 1;
    } else if (word.text[i] != '.' || n_points++ > 0) {
      return false;
    }
  }
  *value = digits / divisor;
  return word.length > n_points;
}

bool parse_real(token word, double *value) {
  char text[400];
  if (word.length == 0 || word.length >= (int)sizeof text || word.is_quoted) {
    return false;
  }
  if (word.length <= 15 && parse_short_decimal(word, value)) {
    return true;
  }
  for (int i = 0; i < word.length; i++) {
    if (!is_digit(word.text[i]) && !is_among(word.text[i], ".+-eEdD")) {
      return false;
    }
    text[i] = word.text[i];
    if (is_among(text[i], "dD")) { // Fortran's exponent
      text[i] = 'e';
    }
  }
  text[word.length] = '\0';
  char *end = NULL;
  *value = strtod(text, &end);
  return end == text + word.length && isfinite(*value);
}

bool is_utf8(token word) {
  uint32_t code = 0;
  for (int i = 0, length = 0; i < word.length; i += length) {
    length = decode(word.text + i, word.text + word.length, &code);
    if (length == 0 || code == 0) {
      return false;
    }
  }
  return true;
}

excerpt excerpt_of(token word) {
  enum { MOST_BYTES = 36 };
  excerpt shown = {{0}};
  int i = 0;
  while (i < word.length && i < MOST_BYTES) {
    uint32_t code = 0;
    int length = decode(word.text + i, word.text + word.length, &code);
    if (length == 0 || code < ' ') {
      shown.text[i++] = '?';
    } else {
      memcpy(shown.text + i, word.text + i, (size_t)length);
      i += length;
    }
  }
  if (i < word.length) {
    memset(shown.text + i, '.', 3);
  }
  return shown;
}

_Noreturn void fail_at_line(const scanner *s, int line, const char *format,
                            ...) {
  char problem[400];
  va_list values;
  va_start(values, format);
  vsnprintf(problem, sizeof problem, format, values);
  va_end(values);
  context_fail(s->ctx, "bad_file", "%d %s", line > 0 ? line : 1, problem);
}

_Noreturn void fail_short(const scanner *s, int count, int promised,
                          const char *items) {
  fail_at_line(s, s->line,
               "ends the file after %d of the %d %s that its header promises",
               count, promised, items);
}

_Noreturn void fail_unexpected(const scanner *s, token word,
                               const char *wanted) {
  if (word.text == NULL) {
    fail_at_line(s, word.line, "ends%s where there should be %s",
                 s->next_line == s->end ? " the file" : "", wanted);
  }
  fail_at_line(s, word.line, "has \"%s\" where there should be %s",
               excerpt_of(word).text, wanted);
}
