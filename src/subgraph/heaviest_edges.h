// A maximal chordal subgraph by always inserting the heaviest insertable edge.
#ifndef CHORDAL_SUBGRAPH_HEAVIEST_EDGES_H
#define CHORDAL_SUBGRAPH_HEAVIEST_EDGES_H

#include "subgraph/weighted.h"

typedef struct {
  const int *rank;   // by edge: the least wins a tie. If null, its number.
  const bool *start; // a chordal subgraph within the cap, or null
  int max_clique;
  double most_work;
} insertion_plan;

// O(log n) cliques are read for each try. Gives up, and returns null, after the
// plan's work.
bool *keep_heaviest_edges(context *ctx, const weighted_graph *w,
                          insertion_plan plan);

#endif
