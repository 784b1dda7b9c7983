# What every form of a graph becomes; graph-input.R lists the fields.

new_graph_input <- function(n, edges, names = NULL, directed = FALSE,
                            attributes = list()) {
  edges <- as.integer(edges)
  dim(edges) <- c(length(edges) %/% 2L, 2L)
  list(
    n = as.integer(n), edges = edges, names = names, directed = directed,
    attributes = attributes
  )
}

check_graph_size <- function(n_vertices, n_edges, arg) {
  subject <- paste0("`", arg, "`")
  check_limit("vertices", n_vertices, "vertices", subject)
  check_limit("edges", n_edges, "edges", subject)
}
