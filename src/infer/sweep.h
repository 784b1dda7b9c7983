// Buckets that are too large to store. The product of their inputs is formed in
// blocks that stay in the cache, and only its sums are kept.
#ifndef CHORDAL_INFER_SWEEP_H
#define CHORDAL_INFER_SWEEP_H

#include "infer/engine.h"

// A bucket of given tables is stored up to this size, which is a block's too.
enum { BLOCK_CELLS = 2048 };

// Writes the message of v's bucket.
void sweep_message(context *ctx, engine *e, int v);

// Given the posterior of that message's variables, finds v's own and that of
// each message that its bucket received. The former is used up.
void sweep_posteriors(context *ctx, engine *e, int v);

// The probability of each level of v, given the codes of the rest of its
// bucket.
void swept_conditional(engine *e, int v, double *out);

#endif
