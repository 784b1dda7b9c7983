// Entry points for chordality and clique trees.
#include "bridge/convert.h"
#include "graph/chordality.h"

static SEXP check_chordal(context *ctx, const SEXP *arguments) {
  graph g = read_graph(ctx, arguments[0]);
  int *order = mcs_order(ctx, &g);
  int_list hole = find_hole(ctx, &g, order);
  const char *fields[] = {"order", "hole", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  if (hole.size == 0) {
    SET_VECTOR_ELT(result, 0, write_vertices(order, g.n));
  } else {
    SET_VECTOR_ELT(result, 1, write_vertices(hole.items, hole.size));
  }
  UNPROTECT(1);
  return result;
}

SEXP chordal_check_chordal(SEXP input) {
  return run_in_context(check_chordal, (SEXP[]){input});
}

static SEXP eliminate(context *ctx, const SEXP *arguments) {
  graph g = read_graph(ctx, arguments[0]);
  clique_tree tree =
      clique_tree_from_order(ctx, &g, read_order(ctx, arguments[1], g.n));
  return write_chordal_result(ctx, &g, &tree);
}

SEXP chordal_eliminate(SEXP input, SEXP order) {
  return run_in_context(eliminate, (SEXP[]){input, order});
}

static SEXP find_first_occurrences(context *ctx, const SEXP *arguments) {
  int n = read_vertex_count(ctx, arguments[0]);
  edge_view edges = read_edges(ctx, list_field(ctx, arguments[0], "edges"), n);
  return write_vertices(first_occurrences(ctx, n, edges), edges.count);
}

SEXP chordal_first_occurrences(SEXP input) {
  return run_in_context(find_first_occurrences, (SEXP[]){input});
}

static SEXP edges_beyond_input(context *ctx, const SEXP *arguments) {
  graph g = read_graph(ctx, arguments[0]);
  clique_tree tree = read_clique_tree(ctx, arguments[1], g.n);
  int_list pairs = clique_tree_edges(ctx, &tree, &g);
  return write_edges(&pairs);
}

SEXP chordal_edges_beyond_input(SEXP input, SEXP tree) {
  return run_in_context(edges_beyond_input, (SEXP[]){input, tree});
}

static SEXP covered_edges(context *ctx, const SEXP *arguments) {
  int n = read_vertex_count(ctx, arguments[0]);
  edge_view edges = read_edges(ctx, list_field(ctx, arguments[0], "edges"), n);
  clique_tree tree = read_clique_tree(ctx, arguments[1], n);
  return write_flags(clique_tree_covers(ctx, &tree, edges), edges.count);
}

SEXP chordal_covered_edges(SEXP input, SEXP tree) {
  return run_in_context(covered_edges, (SEXP[]){input, tree});
}

// The vertices in sorted order, by name unless `names` is NULL.
static SEXP write_vertex_set(const int *vertices, int count, SEXP names,
                             int *scratch) {
  for (int i = 0; i < count; i++) {
    scratch[i] = vertices[i];
  }
  sort_ints(scratch, count);
  if (Rf_isNull(names)) {
    return write_vertices(scratch, count);
  }
  SEXP set = Rf_allocVector(STRSXP, count);
  for (int i = 0; i < count; i++) {
    SET_STRING_ELT(set, i, STRING_ELT(names, scratch[i]));
  }
  return set;
}

static SEXP unpack_tree(context *ctx, const SEXP *arguments) {
  int n = read_vertex_count(ctx, arguments[0]);
  SEXP names = read_names(ctx, arguments[0], n);
  clique_tree tree = read_clique_tree(ctx, arguments[1], n);
  int *scratch = NEW(ctx, int, n);
  const char *fields[] = {"cliques", "separators", "parent", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SEXP cliques =
      SET_VECTOR_ELT(result, 0, Rf_allocVector(VECSXP, tree.n_cliques));
  SEXP separators =
      SET_VECTOR_ELT(result, 1, Rf_allocVector(VECSXP, tree.n_cliques));
  for (int k = 0; k < tree.n_cliques; k++) {
    const int *members = clique_members(&tree, k);
    SET_VECTOR_ELT(
        cliques, k,
        write_vertex_set(members, clique_size(&tree, k), names, scratch));
    SET_VECTOR_ELT(
        separators, k,
        write_vertex_set(members, tree.separator_size[k], names, scratch));
    context_work(ctx, clique_size(&tree, k));
  }
  SET_VECTOR_ELT(result, 2, write_vertices(tree.parent, tree.n_cliques));
  UNPROTECT(1);
  return result;
}

SEXP chordal_unpack_tree(SEXP input, SEXP tree) {
  return run_in_context(unpack_tree, (SEXP[]){input, tree});
}

static SEXP check_tree(context *ctx, const SEXP *arguments) {
  int n = read_vertex_count(ctx, arguments[0]);
  read_edges(ctx, list_field(ctx, arguments[0], "edges"), n);
  read_clique_tree(ctx, arguments[1], n);
  return R_NilValue;
}

SEXP chordal_check_tree(SEXP input, SEXP tree) {
  return run_in_context(check_tree, (SEXP[]){input, tree});
}
