// The entry point for completing kept edges without forbidden ones.
#include "search/sandwich.h"

#include <limits.h>

#include "bridge/convert.h"

// NULL if no order is found.
static SEXP avoiding_order(context *ctx, const SEXP *arguments) {
  graph g = read_graph(ctx, arguments[0]);
  const int *order =
      order_avoiding(ctx, &g, read_edges(ctx, arguments[1], g.n),
                     read_int(ctx, arguments[2], 1, INT_MAX, "most_tries"));
  return order == NULL ? R_NilValue : write_vertices(order, g.n);
}

SEXP chordal_avoiding_order(SEXP input, SEXP barred, SEXP most_tries) {
  return run_in_context(avoiding_order, (SEXP[]){input, barred, most_tries});
}
