// Recognition of chordal graphs, with a certificate either way.
#ifndef CHORDAL_GRAPH_CHORDALITY_H
#define CHORDAL_GRAPH_CHORDALITY_H

#include "graph/graph.h"

// The elimination order of maximum cardinality search: the vertex visited last
// comes first. It is perfect exactly when `g` is chordal. O(n + m).
int *mcs_order(context *ctx, const graph *g);

// Given `order` from mcs_order(): a chordless cycle of four or more vertices in
// sequence, or an empty list when `g` is chordal. O(n + m).
int_list find_hole(context *ctx, const graph *g, const int *order);

bool is_chordal(context *ctx, const graph *g);

#endif
