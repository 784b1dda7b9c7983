// A growing hashed set of integers that are not negative. `{0}` is empty, and
// its block comes to belong to the scope that is open when it grows.
#ifndef CHORDAL_BASE_INT_SET_H
#define CHORDAL_BASE_INT_SET_H

#include "base/hash_table.h"

typedef struct {
  hash_table table; // its entries are the items themselves
  int64_t size;
} int_set;

static inline bool matches_item(const void *keys, int entry, const void *item) {
  (void)keys;
  return entry == *(const int *)item;
}

static inline bool int_set_holds(const int_set *set, int item) {
  return set->size > 0 && *table_slot(&set->table, (uint64_t)item, matches_item,
                                      NULL, &item) == item;
}

// The item must be new.
void int_set_add(context *ctx, int_set *set, int item);

#endif
