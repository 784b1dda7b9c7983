# The one way in for graphs. Every form becomes a list of plain vectors:
#
#   n           the number of vertices
#   edges       a two-column integer matrix; loops and repeats are still in it
#   names       UTF-8 text, or NULL
#   directed    whether the edges came as arcs
#   attributes  lists `graph`, `vertex` (without the names) and `edge`
#
# Results store this list, so its fields are part of the saved format.

new_graph_input <- function(n, edges, names = NULL, directed = FALSE,
                            attributes = list()) {
  edges <- as.integer(edges)
  dim(edges) <- c(length(edges) %/% 2L, 2L)
  list(
    n = as.integer(n), edges = edges, names = names, directed = directed,
    attributes = attributes
  )
}

# With `arcs = TRUE`, directions are wanted: there is no message about them, and
# a matrix need not be symmetric.
as_graph_input <- function(graph, arg = "graph", arcs = FALSE) {
  if (missing(graph)) {
    abort("bad_input", "{.arg {arg}} is missing; give a graph.")
  }
  input <- if (inherits(graph, "igraph")) {
    input_from_igraph(graph, arg)
  } else if (is.data.frame(graph)) {
    input_from_data_frame(graph, arg)
  } else if (is.matrix(graph) || inherits(graph, "Matrix")) {
    input_from_matrix(graph, arg, arcs)
  } else if (inherits(graph, classes_with_a_graph)) {
    input_from_igraph(igraph::as.igraph(graph), arg)
  } else {
    abort_argument(
      arg, "an igraph, an adjacency matrix or a data frame of edges", graph
    )
  }
  if (input$directed && !arcs) {
    inform("directions_ignored", c(
      "{.arg {arg}} is directed; its directions are ignored.",
      "For a Bayesian network, use {.fn moral_graph} first."
    ))
  }
  input
}

classes_with_a_graph <- c(
  "triangulation", "subtriangulation", "clique_tree", "dynamic_chordal",
  "decomposable_model"
)

check_graph_size <- function(n_vertices, n_edges, arg) {
  subject <- paste0("`", arg, "`")
  check_limit("vertices", n_vertices, "vertices", subject)
  check_limit("edges", n_edges, "edges", subject)
}

input_from_igraph <- function(graph, arg) {
  force(graph)
  n <- tryCatch(igraph::vcount(graph), error = function(cause) {
    abort("bad_input", c(
      "igraph cannot read {.arg {arg}}: {conditionMessage(cause)}",
      "If an older igraph saved it, try {.fn igraph::upgrade_graph}."
    ))
  })
  check_graph_size(n, igraph::ecount(graph), arg)
  vertex <- igraph::vertex_attr(graph)
  names <- check_vertex_names(vertex[["name"]], arg)
  vertex[["name"]] <- NULL
  new_graph_input(
    n, igraph::as_edgelist(graph, names = FALSE), names,
    directed = igraph::is_directed(graph),
    attributes = list(
      graph = igraph::graph_attr(graph),
      vertex = vertex,
      edge = lapply(
        stats::setNames(nm = igraph::edge_attr_names(graph)),
        igraph::edge_attr,
        graph = graph
      )
    )
  )
}

# Vertices stand in order of first appearance, down the first column and then
# the second, as in igraph::graph_from_data_frame().
input_from_data_frame <- function(graph, arg) {
  if (ncol(graph) < 2L) {
    abort("bad_input", c(
      "{.arg {arg}} has {count_of(ncol(graph), 'column')}; edges need two.",
      "If it came from a file, check the separator ({.fn read.csv2} reads `;`)."
    ))
  }
  ends <- c(edge_end_labels(graph, 1L, arg), edge_end_labels(graph, 2L, arg))
  names <- unique(ends)
  check_graph_size(length(names), nrow(graph), arg)
  warn_of_lookalikes(names, arg)
  new_graph_input(
    length(names), match(ends, names), names,
    attributes = list(edge = as.list(graph)[-(1:2)])
  )
}

edge_end_labels <- function(graph, column, arg) {
  ends <- graph[[column]]
  if (!is.atomic(ends) || !is.null(dim(ends))) {
    abort("bad_input", "Column {column} of {.arg {arg}} must hold labels.")
  }
  labels <- as_labels(ends)
  blank <- which(is.na(labels) | !nzchar(labels))
  if (length(blank) > 0L) {
    abort("bad_input", c(
      paste(
        "Column {column} of {.arg {arg}} has an NA or empty label in row",
        "{format_items(blank)}."
      ),
      "Every edge needs two ends; drop or mend those rows."
    ))
  }
  labels
}

warn_of_lookalikes <- function(names, arg) {
  padded <- grepl("^\\s|\\s$", names, perl = TRUE, useBytes = TRUE)
  if (any(padded)) {
    warn("padded_labels", c(
      paste(
        "{.arg {arg}} has labels with stray spaces, which are kept as they",
        "are: {format_items(encodeString(names[padded], quote = '\"'))}."
      ),
      "Remove them with {.fn trimws}, or read with {.code strip.white = TRUE}."
    ))
  }
  # Single letters are left out: a graph may well have both "a" and "A".
  words <- names[
    !padded & grepl("[[:alpha:]]{2}", names, perl = TRUE, useBytes = TRUE)
  ]
  plain <- plain_text(words)
  if (anyDuplicated(plain) > 0L) {
    alike <- words[plain == plain[[anyDuplicated(plain)]]]
    warn("similar_labels", c(
      "{.arg {arg}} has labels such as {.val {alike}}, which are kept apart.",
      "If they mean the same vertex, spell them the same."
    ), vertices = alike)
  }
}
