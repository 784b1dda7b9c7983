// Messages among the hidden discrete variables.
#ifndef CHORDAL_INFER_PROPAGATE_H
#define CHORDAL_INFER_PROPAGATE_H

#include "infer/engine.h"

// Passes messages to the roots. Returns the log density of what is observed,
// which is -INFINITY for an impossible row, of which nothing more may be asked.
double collect(context *ctx, engine *e);

// After that: writes the probabilities of the levels of v, given the codes of
// the variables that are eliminated after it. The code of v may change.
void find_conditional(engine *e, int v, double *out);

// Sets each hidden discrete variable's code to its most probable, given those
// before it. If the goal maximises, they are jointly so (Dawid, 1992).
void choose_likeliest(engine *e);

// Passes the messages back. Each stored table then holds its posterior.
void distribute(context *ctx, engine *e);

// After that: the probabilities of the cells of hidden variables that lie in
// order in the last one's bucket, or of one alone if that is swept. They are
// valid until e->numbers is next used.
const double *posterior_of(const engine *e, const int *variables, int size);

#endif
