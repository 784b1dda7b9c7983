// A lower bound on the weight that must go. Every hole loses an edge, so holes
// that each claim a share of their edges' weights lose at least those shares.
#ifndef CHORDAL_SUBGRAPH_HOLES_H
#define CHORDAL_SUBGRAPH_HOLES_H

#include "base/marks.h"
#include "subgraph/weighted.h"

typedef enum { UNDECIDED, STAYS, GOES } edge_fate;

typedef struct {
  const weighted_graph *w;
  unsigned char *fate; // by edge
  int_list chosen;     // the undecided edges of a hole that has few
  double *unclaimed;   // by edge
  int *came_by;        // by vertex: the edge by which a search reached it
  int_list queue;
  int_list hole; // its edges
  marks reached;

} hole_packing;

// All edges are undecided, and none may weigh less than 0.
hole_packing new_hole_packing(context *ctx, const weighted_graph *w);

// Packs the holes of the graph without the edges that go, short ones first, and
// stops once it has `enough`. The bound is infinite if a hole's edges all stay.
// Returns false if there is no hole, and otherwise sets `chosen`.
bool bound_by_holes(context *ctx, hole_packing *p, double enough,
                    double *bound);

#endif
