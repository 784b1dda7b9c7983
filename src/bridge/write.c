#include "bridge/convert.h"

static SEXP write_shifted(const int *items, R_xlen_t count, int shift) {
  SEXP result = Rf_allocVector(INTSXP, count);
  int *values = INTEGER(result);
  for (R_xlen_t i = 0; i < count; i++) {
    values[i] = items[i] + shift;
  }
  return result;
}

SEXP write_ints(const int *items, R_xlen_t count) {
  return write_shifted(items, count, 0);
}

SEXP write_vertices(const int *items, R_xlen_t count) {
  return write_shifted(items, count, 1);
}

SEXP write_reals(const double *items, R_xlen_t count) {
  SEXP result = Rf_allocVector(REALSXP, count);
  double *values = REAL(result);
  for (R_xlen_t i = 0; i < count; i++) {
    values[i] = items[i];
  }
  return result;
}

SEXP write_flags(const bool *items, R_xlen_t count) {
  SEXP result = Rf_allocVector(LGLSXP, count);
  int *values = LOGICAL(result);
  for (R_xlen_t i = 0; i < count; i++) {
    values[i] = items[i];
  }
  return result;
}

SEXP write_edges(const int_list *pairs) {
  edge_view edges = view_pairs(pairs);
  SEXP result = Rf_allocMatrix(INTSXP, edges.count, 2);
  int *ends = INTEGER(result);
  for (int i = 0; i < edges.count; i++) {
    ends[i] = edge_from(&edges, i) + 1;
    ends[edges.count + i] = edge_to(&edges, i) + 1;
  }
  return result;
}

SEXP write_clique_tree(const clique_tree *tree) {
  const char *fields[] = {"parent", "size", "separator_size", "members", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  int count = tree->n_cliques;
  SET_VECTOR_ELT(result, 0, write_vertices(tree->parent, count));
  int *size = INTEGER(SET_VECTOR_ELT(result, 1, Rf_allocVector(INTSXP, count)));
  for (int k = 0; k < count; k++) {
    size[k] = clique_size(tree, k);
  }
  SET_VECTOR_ELT(result, 2, write_ints(tree->separator_size, count));
  SET_VECTOR_ELT(result, 3,
                 write_vertices(tree->members, (R_xlen_t)tree->start[count]));
  UNPROTECT(1);
  return result;
}

SEXP write_chordal_result(context *ctx, const graph *input,
                          const clique_tree *tree) {
  const char *fields[] = {"tree",    "order",         "width",
                          "n_edges", "n_input_edges", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SET_VECTOR_ELT(result, 0, write_clique_tree(tree));
  SET_VECTOR_ELT(result, 1,
                 write_vertices(clique_tree_order(ctx, tree), input->n));
  SET_VECTOR_ELT(result, 2, Rf_ScalarInteger(clique_tree_width(tree)));
  SET_VECTOR_ELT(result, 3,
                 Rf_ScalarReal((double)clique_tree_edge_count(tree)));
  SET_VECTOR_ELT(result, 4, Rf_ScalarReal(graph_edge_count(input)));
  UNPROTECT(1);
  return result;
}
