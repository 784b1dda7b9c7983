// Choosing the region of the current model that a walk may change.
//
// The rest of the model meets a region in cliques, whose pairs are fixed. Any
// decomposable model of the region then fits into its place, and changes the
// criterion by just its own change.
#ifndef CHORDAL_SEARCH_REGIONS_H
#define CHORDAL_SEARCH_REGIONS_H

#include "search/costs.h"
#include "search/model.h"
#include "search/walk.h"

typedef struct region_finder region_finder;

region_finder *new_region_finder(context *ctx, const current_model *m,
                                 const set_costs *costs, random_stream *random);

// Chooses at most `most` vertices: the whole model if that fits, and otherwise
// those around the variable that has waited longest, with the partners that
// the costs suggest for them.
void choose_region(context *ctx, region_finder *finder, int most,
                   region *chosen);

// Puts the region's model in its place.
void adopt_region(const region *chosen, current_model *m);

#endif
