// The search over all graphical log-linear models.
#ifndef CHORDAL_LEARN_RELAX_DISCRETE_H
#define CHORDAL_LEARN_RELAX_DISCRETE_H

#include "learn/relaxation.h"

// For complete data. It takes no step to a model that it cannot fit.
void relax_discrete(context *ctx, relaxation *r);

#endif
