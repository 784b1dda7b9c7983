#' A nice tree decomposition
#'
#' Rearranges a clique tree for dynamic programming. The result is one binary
#' tree of the same width, whose root and leaves have empty bags. Every node is
#' of one of four types:
#'
#' | `type` | Children | Its bag |
#' |---|---|---|
#' | `"leaf"` | None | Is empty |
#' | `"introduce"` | One | Is the child's, with `vertex` |
#' | `"forget"` | One | Is the child's, without `vertex` |
#' | `"join"` | Two | Is that of both |
#'
#' Each vertex is forgotten once. For n vertices and width w there are O(nw)
#' nodes, and the time is linear in their bags.
#'
#' @inheritParams clique_tree
#' @return A list of class `nice_decomposition`, with an entry for each node in
#'   `bags`, `parent`, `vertex` and `type`. A parent stands before its children,
#'   so a program runs from the last node to the first, the root, whose `parent`
#'   is 0. Bags are sorted by position; `vertex` is `NA` at leaves and joins.
#' @references Kloks (1994). *Treewidth: Computations and Approximations*.
#' @seealso `vignette("triangulation", package = "chordal")` for such a program;
#'   [check_decomposition()], [tree_graph()]
#' @examples
#' nice_decomposition(minimal_triangulation(igraph::make_ring(5)))
#' @export
nice_decomposition <- function(x) {
  packed <- packed_tree(x)
  nice <- .Call(C_make_nice, packed$input, packed$tree)
  nice$vertex <- vertex_labels(
    replace(nice$vertex, nice$vertex == 0L, NA), packed$input
  )
  nice$type <- node_types[nice$type]
  structure(nice, class = "nice_decomposition")
}

# In the order of the enum in src/graph/nice.h.
node_types <- c("leaf", "introduce", "forget", "join")

#' @export
print.nice_decomposition <- function(x, ...) {
  counts <- tabulate(match(x$type, node_types), length(node_types))
  cat_lines(
    paste0(
      "A nice tree decomposition of width ", max(lengths(x$bags), 0L) - 1L,
      ", with ", count_of(length(x$bags), "node")
    ),
    paste0("  ", toString(paste(format_count(counts), node_types))),
    "Use $bags, $parent, $type, $vertex or tree_graph()."
  )
  invisible(x)
}

# list(bags, parent) as they stand in a clique tree or a nice decomposition.
visible_bags <- function(x) {
  field <- if (inherits(x, "nice_decomposition")) "bags" else "cliques"
  bags <- if (is.list(x)) x[[field]]
  if (!is.list(bags)) {
    abort_damaged(field)
  }
  parent <- x[["parent"]]
  if (!is.numeric(parent) || length(parent) != length(bags) ||
    !isTRUE(all(parent >= 0 & parent <= length(bags)))) {
    abort_damaged("parent")
  }
  list(bags = bags, parent = as.integer(parent))
}

# Each parent and then its child.
parent_links <- function(parent) {
  c(rbind(parent, seq_along(parent))[, parent > 0L])
}
