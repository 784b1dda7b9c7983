#' Elimination orders and the elimination game
#'
#' To *eliminate* a vertex is to join its remaining neighbours to one another
#' and then remove it. `elimination_game()` eliminates all vertices in order.
#' The edges it adds make the graph chordal, but need not be minimal. It takes
#' time nearly linear in the input and the clique tree, and lists no fill edge.
#'
#' `elimination_order()` finds an order:
#'
#' | `method` | Rule | Time |
#' |---|---|---|
#' | `"auto"` | That of [minimal_triangulation()] | About O(m log n) |
#' | `"min_degree"` | A vertex of least degree next | O(n^2 m) at worst |
#' | `"min_fill"` | A vertex of least fill next | O(nm' log n) |
#' | `"mcs"` | Maximum cardinality search | O(n + m) |
#' | `"lex_bfs"` | Lexicographic breadth-first search | O(n + m) |
#' | `"mcs_m"` | MCS-M | O(nm) |
#' | `"lex_m"` | Lex-M | O(nm) |
#' | `"dissection"` | Nested dissection, made minimal | About O(m log n) |
#'
#' Here m' counts the edges of the filled graph. `"auto"`, MCS-M, Lex-M and
#' dissection promise minimal fill. All but minimum degree leave a chordal graph
#' unfilled. For a large graph or a sparse matrix, use `"auto"`; the examples
#' show its order in a Cholesky factorisation.
#'
#' The two greedy rules are exact, and break ties by position. The four searches
#' start at the first vertex and fill the order from its end.
#'
#' @inheritParams check_chordal
#' @param method The rule; see above.
#' @param order All vertices, by name or position, the first to be eliminated
#'   first.
#' @return `elimination_order()` gives the vertices, by name if they have names,
#'   the first to be eliminated first. `elimination_game()` gives a
#'   `triangulation`, as [minimal_triangulation()] does.
#' @references Berry, Blair and Heggernes (2002). Maximum cardinality search for
#'   computing minimal triangulations. *Graph-Theoretic Concepts in Computer
#'   Science*.
#' @examples
#' graph <- igraph::make_graph("Zachary")
#' elimination_game(graph, 1:34)$n_fill
#' elimination_game(graph, elimination_order(graph, "min_fill"))$n_fill
#' @examplesIf requireNamespace("Matrix", quietly = TRUE)
#' # A sparse positive definite matrix: a Laplacian, plus the identity.
#' cube <- igraph::make_lattice(c(12, 12, 12))
#' a <- igraph::laplacian_matrix(cube) + Matrix::Diagonal(12^3)
#' a <- Matrix::forceSymmetric(a)
#'
#' p <- elimination_order(a, "auto")
#' factor <- Matrix::Cholesky(a[p, p], perm = FALSE)
#' c(this = sum(factor@colcount), own = sum(Matrix::Cholesky(a)@colcount))
#'
#' b <- rep(1, 12^3)
#' x <- as.vector(Matrix::solve(factor, b[p]))[order(p)]
#' all.equal(as.vector(a %*% x), b)
#' @export
elimination_order <- function(graph, method = "min_degree") {
  method <- check_choice(
    method,
    c(
      "min_degree", "min_fill", "mcs", "lex_bfs", "mcs_m", "lex_m",
      "dissection", "auto"
    ),
    "method"
  )
  if (method %in% c("dissection", "auto")) {
    return(minimal_triangulation(graph, method)$order)
  }
  input <- as_graph_input(graph)
  vertex_labels(.Call(C_elimination_order, input, method), input)
}

#' @rdname elimination_order
#' @export
elimination_game <- function(graph, order) {
  input <- as_graph_input(graph)
  if (missing(order) || is.null(order)) {
    abort("bad_input", c(
      "{.arg order} is missing.", "Find one with {.fn elimination_order}."
    ))
  }
  order <- check_order(order, input)
  core <- .Call(C_eliminate, input, order)
  core$order <- order
  new_triangulation(core, input, "elimination_game")
}
