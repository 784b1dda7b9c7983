#' Check a tree decomposition
#'
#' Bags in a tree are a *tree decomposition* of a graph if every vertex and
#' every edge is in some bag, and the bags of each vertex are joined. This
#' checks that in linear time, and shows where it fails.
#'
#' @inheritParams check_chordal
#' @param x A [clique_tree()], a [nice_decomposition()] or the path of a `.td`
#'   file. Their bags are taken as they are, even if they were edited. Or a
#'   triangulation. Text in a bag names a vertex, and a number gives its
#'   position.
#' @return A list of class `decomposition_check`, with `valid`, the `width` (the
#'   size of the largest bag, less one), and the first `reason` below that
#'   holds, with its `witness`. Both are `NULL` if it is valid.
#'
#'   | `reason` | `witness` |
#'   |---|---|
#'   | `"unknown vertex"` | A member of a bag that the graph lacks |
#'   | `"cycle of bags"` | The two bags of a link that closes it |
#'   | `"vertex in no bag"` | The vertex |
#'   | `"bags apart"` | The vertex whose bags are not joined |
#'   | `"edge in no bag"` | Its two ends |
#'
#'   The bags may make several trees, as those of a graph in several parts do.
#' @seealso [is_minimal_triangulation()], [write_pace()]
#' @examples
#' ring <- igraph::make_ring(5)
#' tree <- clique_tree(minimal_triangulation(ring))
#' check_decomposition(ring, tree)
#' check_decomposition(igraph::make_full_graph(5), tree)
#' @export
check_decomposition <- function(graph, x) {
  input <- as_graph_input(graph)
  bags <- listed_bags(if (!missing(x)) x)
  labels <- bags$members
  bags$members <- bag_positions(labels, input)
  found <- if (anyNA(bags$members)) {
    list("unknown vertex", labels[is.na(bags$members)][[1L]])
  } else {
    describe_flaw(.Call(C_check_bags, input, bags), input)
  }
  structure(
    list(
      valid = is.null(found), width = max(bags$sizes, 0L) - 1L,
      reason = found[[1L]], witness = found[[2L]]
    ),
    class = "decomposition_check"
  )
}

# list(members, sizes, links), as linked_bags in src/graph/flaws.h.
listed_bags <- function(x) {
  if (is_string(x)) {
    file <- check_path(x)
    bytes <- read_text(file)
    return(with_lines(file, format_advice("td"), .Call(C_parse_bags, bytes)))
  }
  if (inherits(x, c("triangulation", "subtriangulation"))) {
    x <- clique_tree(x)
  }
  if (!inherits(x, c("clique_tree", "nice_decomposition"))) {
    abort_argument("x", "a clique tree, a nice decomposition or a path", x)
  }
  nodes <- visible_bags(x)
  members <- unlist(nodes$bags, use.names = FALSE)
  list(
    members = members, sizes = lengths(nodes$bags),
    links = parent_links(nodes$parent)
  )
}

# NA for what is no vertex.
bag_positions <- function(labels, input) {
  if (!is.numeric(labels)) {
    return(match(labels, input$names))
  }
  is_known <- labels >= 1 & labels <= input$n & labels == round(labels)
  as.integer(replace(labels, !is_known, NA))
}

# list(reason, witness), or NULL. The reasons follow the enum flaw_kind.
describe_flaw <- function(flaw, input) {
  reason <- c(
    "cycle of bags", "vertex in no bag", "bags apart", "edge in no bag"
  )[flaw$kind]
  if (identical(reason, "cycle of bags")) {
    list(reason, flaw$witness)
  } else if (length(reason) > 0L) {
    list(reason, vertex_labels(flaw$witness, input))
  }
}

#' @export
print.decomposition_check <- function(x, ...) {
  cat_lines(if (isTRUE(x$valid)) {
    paste0("A valid tree decomposition, of width ", x$width, ".")
  } else {
    c(
      paste0("Not a tree decomposition: ", x$reason, "."),
      paste("  $witness:", format_items(x$witness))
    )
  })
  invisible(x)
}
