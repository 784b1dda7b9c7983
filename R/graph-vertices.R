# Vertices on the way in and out. `input` is any list with `n` and `names`.

check_vertex_names <- function(names, arg) {
  if (is.null(names)) {
    return(NULL)
  }
  if (!is.atomic(names)) {
    abort_argument(arg, "named by a vector of labels", names)
  }
  names <- as_labels(names)
  blank <- which(is.na(names) | !nzchar(names))
  if (length(blank) > 0L) {
    abort("bad_input", c(
      "{.arg {arg}} has an NA or empty name at vertex {format_items(blank)}.",
      "Give every vertex a name, or none."
    ))
  }
  if (anyDuplicated(names) > 0L) {
    abort("bad_input", c(
      paste(
        "{.arg {arg}} has duplicated vertex names:",
        "{format_items(unique(names[duplicated(names)]))}."
      ),
      "Make them unique, for example with {.fn make.unique}."
    ))
  }
  names
}

abort_unknown_vertex <- function(vertex, n, is_named, arg) {
  advice <- if (is.numeric(vertex)) {
    "A number is a position: a whole number from 1 to {format_count(n)}."
  } else if (is_named) {
    "Text is a name, and must match one exactly."
  } else {
    "The graph has no vertex names; give positions as numbers."
  }
  abort("bad_input", c(
    "{.arg {arg}} has {format_value(vertex)}, which is not a vertex.", advice
  ))
}

# Names as UTF-8 text, or positions as plain numbers. The positions in an
# igraph's vertex sequence may be another graph's, so its names count.
check_vertex_type <- function(vertices, arg) {
  if (inherits(vertices, "igraph.vs") && !is.null(names(vertices))) {
    as_labels(names(vertices))
  } else if (is.character(vertices) || is.factor(vertices)) {
    as_labels(vertices)
  } else if (is.numeric(vertices) || is.null(vertices)) {
    c(integer(), as.vector(unclass(vertices)))
  } else {
    abort_argument(arg, "vertex names or positions", vertices)
  }
}

# Integer positions of vertices given by name or by position.
vertex_positions <- function(vertices, input, arg) {
  vertices <- check_vertex_type(vertices, arg)
  known <- if (is.character(vertices)) input$names else seq_len(input$n)
  positions <- match(vertices, known)
  if (anyNA(positions)) {
    abort_unknown_vertex(
      vertices[is.na(positions)][[1L]], input$n, !is.null(input$names), arg
    )
  }
  positions
}

# Positions, in a vector or a matrix, as the caller knows them.
vertex_labels <- function(positions, input) {
  if (is.null(input$names) || is.null(positions)) {
    return(positions)
  }
  structure(input$names[c(positions)], dim = dim(positions))
}

# An order of all vertices as positions. NULL stays NULL.
check_order <- function(order, input, arg = "order") {
  if (is.null(order)) {
    return(NULL)
  }
  positions <- vertex_positions(order, input, arg)
  times <- tabulate(positions, input$n)
  if (any(times != 1L)) {
    repeats <- any(times > 1L)
    wrong <- vertex_labels(which(if (repeats) times > 1L else !times), input)
    abort("bad_input", c(
      paste(
        "{.arg {arg}}", if (repeats) "repeats" else "omits",
        "vertex {format_items(wrong)}."
      ),
      "List every vertex exactly once."
    ), vertices = wrong)
  }
  positions
}
