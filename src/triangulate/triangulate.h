// Minimal triangulations and maximal subtriangulations of a fixed graph.
#ifndef CHORDAL_TRIANGULATE_TRIANGULATE_H
#define CHORDAL_TRIANGULATE_TRIANGULATE_H

#include "base/random.h"
#include "graph/clique_tree.h"

// LB-Triang on the vertices in sequence, or, if dynamic, each time on the first
// with the fewest unprocessed neighbours. O(nm') for m' edges in the result.
clique_tree lb_triang(context *ctx, const graph *g, bool is_dynamic);

// The result of lb_triang() in sequence, in O(nm).
clique_tree lb_treedecomp(context *ctx, const graph *g);

typedef enum { LEAST_FILL, LEAST_WIDTH, LEAST_TABLE_SIZE } objective;

// The elimination orders to choose from.
typedef enum {
  GREEDY_ORDERS,
  FAST_ORDERS,     // those, and for width sweeps
  ORDERS_THAT_PAY, // those, and dissection where their result calls for it
  DISSECTION_ORDERS
} order_choice;

typedef struct {
  objective aim;
  order_choice orders;
  const double *log_states; // by vertex; needed for LEAST_TABLE_SIZE
  // Stay inside what it fills; in a dissection, break ties by it. May be null.
  const int *order;
  int effort; // rounds of local search
  random_stream random;
} triangulation_request;

// A minimal triangulation that is small by the request's measure.
clique_tree small_triangulation(context *ctx, const graph *g,
                                triangulation_request request);

// Finds an edge of the tree's graph that `g` lacks and that lies in one maximal
// clique only. `g` must be a subgraph. There is none exactly when the tree is a
// minimal triangulation.
bool find_removable_fill(context *ctx, const graph *g, const clique_tree *tree,
                         int *u, int *v);

// The atoms of `g`, from the clique tree of a minimal triangulation, in the
// form of a clique tree whose "cliques" are the atoms.
clique_tree atom_tree(context *ctx, const graph *g, const clique_tree *minimal);

// A maximal chordal subgraph by a search for large cliques. O(Delta m).
clique_tree dearing_shier_warner(context *ctx, const graph *g);

#endif
