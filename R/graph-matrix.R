# Adjacency matrices, base or from Matrix, as graph input.

input_from_matrix <- function(graph, arg, arcs) {
  if (is.matrix(graph) && !is.numeric(graph) && !is.logical(graph)) {
    abort_not_adjacency(graph, "holds {typeof(graph)} values", arg)
  }
  if (nrow(graph) != ncol(graph)) {
    abort_not_adjacency(graph, "is {nrow(graph)} by {ncol(graph)}", arg)
  }
  check_graph_size(nrow(graph), 0, arg)
  names <- matrix_vertex_names(graph, arg)
  entries <- matrix_entries(graph)
  check_graph_size(nrow(graph), length(entries$value) / 2, arg)
  if (anyNA(entries$value)) {
    abort_entry(entries, which(is.na(entries$value))[[1L]], "is NA", arg)
  }
  if (!arcs && !entries$is_triangle) {
    check_symmetric(entries, nrow(graph), arg)
  }
  kept <- arcs | entries$is_triangle | entries$row > entries$column
  ends <- list(entries$row[kept], entries$column[kept])
  new_graph_input(
    nrow(graph), unlist(if (arcs) ends else rev(ends)), names,
    directed = arcs && !entries$is_symmetric
  )
}

abort_not_adjacency <- function(graph, problem, arg) {
  abort("bad_input", c(
    paste0(
      "{.arg {arg}} ", problem, "; an adjacency matrix is square and numeric."
    ),
    "For a list of edges, pass {.code as.data.frame({arg})}."
  ))
}

abort_entry <- function(entries, index, problem, arg) {
  abort("bad_input", c(
    paste(
      "Entry [{entries$row[[index]]}, {entries$column[[index]]}] of",
      "{.arg {arg}} {problem}."
    ),
    "An adjacency matrix is symmetric, with zero where there is no edge."
  ))
}

matrix_vertex_names <- function(graph, arg) {
  rows <- check_vertex_names(rownames(graph), arg)
  columns <- check_vertex_names(colnames(graph), arg)
  if (is.null(rows)) {
    return(columns)
  }
  # read.csv() and read.table() alter or invent column names, so those count
  # only where they show a row's name in another place.
  as_header <- function(names) make.names(as_text(names), unique = TRUE)
  first <- if (!identical(rows, columns)) {
    which(match(as_header(rows), as_header(columns)) != seq_along(rows))
  }
  if (length(first) > 0L) {
    first <- first[[1L]]
    abort("bad_input", c(
      paste(
        "Row {first} of {.arg {arg}} is named {format_value(rows[[first]])},",
        "but column {first} is named {format_value(columns[[first]])}."
      ),
      "Put rows and columns in the same order."
    ), row = first)
  }
  rows
}

# The entries that are not zero, column by column. `is_triangle` says that a
# sparse matrix stores one triangle only.
matrix_entries <- function(graph) {
  if (is.matrix(graph)) {
    index <- which(graph != 0 | is.na(graph))
    return(list(
      row = as.integer((index - 1) %% nrow(graph) + 1),
      column = as.integer((index - 1) %/% nrow(graph) + 1),
      value = as.vector(graph[index]), is_triangle = FALSE, is_symmetric = FALSE
    ))
  }
  check_installed("Matrix", "to read a sparse matrix")
  sparse <- methods::as(graph, "CsparseMatrix")
  value <- if (methods::.hasSlot(sparse, "x")) sparse@x else sparse@i >= 0L
  kept <- value != 0 | is.na(value)
  is_symmetric <- methods::is(sparse, "symmetricMatrix")
  row <- sparse@i[kept] + 1L
  column <- rep.int(seq_len(ncol(sparse)), diff(sparse@p))[kept]
  list(
    row = row, column = column, value = value[kept],
    is_triangle = all(row <= column) || all(row >= column),
    is_symmetric = is_symmetric
  )
}

# Whether two values differ by more than rounding, in print or in arithmetic.
differs <- function(a, b) {
  size <- pmax(abs(a), abs(b))
  noise <- sqrt(.Machine$double.eps) * min(max(size, 0), 1)
  a != b & (abs(a - b) > 1e-5 * size + noise | is.infinite(size))
}

check_symmetric <- function(entries, n, arg) {
  entries[c("row", "column", "value")] <- take_rows(
    entries[c("row", "column", "value")], entries$row != entries$column
  )
  arcs <- new_graph_input(n, c(entries$row, entries$column))
  first <- .Call(C_first_occurrences, arcs)
  alone <- which(tabulate(first, length(first)) == 1L)
  if (length(alone) > 0L) {
    abort_entry(
      entries, alone[[1L]], "is not zero, but its mirror image is", arg
    )
  }
  unequal <- match(TRUE, differs(entries$value, entries$value[first]))
  if (!is.na(unequal)) {
    abort_entry(entries, unequal, "differs from its mirror image", arg)
  }
}
