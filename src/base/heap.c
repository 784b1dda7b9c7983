#include "base/heap.h"

static bool precedes(heap_entry a, heap_entry b) {
  return a.key < b.key || (a.key == b.key && a.item < b.item);
}

heap new_heap(context *ctx, int64_t capacity) {
  return (heap){.entries = NEW(ctx, heap_entry, capacity),
                .capacity = capacity};
}

void heap_push(context *ctx, heap *queue, heap_entry entry) {
  if (queue->size == queue->capacity) {
    int64_t capacity = 2 * queue->capacity + 1;
    queue->entries = RESIZE(ctx, heap_entry, queue->entries, capacity);
    queue->capacity = capacity;
  }

  int64_t gap = queue->size++;
  while (gap > 0 && precedes(entry, queue->entries[(gap - 1) / 2])) {
    queue->entries[gap] = queue->entries[(gap - 1) / 2];
    gap = (gap - 1) / 2;
  }
  queue->entries[gap] = entry;
}

heap_entry heap_pop(heap *queue) {
  heap_entry *entries = queue->entries;
  heap_entry least = entries[0];
  heap_entry last = entries[--queue->size];
  int64_t gap = 0;
  for (int64_t child = 1; child < queue->size; child = 2 * gap + 1) {
    if (child + 1 < queue->size &&
        precedes(entries[child + 1], entries[child])) {
      child++;
    }
    if (!precedes(entries[child], last)) {
      break;
    }
    entries[gap] = entries[child];
    gap = child;
  }
  entries[gap] = last;
  return least;
}
