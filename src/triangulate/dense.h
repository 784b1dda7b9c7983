// Triangulation of small or nearly complete graphs, held as matrices of bits.
#ifndef CHORDAL_TRIANGULATE_DENSE_H
#define CHORDAL_TRIANGULATE_DENSE_H

#include "base/bitset.h"
#include "base/random.h"
#include "graph/clique_tree.h"

// Each vertex stands for a class of twins of the real graph.
typedef struct {
  int n;
  bit_matrix closed;  // adjacency, with the diagonal set
  const int *weight;  // the size of each class
  double *log_states; // the sum over each class
} dense_graph;

typedef enum {
  RULE_FILL,
  RULE_FILL_PER_NEIGHBOUR,
  RULE_DEGREE,
  RULE_TABLE_SIZE,
  RULE_FILL_AND_TABLE_SIZE,
  RULE_COUNT
} greedy_rule;

typedef struct {
  greedy_rule rule;
  double noise;            // each vertex's score is scaled by up to 1 + noise
  random_stream *random;   // null for no noise, and ties by position
  const bit_matrix *bound; // a chordal supergraph to stay inside; may be null
} greedy_options;

// Eliminates simplicial vertices first, and otherwise the one of least score.
int *dense_greedy_order(context *ctx, const dense_graph *g,
                        greedy_options options);

// Rising degree: a cheap order for graphs too large for the greedy one.
int *dense_degree_order(context *ctx, const dense_graph *g);

// Fills `g` to a minimal triangulation inside what eliminating `order` fills.
void dense_triangulate(context *ctx, dense_graph *g, const int *order);

// The clique tree of the connected chordal `g`, whose root holds the clique
// `first`. Sets each vertex's topmost clique in `home`.
clique_tree dense_clique_tree(context *ctx, const dense_graph *g,
                              const word *first, int *home);

#endif
