// Items 0, ..., n - 1 filed under small integer keys, each move in constant
// time. Within a bucket the item filed last comes first.
#ifndef CHORDAL_BASE_BUCKETS_H
#define CHORDAL_BASE_BUCKETS_H

#include "base/int_list.h"

typedef struct {
  int *first; // by key; NONE for an empty bucket
  int *next;
  int *previous;
} buckets;

static inline buckets new_buckets(context *ctx, int n_items, int n_keys) {
  buckets filed;
  filed.first = new_filled(ctx, n_keys, NONE);
  filed.next = NEW(ctx, int, n_items);
  filed.previous = NEW(ctx, int, n_items);
  return filed;
}

static inline void bucket_add(buckets *filed, int key, int item) {
  int next = filed->first[key];
  filed->next[item] = next;
  filed->previous[item] = NONE;
  if (next != NONE) {
    filed->previous[next] = item;
  }
  filed->first[key] = item;
}

static inline void bucket_remove(buckets *filed, int key, int item) {
  int next = filed->next[item];
  int previous = filed->previous[item];
  if (next != NONE) {
    filed->previous[next] = previous;
  }
  if (previous != NONE) {
    filed->next[previous] = next;
  } else {
    filed->first[key] = next;
  }
}

#endif
