// The lowest digit first. Digits in which all keys agree are passed over.
#include "base/radix_sort.h"

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };

void sort_by_keys(context *ctx, uint64_t *keys, int *items, int count) {
  uint64_t varying = 0;
  for (int i = 1; i < count; i++) {
    varying |= keys[i] ^ keys[0];
  }
  scope scratch = scope_open(ctx);
  uint64_t *key_rows[] = {keys, NEW(ctx, uint64_t, count)};
  int *item_rows[] = {items, NEW(ctx, int, count)};
  int from = 0;
  for (int shift = 0; shift < 64; shift += DIGIT_BITS) {
    if ((varying >> shift) % DIGITS == 0) {
      continue;
    }
    int next[DIGITS + 1] = {0};
    for (int i = 0; i < count; i++) {
      next[(key_rows[from][i] >> shift) % DIGITS + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++) {
      next[digit] += next[digit - 1];
    }
    for (int i = 0; i < count; i++) {
      int place = next[(key_rows[from][i] >> shift) % DIGITS]++;
      key_rows[1 - from][place] = key_rows[from][i];
      item_rows[1 - from][place] = item_rows[from][i];
    }
    from = 1 - from;
    context_work(ctx, count / 4);
  }
  if (from == 1) {
    memcpy(keys, key_rows[1], (size_t)count * sizeof(uint64_t));
    memcpy(items, item_rows[1], (size_t)count * sizeof(int));
  }
  scope_close(ctx, scratch);
}
