// Entry points for what is done with a clique tree.
#include "bridge/convert.h"
#include "graph/flaws.h"
#include "graph/merge.h"
#include "graph/nice.h"
#include "graph/problems.h"

static clique_tree read_tree(context *ctx, const SEXP *arguments) {
  return read_clique_tree(ctx, arguments[1],
                          read_vertex_count(ctx, arguments[0]));
}

// list(set, parts): the heaviest clique and a colouring, or else the heaviest
// independent set and a cover by cliques.
static SEXP solve_on_tree(context *ctx, const SEXP *arguments) {
  clique_tree tree = read_tree(ctx, arguments);
  int n = tree.n_vertices;
  const double *weights = read_reals(ctx, arguments[2], n, "weights");
  bool is_clique = read_flag(ctx, arguments[3], "problem");
  int *parts =
      is_clique ? colour_vertices(ctx, &tree) : NEW_ZEROED(ctx, int, n);
  int_list set = is_clique
                     ? heaviest_clique(ctx, &tree, weights)
                     : heaviest_independent_set(ctx, &tree, weights, parts);
  const char *fields[] = {"set", "parts", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SET_VECTOR_ELT(result, 0, write_vertices(set.items, set.size));
  SET_VECTOR_ELT(result, 1, write_vertices(parts, n));
  UNPROTECT(1);
  return result;
}

SEXP chordal_solve_on_tree(SEXP input, SEXP tree, SEXP weights,
                           SEXP is_clique) {
  return run_in_context(solve_on_tree,
                        (SEXP[]){input, tree, weights, is_clique});
}

static linked_bags read_linked_bags(context *ctx, SEXP x, int n) {
  SEXP sizes = list_field(ctx, x, "sizes");
  int count = Rf_length(sizes);
  linked_bags bags = {
      read_vertices(ctx, list_field(ctx, x, "members"), n, "bags"),
      {new_copy(ctx, read_ints(ctx, sizes, count, "bags"), count), count,
       count},
      read_vertices(ctx, list_field(ctx, x, "links"), count, "parent")};
  int64_t left = bags.members.size;
  for (int k = 0; k < count && left >= 0; k++) {
    left = bags.sizes.items[k] < 0 ? -1 : left - bags.sizes.items[k];
  }
  if (left != 0 || bags.links.size % 2 != 0) {
    fail_damaged(ctx, "bags");
  }
  return bags;
}

// list(kind, witness), with the number of a flaw_kind.
static SEXP check_bags(context *ctx, const SEXP *arguments) {
  graph g = read_graph(ctx, arguments[0]);
  linked_bags bags = read_linked_bags(ctx, arguments[1], g.n);
  flaw found = find_flaw(ctx, g.n, &g, &bags);
  const char *fields[] = {"kind", "witness", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SET_VECTOR_ELT(result, 0, Rf_ScalarInteger((int)found.kind));
  SET_VECTOR_ELT(result, 1,
                 write_vertices(found.witness, 1 + (found.witness[1] != NONE)));
  UNPROTECT(1);
  return result;
}

SEXP chordal_check_bags(SEXP input, SEXP bags) {
  return run_in_context(check_bags, (SEXP[]){input, bags});
}

// The sorted bag with `vertex` put in, or else taken out.
static SEXP toggle_vertex(SEXP bag, int vertex, bool is_added) {
  int size = LENGTH(bag);
  SEXP result = Rf_allocVector(INTSXP, is_added ? size + 1 : size - 1);
  int place = size > 0 ? lower_bound(INTEGER(bag), size, vertex) : 0;
  for (int i = 0; i < LENGTH(result); i++) {
    int source = i < place ? i : is_added ? i - 1 : i + 1;
    INTEGER(result)[i] = is_added && i == place ? vertex : INTEGER(bag)[source];
  }
  return result;
}

static SEXP write_nice_bags(context *ctx, const nice_tree *nice, SEXP names) {
  SEXP bags = PROTECT(Rf_allocVector(VECSXP, nice->parent.size));
  SET_VECTOR_ELT(bags, 0, Rf_allocVector(INTSXP, 0));
  for (int k = 1; k < nice->parent.size; k++) {
    int above = nice->parent.items[k];
    int type = nice->type.items[above];
    SEXP bag = VECTOR_ELT(bags, above);
    SET_VECTOR_ELT(bags, k,
                   type == NODE_JOIN
                       ? bag
                       : toggle_vertex(bag, nice->vertex.items[above] + 1,
                                       type == NODE_FORGET));
    context_work(ctx, 16 + LENGTH(bag));
  }
  for (int k = 0; k < nice->parent.size && !Rf_isNull(names); k++) {
    SEXP bag = VECTOR_ELT(bags, k);
    SEXP named = Rf_allocVector(STRSXP, LENGTH(bag));
    for (int i = 0; i < LENGTH(bag); i++) {
      SET_STRING_ELT(named, i, STRING_ELT(names, INTEGER(bag)[i] - 1));
    }
    SET_VECTOR_ELT(bags, k, named);
    context_work(ctx, 16 + LENGTH(named));
  }
  UNPROTECT(1);
  return bags;
}

// list(bags, parent, vertex, type); a type is 1 for a leaf.
static SEXP make_tree_nice(context *ctx, const SEXP *arguments) {
  clique_tree tree = read_tree(ctx, arguments);
  SEXP names = read_names(ctx, arguments[0], tree.n_vertices);
  nice_tree nice = make_nice(ctx, &tree);
  int count = nice.parent.size;
  const char *fields[] = {"bags", "parent", "vertex", "type", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SET_VECTOR_ELT(result, 0, write_nice_bags(ctx, &nice, names));
  SET_VECTOR_ELT(result, 1, write_vertices(nice.parent.items, count));
  SET_VECTOR_ELT(result, 2, write_vertices(nice.vertex.items, count));
  SET_VECTOR_ELT(result, 3, write_vertices(nice.type.items, count));
  UNPROTECT(1);
  return result;
}

SEXP chordal_make_nice(SEXP input, SEXP tree) {
  return run_in_context(make_tree_nice, (SEXP[]){input, tree});
}

static SEXP merge_tree(context *ctx, const SEXP *arguments) {
  clique_tree tree = read_tree(ctx, arguments);
  clique_tree merged = merge_cliques(
      ctx, &tree,
      read_reals(ctx, arguments[2], (R_xlen_t)tree.n_vertices + 1, "cost"));
  return write_clique_tree(&merged);
}

SEXP chordal_merge_cliques(SEXP input, SEXP tree, SEXP cost) {
  return run_in_context(merge_tree, (SEXP[]){input, tree, cost});
}
