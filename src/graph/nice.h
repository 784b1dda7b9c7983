// Nice tree decompositions (Kloks, 1994): one binary tree, whose root and
// leaves have empty bags, and in which a bag differs from its child's by one
// vertex.
#ifndef CHORDAL_GRAPH_NICE_H
#define CHORDAL_GRAPH_NICE_H

#include "graph/clique_tree.h"

// How a node's bag comes from its children's.
typedef enum { NODE_LEAF, NODE_INTRODUCE, NODE_FORGET, NODE_JOIN } node_type;

// By node; a parent stands before its children. The bags follow from the rest.
typedef struct {
  int_list parent; // NONE at the root
  int_list type;
  int_list vertex; // that is introduced or forgotten, or NONE
} nice_tree;

// O(n w) nodes for width w. Refused if all bags together would pass
// LIMIT_CLIQUE_MEMBERS.
nice_tree make_nice(context *ctx, const clique_tree *tree);

#endif
