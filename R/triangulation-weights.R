# The weights of edges, in the forms that chordal subgraphs take.

# list(input, weights), with a weight for each row of the input's edges, or
# NULL. A matrix's values become the edge attribute `weight`.
as_weighted_input <- function(graph, weights) {
  input <- as_graph_input(graph)
  attributes <- input$attributes$edge
  if (is_weight_matrix(weights, input)) {
    weights <- matrix_weights(weights, input)
    if (is.null(attributes[["weight"]])) {
      input$attributes$edge$weight <- weights
    }
  } else if (is_any_matrix(graph) &&
    (is.character(weights) || !is_pattern(graph))) {
    values <- entries_at(graph, input$edges)
    if (any(values != 1) || is.character(weights)) {
      input$attributes$edge$weight <- values
    }
  }
  if (is_string(weights)) {
    weights <- attribute_weights(weights, input)
  }
  list(
    input = input,
    weights = if (!is.null(weights)) check_edge_weights(weights, input)
  )
}

is_any_matrix <- function(x) is.matrix(x) || inherits(x, c("Matrix", "spam"))

# Whether a sparse matrix plainly holds only ones, which is quick to see.
is_pattern <- function(x) {
  inherits(x, "Matrix") && (!methods::.hasSlot(x, "x") || all(x@x == 1))
}

# A matrix of one row or column that has a number for each edge is a vector.
is_weight_matrix <- function(weights, input) {
  is_any_matrix(weights) && (all(dim(weights) == input$n) ||
    prod(dim(weights)) != nrow(input$edges))
}

# The entries for edges, from whichever triangle has them.
entries_at <- function(x, edges) {
  values <- as.double(x[edges[, 2:1, drop = FALSE]])
  absent <- which(values == 0)
  values[absent] <- as.double(x[edges[absent, , drop = FALSE]])
  values
}

matrix_weights <- function(weights, input) {
  if (any(dim(weights) != input$n) ||
    (is.matrix(weights) && !is.numeric(weights))) {
    wanted <- sprintf("a numeric matrix of %d by %d", input$n, input$n)
    abort_argument("weights", wanted, weights)
  }
  edges <- input$edges
  edges[] <- weight_rows(weights, input)[edges]
  values <- as.double(weights[edges])
  mirror <- as.double(weights[edges[, 2:1, drop = FALSE]])
  # Loops count for nothing, and copies of an edge are one entry.
  is_copy <- .Call(C_first_occurrences, input) != seq_along(values)
  values[is_copy] <- mirror[is_copy] <- 0
  check_edge_weights(mirror, input)
  unequal <- which(values != mirror)
  unequal <- unequal[differs(values[unequal], mirror[unequal])]
  if (length(unequal) > 0L) {
    abort("bad_input", c(
      paste(
        "Entry [{toString(edges[unequal[[1L]], ])}] of {.arg weights} differs",
        "from its mirror image."
      ),
      "Give a symmetric matrix, such as {.code (W + t(W)) / 2}."
    ))
  }
  values
}

# The row of each vertex: by name if both have names, and otherwise by position.
weight_rows <- function(weights, input) {
  names <- matrix_vertex_names(weights, "weights")
  if (is.null(names) || is.null(input$names)) {
    return(seq_len(input$n))
  }
  rows <- match(input$names, names)
  if (anyNA(rows)) {
    abort("bad_input", c(
      paste(
        "{.arg weights} has no row for the vertex",
        "{format_value(input$names[is.na(rows)][[1L]])}."
      ),
      "Name its rows as the vertices are named, or use {.fn unname}."
    ))
  }
  rows
}

attribute_weights <- function(name, input) {
  columns <- input$attributes$edge
  if (!name %in% names(columns) && nrow(input$edges) > 0L) {
    abort("bad_input", c(
      "{.arg weights} is {format_value(name)}, which is no edge attribute.",
      if (length(columns) > 0L) {
        "The edges have {.val {names(columns)}}."
      } else {
        "The edges have none; give a number for each, or a matrix."
      }
    ))
  }
  if (nrow(input$edges) > 0L) columns[[name]] else double()
}

check_edge_weights <- function(weights, input) {
  if (!is.numeric(weights) || length(weights) != nrow(input$edges)) {
    abort_argument("weights", paste(
      "one number for each of the", nrow(input$edges),
      "edges, a symmetric matrix, or the name of a numeric edge attribute"
    ), weights)
  }
  wrong <- which(!is.finite(weights))
  if (length(wrong) > 0L) {
    abort("bad_input", c(
      "{.arg weights} is {weights[[wrong[[1L]]]]} for edge {wrong[[1L]]}.",
      "Every weight must be a finite number."
    ))
  }
  as.double(weights)
}
