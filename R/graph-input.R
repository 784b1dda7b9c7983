# The one way in for graphs. Every form becomes a list of plain vectors:
#
#   n           the number of vertices
#   edges       a two-column integer matrix; loops and repeats are still in it
#   names       UTF-8 text, or NULL
#   directed    whether the edges came as arcs
#   attributes  lists `graph`, `vertex` (without the names) and `edge`
#
# Results store this list, so its fields are part of the saved format.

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
  } else if (is.matrix(graph) || inherits(graph, c("Matrix", "spam"))) {
    input_from_matrix(graph, arg, arcs)
  } else if (inherits(graph, classes_with_a_graph)) {
    input_from_igraph(igraph::as.igraph(graph), arg)
  } else if (is.list(graph) && !is.object(graph)) {
    input_from_cliques(graph, arg)
  } else {
    abort_argument(arg, paste(
      "an igraph, an adjacency matrix, a data frame of edges or a list of",
      "cliques"
    ), graph)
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
  "decomposable_model", "chordality", "clique_atoms", "chordal_sandwich",
  "bayes_network", "graphical_model"
)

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
