// Latent normal scores for ranked variables with ties.
#ifndef CHORDAL_LEARN_LATENT_H
#define CHORDAL_LEARN_LATENT_H

#include "score/scorer.h"

// How a tied variable's values lie on its latent scale.
typedef struct {
  int count;
  double *mean; // by value
  double *cut;  // between each value and the next
} latent_margin;

typedef struct {
  dataset
      rows; // one for each observation, as far as can be; with `reliability`
  latent_margin *margins; // by variable
} latent_scores;

// The columns that `is_tied` marks hold each value's place among the distinct
// ones, from 1. What is missing stays so. The result follows from the content
// of the data alone, whatever their order.
latent_scores draw_latent_scores(context *ctx, const dataset *data,
                                 const bool *is_tied, score_options options);

#endif
