// The costs of all unions of a few groups of variables, at once.
#ifndef CHORDAL_SCORE_SUBSETS_H
#define CHORDAL_SCORE_SUBSETS_H

#include "score/set_scores.h"
#include "search/groups.h"

// Sets costs[set] to the cost of the union of those groups, as set_cost() would
// to within rounding. Entries that are infinite already stay so, as do their
// supersets and the sets of more than `most_cells` possible cells.
void subset_costs(context *ctx, set_scorer *sets, const vertex_groups *groups,
                  double most_cells, double *costs);

// No model of these variables, at most MOST_GROUPS, that has a clique of more
// possible cells than this is as good as their independence. It can be
// infinite.
double most_useful_cells(set_scorer *sets, const int_list *variables);

#endif
