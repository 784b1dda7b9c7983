new_triangulation <- function(core, input, method) {
  new_chordal_result(
    "triangulation", core, input, method,
    list(n_fill = core$n_edges - core$n_input_edges)
  )
}

#' The edges that a triangulation adds
#'
#' A triangulation holds its clique tree, which is far smaller than its list of
#' edges. `fill_edges()` lists the added edges on demand, and `as.igraph()`
#' builds the whole chordal graph. Both take time linear in that graph's size,
#' and refuse a list beyond [chordal_limits].
#'
#' @param x A triangulation, from [minimal_triangulation()] or
#'   [elimination_game()].
#' @param ... Not used.
#' @return `fill_edges()` gives a two-column matrix of vertex names, or of
#'   positions if the graph has no names, sorted by position.
#'
#'   `as.igraph()` gives a simple undirected graph with the input's vertices and
#'   attributes. The input's edges come first. The logical edge attribute `fill`
#'   marks the added ones, whose other attributes are `NA`.
#' @examples
#' tri <- minimal_triangulation(igraph::make_ring(6))
#' fill_edges(tri)
#' as.igraph(tri)
#' @export
fill_edges <- function(x) {
  check_result(x, "triangulation")
  vertex_labels(.Call(C_edges_beyond_input, x$input, x$tree), x$input)
}

#' @rdname fill_edges
#' @export
as.igraph.triangulation <- function(x, ...) {
  check_result(x, "triangulation")
  fill <- .Call(C_edges_beyond_input, x$input, x$tree)
  if (!all(.Call(C_covered_edges, x$input, x$tree))) {
    abort_damaged("tree")
  }
  rows <- simple_edge_rows(x$input)
  edges <- rbind(x$input$edges[rows, , drop = FALSE], fill)
  rows <- c(rows, rep(NA_integer_, nrow(fill)))
  build_igraph(x$input, edges, rows, list(fill = is.na(rows)))
}

# `core` is what write_chordal_result() in src/bridge/write.c returns, and
# `count` is the named field that tells how far the result is from the input.
new_chordal_result <- function(class, core, input, method, count) {
  structure(
    c(
      list(order = vertex_labels(core$order, input)),
      count,
      list(
        width = core$width, method = method, tree = core$tree, input = input,
        format = result_format
      )
    ),
    class = class
  )
}
