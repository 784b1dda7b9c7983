// The heaviest chordal subgraph as the best model (search/costs.h). A clique of
// the graph within the cap costs minus the weight inside it, and any other set
// is infinite. Cliques less separators then count each kept edge once.
#ifndef CHORDAL_SUBGRAPH_CLIQUE_WEIGHTS_H
#define CHORDAL_SUBGRAPH_CLIQUE_WEIGHTS_H

#include "base/random.h"
#include "search/costs.h"
#include "search/model.h"
#include "subgraph/weighted.h"

// A subgraph as a model, whose fixed pairs are those that the graph lacks.
typedef struct {
  set_costs costs;
  current_model model;
  const weighted_graph *w;
  double *pair_cost; // n by n, in units of the mean kept edge
  random_stream *random;
  int64_t work;
} subgraph_model;

//  It takes 8 n^2 bytes.
subgraph_model *new_subgraph_model(context *ctx, const weighted_graph *w,
                                   const bool *kept, int max_clique,
                                   random_stream *random);

// Sets the flags of the model's edges.
void read_model(const subgraph_model *s, bool *kept);

#endif
