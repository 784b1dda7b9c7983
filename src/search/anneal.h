// Improving a model by simulated annealing, one region at a time.
#ifndef CHORDAL_SEARCH_ANNEAL_H
#define CHORDAL_SEARCH_ANNEAL_H

#include "base/random.h"
#include "search/costs.h"
#include "search/model.h"

typedef struct annealer annealer;

annealer *new_annealer(context *ctx, current_model *m, const set_costs *costs,
                       random_stream *random);

typedef struct {
  double temperature;     // at the start
  double cooling;         // the share of it that is left at the end
  double work_per_choice; // for each clique, and each edge that is free to go
  bool takes_ties; // ends at the last of equally good models, not the first
} walk_schedule;

// Replaces one region of at most `size` vertices, and at most MOST_WALKED, by
// the best model that a walk meets. For costs whose scale is known.
void anneal_region(context *ctx, annealer *a, int size, walk_schedule plan);

// Each of these covers the model about once, and replaces each region by the
// best model that a cooling walk from it meets. Slow walks on large regions can
// change the whole shape of a model. Quick ones on small regions mend a part
// without risk to the rest.
void anneal_large_regions(context *ctx, annealer *a);
void anneal_small_regions(context *ctx, annealer *a);

#endif
