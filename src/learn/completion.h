// Complete data that stand in for incomplete data, under a model.
#ifndef CHORDAL_LEARN_COMPLETION_H
#define CHORDAL_LEARN_COMPLETION_H

#include "model/statistics.h"

typedef struct {
  dataset data; // in the model's units: a row for each cell, and a covariance
  // The variance that draws add to the root of a likelihood ratio, if all its
  // variables are missing.
  double noise;
} completion;

// The statistics of the saturated model that `stats` expects (Friedman, 1997).
// They are exact, but for rows that lack too many levels to list: those are
// drawn, by their order in `data`. No row may be impossible.
completion complete_data(context *ctx, const dataset *data,
                         const statistics *stats);

void release_completion(completion *filled);

#endif
