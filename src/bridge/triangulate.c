// Entry points for orders, triangulations and subtriangulations.
#include <limits.h>
#include <math.h>
#include <string.h>

#include "bridge/convert.h"
#include "dynamic/algorithms.h"
#include "graph/chordality.h"
#include "graph/partition.h"
#include "graph/sample.h"
#include "order/orders.h"
#include "subgraph/maximality.h"
#include "triangulate/triangulate.h"

typedef int *(*order_method)(context *ctx, const graph *g);

static order_method find_order_method(const char *name) {
  static const struct {
    const char *name;
    order_method method;
  } methods[] = {{"min_degree", min_degree_order},
                 {"min_fill", min_fill_order},
                 {"mcs", mcs_order},
                 {"lex_bfs", lex_bfs_order},
                 {"mcs_m", mcs_m_order},
                 {"lex_m", lex_m_order}};
  for (size_t i = 0; i < sizeof methods / sizeof methods[0]; i++) {
    if (strcmp(name, methods[i].name) == 0) {
      return methods[i].method;
    }
  }
  return NULL;
}

static SEXP elimination_order(context *ctx, const SEXP *arguments) {
  graph g = read_graph(ctx, arguments[0]);
  order_method method =
      find_order_method(read_string(ctx, arguments[1], "method"));
  if (method == NULL) {
    fail_damaged(ctx, "method");
  }
  return write_vertices(method(ctx, &g), g.n);
}

SEXP chordal_elimination_order(SEXP input, SEXP method) {
  return run_in_context(elimination_order, (SEXP[]){input, method});
}

// For the methods that take their order from the vertices' numbers.
static clique_tree triangulate_in_sequence(context *ctx, const graph *g,
                                           const char *method) {
  order_method search = find_order_method(method);
  if (search != NULL) {
    return clique_tree_from_order(ctx, g, search(ctx, g));
  }
  if (strcmp(method, "lb_treedecomp") == 0) {
    return lb_treedecomp(ctx, g);
  }
  return lb_triang(ctx, g, strcmp(method, "lb_dynamic") == 0);
}

static clique_tree triangulate_by(context *ctx, const graph *g,
                                  const char *method, const int *order) {
  if (strcmp(method, "incremental") == 0) {
    return grow_incrementally(ctx, g, order, REPAIR_FILL);
  }
  // These methods would take quadratic time to find that nothing is to be done.
  if (is_chordal(ctx, g)) {
    return clique_tree_of(ctx, g);
  }
  if (strcmp(method, "thinning") == 0) {
    return thin_elimination_game(ctx, g, order);
  }
  graph renumbered = graph_renumbered(ctx, g, order);
  clique_tree tree = triangulate_in_sequence(ctx, &renumbered, method);
  clique_tree_rename(&tree, order);
  return tree;
}

static SEXP triangulate(context *ctx, const SEXP *arguments) {
  graph g = read_graph(ctx, arguments[0]);
  const char *method = read_string(ctx, arguments[1], "method");
  clique_tree tree =
      triangulate_by(ctx, &g, method, read_order(ctx, arguments[2], g.n));
  return write_chordal_result(ctx, &g, &tree);
}

SEXP chordal_triangulate(SEXP input, SEXP method, SEXP order) {
  return run_in_context(triangulate, (SEXP[]){input, method, order});
}

static triangulation_request read_request(context *ctx, SEXP x, int n) {
  triangulation_request request = {
      .aim = (objective)read_int(ctx, list_field(ctx, x, "objective"),
                                 LEAST_FILL, LEAST_TABLE_SIZE, "objective")};
  request.effort =
      read_int(ctx, list_field(ctx, x, "effort"), 0, INT_MAX, "effort");
  request.random = read_seed(ctx, list_field(ctx, x, "seed"));
  request.orders = read_flag(ctx, list_field(ctx, x, "dissects"), "method")
                       ? DISSECTION_ORDERS
                       : ORDERS_THAT_PAY;
  if (request.aim == LEAST_TABLE_SIZE) {
    request.log_states =
        read_reals(ctx, list_field(ctx, x, "log_states"), n, "states");
  }
  SEXP order = list_field(ctx, x, "order");
  request.order = Rf_isNull(order) ? NULL : read_order(ctx, order, n);
  return request;
}

