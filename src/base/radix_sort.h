// A stable sort of items by integer keys, in linear time.
#ifndef CHORDAL_BASE_RADIX_SORT_H
#define CHORDAL_BASE_RADIX_SORT_H

#include <string.h>

#include "base/memory.h"

// Sorts both arrays by rising key.
void sort_by_keys(context *ctx, uint64_t *keys, int *items, int count);

// A key that rises with a number, which is not NaN.
static inline uint64_t key_of_real(double value) {
  const uint64_t sign = (uint64_t)1 << 63;
  uint64_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  return value < 0 ? ~bits : bits | sign;
}

#endif
