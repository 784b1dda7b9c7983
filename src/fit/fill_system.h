// Newton's step for covariance selection, by a direct method whose unknowns are
// the fill edges of the chordal embedding. It suits a narrow or a nearly
// chordal graph, however ill-conditioned.
#ifndef CHORDAL_FIT_FILL_SYSTEM_H
#define CHORDAL_FIT_FILL_SYSTEM_H

#include "fit/fronts.h"

typedef struct {
  const fronts *places;
  double *number; // a matrix in those fronts: of each fill edge, else NONE
  double work;    // of one solve; infinite if it would not fit in memory
} fill_system;

// `taken` has the places of the graph's own entries, the diagonal among them.
fill_system new_fill_system(context *ctx, const fronts *places,
                            const int64_t *taken, int count);

// `matrix` has a change in the covariance at those places, and 0 elsewhere.
// They get the change in a precision matrix on the graph that, to first order,
// takes it away. False if rounding has left the system singular.
bool solve_fill_system(context *ctx, const fill_system *system,
                       const double *covariance, double *matrix);

#endif
