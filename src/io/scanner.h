// The tokenizer that all readers share. It takes UTF-8 text with any line ends
// and never copies it. A fault in the text ends the call with a "bad_file"
// error whose message is the line's number, a space, and the rest of a sentence
// that begins "Line n of the file".
#ifndef CHORDAL_IO_SCANNER_H
#define CHORDAL_IO_SCANNER_H

#include <string.h>

#include "base/context.h"

typedef struct {
  const char *text; // null past the end of a line, or of the file
  int length;
  int line;
  bool is_quoted; // the quotes are not part of the text
} token;

typedef struct {
  const char *comment_marks; // each, first on a line, makes it a comment
  const char *padding;       // ignored at the ends of a line, as spaces are
  const char *punctuation;   // each is a token; if any, quotes make one too
  bool has_c_comments;       // both kinds
  char comment_sign;         // from anywhere to the end of the line; or 0
  bool has_lone_quotes;      // one that does not close is a plain character
} syntax;

// A copy of a scanner looks ahead without moving the original.
typedef struct {
  context *ctx;
  syntax rules;
  const char *at;
  const char *line_end; // less its padding
  const char *next_line;
  const char *end;
  int line;
} scanner;

// Stands before the first line.
scanner open_scanner(context *ctx, const char *text, int length);

// Move to the next line that is not a comment; next_line() passes blank ones
// too. False means that the text has ended.
bool next_line_or_blank(scanner *s);
bool next_line(scanner *s);

// The next token on this line, and the next on any.
token next_word(scanner *s);
token next_token(scanner *s);

int count_words_left(scanner s);

// Whether a line end follows the last token, which is then not cut short.
bool ends_with_line_end(const scanner *s);

// Passes free text up to and including `mark`, outside quotes that close.
void skip_past(scanner *s, char mark);

// Whether the token is the unquoted `keyword`, in either case.
static inline bool token_is(token word, const char *keyword) {
  if (word.is_quoted || (size_t)word.length != strlen(keyword)) {
    return false;
  }
  for (int i = 0; i < word.length; i++) {
    int c = (uint8_t)word.text[i];
    if ((c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) != keyword[i]) {
      return false;
    }
  }
  return true;
}

// The token's value if it is digits alone, and otherwise -1.
double whole_number(token word);

// The value of a token that must be a whole number from `least` to `most`.
// `what` names it, with its article.
int number_within(const scanner *s, token word, const char *what, int least,
                  int most);
double count_from(const scanner *s, token word);

// Whether the token is a finite decimal number, which then goes to `value`.
bool parse_real(token word, double *value);

bool is_utf8(token word);

// The start of a token, fit for a message.
typedef struct {
  char text[48];
} excerpt;
excerpt excerpt_of(token word);

#if defined(__GNUC__)
__attribute__((format(printf, 3, 4)))
#endif
_Noreturn void
fail_at_line(const scanner *s, int line, const char *format, ...);

// Says that the file has only `count` of the items that its header promises.
_Noreturn void fail_short(const scanner *s, int count, int promised,
                          const char *items);

// Says that `word`, or the end of its line or of the file, is not `wanted`.
_Noreturn void fail_unexpected(const scanner *s, token word,
                               const char *wanted);

#endif
