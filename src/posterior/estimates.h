// What the chains say together: the probabilities of edges and of models.
#ifndef CHORDAL_POSTERIOR_ESTIMATES_H
#define CHORDAL_POSTERIOR_ESTIMATES_H

#include "posterior/posterior.h"

typedef struct {
  double probability;
  double mcse; // from the batches alone: 0 if they all agree
  double rhat; // 1 if they all agree
} edge_estimate;

// By pair_index(), for every pair of p variables.
edge_estimate *estimate_edges(context *ctx, const chain_record *records,
                              int n_chains, int p);

typedef struct {
  visit_list best;     // the best first, with times as shares of all the time
  double *probability; // of each
} model_estimates;

model_estimates estimate_models(context *ctx, const chain_record *records,
                                int n_chains, int p);

#endif
