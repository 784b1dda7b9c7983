// A walk over all graphs, which keeps the best one and the way to it.
#ifndef CHORDAL_LEARN_RELAXATION_H
#define CHORDAL_LEARN_RELAXATION_H

#include "data/dataset.h"
#include "graph/graph.h"

typedef struct {
  edge_view start;
  edge_view fixed; // the pairs that may not change
  double per_parameter;
  double per_edge;
} relax_request;

enum { IS_EDGE = 1, IS_IN_BEST = 2, IS_FIXED = 4, IS_FLIPPED = 8 };

typedef struct {
  const dataset *data;
  relax_request request;
  int n;
  unsigned char *pairs; // square: the flags above
  int_list edges;       // of the current graph, and of the best: as pairs
  int_list best;
  double value; // the criterion, less that of the start
  double best_value;
  // Each new best graph is a step. Its changes are (from, to, step) in `moves`.
  int_list moves;
  int n_steps;
  double *step_values;
} relaxation;

// Less than this is no gain.
#define LEAST_RELAXED_GAIN 1e-4

relaxation new_relaxation(context *ctx, const dataset *data,
                          relax_request request);

static inline bool pair_is(const relaxation *r, int u, int v, int flag) {
  return (r->pairs[(int64_t)u * r->n + v] & flag) != 0;
}

// The current edges that stay, in their order, and then the new ones.
int_list flipped_edges(context *ctx, relaxation *r, const int_list *flips);

// Flips those pairs, which changes the criterion by `change`. Tells whether
// that gives a new best graph.
bool flip_pairs(context *ctx, relaxation *r, const int_list *flips,
                double change);

// A pair that might be flipped, and the change that this is expected to make.
typedef struct {
  double change;
  int u;
  int v;
} ranked_pair;

// The least change first.
void sort_ranked_pairs(ranked_pair *pairs, int count);

// Keeps the best `most` pairs in order, and returns their new number.
int keep_best_pair(ranked_pair *best, int count, int most, ranked_pair pair);

#endif
