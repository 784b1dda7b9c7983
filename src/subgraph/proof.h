// The heaviest chordal subgraph, with a proved bound.
#ifndef CHORDAL_SUBGRAPH_PROOF_H
#define CHORDAL_SUBGRAPH_PROOF_H

#include "subgraph/weighted.h"

typedef struct {
  bool *kept; // maximal
  double gap; // no chordal subgraph is heavier by more; 0 if this is the best
} proved_subgraph;

// Tests run one stage alone, since the local search would hide its faults by
// finding the best subgraph first.
typedef enum { ALL_STAGES, BRANCHING_ALONE, RECURRENCE_ALONE } proof_stages;

typedef struct {
  double deadline; // by seconds_now()
  double bytes;    // for a table of the exact recurrence
  proof_stages stages;
} proof_plan;

// Starts from the maximal subgraph `kept`, which it changes. No weight is
// negative.
proved_subgraph prove_subgraph(context *ctx, const weighted_graph *w,
                               bool *kept, proof_plan plan);

#endif
