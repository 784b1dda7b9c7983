#' The clique tree of a chordal graph
#'
#' A clique tree, or junction tree, joins the maximal cliques of a chordal graph
#' so that the cliques holding any one vertex form a subtree. A graph with
#' several components has one tree for each. The cliques and the separators are
#' fixed by the graph; which clique is whose parent need not be.
#'
#' The time is linear in the size of the graph, but for sorting each clique.
#'
#' @param x A chordal graph in any form that [check_chordal()] takes, or a
#'   triangulation, subtriangulation, dynamic graph or model of this package.
#'   A graph that is not chordal is an error whose field `hole` is a chordless
#'   cycle.
#' @param ... Not used.
#' @return A list of class `clique_tree`, in running-intersection order: a
#'   parent stands before its children.
#'   * `cliques`: a list with the vertices of each maximal clique.
#'   * `separators`: a list with what each clique shares with its parent.
#'   * `parent`: the index of each clique's parent, and 0 at a root.
#'
#'   `as.igraph()` gives back the chordal graph that the tree describes.
#' @references Blair and Peyton (1993). An introduction to chordal graphs and
#'   clique trees. In *Graph Theory and Sparse Matrix Computation*, 1--29.
#' @examples
#' tree <- clique_tree(minimal_triangulation(igraph::make_ring(6)))
#' tree
#' tree$separators
#' @export
clique_tree <- function(x) {
  if (missing(x)) {
    abort("bad_input", "{.arg x} is missing; give a chordal graph.")
  }
  UseMethod("clique_tree")
}

#' @export
clique_tree.default <- function(x) {
  input <- as_graph_input(x, "x")
  new_clique_tree(input, chordal_tree(input, "x"))
}

#' @export
clique_tree.triangulation <- function(x) {
  check_result(x, "triangulation")
  new_clique_tree(x$input, x$tree)
}

#' @export
clique_tree.subtriangulation <- function(x) {
  check_result(x, "subtriangulation")
  new_clique_tree(x$input, x$tree)
}

#' @export
clique_tree.clique_tree <- function(x) {
  check_clique_tree(x)
  x
}

# `tree` is packed, as write_clique_tree() in src/bridge/write.c gives it.
new_clique_tree <- function(input, tree) {
  structure(
    c(
      .Call(C_unpack_tree, input, tree),
      list(tree = tree, input = input, format = result_format)
    ),
    class = "clique_tree"
  )
}

# The visible fields must still say what the packed tree says.
check_clique_tree <- function(x) {
  check_result(x, "clique_tree")
  unpacked <- .Call(C_unpack_tree, x$input, x$tree)
  for (field in names(unpacked)) {
    if (!identical(x[[field]], unpacked[[field]])) {
      abort_damaged(field)
    }
  }
  invisible(x)
}

#' @rdname clique_tree
#' @export
as.igraph.clique_tree <- function(x, ...) {
  check_clique_tree(x)
  tree_as_igraph(x$input, x$tree)
}

# The tree's graph: the input's edges that it has, and then its other edges.
tree_as_igraph <- function(input, tree) {
  rows <- simple_edge_rows(input)
  rows <- rows[.Call(C_covered_edges, input, tree)[rows]]
  added <- .Call(C_edges_beyond_input, input, tree)
  build_igraph(
    input, rbind(input$edges[rows, , drop = FALSE], added),
    c(rows, rep(NA_integer_, nrow(added)))
  )
}

# list(input, tree) of whatever clique_tree() takes, without listing cliques.
packed_tree <- function(x) {
  if (missing(x)) {
    abort("bad_input", "{.arg x} is missing; give a chordal graph.")
  }
  if (inherits(x, c("triangulation", "subtriangulation"))) {
    check_result(x, class(x)[[1L]])[c("input", "tree")]
  } else if (inherits(x, classes_with_a_graph)) {
    clique_tree(x)[c("input", "tree")]
  } else {
    input <- as_graph_input(x, "x")
    list(input = input, tree = chordal_tree(input, "x"))
  }
}
