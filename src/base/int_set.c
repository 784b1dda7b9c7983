#include "base/int_set.h"

enum { FIRST_ROOM = 8 };

static void double_room(context *ctx, int_set *set) {
  hash_table old = set->table;
  set->table = new_hash_table(ctx, set->size == 0 ? FIRST_ROOM : 2 * set->size);
  for (int64_t i = 0; i < old.n_slots; i++) {
    if (old.slots[i] != NONE) {
      table_add(&set->table, (uint64_t)old.slots[i], old.slots[i]);
    }
  }
  release(old.slots);
  context_work(ctx, old.n_slots);
}

void int_set_add(context *ctx, int_set *set, int item) {
  if (set->size == table_room(&set->table)) {
    double_room(ctx, set);
  }
  table_add(&set->table, (uint64_t)item, item);
  set->size++;
}
