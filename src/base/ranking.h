// A heap of the items 0, ..., n - 1 whose keys can change. The least key comes
// first, and of equal keys the least item.
#ifndef CHORDAL_BASE_RANKING_H
#define CHORDAL_BASE_RANKING_H

#include "base/int_list.h"

typedef struct {
  int64_t *key; // by item
  int *place;   // by item; NONE once it has left
  int *items;   // items[0] is the least
  int size;
} ranking;

// Holds all n items, with key 0.
ranking new_ranking(context *ctx, int n);

void ranking_set(ranking *ranked, int item, int64_t key);
int ranking_pop(ranking *ranked);

static inline bool ranking_holds(const ranking *ranked, int item) {
  return ranked->place[item] != NONE;
}

static inline void ranking_add(ranking *ranked, int item, int64_t change) {
  ranking_set(ranked, item, ranked->key[item] + change);
}

#endif
