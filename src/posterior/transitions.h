// One kind of move alone, for tests of its detailed balance. In a chain, the
// other moves and the exact odds would hide its faults.
#ifndef CHORDAL_POSTERIOR_TRANSITIONS_H
#define CHORDAL_POSTERIOR_TRANSITIONS_H

#include "posterior/posterior.h"
#include "posterior/swaps.h"

typedef enum {
  FLIPS,
  LEAF,
  JUMP,
  FIRST_SWAP,
  MOVE_KINDS = FIRST_SWAP + SWAP_KINDS
} move_kind;

// The models before and after each of that many moves of one kind, which take
// turns with flips. A model is a number with a bit for each pair, by
// pair_index(), so there are at most eight variables. Needs a free pair.
int_list list_transitions(context *ctx, const posterior_request *request,
                          move_kind kind, double beta, random_stream random);

#endif
