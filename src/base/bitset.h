// Sets of small integers as arrays of 64-bit words, and matrices of them.
#ifndef CHORDAL_BASE_BITSET_H
#define CHORDAL_BASE_BITSET_H

#include <string.h>

#include "base/memory.h"

// For a kernel that is called with a constant length of row.
#if defined(__GNUC__)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE inline
#endif

typedef uint64_t word;
enum { WORD_BITS = 64 };

static inline int words_for(int64_t bits) {
  return (int)((bits + WORD_BITS - 1) / WORD_BITS);
}

static inline word bit_mask(int item) {
  return (word)1 << ((unsigned)item % WORD_BITS);
}

static inline bool bit_test(const word *set, int item) {
  return (set[(unsigned)item / WORD_BITS] & bit_mask(item)) != 0;
}

static inline void bit_set(word *set, int item) {
  set[(unsigned)item / WORD_BITS] |= bit_mask(item);
}

static inline void bit_clear(word *set, int item) {
  set[(unsigned)item / WORD_BITS] &= ~bit_mask(item);
}

static inline void bit_assign(word *set, int item, bool value) {
  if (value) {
    bit_set(set, item);
  } else {
    bit_clear(set, item);
  }
}

// Sums adjacent fields of doubling width. Compilers turn this into one
// instruction where the target has it, and it beats their library call where
// it does not.
static inline int word_count(word bits) {
  bits -= (bits >> 1) & 0x5555555555555555U;
  bits = (bits & 0x3333333333333333U) + ((bits >> 2) & 0x3333333333333333U);
  bits = (bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0fU;
  return (int)((bits * 0x0101010101010101U) >> 56);
}

// The position of the lowest set bit of a word that is not zero.
static inline int word_lowest(word bits) {
#if defined(__GNUC__)
  return __builtin_ctzll(bits);
#else
  return word_count(~bits & (bits - 1));
#endif
}

// Takes the lowest member out of a word that is not zero.
static inline int pop_lowest(word *set) {
  int lowest = word_lowest(*set);
  *set &= *set - 1;
  return lowest;
}

// The least member that is at least `from`, or -1.
static inline int bit_next(const word *set, int words, int from) {
  int index = from / WORD_BITS;
  if (index >= words) {
    return -1;
  }
  word rest = set[index] & ~(bit_mask(from) - 1);
  while (rest == 0) {
    if (++index == words) {
      return -1;
    }
    rest = set[index];
  }
  return index * WORD_BITS + word_lowest(rest);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the last argument is declared
#define FOR_EACH_BIT(set, words, item)                                         \
  for (int item = bit_next(set, words, 0); (item) >= 0;                        \
       (item) = bit_next(set, words, (item) + 1))
// NOLINTEND(bugprone-macro-parentheses)

static inline void bits_clear(word *set, int words) {
  memset(set, 0, (size_t)words * sizeof(word));
}

static inline void bits_copy(word *set, const word *source, int words) {
  memcpy(set, source, (size_t)words * sizeof(word));
}

static inline void bits_unite(word *set, const word *other, int words) {
  for (int i = 0; i < words; i++) {
    set[i] |= other[i];
  }
}

static inline void bits_intersect(word *restrict set, const word *a,
                                  const word *b, int words) {
  for (int i = 0; i < words; i++) {
    set[i] = a[i] & b[i];
  }
}

// Bit i says whether items[i] is `value`, for up to a word's worth of items.
static inline word word_of_matches(const int *items, int count, int value) {
  word bits = 0;
  if (count < WORD_BITS) {
    for (int i = 0; i < count; i++) {
      bits |= (word)(items[i] == value) << i;
    }
    return bits;
  }
  // Compilers vectorise this loop. One product then gathers eight bytes' bits.
  uint8_t matches[WORD_BITS];
  for (int i = 0; i < WORD_BITS; i++) {
    matches[i] = items[i] == value;
  }
  for (int i = 0; i < WORD_BITS; i += 8) {
    const uint8_t *m = matches + i;
    word bytes = (word)m[0] | (word)m[1] << 8 | (word)m[2] << 16 |
                 (word)m[3] << 24 | (word)m[4] << 32 | (word)m[5] << 40 |
                 (word)m[6] << 48 | (word)m[7] << 56;
    bits |= (bytes * 0x0102040810204080U) >> 56 << i;
  }
  return bits;
}

static inline int bits_count_common(const word *a, const word *b, int words) {
  int count = 0;
  for (int i = 0; i < words; i++) {
    count += word_count(a[i] & b[i]);
  }
  return count;
}

static inline int bits_count(const word *set, int words) {
  return bits_count_common(set, set, words);
}

// Makes the set hold exactly these items.
static inline void bits_from_items(word *set, int words, const int *items,
                                   int count) {
  bits_clear(set, words);
  for (int i = 0; i < count; i++) {
    bit_set(set, items[i]);
  }
}

typedef struct {
  word *bits;
  int words; // per row
} bit_matrix;

static inline bit_matrix new_bit_matrix(context *ctx, pool *owner, int rows,
                                        int columns) {
  int words = words_for(columns);
  return (bit_matrix){.bits = pool_allocate(ctx, owner, (int64_t)rows * words,
                                            sizeof(word), true),
                      .words = words};
}

static inline word *bit_row(const bit_matrix *matrix, int row) {
  return matrix->bits + (int64_t)row * matrix->words;
}

#endif
