// A growing set of unordered pairs of vertices.
#ifndef CHORDAL_OPTIMAL_PAIR_SET_H
#define CHORDAL_OPTIMAL_PAIR_SET_H

#include "base/hash_table.h"

typedef struct {
  hash_table table;
  uint64_t *keys;
  int size;
} pair_set;

// Has room for that many pairs before it first grows.
pair_set new_pair_set(context *ctx, int room);
void release_pair_set(pair_set *set);

bool has_pair(const pair_set *set, int u, int v);

// The pair must be new.
void add_pair(context *ctx, pair_set *set, int u, int v);

#endif
