#include "base/int_list.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_INSERTION_SORT = 32 };

void list_grow(context *ctx, pool *owner, int_list *list, int64_t capacity) {
  if (list->items != NULL && capacity <= list->capacity) {
    return;
  }
  if (capacity > INT_MAX) {
    context_fail(ctx, "limit", "A list would need more than %d items.",
                 INT_MAX);
  }
  int64_t doubled = 2 * (int64_t)list->capacity;
  if (doubled > capacity) {
    capacity = doubled < INT_MAX ? doubled : INT_MAX;
  }
  list->items = pool_resize(ctx, owner, list->items, capacity, sizeof(int));
  list->capacity = (int)capacity;
}

int_list list_with_room(context *ctx, int capacity) {
  return (int_list){.items = NEW(ctx, int, capacity), .capacity = capacity};
}

void list_release(int_list *list) {
  release(list->items);
  *list = (int_list){0};
}

void sorted_insert(context *ctx, pool *owner, int_list *list, int item) {
  bool goes_last = list->size == 0 || list->items[list->size - 1] < item;
  list_push_in(ctx, owner, list, item);
  if (!goes_last) {
    int gap = lower_bound(list->items, list->size - 1, item);
    memmove(list->items + gap + 1, list->items + gap,
            (size_t)(list->size - 1 - gap) * sizeof(int));
    list->items[gap] = item;
  }
}

void sorted_erase(int_list *list, int item) {
  int gap = lower_bound(list->items, list->size--, item);
  memmove(list->items + gap, list->items + gap + 1,
          (size_t)(list->size - gap) * sizeof(int));
}

static int compare_ints(const void *left, const void *right) {
  int a = *(const int *)left;
  int b = *(const int *)right;
  return (a > b) - (a < b);
}

void sort_ints(int *items, int count) {
  if (count > LONGEST_INSERTION_SORT) {
    qsort(items, (size_t)count, sizeof(int), compare_ints);
    return;
  }
  for (int i = 1; i < count; i++) {
    int item = items[i];
    int gap = i;
    for (; gap > 0 && items[gap - 1] > item; gap--) {
      items[gap] = items[gap - 1];
    }
    items[gap] = item;
  }
}
