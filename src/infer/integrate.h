// The hidden continuous variables, given the discrete ones.
#ifndef CHORDAL_INFER_INTEGRATE_H
#define CHORDAL_INFER_INTEGRATE_H

#include "infer/engine.h"

// Factors their precision, for the plan.
void factor_precision(context *ctx, engine *e);

// Finds their means, and the energy of each top.
void integrate_continuous(engine *e);

// Their covariances within families.
void find_covariances(context *ctx, engine *e);

// Sets out[u] to the covariance of each of them with v.
void covariance_column(const engine *e, int v, double *out);

#endif
