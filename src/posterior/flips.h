// Flips of single edges (Giudici and Green, 1999), at one variable at a time.
#ifndef CHORDAL_POSTERIOR_FLIPS_H
#define CHORDAL_POSTERIOR_FLIPS_H

#include "posterior/walker.h"

// Proposes the flip of each free pair at u in turn, and returns the number
// accepted. Allocates nothing.
int flip_pairs_at(walk_space *w, walker *x, double beta, int u);

#endif
