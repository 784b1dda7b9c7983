// A binary heap that yields the least key first, and of equal keys the least
// item. Callers drop stale entries when they surface.
#ifndef CHORDAL_BASE_HEAP_H
#define CHORDAL_BASE_HEAP_H

#include "base/memory.h"

typedef struct {
  double key;
  int64_t item;
  uint64_t tag; // the caller's; it has no part in the order
} heap_entry;

typedef struct {
  heap_entry *entries; // entries[0] is the least
  int64_t size;
  int64_t capacity;
} heap;

heap new_heap(context *ctx, int64_t capacity);
void heap_push(context *ctx, heap *queue, heap_entry entry);

// The heap must not be empty.
heap_entry heap_pop(heap *queue);

#endif
