// Numbering the distinct keys of an array, and so the non-empty cells of a
// table, in the order of their first appearance.
#ifndef CHORDAL_DATA_NUMBERING_H
#define CHORDAL_DATA_NUMBERING_H

#include "data/dataset.h"

typedef struct {
  uint64_t *keys; // the caller fills them, and finds their numbers here
  int *first;     // by number: the first position that had it
  uint64_t *distinct;
  int *slots;
} numbering;

// For up to n keys.
numbering new_numbering(context *ctx, int n);

// Replaces n keys, all below `range`, by their numbers, and counts those.
int number_keys(numbering *cells, int n, uint64_t range);

// The same for the cells of some discrete variables in n rows: those listed, or
// the first if `rows` is null.
int number_cells(numbering *cells, const dataset *data,
                 const int_list *variables, const int *rows, int n);

#endif
