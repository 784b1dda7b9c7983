#' The tree itself, as a graph
#'
#' `as.igraph()` of a clique tree gives the chordal graph. `tree_graph()` gives
#' the tree, for igraph's algorithms or for a picture of your own.
#'
#' @param x What [clique_tree()] takes, or a [nice_decomposition()].
#' @return An igraph with a vertex for each clique or node, in their order, and
#'   an arc from each parent to its child. It has the attributes:
#'   * `members`, of vertices: a list of the cliques or bags.
#'   * `separator`, of edges: a list of what their ends share. A vertex has that
#'     of the edge to its parent.
#'   * `label`, of vertices: the members as text.
#'   * `type`, of the vertices of a nice decomposition.
#'   * `layout`, which makes `plot()` draw it from the root down.
#' @examples
#' tree <- tree_graph(minimal_triangulation(igraph::make_lattice(c(3, 3))))
#' igraph::E(tree)$separator
#' plot(tree, vertex.shape = "none")
#' @export
tree_graph <- function(x) {
  is_nice <- !missing(x) && inherits(x, "nice_decomposition")
  tree <- if (is_nice) x else clique_tree(x)
  nodes <- visible_bags(tree)
  separators <- tree$separators
  if (is_nice) {
    above <- nodes$bags[pmax(nodes$parent, 1L)]
    is_smaller <- lengths(above) < lengths(nodes$bags)
    separators <- replace(nodes$bags, is_smaller, above[is_smaller])
  }
  graph <- igraph::make_graph(
    parent_links(nodes$parent), n = length(nodes$bags)
  )
  igraph::vertex_attr(graph) <- c(
    list(
      members = nodes$bags, separator = separators,
      label = vapply(nodes$bags, paste, "", collapse = " ")
    ),
    if (is_nice) list(type = x$type)
  )
  igraph::edge_attr(graph) <- list(separator = separators[nodes$parent > 0L])
  igraph::set_graph_attr(graph, "layout", igraph::layout_as_tree)
}
