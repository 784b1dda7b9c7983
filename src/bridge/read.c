#include "bridge/convert.h"

#include <limits.h>
#include <math.h>
#include <string.h>

#include "base/limits.h"

_Noreturn void fail_damaged(context *ctx, const char *what) {
  context_fail(ctx, "damaged",
               "The object was altered or damaged: its `%s` is not valid. "
               "Compute it again.",
               what);
}

SEXP list_field(context *ctx, SEXP list, const char *name) {
  if (TYPEOF(list) != VECSXP) {
    fail_damaged(ctx, name);
  }
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  for (R_xlen_t i = 0; i < Rf_xlength(names); i++) {
    if (strcmp(CHAR(STRING_ELT(names, i)), name) == 0) {
      return VECTOR_ELT(list, i);
    }
  }
  return R_NilValue;
}

// Returns the length.
static R_xlen_t check_vector(context *ctx, SEXP x, int type, R_xlen_t length,
                             const char *what) {
  if (TYPEOF(x) != type || (length != ANY_LENGTH && XLENGTH(x) != length)) {
    fail_damaged(ctx, what);
  }
  return length == ANY_LENGTH ? XLENGTH(x) : length;
}

const int *read_ints(context *ctx, SEXP x, R_xlen_t length, const char *what) {
  static const int nothing[1] = {0};
  return check_vector(ctx, x, INTSXP, length, what) == 0 ? nothing
                                                         : INTEGER_RO(x);
}

const double *read_reals(context *ctx, SEXP x, R_xlen_t length,
                         const char *what) {
  static const double nothing[1] = {0};
  return check_vector(ctx, x, REALSXP, length, what) == 0 ? nothing
                                                          : REAL_RO(x);
}

double read_real(context *ctx, SEXP x, const char *what) {
  check_vector(ctx, x, TYPEOF(x) == INTSXP ? INTSXP : REALSXP, 1, what);
  double value = Rf_asReal(x);
  if (isnan(value)) {
    fail_damaged(ctx, what);
  }
  return value;
}

int read_int(context *ctx, SEXP x, int least, int most, const char *what) {
  double value = read_real(ctx, x, what);
  if (value < least || value > most || value != floor(value)) {
    fail_damaged(ctx, what);
  }
  return (int)value;
}

bool read_flag(context *ctx, SEXP x, const char *what) {
  check_vector(ctx, x, LGLSXP, 1, what);
  if (LOGICAL_ELT(x, 0) == NA_LOGICAL) {
    fail_damaged(ctx, what);
  }
  return LOGICAL_ELT(x, 0) != 0;
}

const char *read_string(context *ctx, SEXP x, const char *what) {
  check_vector(ctx, x, STRSXP, 1, what);
  return CHAR(STRING_ELT(x, 0));
}

random_stream read_seed(context *ctx, SEXP seed) {
  return (random_stream){
      scramble((uint64_t)read_int(ctx, seed, 0, INT_MAX, "seed"))};
}

static const int *read_in_range(context *ctx, SEXP x, int least, int most,
                                const char *what) {
  R_xlen_t count = Rf_xlength(x);
  const int *items = read_ints(ctx, x, count, what);
  bool strays = count > INT_MAX;
  for (R_xlen_t i = 0; i < count; i++) {
    strays |= items[i] < least || items[i] > most;
  }
  if (strays) {
    fail_damaged(ctx, what);
  }
  return items;
}

static int_list read_less_one(context *ctx, SEXP x, int least, int most,
                              const char *what) {
  const int *items = read_in_range(ctx, x, least, most, what);
  int_list list = list_with_room(ctx, LENGTH(x));
  for (; list.size < list.capacity; list.size++) {
    list.items[list.size] = items[list.size] - 1;
  }
  return list;
}

int_list read_vertices(context *ctx, SEXP x, int n, const char *what) {
  return read_less_one(ctx, x, 1, n, what);
}

int *read_order(context *ctx, SEXP x, int n) {
  if (Rf_isNull(x)) {
    return new_sequence(ctx, n);
  }
  check_vector(ctx, x, INTSXP, n, "order");
  int *order = read_vertices(ctx, x, n, "order").items;
  bool *listed = NEW_ZEROED(ctx, bool, n);
  for (int i = 0; i < n; i++) {
    if (listed[order[i]]) {
      fail_damaged(ctx, "order");
    }
    listed[order[i]] = true;
  }
  release(listed);
  return order;
}

edge_view read_edges(context *ctx, SEXP x, int n) {
  const int *ends = read_in_range(ctx, x, 1, n, "edges");
  if (!Rf_isMatrix(x) || Rf_ncols(x) != 2) {
    fail_damaged(ctx, "edges");
  }
  int count = LENGTH(x) / 2;
  return (edge_view){
      .from = ends, .to = ends + count, .count = count, .stride = 1, .base = 1};
}

int read_vertex_count(context *ctx, SEXP input) {
  return read_int(ctx, list_field(ctx, input, "n"), 0,
                  (int)LIMITS[LIMIT_VERTICES].most, "n");
}

graph read_graph(context *ctx, SEXP input) {
  int n = read_vertex_count(ctx, input);
  return graph_from_edges(ctx, n,
                          read_edges(ctx, list_field(ctx, input, "edges"), n));
}

clique_tree read_clique_tree(context *ctx, SEXP x, int n) {
  int_list parent =
      read_less_one(ctx, list_field(ctx, x, "parent"), 0, n, "tree");
  int_list members =
      read_vertices(ctx, list_field(ctx, x, "members"), n, "tree");
  const int *size =
      read_ints(ctx, list_field(ctx, x, "size"), parent.size, "tree");
  const int *separator_size =
      read_ints(ctx, list_field(ctx, x, "separator_size"), parent.size, "tree");
  clique_tree tree = {.n_vertices = n,
                      .n_cliques = parent.size,
                      .parent = parent.items,
                      .members = members.items};
  tree.separator_size = new_copy(ctx, separator_size, parent.size);
  tree.start = NEW_ZEROED(ctx, int64_t, (int64_t)parent.size + 1);
  for (int k = 0; k < tree.n_cliques; k++) {
    tree.start[k + 1] = tree.start[k] + max_int(size[k], 0);
  }
  if (tree.start[tree.n_cliques] != members.size || members.size < n ||
      !clique_tree_is_valid(ctx, &tree)) {
    fail_damaged(ctx, "tree");
  }
  return tree;
}

SEXP read_names(context *ctx, SEXP input, int n) {
  SEXP names = list_field(ctx, input, "names");
  if (!Rf_isNull(names)) {
    check_vector(ctx, names, STRSXP, n, "names");
  }
  return names;
}
