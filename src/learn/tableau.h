// The choice of a subset of parameters under a quadratic loss and a penalty for
// each, by the sweep operator (Goodnight, 1979).
#ifndef CHORDAL_LEARN_TABLEAU_H
#define CHORDAL_LEARN_TABLEAU_H

#include "base/random.h"
#include "data/summary.h"

// The loss is x'Ax - 2b'x. `cells` is the packed triangle of A with b as a last
// row, swept on the parameters that are in. For those, the last row has their
// values and the diagonal is negative.
typedef struct {
  int size;
  double *cells;
  double *column; // scratch
  double penalty;
} tableau;

static inline double *tableau_cell(const tableau *t, int i, int j) {
  return t->cells + (i > j ? triangle_at(i, j) : triangle_at(j, i));
}

// Takes a parameter in or out. O(size^2).
void sweep(context *ctx, tableau *t, int k);

// What flipping one parameter, or two, would add to the penalised loss.
double change_of_one(const tableau *t, int k);
double change_of_two(const tableau *t, int j, int k);

// Keeps the parameters that are listed, in rising order. The others stay as
// they are, in or out.
void narrow_tableau(tableau *t, const int_list *kept);

// A walk as the parameters that it flipped, and the penalised loss after each
// flip, less that at the start.
typedef struct {
  int length;
  int *flipped;
  double *loss;
} tableau_walk;

// Tabu search (Glover, 1989), which ends after `patience` flips without a new
// least loss.
tableau_walk walk_tableau(context *ctx, tableau *t, int patience,
                          random_stream *random);

#endif
