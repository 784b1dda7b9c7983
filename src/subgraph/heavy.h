// A heavy maximal chordal subgraph: the best of several starts, then a search.
#ifndef CHORDAL_SUBGRAPH_HEAVY_H
#define CHORDAL_SUBGRAPH_HEAVY_H

#include "base/random.h"
#include "subgraph/weighted.h"

typedef struct {
  int max_clique;
  int effort; // beyond the short search that a small graph always gets
  random_stream random; // for that effort alone
  const int *rank;      // as in an insertion_plan
} subgraph_request;

// Whether large_subtriangulation() is the whole answer without weights.
bool needs_only_starts(const graph *g, const subgraph_request *request);

// It is maximal among the subgraphs within the cap. With no effort, it weighs
// no less than what the same graph without weights would give.
bool *heavy_subgraph(context *ctx, const weighted_graph *w,
                     subgraph_request request);

// Adds edges, the heaviest first, until the chordal subgraph is maximal.
bool *make_maximal(context *ctx, const weighted_graph *w, bool *kept,
                   int max_clique);

#endif
