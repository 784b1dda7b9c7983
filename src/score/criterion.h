// How evidence becomes a gain, and how gains are ranked.
#ifndef CHORDAL_SCORE_CRITERION_H
#define CHORDAL_SCORE_CRITERION_H

#include "base/heap.h"
#include "score/scorer.h"

typedef enum {
  BY_PENALTY,
  BY_BAYES_FACTOR,
  BY_TEST,
  BY_FUNCTION
} criterion_kind;

typedef struct {
  criterion_kind kind;
  double per_parameter; // BY_PENALTY
  double per_edge;
  int favoured;    // a variable whose edges are spared this share of that cost,
  double discount; // in a greedy search
  double log_level; // BY_TEST
  double (*function)(context *ctx, void *data, int u, int v,
                     const int_list *separator);
  void *data;
} criterion;

// The exact sum of two doubles, so that a penalty beyond 2^53 does not drown
// the statistic. Positive means better with the edge.
typedef struct {
  double high;
  double low;
} gain;

// u < v, and the evidence is not singular.
gain edge_gain(context *ctx, const criterion *rule, const evidence *found,
               int u, int v, const int_list *separator);

// A move's place in a heap: the greatest gain comes first, and of equal gains
// the first pair by position. Needs u < v < 2^15.
heap_entry rank_move(gain value, int u, int v, uint64_t separator_hash);

enum { VARIABLE_BITS = 15 };

static inline int move_from(heap_entry move) {
  return (int)((move.item >> VARIABLE_BITS) & ((1 << VARIABLE_BITS) - 1));
}

static inline int move_to(heap_entry move) {
  return (int)(move.item & ((1 << VARIABLE_BITS) - 1));
}

#endif
