// Numbers by 64-bit keys. Its blocks belong to the scope in which it was made.
#ifndef CHORDAL_BASE_NUMBER_CACHE_H
#define CHORDAL_BASE_NUMBER_CACHE_H

#include "base/hash_table.h"

typedef struct {
  hash_table table;
  uint64_t *keys;
  double *numbers;
  int count;
} number_cache;

static inline number_cache new_number_cache(context *ctx) {
  return (number_cache){new_hash_table(ctx, 0), NEW(ctx, uint64_t, 0),
                        NEW(ctx, double, 0), 0};
}

// Null if the key has none.
static inline const double *cached_number(const number_cache *cache,
                                          uint64_t key) {
  int entry = *integer_slot(&cache->table, cache->keys, key);
  return entry == NONE ? NULL : &cache->numbers[entry];
}

static inline void cache_number(context *ctx, number_cache *cache, uint64_t key,
                                double number) {
  if (cache->count == table_room(&cache->table)) {
    int64_t room = 2 * (int64_t)cache->count + 64;
    cache->keys = RESIZE(ctx, uint64_t, cache->keys, room);
    cache->numbers = RESIZE(ctx, double, cache->numbers, room);
    reset_table(ctx, &cache->table, room);
    for (int i = 0; i < cache->count; i++) {
      table_add(&cache->table, cache->keys[i], i);
    }
  }
  int *slot = integer_slot(&cache->table, cache->keys, key);
  if (*slot == NONE) {
    cache->keys[cache->count] = key;
    *slot = cache->count++;
  }
  cache->numbers[*slot] = number;
}

#endif
