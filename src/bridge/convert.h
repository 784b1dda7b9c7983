// Conversion between R's vectors, which count from 1, and the core's arrays,
// which count from 0.
//
// R code checks what users type. These readers check again whatever memory
// safety rests on, because users can alter a stored result: a wrong type,
// length or index is a "damaged" error that names `what`.
#ifndef CHORDAL_BRIDGE_CONVERT_H
#define CHORDAL_BRIDGE_CONVERT_H

#include "base/random.h"
#include "bridge/call.h"
#include "graph/clique_tree.h"

// In place of a length: any will do.
enum { ANY_LENGTH = -1 };

_Noreturn void fail_damaged(context *ctx, const char *what);

// The element of a list with that name, or R's NULL.
SEXP list_field(context *ctx, SEXP list, const char *name);

// Views of R's own memory. They are valid pointers even at length 0.
const int *read_ints(context *ctx, SEXP x, R_xlen_t length, const char *what);
const double *read_reals(context *ctx, SEXP x, R_xlen_t length,
                         const char *what);

// Scalars. Either numeric type is accepted, and NA is not.
double read_real(context *ctx, SEXP x, const char *what);
int read_int(context *ctx, SEXP x, int least, int most, const char *what);
bool read_flag(context *ctx, SEXP x, const char *what);
const char *read_string(context *ctx, SEXP x, const char *what);

// From draw_seed() in R.
random_stream read_seed(context *ctx, SEXP seed);

// Positions from 1 to n, as a list that counts from 0.
int_list read_vertices(context *ctx, SEXP x, int n, const char *what);

// A permutation of 1, ..., n. R's NULL gives the vertices in sequence.
int *read_order(context *ctx, SEXP x, int n);

// A two-column integer matrix of positions from 1 to n.
edge_view read_edges(context *ctx, SEXP x, int n);

// From as_graph_input() in R.
int read_vertex_count(context *ctx, SEXP input);
graph read_graph(context *ctx, SEXP input);
SEXP read_names(context *ctx, SEXP input, int n); // NULL if it has none

// From write_clique_tree().
clique_tree read_clique_tree(context *ctx, SEXP x, int n);

// The writers return unprotected values.
SEXP write_ints(const int *items, R_xlen_t count);
SEXP write_reals(const double *items, R_xlen_t count);
SEXP write_flags(const bool *items, R_xlen_t count);

// Adds one to each item, so NONE becomes 0.
SEXP write_vertices(const int *items, R_xlen_t count);

// A two-column matrix from a list of pairs.
SEXP write_edges(const int_list *pairs);

// list(parent, size, separator_size, members): the form that results store.
SEXP write_clique_tree(const clique_tree *tree);

// list(tree, order, width, n_edges, n_input_edges), for new_chordal_result().
SEXP write_chordal_result(context *ctx, const graph *input,
                          const clique_tree *tree);

#endif
