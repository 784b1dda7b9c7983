// The cells of some discrete variables that have been met, numbered as they
// came. Its size does not depend on the number of possible cells.
//
// Here and throughout this folder, `code` is an array by variable of levels
// counted from 0.
#ifndef CHORDAL_DATA_CELL_INDEX_H
#define CHORDAL_DATA_CELL_INDEX_H

#include "base/int_list.h"

// A cell's key is the sum of its levels times their multipliers. Up to 2^63
// possible cells that is its place in the table, the first variable varying
// fastest. Further variables get random odd multipliers, and two cells then
// share a key with a chance of about 2^-63.
typedef struct {
  int size;
  const int *variables;
  uint64_t *multiplier;
  double possible; // cells; can be infinite
  int count;
  int room;
  int *levels; // by cell, then by position in `variables`
  uint64_t *keys;
  int *slots; // open addressing; a key's home is (key * mix) >> shift
  uint64_t mask;
  uint64_t mix;
  int shift;
} cell_index;

cell_index new_cell_index(context *ctx, const int *n_levels,
                          const int *variables, int size);

static inline uint64_t cell_key(const cell_index *index, const int *code) {
  uint64_t key = 0;
  for (int j = 0; j < index->size; j++) {
    key += (uint64_t)code[index->variables[j]] * index->multiplier[j];
  }
  return key;
}

static inline uint64_t slot_of_key(const cell_index *index, uint64_t key) {
  uint64_t slot = (key * index->mix) >> index->shift;
  while (index->slots[slot] != NONE && index->keys[index->slots[slot]] != key) {
    slot = (slot + 1) & index->mask;
  }
  return slot;
}

// NONE for a cell that has not been met.
static inline int cell_of_key(const cell_index *index, uint64_t key) {
  return index->slots[slot_of_key(index, key)];
}

// Fills the slots afresh from the first `count` keys.
void refile_cells(cell_index *index);

// Adds a cell that has not been met, and returns its number.
int add_cell(context *ctx, cell_index *index, const int *code, uint64_t key);

static inline const int *cell_levels(const cell_index *index, int cell) {
  return index->levels + (int64_t)cell * index->size;
}

// Writes a cell's levels into `code`.
static inline void load_cell(const cell_index *index, int cell, int *code) {
  for (int j = 0; j < index->size; j++) {
    code[index->variables[j]] = cell_levels(index, cell)[j];
  }
}

// Steps `code` to the next possible cell of `variables`, the first varying
// fastest. After the last cell it is back at the first, all zero.
static inline void advance_cell(const int *n_levels, const int *variables,
                                int size, int *code) {
  for (int j = 0; j < size && ++code[variables[j]] == n_levels[variables[j]];
       j++) {
    code[variables[j]] = 0;
  }
}

#endif
