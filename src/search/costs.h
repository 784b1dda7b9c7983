// The cost of a set of vertices: all that the searches here know of a problem.
//
// They call a chordal graph a model. Its criterion, which they make small, is
// the sum of its cliques' costs less the sum of its separators'. The empty set
// costs nothing, and the supersets of an infinite set are infinite.
#ifndef CHORDAL_SEARCH_COSTS_H
#define CHORDAL_SEARCH_COSTS_H

#include "search/groups.h"

// A gain must pass this, which is above the rounding error of a sum of gains.
#define LEAST_GAIN 1e-5

enum { MOST_PARTNERS = 2 };

// A vertex for which partners are wanted.
typedef struct {
  int vertex;
  int_list clique; // the other members of a large clique that holds it
  uint64_t neighbours_hash;
} partner_query;

typedef struct {
  void *data;

  // `members` are sorted. Allocates nothing.
  double (*of_set)(void *data, const int *members, int size);

  // Sets costs[set] to the cost of the union of those groups, unless it is
  // infinite already. A set may be made infinite for having far more cells
  // than `present_cells`, the most of any clique that it would replace.
  void (*of_unions)(context *ctx, void *data, const vertex_groups *groups,
                    double present_cells, double *costs);

  // Finds up to MOST_PARTNERS vertices that the model does not join to the one
  // in question, and perhaps should. Returns their number.
  int (*find_partners)(context *ctx, void *data, const partner_query *query,
                       int *partners);

  // The units of work that of_set() has taken so far.
  const int64_t *work;

  // Walks get this factor more work, and of_set() counts for this factor less.
  double slowness;

  // By vertex: its states, whose product is a set's number of cells, or 0 if it
  // is continuous. Null if all are.
  const int *levels;
} set_costs;

static inline int levels_of(const set_costs *costs, int v) {
  return costs->levels == NULL ? 0 : costs->levels[v];
}

#endif
