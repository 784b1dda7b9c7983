// Covariance selection (Dempster, 1972): the precision matrix K that is zero
// off a graph, and whose inverse equals S on its edges and the diagonal. It
// minimises tr(SK) - log det K.
#ifndef CHORDAL_FIT_PRECISION_H
#define CHORDAL_FIT_PRECISION_H

#include "fit/fronts.h"
#include "fit/status.h"

// The entries of a symmetric matrix on a graph: entry v < n is on the diagonal,
// and entry n + i at edge i. No edge is a loop or a repeat.
typedef struct {
  int n;
  edge_view edges;
} entry_pattern;

static inline int count_entries(const entry_pattern *pattern) {
  return pattern->n + pattern->edges.count;
}

static inline int entry_from(const entry_pattern *pattern, int e) {
  return e < pattern->n ? e : edge_from(&pattern->edges, e - pattern->n);
}

static inline int entry_to(const entry_pattern *pattern, int e) {
  return e < pattern->n ? e : edge_to(&pattern->edges, e - pattern->n);
}

// A new matrix in the fronts, from one by entry.
double *lay_out_entries(context *ctx, const fronts *places,
                        const entry_pattern *pattern, const double *by_entry);

typedef struct {
  fronts places;
  double *precision; // by entry
  double *factor;    // of K, and its inverse: in the fronts
  double *covariance;
  double value; // of what is minimised
  fit_status status;
} precision_fit;

// For a fit that is only compared with others.
typedef struct {
  const double *precision; // by entry
  double tolerance;        // on the value
} precision_start;

// `tree` triangulates the graph. `target` is S by entry, with a diagonal of
// about 1. `start` may be null. FIT_CONVERGED proves that the
// minimum exists.
precision_fit fit_precision(context *ctx, const entry_pattern *pattern,
                            clique_tree tree, const double *target,
                            const precision_start *start);

// The packed matrix of C[a, c] C[b, d] + C[a, d] C[b, c] for entries ab and cd,
// and a square covariance C of the pattern's vertices. It is the information of
// one observation on the entries of K, with those on the diagonal halved.
double *information_of(context *ctx, const entry_pattern *pattern,
                       const double *covariance);

// By edge: the variance of Fisher's z of its partial correlation, for one
// observation. Past MOST_DENSE_ENTRIES it is 1, which is an upper bound.
enum { MOST_DENSE_ENTRIES = 2000 };
double *edge_variances(context *ctx, const entry_pattern *pattern,
                       const precision_fit *fit);

#endif
