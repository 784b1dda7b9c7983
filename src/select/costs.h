// A criterion of models, as the costs that the searches in search/ take.
#ifndef CHORDAL_SELECT_COSTS_H
#define CHORDAL_SELECT_COSTS_H

#include "select/space.h"

// For searches that change `m`.
const set_costs *new_criterion_costs(context *ctx, const current_model *m,
                                     scorer *scores, set_scorer *sets);

#endif
