// What a log-linear model loses without each of its edges.
#ifndef CHORDAL_FIT_EDGE_REMOVAL_H
#define CHORDAL_FIT_EDGE_REMOVAL_H

#include "fit/dense_tables.h"

typedef struct {
  double information; // the loss in log-likelihood, for one observation
  double df;
  double log_odds; // of two binary ends that are a generator; else NaN
} edge_loss;

// Refits without all terms that hold both ends. `targets` has the margins of
// the generators. Unless `is_exact`, each fit takes only the variables that are
// nearest to its edge.
edge_loss *find_edge_losses(context *ctx, const dense_tables *targets,
                            edge_view edges, bool is_exact);

#endif
