// A selection whose result does not depend on the order of the rows or columns:
// it is made on data in a canonical order, and then named back.
#ifndef CHORDAL_LEARN_CANONICAL_H
#define CHORDAL_LEARN_CANONICAL_H

#include "select/best.h"

typedef struct {
  selection_request request; // without a scorer
  const int *original;       // by variable
} canonical_request;

// A user's function knows the variables by position, so they then stay.
canonical_request make_canonical(context *ctx,
                                 const selection_request *request);

// Each renames in place, and sorts what was sorted.
void rename_vertices(int_list *vertices, const int *names);
void rename_edges(context *ctx, int_list *edges, const int *names, int n);
void rename_selection(context *ctx, selection *found, const int *names, int n);

// select_best(), in the canonical order wherever its search is random. It makes
// a scorer of its own, and frees it.
best_model select_best_canonically(context *ctx,
                                   const selection_request *request,
                                   score_options options, bool has_start);

// Whether select_best() might search at random.
bool is_searched_at_random(const selection_request *request);

#endif
