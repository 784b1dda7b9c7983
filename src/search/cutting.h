// Cutting a random clique tree of a model into subtrees.
//
// A subtree meets the rest of the model in separators. Any decomposable model
// of its variables in which those stay complete fits into its place, and
// changes the criterion by just its own change. So the subtrees of one cutting
// can be replaced one after another.
#ifndef CHORDAL_SEARCH_CUTTING_H
#define CHORDAL_SEARCH_CUTTING_H

#include "base/random.h"
#include "graph/clique_tree.h"

typedef struct {
  clique_tree tree; // empty separators make it one tree
  graph links;      // between its cliques
  random_stream *random;
  int *seeds; // the cliques, in random order
  int n_seeds_used;
  int *subtree_of; // by clique, or NONE
  int_list frontier;
  int_list cliques;  // of the subtree in hand, each after one of its neighbours
  int_list boundary; // the cliques whose separators bound it
} cutting;

cutting start_cutting(context *ctx, const graph *g, random_stream *random);

// Says whether the subtree in hand has room for a clique, and if so takes it.
typedef bool (*clique_taker)(void *taker, const int *members, int size);

// Grows a subtree from a random clique that is in none yet. It is empty if that
// clique is refused. Returns false when every clique has had its turn.
bool cut_subtree(context *ctx, cutting *c, clique_taker takes, void *taker);

// The parent of clique k, if the subtree in hand has it too. Otherwise NONE.
static inline int parent_within(const cutting *c, int k) {
  int parent = c->tree.parent[k];
  return parent != NONE && c->subtree_of[parent] == c->subtree_of[k] ? parent
                                                                     : NONE;
}

#endif
