#include "data/cell_index.h"

#include "base/random.h"

enum { MOST_DIRECT_CELLS = 1024, FIRST_ROOM = 16 };

void refile_cells(cell_index *index) {
  for (uint64_t slot = 0; slot <= index->mask; slot++) {
    index->slots[slot] = NONE;
  }
  for (int cell = 0; cell < index->count; cell++) {
    index->slots[slot_of_key(index, index->keys[cell])] = cell;
  }
}

// Makes room for `room` cells, a power of two unless keys are their own slots.
static void make_room(context *ctx, cell_index *index, int room) {
  index->room = room;
  index->levels = RESIZE(ctx, int, index->levels, (int64_t)room * index->size);
  index->keys = RESIZE(ctx, uint64_t, index->keys, room);
  bool is_direct = index->possible <= MOST_DIRECT_CELLS;
  int64_t n_slots = is_direct ? room : 4 * (int64_t)room;
  index->slots = RESIZE(ctx, int, index->slots, n_slots);
  index->mask = (uint64_t)n_slots - 1;
  index->mix = is_direct ? 1 : 0x9e3779b97f4a7c15U;
  index->shift = is_direct ? 0 : 64;
  for (int64_t left = n_slots; !is_direct && left > 1; left /= 2) {
    index->shift--;
  }
  refile_cells(index);
}

cell_index new_cell_index(context *ctx, const int *n_levels,
                          const int *variables, int size) {
  cell_index index = {.size = size,
                      .variables = variables,
                      .multiplier = NEW(ctx, uint64_t, size),
                      .possible = 1};
  uint64_t stride = 1;
  for (int j = 0; j < size; j++) {
    index.possible *= n_levels[variables[j]];
    index.multiplier[j] = index.possible < 0x1p63 ? stride : member_hash(j) | 1;
    stride *= (uint64_t)n_levels[variables[j]];
  }
  make_room(ctx, &index,
            index.possible <= MOST_DIRECT_CELLS ? (int)index.possible
                                                : FIRST_ROOM);
  return index;
}

int add_cell(context *ctx, cell_index *index, const int *code, uint64_t key) {
  if (index->count == index->room) {
    if (index->room >= 1 << 30) {
      context_fail(ctx, "limit", "A clique has more than 2^30 filled cells.");
    }
    make_room(ctx, index, 2 * index->room);
  }
  int cell = index->count++;
  for (int j = 0; j < index->size; j++) {
    index->levels[(int64_t)cell * index->size + j] = code[index->variables[j]];
  }
  index->keys[cell] = key;
  index->slots[slot_of_key(index, key)] = cell;
  return cell;
}
