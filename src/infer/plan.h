// What depends only on which variables a row lacks.
#ifndef CHORDAL_INFER_PLAN_H
#define CHORDAL_INFER_PLAN_H

#include "infer/engine.h"

// Refuses a plan whose tables are past the limit on cells. The time is linear
// in the edges, besides the factoring.
void make_plan(context *ctx, engine *e);

#endif
