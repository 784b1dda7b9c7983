// An ordered partition of the unnumbered vertices, which stands for their
// lexicographic labels: the first class has the greatest label. Each class
// keeps its vertices in rising order.
#ifndef CHORDAL_GRAPH_PARTITION_H
#define CHORDAL_GRAPH_PARTITION_H

#include "graph/graph.h"

typedef struct {
  int first; // vertices
  int last;
  int before; // classes; `after` also chains the unused ones
  int after;
  int offshoot; // the class split from it in the refinement under way
} vertex_class;

typedef struct {
  vertex_class *classes;
  int first_class;
  int unused_class;
  int *class_of; // NONE once numbered
  int *next;
  int *previous;
  int *split; // the classes that the refinement under way has split
} partition;

partition new_partition(context *ctx, int n);

// Numbers and returns the first vertex of the first class.
int partition_take_first(partition *p);

// Moves the unnumbered ones of the rising `vertices` to new classes just before
// their own, in time linear in their number.
void partition_refine(partition *p, const int *vertices, int count);

// The elimination order of Lex-BFS: the vertex visited last comes first.
int *lex_bfs_order(context *ctx, const graph *g);

#endif
