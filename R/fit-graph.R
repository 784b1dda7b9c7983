# Graphs on a data set's variables, as sorted two-column matrices of positions.

# Takes a graph in any form, a formula, or a two-column matrix of edges. Named
# vertices may be any of the variables; unnamed ones must be all of them. A
# formula's lone dot stands for the edges of `current`.
as_variable_edges <- function(graph, data, arg, current = no_edges) {
  variables <- list(n = length(data$names), names = data$names)
  positions <- function(chosen) {
    if (is.character(chosen)) {
      variable_positions(chosen, data$names, arg)
    } else {
      vertex_positions(chosen, variables, arg)
    }
  }
  edges <- if (is.null(graph)) {
    return(no_edges)
  } else if (inherits(graph, "formula")) {
    formula_edges(graph, data$names, arg, current)
  } else if (is_edge_matrix(graph)) {
    positions(graph)
  } else if (is.vector(graph, "list")) {
    cliques <- lapply(graph, positions)
    pairs_within(as.integer(unlist(cliques)), lengths(cliques))
  } else if (is.vector(graph)) {
    abort_argument(arg, "a formula, a two-column matrix or a graph", graph)
  } else {
    graph_on_variables(as_graph_input(graph, arg), variables, arg)
  }
  input <- new_graph_input(variables$n, edges)
  sort_edges(simple_edges(input))
}

# A 2 by 2 adjacency matrix differs from two edges by having a zero.
is_edge_matrix <- function(x) {
  is.matrix(x) && ncol(x) == 2L &&
    (nrow(x) != 2L || is.character(x) ||
      (is.numeric(x) && !any(x == 0, na.rm = TRUE)))
}

graph_on_variables <- function(input, variables, arg) {
  if (!is.null(input$names)) {
    return(variable_positions(input$names, variables$names, arg)[input$edges])
  }
  if (input$n != variables$n) {
    abort("bad_input", c(
      paste(
        "{.arg {arg}} has {input$n} vertices without names, for",
        "{variables$n} variables."
      ),
      "Name its vertices after the columns."
    ))
  }
  input$edges
}

# The graph that is chordal exactly when the model is decomposable. It has a
# first vertex more, adjacent to every discrete variable, and no edge at a
# constant.
with_hidden_vertex <- function(edges, data) {
  varies <- data$n_levels != 1L
  discrete <- which(data$n_levels > 1L)
  new_graph_input(length(varies) + 1L, rbind(
    cbind(rep.int(1L, length(discrete)), discrete + 1L),
    edges[varies[edges[, 1L]] & varies[edges[, 2L]], , drop = FALSE] + 1L
  ))
}

check_decomposable <- function(edges, data, arg) {
  input <- new_graph_input(length(data$names), edges)
  hole <- .Call(C_check_chordal, input)$hole
  if (!is.null(hole)) {
    abort_not_chordal(paste0("`", arg, "` is not chordal"), data$names[hole], c(
      "Make it chordal with {.fn minimal_triangulation}.",
      if (model_kind(data) == "mixed") {
        "Discrete and continuous variables together need a chordal graph."
      } else {
        "To fit such a graph as it is, use {.fn fit_graphical}."
      }
    ))
  }
  hole <- .Call(C_check_chordal, with_hidden_vertex(edges, data))$hole
  if (!is.null(hole)) {
    path <- data$names[
      c(hole, hole)[which(hole == 1L) + seq_len(length(hole) - 1L)] - 1L
    ]
    abort("not_chordal", c(
      paste(
        "{.arg {arg}} is not decomposable: the path",
        "{format_items(path, ' - ')} joins",
        "two discrete variables through continuous ones."
      ),
      "Add the edge between {.val {path[c(1L, length(path))]}}."
    ), hole = path)
  }
}
