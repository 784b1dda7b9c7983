// A fragment of the current model, and its replacement by the best there is.
//
// A fragment is a set of variables that meets the rest of the model in cliques
// that stay. Any decomposable model of the fragment that has those cliques then
// fits into the whole, and changes the criterion by just its own change.
#ifndef CHORDAL_SEARCH_FRAGMENT_H
#define CHORDAL_SEARCH_FRAGMENT_H

#include "search/exact.h"

#include "search/model.h"

// The members of a group are adjacent, and have the same neighbours within the
// fragment.
typedef struct {
  vertex_groups groups;
  group_set keep[MOST_GROUPS];
  group_set parents[MOST_GROUPS]; // of the best model, once it is solved
  double *costs;                  // room for every set of groups
} fragment;

// Says that these groups must stay a clique.
void keep_clique(fragment *part, group_set clique);

// Keeps the model's fixed edges, and leaves the costs 0, or infinite for a
// fixed pair that is no edge. The caller then fills them in.
void constrain_fragment(fragment *part, const current_model *m);

// Finds the best model of the fragment. Returns its criterion, which is
// infinite if there is none.
double solve_fragment(context *ctx, fragment *part, const current_model *m);

// Puts the best model in the fragment's place.
void adopt_solution(const fragment *part, current_model *m);

#endif
