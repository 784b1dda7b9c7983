// Metropolis-Hastings moves that keep the number of edges.
#ifndef CHORDAL_POSTERIOR_SWAPS_H
#define CHORDAL_POSTERIOR_SWAPS_H

#include "posterior/walker.h"

typedef enum { EDGE_END, BRANCH, CHORD, SWAP_KINDS } swap_kind;

// Returns whether it was accepted. Needs a free pair, and allocates nothing.
bool propose_swap(walk_space *w, walker *x, double beta, swap_kind kind);

#endif
