#include "data/numbering.h"

#include <string.h>

// A key is its own slot where the range is at most this, and is hashed beyond.
static uint64_t slots_for(int n) {
  return 8 * (uint64_t)n + 1024;
}

numbering new_numbering(context *ctx, int n) {
  numbering cells;
  cells.keys = NEW(ctx, uint64_t, n);
  cells.first = NEW(ctx, int, n);
  cells.distinct = NEW(ctx, uint64_t, n);
  cells.slots = NEW(ctx, int, (int64_t)slots_for(n));
  return cells;
}

// Slots hold a number plus one, or zero.
static int number_directly(numbering *cells, int n, uint64_t range) {
  int *slots = memset(cells->slots, 0, range * sizeof(int));
  uint64_t *keys = cells->keys;
  int count = 0;
  for (int i = 0; i < n; i++) {
    if (slots[keys[i]] == 0) {
      cells->first[count] = i;
      slots[keys[i]] = ++count;
    }
    keys[i] = (uint64_t)slots[keys[i]] - 1;
  }
  return count;
}

static int number_by_hash(numbering *cells, int n) {
  int bits = 1;
  while ((int64_t)1 << bits < 3 * (int64_t)n) {
    bits++;
  }
  uint64_t last = ((uint64_t)1 << bits) - 1;
  int *slots = memset(cells->slots, 0, (last + 1) * sizeof(int));
  int count = 0;
  for (int i = 0; i < n; i++) {
    uint64_t key = cells->keys[i];
    uint64_t slot = key * 0x9e3779b97f4a7c15U >> (64 - bits);
    while (slots[slot] != 0 && cells->distinct[slots[slot] - 1] != key) {
      slot = (slot + 1) & last;
    }
    if (slots[slot] == 0) {
      cells->first[count] = i;
      cells->distinct[count] = key;
      slots[slot] = ++count;
    }
    cells->keys[i] = (uint64_t)slots[slot] - 1;
  }
  return count;
}

int number_keys(numbering *cells, int n, uint64_t range) {
  return range <= slots_for(n) ? number_directly(cells, n, range)
                               : number_by_hash(cells, n);
}

int number_cells(numbering *cells, const dataset *data,
                 const int_list *variables, const int *rows, int n) {
  uint64_t *keys = memset(cells->keys, 0, (size_t)n * sizeof(uint64_t));
  uint64_t range = 1;
  for (int j = 0; j < variables->size; j++) {
    uint64_t levels = (uint64_t)data->levels[variables->items[j]];
    const int *codes = codes_of(data, variables->items[j]);
    if (range > UINT64_MAX / levels) {
      range = (uint64_t)number_keys(cells, n, range);
    }
    for (int i = 0; rows == NULL && i < n; i++) {
      keys[i] = keys[i] * levels + (uint64_t)(codes[i] - 1);
    }
    for (int i = 0; rows != NULL && i < n; i++) {
      keys[i] = keys[i] * levels + (uint64_t)(codes[rows[i]] - 1);
    }
    range *= levels;
  }
  return number_keys(cells, n, range);
}
