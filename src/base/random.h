// A stream of random numbers: SplitMix64 (Steele, Lea and Flood, 2014). Its
// seed is drawn from R's generator, so set.seed() reproduces it.
#ifndef CHORDAL_BASE_RANDOM_H
#define CHORDAL_BASE_RANDOM_H

#include <math.h>

#include "base/memory.h"

typedef struct {
  uint64_t state;
} random_stream;

// A bijection that spreads every bit over the word; also serves as a hash.
static inline uint64_t scramble(uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31);
}

// A hash of a set, as the sum of one term per member.
static inline uint64_t member_hash(int item) {
  return scramble((uint64_t)item + 1);
}

static inline uint64_t set_hash(const int *items, int count) {
  uint64_t hash = 0;
  for (int i = 0; i < count; i++) {
    hash += member_hash(items[i]);
  }
  return hash;
}

static inline uint64_t random_bits(random_stream *stream) {
  stream->state += 0x9e3779b97f4a7c15U;
  return scramble(stream->state);
}

// Uniform on [0, 1).
static inline double random_unit(random_stream *stream) {
  return (double)(random_bits(stream) >> 11) * 0x1p-53;
}

// Standard normal (Box and Muller, 1958).
static inline double random_normal(random_stream *stream) {
  const double two_pi = 6.28318530717958647693;
  double radius = sqrt(-2 * log(1 - random_unit(stream)));
  return radius * cos(two_pi * random_unit(stream));
}

// Uniform on 0, ..., bound - 1.
static inline int random_below(random_stream *stream, int bound) {
  return (int)(((random_bits(stream) >> 32) * (uint64_t)bound) >> 32);
}

// Writes a permutation of 0, ..., n - 1.
static inline void shuffle_sequence(random_stream *random, int *order, int n) {
  for (int i = 0; i < n; i++) {
    int j = i == 0 ? 0 : random_below(random, i + 1);
    order[i] = i;
    order[i] = order[j];
    order[j] = i;
  }
}

static inline int *random_order(context *ctx, random_stream *random, int n) {
  int *order = NEW(ctx, int, n);
  shuffle_sequence(random, order, n);
  return order;
}

// The first place at which the weights have added up to more than `left`.
static inline int draw_position(const double *weights, int count, double left) {
  int chosen = 0;
  for (int i = 0; i < count && left >= 0; i++) {
    chosen = weights[i] > 0 ? i : chosen;
    left -= weights[i];
  }
  return chosen;
}

#endif
