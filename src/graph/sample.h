// Random chordal graphs.
#ifndef CHORDAL_GRAPH_SAMPLE_H
#define CHORDAL_GRAPH_SAMPLE_H

#include "base/int_list.h"
#include "base/random.h"

// The edges of a graph in which vertex v is joined to a random clique of
// `degrees[v]` earlier vertices. The first `core` degrees must be 0, 1, 2, ...,
// which makes those vertices a clique, and all the rest less than `core`.
int_list sample_chordal_edges(context *ctx, const int_list *degrees, int core,
                              random_stream *random);

#endif
