// A test for each edge of a model, which does not depend on how the variables
// are numbered.
//
// An edge is tested given all common neighbours of its ends, which separate the
// ends once it is gone. If those lie in several cliques and are too many for
// the rows, it is tested in the clique where it is least significant. Of
// incomplete data, a test takes the rows that have all its variables.
#ifndef CHORDAL_SCORE_EDGE_TESTS_H
#define CHORDAL_SCORE_EDGE_TESTS_H

#include "score/effects.h"

typedef struct {
  int u; // u < v
  int v;
  int clique; // that it was tested in, or NONE for all common neighbours
  evidence found;
  double log_p;
  double total; // the weight of its rows
} edge_test;

typedef struct {
  const dataset *data;
  score_options options;
  scorer *scores; // null if the data are incomplete
  const clique_tree *tree;
  graph sorted;     // without the edges at constants
  edge_test *edges; // in the order of their ends
  int count;
} edge_tests;

// `rank` numbers the variables by something that goes with them, such as their
// names, and settles ties between cliques.
edge_tests test_edges(context *ctx, const dataset *data, score_options options,
                      const clique_tree *tree, const int *rank);

// What the test of an edge conditions on, sorted.
void list_given(context *ctx, const edge_tests *tests, const edge_test *edge,
                int_list *given);

// estimate_effect() on the rows of the edge's test.
effect estimate_edge(context *ctx, const edge_tests *tests,
                     const edge_test *edge, const int_list *given,
                     double level);

#endif
