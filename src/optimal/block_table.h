// The blocks that the exact search has triangulated. A block is a connected set
// of vertices, its inside, whose neighbours, its border, are a minimal
// separator.
#ifndef CHORDAL_OPTIMAL_BLOCK_TABLE_H
#define CHORDAL_OPTIMAL_BLOCK_TABLE_H

#include "base/hash_table.h"
#include "optimal/bit_sets.h"

typedef struct {
  double cost; // of its best triangulation so far, less its border's refund
  int rank;    // how many blocks were final before it; NONE until it is
  int border_size;
} block_entry;

typedef struct {
  int size;
  int capacity;
  block_entry *entries;
  bit_matrix sets; // three rows for each block
  hash_table by_inside;
} block_table;

block_table new_block_table(context *ctx, int n);
void release_block_table(block_table *table);

// The block with this inside, or NONE.
int find_block(const block_table *table, const word *inside);

// Adds a block, whose cost and top clique the caller sets. Rows may move.
int add_block(context *ctx, block_table *table, const word *inside,
              const word *border);

// The border follows the inside in memory, so the two can be read as one key.
static inline word *block_inside(const block_table *table, int b) {
  return bit_row(&table->sets, 3 * b);
}

static inline word *block_border(const block_table *table, int b) {
  return bit_row(&table->sets, 3 * b + 1);
}

// The clique of its triangulation that holds the border.
static inline word *block_top(const block_table *table, int b) {
  return bit_row(&table->sets, 3 * b + 2);
}

#endif
