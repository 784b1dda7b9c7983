// The clique tree (a forest, when the graph is not connected) of a chordal
// graph, in running-intersection order: a parent stands before its children.
#ifndef CHORDAL_GRAPH_CLIQUE_TREE_H
#define CHORDAL_GRAPH_CLIQUE_TREE_H

#include "graph/graph.h"

// Clique k is members[start[k] .. start[k + 1]). Its separator, which it shares
// with its parent, comes first; the rest is its residual. Neither is sorted.
typedef struct {
  int n_vertices;
  int n_cliques;
  int *parent; // NONE at a root, whose separator is empty
  int *separator_size;
  int64_t *start;
  int *members;
} clique_tree;

static inline const int *clique_members(const clique_tree *tree, int k) {
  return tree->members + tree->start[k];
}

static inline int clique_size(const clique_tree *tree, int k) {
  return (int)(tree->start[k + 1] - tree->start[k]);
}

// The clique tree of the graph that eliminating `order` fills `g` to; for a
// perfect order, that of `g`. No fill edge is listed: the time is nearly linear
// in n, m and the cliques' total size.
clique_tree clique_tree_from_order(context *ctx, const graph *g,
                                   const int *order);

// The clique tree of a chordal graph.
clique_tree clique_tree_of(context *ctx, const graph *g);

// A perfect elimination order of the tree's graph.
int *clique_tree_order(context *ctx, const clique_tree *tree);

int64_t clique_tree_edge_count(const clique_tree *tree);

// The size of the largest clique less one.
int clique_tree_width(const clique_tree *tree);

// The edges of the tree's graph that `g` lacks, as sorted pairs with the lesser
// end first. A null `g` gives all edges.
int_list clique_tree_edges(context *ctx, const clique_tree *tree,
                           const graph *g);

// The cliques that hold each vertex, in rising order, laid out as a graph's
// neighbours are.
graph cliques_by_vertex(context *ctx, const clique_tree *tree);

// Whether some clique holds u and v, given cliques_by_vertex(). O(log n).
bool share_a_clique(const graph *holders, int u, int v);

// For each edge, whether the tree's graph has it. Nearly linear time.
bool *clique_tree_covers(context *ctx, const clique_tree *tree,
                         edge_view edges);

// Whether arrays of the stated lengths, with `start` rising from 0, really are
// the clique tree of some graph. For trees that come from outside.
bool clique_tree_is_valid(context *ctx, const clique_tree *tree);

// Calls each vertex v names[v] from now on.
void clique_tree_rename(clique_tree *tree, const int *names);

void clique_tree_release(clique_tree *tree);

#endif
