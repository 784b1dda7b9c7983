// Local search for a smaller minimal triangulation.
#ifndef CHORDAL_TRIANGULATE_LOCAL_SEARCH_H
#define CHORDAL_TRIANGULATE_LOCAL_SEARCH_H

#include "triangulate/bags.h"
#include "triangulate/triangulate.h"

// Whether `a` is strictly better than `b` by the request's objective, or equal
// by it and has fewer edges.
bool is_smaller_tree(const clique_tree *a, const clique_tree *b,
                     const triangulation_request *request);

// The best minimal triangulation seen at the start or after any round. `bound`
// is cliques_by_vertex() of a triangulation to stay inside, or null.
clique_tree search_locally(context *ctx, bag_tree *t, const graph *bound,
                           triangulation_request *request);

#endif
