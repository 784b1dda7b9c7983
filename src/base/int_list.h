// A growing array of ints. `{0}` is an empty list, whose block comes to belong
// to the scope that is open when it first grows.
#ifndef CHORDAL_BASE_INT_LIST_H
#define CHORDAL_BASE_INT_LIST_H

#include "base/memory.h"

// The index that stands for no vertex, clique or position.
enum { NONE = -1 };

typedef struct {
  int *items;
  int size;
  int capacity;
} int_list;

// Makes room for `capacity` items, taking a first block from `owner`.
void list_grow(context *ctx, pool *owner, int_list *list, int64_t capacity);

// An empty list that already has its block, in the current scope.
int_list list_with_room(context *ctx, int capacity);

void list_release(int_list *list);

static inline void list_push_in(context *ctx, pool *owner, int_list *list,
                                int item) {
  if (list->size == list->capacity) {
    list_grow(ctx, owner, list, (int64_t)list->size + 1);
  }
  // NOLINTNEXTLINE(*NullDereference): a list without a block has capacity 0
  list->items[list->size++] = item;
}

static inline void list_push(context *ctx, int_list *list, int item) {
  list_push_in(ctx, &ctx->memory, list, item);
}

// A list of edges holds each edge's two ends next to each other.
static inline void list_push_pair(context *ctx, int_list *list, int u, int v) {
  list_push(ctx, list, u);
  list_push(ctx, list, v);
}

// Appends the items of `source` from position `first` on.
static inline void list_append_from(context *ctx, pool *owner, int_list *list,
                                    const int_list *source, int first) {
  for (int i = first; i < source->size; i++) {
    list_push_in(ctx, owner, list, source->items[i]);
  }
}

// Each keeps a sorted list sorted. An item to erase must be there.
void sorted_insert(context *ctx, pool *owner, int_list *list, int item);
void sorted_erase(int_list *list, int item);

void sort_ints(int *items, int count);

// The first position in the sorted `items` whose item is at least `value`.
static inline int lower_bound(const int *items, int count, int value) {
  int low = 0;
  while (count > 0) {
    int half = count / 2;
    bool is_below = items[low + half] < value;
    low = is_below ? low + half + 1 : low;
    count = is_below ? count - half - 1 : half;
  }
  return low;
}

static inline bool sorted_contains(const int *items, int count, int value) {
  int position = lower_bound(items, count, value);
  return position < count && items[position] == value;
}

static inline int min_int(int a, int b) {
  return a < b ? a : b;
}

static inline int max_int(int a, int b) {
  return a > b ? a : b;
}

#endif
