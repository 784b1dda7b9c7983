// A set of small integers that is emptied in constant time.
#ifndef CHORDAL_BASE_MARKS_H
#define CHORDAL_BASE_MARKS_H

#include <string.h>

#include "base/memory.h"

typedef struct {
  uint32_t *stamps;
  uint32_t current;
  int capacity;
} marks;

static inline marks new_marks(context *ctx, pool *owner, int capacity) {
  return (marks){
      .stamps = pool_allocate(ctx, owner, capacity, sizeof(uint32_t), true),
      .current = 1,
      .capacity = capacity};
}

static inline void clear_marks(marks *set) {
  if (++set->current == 0) {
    memset(set->stamps, 0, (size_t)set->capacity * sizeof(uint32_t));
    set->current = 1;
  }
}

static inline bool is_marked(const marks *set, int item) {
  return set->stamps[item] == set->current;
}

static inline void mark(marks *set, int item) {
  set->stamps[item] = set->current;
}

static inline void unmark(marks *set, int item) {
  set->stamps[item] = 0;
}

// Marks the item, and tells whether it was unmarked.
static inline bool mark_new(marks *set, int item) {
  bool is_new = !is_marked(set, item);
  mark(set, item);
  return is_new;
}

// Makes the set hold exactly these items.
static inline void mark_only(marks *set, const int *items, int count) {
  clear_marks(set);
  for (int i = 0; i < count; i++) {
    mark(set, items[i]);
  }
}

#endif
