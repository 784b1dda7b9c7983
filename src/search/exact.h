// The best decomposable model of a few groups of variables, each of which stays
// together.
#ifndef CHORDAL_SEARCH_EXACT_H
#define CHORDAL_SEARCH_EXACT_H

#include "search/groups.h"

typedef struct {
  int count;
  const double *costs; // by set; supersets of an infinite one are infinite
  group_set keep[MOST_GROUPS]; // by group: those that must be its neighbours
  group_set beside_hidden;     // the discrete groups of a mixed model
} exact_problem;

// Returns the least criterion, which is infinite if there is no model.
// Otherwise joining each group g to the clique parents[g] makes the model.
// O(4^count) time, and 16 * 3^(count - 1) bytes; less with kept edges.
double solve_exactly(context *ctx, const exact_problem *problem,
                     group_set *parents);

#endif
