// Lists of sets of variables, such as the generators of a log-linear model.
#ifndef CHORDAL_FIT_GENERATORS_H
#define CHORDAL_FIT_GENERATORS_H

#include "graph/clique_tree.h"

// Set k is members[start[k] .. start[k + 1]), and is not empty.
typedef struct {
  int_list start;
  int_list members;
} set_list;

set_list new_set_list(context *ctx);

// Makes a set of the members that were pushed since the last one, if any were.
void close_set(context *ctx, set_list *sets);

static inline int count_sets(const set_list *sets) {
  return sets->start.size - 1;
}

// A view, which must not grow.
static inline int_list set_at(const set_list *sets, int k) {
  int first = sets->start.items[k];
  int size = sets->start.items[k + 1] - first;
  return (int_list){sets->members.items + first, size, size};
}

set_list sets_of_tree(context *ctx, const clique_tree *tree);

// The graph in which each set is complete.
graph graph_of_sets(context *ctx, int n, const set_list *sets);

// The sets that hold each of n variables, laid out as a graph's neighbours are.
graph sets_by_variable(context *ctx, int n, const set_list *sets);

// The set with the fewest members among those that hold all of `part`, or NONE.
int find_holder(const set_list *sets, const graph *holders, int_list part);

// Those that lie in no other; of equal ones, the first.
set_list keep_maximal_sets(context *ctx, int n, const set_list *sets);

// Each with its members in rising order. There may be exponentially many: past
// `most`, it gives up and returns false.
bool list_maximal_cliques(context *ctx, const graph *g, int most,
                          set_list *cliques);

// The free parameters of the hierarchical model that the sets generate. A set
// has at most 64 members, and need not be maximal.
double count_hierarchy(context *ctx, int n, const int *n_levels,
                       const set_list *sets);

#endif
