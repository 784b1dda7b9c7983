// Improving a model by simulated annealing, one region at a time.
#ifndef CHORDAL_SEARCH_ANNEAL_H
#define CHORDAL_SEARCH_ANNEAL_H

#include "base/random.h"
#include "search/costs.h"
#include "search/model.h"

typedef struct annealer annealer;

annealer *new_annealer(context *ctx, current_model *m, const set_costs *costs,
                       random_stream *random);

// Each of these covers the model about once, and replaces each region by the
// best model that a cooling walk from it meets. Slow walks on large regions can
// change the whole shape of a model. Quick ones on small regions mend a part
// without risk to the rest.
void anneal_large_regions(context *ctx, annealer *a);
void anneal_small_regions(context *ctx, annealer *a);

#endif
