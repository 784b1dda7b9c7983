// Improving a model by solving subtrees of its clique tree exactly.
#ifndef CHORDAL_SEARCH_SUBTREES_H
#define CHORDAL_SEARCH_SUBTREES_H

#include "base/random.h"
#include "search/costs.h"
#include "search/model.h"

typedef struct subtree_search subtree_search;

subtree_search *new_subtree_search(context *ctx, current_model *m,
                                   const set_costs *costs,
                                   random_stream *random);

// Draws one of the model's clique trees, cuts it into small subtrees, and
// replaces each by the best that fits in its place.
void resolve_subtrees(context *ctx, subtree_search *s);

#endif
