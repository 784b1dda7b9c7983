// What a scorer is asked for, and what it finds about one edge.
#ifndef CHORDAL_SCORE_EVIDENCE_H
#define CHORDAL_SCORE_EVIDENCE_H

#include "base/counting.h"
#include "score/significance.h"

typedef struct {
  double statistic; // the likelihood ratio; NaN if S+u+v is singular
  double df;
  double log_bayes_factor; // under BDeu, if a prior was given
  calibrated_test test;    // between discrete ends, only if it was asked for
} evidence;

typedef struct {
  bool adjusts_df; // for empty cells
  bool calibrates; // the tests of discrete pairs
  double prior;    // BDeu's equivalent sample size, or 0
  counting_kernel kernel;
} score_options;

typedef struct scorer scorer;

#endif
