#include "graph/nice.h"

#include "base/limits.h"

// Going down, each step adds a node below the last.
static int add_node(context *ctx, nice_tree *nice, int parent, node_type type,
                    int vertex) {
  list_push(ctx, &nice->parent, parent);
  list_push(ctx, &nice->type, (int)type);
  list_push(ctx, &nice->vertex, vertex);
  context_work(ctx, 3);
  return nice->parent.size - 1;
}

// The members of the bags of `top`, `top` - 1, ..., down to `bottom` + 1.
static double members_between(double top, double bottom) {
  return (top * (top + 1) - bottom * (bottom + 1)) / 2;
}

// `n_children` has the roots' count first, and then each clique's.
static void check_size(context *ctx, const clique_tree *tree,
                       const int *n_children) {
  double members = 0;
  for (int k = 0; k < tree->n_cliques; k++) {
    int size = clique_size(tree, k);
    int shared = tree->separator_size[k];
    int above =
        tree->parent[k] == NONE ? 0 : clique_size(tree, tree->parent[k]);
    members += members_between(above, shared) + members_between(size, shared) +
               (n_children[k + 1] == 0 ? members_between(size, 0)
                                       : (double)size * n_children[k + 1]);
  }
  check_limit(ctx, LIMIT_CLIQUE_MEMBERS, members);
}

// From the parent's bag to the clique's.
static int descend(context *ctx, nice_tree *nice, const clique_tree *tree,
                   int k, int node, int *shared_by) {
  const int *members = clique_members(tree, k);
  for (int i = 0; i < tree->separator_size[k]; i++) {
    shared_by[members[i]] = k;
  }
  int above = tree->parent[k];
  for (int i = 0; above != NONE && i < clique_size(tree, above); i++) {
    int v = clique_members(tree, above)[i];
    if (shared_by[v] != k) {
      node = add_node(ctx, nice, node, NODE_INTRODUCE, v);
    }
  }
  for (int i = tree->separator_size[k]; i < clique_size(tree, k); i++) {
    node = add_node(ctx, nice, node, NODE_FORGET, members[i]);
  }
  return node;
}

nice_tree make_nice(context *ctx, const clique_tree *tree) {
  // Both are by clique plus one, so that the roots have a parent, which is
  // empty.
  int *n_children = NEW_ZEROED(ctx, int, (int64_t)tree->n_cliques + 1);
  int *last_node = new_filled(ctx, (int64_t)tree->n_cliques + 1, NONE);
  for (int k = 0; k < tree->n_cliques; k++) {
    n_children[tree->parent[k] + 1]++;
  }
  check_size(ctx, tree, n_children);
  int *shared_by = new_filled(ctx, tree->n_vertices, NONE);
  nice_tree nice = {{0}, {0}, {0}};
  if (tree->n_cliques == 0) {
    add_node(ctx, &nice, NONE, NODE_LEAF, NONE);
  }
  for (int k = 0; k < tree->n_cliques; k++) {
    int above = tree->parent[k] + 1;
    if (--n_children[above] > 0) {
      last_node[above] =
          add_node(ctx, &nice, last_node[above], NODE_JOIN, NONE);
    }
    int node = descend(ctx, &nice, tree, k, last_node[above], shared_by);
    last_node[k + 1] = node;
    if (n_children[k + 1] == 0) {
      for (int i = 0; i < clique_size(tree, k); i++) {
        node = add_node(ctx, &nice, node, NODE_INTRODUCE,
                        clique_members(tree, k)[i]);
      }
      add_node(ctx, &nice, node, NODE_LEAF, NONE);
    }
  }
  return nice;
}
