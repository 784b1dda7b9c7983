// The cost of a set of variables: the criterion of the saturated model on them.
// A decomposable model's criterion is the sum of its cliques' costs less the
// sum of its separators'.
//
// A cost is infinite if the set is larger than `max_clique`, or if one of its
// continuous variables is a linear function of the rest.
#ifndef CHORDAL_SCORE_SET_SCORES_H
#define CHORDAL_SCORE_SET_SCORES_H

#include "score/criterion.h"

typedef struct set_scorer set_scorer;

// `rule` is BY_PENALTY or BY_BAYES_FACTOR. The cache takes 16 bytes for each of
// at least `cache_slots` sets, and never grows.
set_scorer *new_set_scorer(context *ctx, const scorer *s, const criterion *rule,
                           int max_clique, int64_t cache_slots);

// The next two allocate nothing, and their values do not depend on what was
// asked before. Threads may run them, each on a set scorer of its own.

// `members` are sorted.
double set_cost(set_scorer *sets, const int *members, int size);

// The fall in the criterion from having the edge uv, whose sorted common
// neighbours are `separator`. Minus infinity if its clique's cost is infinite.
double set_edge_gain(set_scorer *sets, const int_list *separator, int u, int v);

// The units of work spent so far on sets that were not in the cache.
int64_t set_scorer_work(const set_scorer *sets);

#endif
