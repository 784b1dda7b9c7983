// The one hash table: open addressing with linear probing. A slot holds an
// entry, an integer that is not negative, or NONE. The keys stay with the
// caller, for whom an entry is usually an index into an array of them.
#ifndef CHORDAL_BASE_HASH_TABLE_H
#define CHORDAL_BASE_HASH_TABLE_H

#include <string.h>

#include "base/int_list.h"

// `{0}` has no room, and must get some before it is searched.
typedef struct {
  int *slots;
  int64_t n_slots;
} hash_table;

// The entries that it may hold, which keeps it at most half full.
static inline int64_t table_room(const hash_table *table) {
  return table->n_slots / 2;
}

static inline void clear_table(hash_table *table) {
  // Every byte of NONE is 0xff.
  memset(table->slots, 0xff, (size_t)table->n_slots * sizeof(int));
}

// Empties the table, and gives it room for that many entries. Its block stays
// in the scope in which it first got room.
static inline void reset_table(context *ctx, hash_table *table, int64_t room) {
  if (room > INT32_MAX) {
    context_fail(ctx, "limit", "A hash table needs more than 2^31 entries.");
  }
  table->slots = RESIZE(ctx, int, table->slots, 2 * room + 1);
  table->n_slots = 2 * room + 1;
  clear_table(table);
}

static inline hash_table new_hash_table(context *ctx, int64_t room) {
  hash_table table = {0};
  reset_table(ctx, &table, room);
  return table;
}

// Whether the entry's key is the one sought.
typedef bool (*entry_test)(const void *keys, int entry, const void *sought);

// The slot of the entry that passes the test, or else the empty one in which
// the caller may put it. The hash is spread here by Fibonacci hashing (Knuth,
// 1973), so an integer key can be its own. A static test is inlined.
static inline int *table_slot(const hash_table *table, uint64_t hash,
                              entry_test is_match, const void *keys,
                              const void *sought) {
  uint64_t n_slots = (uint64_t)table->n_slots;
  uint64_t i = (hash * 0x9e3779b97f4a7c15U >> 32) * n_slots >> 32;
  while (table->slots[i] != NONE && !is_match(keys, table->slots[i], sought)) {
    i = i + 1 == n_slots ? 0 : i + 1;
  }
  return &table->slots[i];
}

static inline bool matches_nothing(const void *keys, int entry,
                                   const void *sought) {
  (void)keys;
  (void)entry;
  (void)sought;
  return false;
}

// Adds an entry whose key is known to be new, as all are after a reset.
static inline void table_add(hash_table *table, uint64_t hash, int entry) {
  *table_slot(table, hash, matches_nothing, NULL, NULL) = entry;
}

static inline bool matches_integer(const void *keys, int entry,
                                   const void *sought) {
  return ((const uint64_t *)keys)[entry] == *(const uint64_t *)sought;
}

// table_slot() for entries that index an array of integer keys.
static inline int *integer_slot(const hash_table *table, const uint64_t *keys,
                                uint64_t key) {
  return table_slot(table, key, matches_integer, keys, &key);
}

#endif
