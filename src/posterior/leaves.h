// A Gibbs move that draws a variable's whole neighbourhood afresh.
#ifndef CHORDAL_POSTERIOR_LEAVES_H
#define CHORDAL_POSTERIOR_LEAVES_H

#include "posterior/walker.h"

// If u's neighbours are a clique of at most three, joins it to one of all such
// cliques instead, by their exact odds. Returns whether the model changed.
// Allocates nothing.
bool redraw_leaf(walk_space *w, walker *x, double beta, int u);

#endif
