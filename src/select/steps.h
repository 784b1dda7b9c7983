// What a selection is asked to do, and the steps that it took.
#ifndef CHORDAL_SELECT_STEPS_H
#define CHORDAL_SELECT_STEPS_H

#include "base/random.h"
#include "select/space.h"

typedef struct {
  model_space space;
  scorer *scores;
  criterion rule;
  bool adds;
  bool removes;
  bool takes_losses; // goes on when the best step makes the criterion worse
  double gain_limit; // for takes_losses: where the summed gains must stop
  edge_view start;   // decomposable, and within the constraints
  int max_steps;
  int effort; // rounds of local search
  random_stream random;
} selection_request;

typedef struct {
  int u; // u < v
  int v;
  bool is_removal;
  int separator_end; // in the list of all the steps' separators
  evidence found;
  double gain;         // of the step, so negated for a removal
  uint64_t graph_hash; // after it
} step;

typedef struct {
  step *steps;
  int n_steps;
  int_list separators;
  int_list edges;    // of the final model
  int_list singular; // the variables of the first singular clique passed over
} selection;

#endif
