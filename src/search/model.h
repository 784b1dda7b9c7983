// The current model of a search: a decomposable graph within its constraints,
// which changes by one edge at a time. A search asks whether a pair can be
// flipped and what that gains, flips it, and undoes that by flipping it again.
//
// A mixed model is decomposable exactly when its graph stays chordal with one
// more vertex, hidden and adjacent to every discrete variable.
//
// Functions without a context allocate nothing, so threads may run them, each
// on a model of its own.
#ifndef CHORDAL_SEARCH_MODEL_H
#define CHORDAL_SEARCH_MODEL_H

#include "base/bitset.h"
#include "graph/graph.h"

typedef struct {
  int p; // the number of variables, and so the hidden vertex
  int max_clique;
  bit_matrix adjacent;
  bit_matrix fixed;    // the pairs that must stay as they are
  word *beside_hidden; // the discrete variables, if any is continuous
  uint64_t hash;       // of the edges
  int_list separator;  // see can_flip()
  word *scratch;       // four rows
} current_model;

// It has no edges, no fixed pairs, and nothing beside the hidden vertex.
current_model new_empty_model(context *ctx, int p, int max_clique);

// Makes these the model's edges.
void set_model_edges(current_model *m, edge_view edges);

// As sorted pairs, the lesser end first.
int_list model_edges(context *ctx, const current_model *m);

// The graph of `edges` and of the hidden vertex, which comes last.
graph graph_with_hidden(context *ctx, const current_model *m, edge_view edges);

// The same for the model's edges.
graph model_graph(context *ctx, const current_model *m);

static inline bool has_edge(const current_model *m, int u, int v) {
  return bit_test(bit_row(&m->adjacent, u), v);
}

static inline bool is_fixed(const current_model *m, int u, int v) {
  return bit_test(bit_row(&m->fixed, u), v);
}

// Whether the constraints allow the flip of uv, for u other than v, and the
// model stays decomposable. If so, leaves their sorted common neighbours in
// m->separator. An insertion searches only what is adjacent to all of them, a
// row of bits at a time.
bool can_flip(current_model *m, int u, int v);

// Sets the row `found` to the vertices v for which uv is not fixed and its flip
// keeps the graph chordal. Insertions are not checked against the cap or the
// hidden vertex. O(p) rows of bits are read, and one for each triangle at u.
void find_flips(current_model *m, int u, word *found);

// Inserts uv if it is absent, and removes it otherwise. Checks nothing.
void flip_edge(current_model *m, int u, int v);

// What flip_edge() adds to the hash, by exclusive or.
uint64_t edge_hash(int u, int v);

// Sets both bits of each pair.
void set_pairs(bit_matrix *pairs, edge_view edges);

#endif
