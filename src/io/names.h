// The names in a file, numbered from 0 in order of first appearance.
#ifndef CHORDAL_IO_NAMES_H
#define CHORDAL_IO_NAMES_H

#include "base/hash_table.h"
#include "io/scanner.h"

// `{0}` is an empty table.
typedef struct {
  token *names; // each as it first appeared
  int count;
  hash_table index;
} name_table;

// The number of a name, which is added if it is new. It must be UTF-8.
int name_number(const scanner *s, name_table *table, token name);

// The number of a name, or NONE.
int known_name(const name_table *table, token name);

// Fails unless the token is UTF-8.
void check_text(const scanner *s, token name);

#endif
