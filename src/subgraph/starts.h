// Quick heuristics that ignore the weights.
#ifndef CHORDAL_SUBGRAPH_STARTS_H
#define CHORDAL_SUBGRAPH_STARTS_H

#include "subgraph/weighted.h"

// The largest of the maximal chordal subgraphs that a few heuristics give. The
// graph has sorted neighbours.
clique_tree large_subtriangulation(context *ctx, const graph *g);

#endif