static SEXP triangulate_small(context *ctx, const SEXP *arguments) {
  graph g = read_graph(ctx, arguments[0]);
  triangulation_request request = read_request(ctx, arguments[1], g.n);
  // A poor order can fill a chordal graph to one that no memory holds.
  bool may_fill = request.order != NULL || request.orders == DISSECTION_ORDERS;
  clique_tree tree = may_fill && is_chordal(ctx, &g)
                         ? clique_tree_of(ctx, &g)
                         : small_triangulation(ctx, &g, request);
  return write_chordal_result(ctx, &g, &tree);
}

SEXP chordal_triangulate_small(SEXP input, SEXP request) {
  return run_in_context(triangulate_small, (SEXP[]){input, request});
}

static SEXP removable_fill(context *ctx, const SEXP *arguments) {
  graph g = read_graph(ctx, arguments[0]);
  clique_tree tree = read_clique_tree(ctx, arguments[1], g.n);
  int pair[2];
  bool found = find_removable_fill(ctx, &g, &tree, &pair[0], &pair[1]);
  return write_vertices(pair, found ? 2 : 0);
}

SEXP chordal_removable_fill(SEXP input, SEXP tree) {
  return run_in_context(removable_fill, (SEXP[]){input, tree});
}

// Runs a search for an edge on two graphs with the same vertices.
static SEXP compare_graphs(context *ctx, const SEXP *arguments,
                           bool (*find)(context *, const graph *, const graph *,
                                        int *, int *)) {
  graph first = read_graph(ctx, arguments[0]);
  graph second = read_graph(ctx, arguments[1]);
  if (first.n != second.n) {
    fail_damaged(ctx, "n");
  }
  int pair[2];
  bool found = find(ctx, &first, &second, &pair[0], &pair[1]);
  return write_vertices(pair, found ? 2 : 0);
}

static SEXP missing_edge(context *ctx, const SEXP *arguments) {
  return compare_graphs(ctx, arguments, find_missing_edge);
}

SEXP chordal_missing_edge(SEXP input, SEXP wanted) {
  return run_in_context(missing_edge, (SEXP[]){input, wanted});
}

static SEXP insertable_edge(context *ctx, const SEXP *arguments) {
  return compare_graphs(ctx, arguments, find_insertable_edge);
}

SEXP chordal_insertable_edge(SEXP input, SEXP kept) {
  return run_in_context(insertable_edge, (SEXP[]){input, kept});
}

static SEXP atoms(context *ctx, const SEXP *arguments) {
  graph g = read_graph(ctx, arguments[0]);
  clique_tree minimal =
      small_triangulation(ctx, &g, (triangulation_request){0});
  clique_tree tree = atom_tree(ctx, &g, &minimal);
  return write_clique_tree(&tree);
}

SEXP chordal_atoms(SEXP input) {
  return run_in_context(atoms, (SEXP[]){input});
}

static SEXP sample_edges(context *ctx, const SEXP *arguments) {
  int core = read_int(ctx, arguments[1], 0, INT_MAX, "max_clique");
  int_list degrees = read_vertices(ctx, arguments[0], core, "clique_sizes");
  random_stream random = read_seed(ctx, arguments[2]);
  int_list edges = sample_chordal_edges(ctx, &degrees, core, &random);
  return write_edges(&edges);
}

SEXP chordal_sample_edges(SEXP clique_sizes, SEXP core, SEXP seed) {
  return run_in_context(sample_edges, (SEXP[]){clique_sizes, core, seed});
}
