// Local search for a heavier chordal subgraph.
#ifndef CHORDAL_SUBGRAPH_IMPROVE_H
#define CHORDAL_SUBGRAPH_IMPROVE_H

#include "base/random.h"
#include "subgraph/weighted.h"

typedef struct {
  int max_clique;
  double work; // about as much as it may take
  random_stream *random;
} improvement;

// Makes `kept` no lighter. It is chordal and within the cap
// whenever work is reported, but need not stay maximal.
void improve_subgraph(context *ctx, const weighted_graph *w, bool *kept,
                      improvement plan);

#endif
