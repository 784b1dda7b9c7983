// Sparse symmetric matrices whose pattern lies in a chordal graph, held as one
// packed lower triangle for each clique: its front. The algorithms are the
// multifrontal ones of Andersen, Dahl and Vandenberghe (2013). All but the
// solve take time in proportion to the sum of the squares of the rows' lengths.
#ifndef CHORDAL_FIT_FRONTS_H
#define CHORDAL_FIT_FRONTS_H

#include "graph/clique_tree.h"

typedef struct {
  clique_tree tree;
  int64_t *start; // by clique, and then the size of a matrix
  int *in_parent; // by member of a separator: its position in the parent
  int *home;      // by vertex: the clique whose residual has it
  int *position;  // by vertex: where it stands there
} fronts;

fronts new_fronts(context *ctx, clique_tree tree);

static inline int64_t fronts_size(const fronts *f) {
  return f->start[f->tree.n_cliques];
}

// The place of an entry whose ends share a clique. A matrix that is given to
// the functions below is zero at every other place.
int64_t front_entry(const fronts *f, int u, int v);

// An entry within a separator has a place in that front too, besides its own.
// The first gives such places its value, and the second adds theirs to it.
void copy_to_separators(const fronts *f, double *matrix);
void add_from_separators(const fronts *f, double *matrix);

// Overwrites a matrix K with its factors L D L', and returns the log of its
// determinant: NaN if it is not positive definite.
double factor_fronts(context *ctx, const fronts *f, double *matrix);

// The inverse of K within each clique.
void invert_fronts(context *ctx, const fronts *f, const double *factor,
                   double *inverse);

// The reverse: overwrites the entries of a matrix on the whole chordal graph
// with the factors of the K whose inverse has them (Grone, Johnson, Sa and
// Wolkowicz, 1984). False if a clique's block is singular.
bool factor_from_inverse(context *ctx, const fronts *f, double *matrix);

// Overwrites a change in K with the first-order change in that inverse.
void differentiate_inverse(context *ctx, const fronts *f, const double *factor,
                           const double *inverse, double *change);

// Overwrites x, by vertex, with the solution of K y = x.
void solve_fronts(const fronts *f, const double *factor, double *x);

// The whole inverse among `count` vertices, as a square matrix.
double *inverse_among(context *ctx, const fronts *f, const double *factor,
                      const int *vertices, int count);

#endif
