#include "optimal/block_table.h"

#include "base/random.h"

enum { FIRST_CAPACITY = 16 };

static uint64_t hash_inside(const block_table *table, const word *inside) {
  uint64_t hash = 0;
  for (int i = 0; i < table->sets.words; i++) {
    hash = scramble(hash + inside[i]);
  }
  return hash;
}

static bool has_inside(const void *blocks, int b, const void *inside) {
  const block_table *table = blocks;
  return bits_equal(block_inside(table, b), inside, table->sets.words);
}

static void make_room(context *ctx, block_table *table, int capacity) {
  table->entries = RESIZE(ctx, block_entry, table->entries, capacity);
  table->sets.bits = RESIZE(ctx, word, table->sets.bits,
                            3 * (int64_t)capacity * table->sets.words);
  reset_table(ctx, &table->by_inside, capacity);
  table->capacity = capacity;
  for (int b = 0; b < table->size; b++) {
    table_add(&table->by_inside, hash_inside(table, block_inside(table, b)), b);
    context_work(ctx, 16);
  }
}

block_table new_block_table(context *ctx, int n) {
  block_table table = {.sets.words = words_for(n)};
  make_room(ctx, &table, FIRST_CAPACITY);
  return table;
}

void release_block_table(block_table *table) {
  release(table->entries);
  release(table->sets.bits);
  release(table->by_inside.slots);
}

int find_block(const block_table *table, const word *inside) {
  return *table_slot(&table->by_inside, hash_inside(table, inside), has_inside,
                     table, inside);
}

int add_block(context *ctx, block_table *table, const word *inside,
              const word *border) {
  if (table->size == table->capacity) {
    make_room(ctx, table, 2 * table->capacity);
  }
  int words = table->sets.words;
  int b = table->size++;
  table_add(&table->by_inside, hash_inside(table, inside), b);
  bits_copy(block_inside(table, b), inside, words);
  bits_copy(block_border(table, b), border, words);
  table->entries[b] =
      (block_entry){.rank = NONE, .border_size = bits_count(border, words)};
  return b;
}
