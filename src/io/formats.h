// The formats by name, and how to tell them from a file's content.
#ifndef CHORDAL_IO_FORMATS_H
#define CHORDAL_IO_FORMATS_H

#include "io/readers.h"

typedef struct {
  const char *name;
  structure (*read_graph)(scanner *s);                      // one of these two
  structure (*read_network)(scanner *s, table_set *tables); // is null
} file_format;

enum { N_FORMATS = 10 };
extern const file_format FORMATS[N_FORMATS];

// `tables` may be null. A format without any leaves them empty.
structure read_as(const file_format *format, scanner *s, table_set *tables);

typedef struct {
  const char *name; // of a format, or null if the content tells none
  token descriptor; // the second word of a header line, if there is one
  bool is_doubtful; // it is as likely to be a list of named edges
} format_guess;

// Accepts any text. A list of named edges has no mark, and is never guessed.
// "xmlbif" and "xdsl" are, though R reads them.
format_guess guess_format(scanner s);

#endif
