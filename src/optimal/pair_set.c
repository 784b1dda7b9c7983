#include "optimal/pair_set.h"

#include "base/random.h"

static void make_room(context *ctx, pair_set *set, int64_t room) {
  reset_table(ctx, &set->table, room);
  set->keys = RESIZE(ctx, uint64_t, set->keys, room);
  for (int i = 0; i < set->size; i++) {
    table_add(&set->table, set->keys[i], i);
    context_work(ctx, 8);
  }
}

pair_set new_pair_set(context *ctx, int room) {
  pair_set set = {0};
  make_room(ctx, &set, (int64_t)room + 1);
  return set;
}

void release_pair_set(pair_set *set) {
  release(set->table.slots);
  release(set->keys);
}

// Scrambled, since the pairs of a mesh are regular enough to form clusters.
static uint64_t key_of(int u, int v) {
  return scramble((uint64_t)min_int(u, v) << 32 | (uint64_t)max_int(u, v));
}

bool has_pair(const pair_set *set, int u, int v) {
  return *integer_slot(&set->table, set->keys, key_of(u, v)) != NONE;
}

void add_pair(context *ctx, pair_set *set, int u, int v) {
  if (set->size == table_room(&set->table)) {
    make_room(ctx, set, 2 * (int64_t)set->size);
  }
  set->keys[set->size] = key_of(u, v);
  table_add(&set->table, set->keys[set->size], set->size);
  set->size++;
}
