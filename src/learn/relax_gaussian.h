// The search over all Gaussian graphical models.
#ifndef CHORDAL_LEARN_RELAX_GAUSSIAN_H
#define CHORDAL_LEARN_RELAX_GAUSSIAN_H

#include "learn/relaxation.h"

// For complete data. It takes no step if the start cannot be fitted.
void relax_gaussian(context *ctx, relaxation *r);

#endif
