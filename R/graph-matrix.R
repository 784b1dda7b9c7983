# Adjacency matrices, base or from Matrix or spam, as graph input.

check_square <- function(graph, arg) {
  if (is.matrix(graph) && !is.numeric(graph) && !is.logical(graph)) {
    abort_not_adjacency(graph, "holds {typeof(graph)} values", arg)
  }
  if (nrow(graph) != ncol(graph)) {
    abort_not_adjacency(graph, "is {nrow(graph)} by {ncol(graph)}", arg)
  }
  check_graph_size(nrow(graph), 0, arg)
}

input_from_matrix <- function(graph, arg, arcs) {
  check_square(graph, arg)
  names <- matrix_vertex_names(graph, arg)
  entries <- matrix_entries(graph)
  check_graph_size(nrow(graph), length(entries$value) / 2, arg)
  if (anyNA(entries$value)) {
    abort_entry(entries, which(is.na(entries$value))[[1L]], "is NA", arg)
  }
  kept <- arcs | entries$is_triangle | entries$row > entries$column
  if (!any(arcs, entries$is_triangle)) {
    kept[check_symmetric(entries, nrow(graph), arg)] <- TRUE
  }
  if (!arcs) {
    report_stored_zeros(entries$n_stored_zeros, arg)
  }
  ends <- list(entries$row[kept], entries$column[kept])
  new_graph_input(
    nrow(graph), unlist(if (arcs) ends else rev(ends)), names,
    directed = arcs && !entries$is_symmetric
  )
}

report_stored_zeros <- function(count, arg) {
  if (count > 0L) {
    inform("stored_zeros", c(
      paste(
        "{.arg {arg}} stores {count_of(count, 'zero')} off its diagonal, and a",
        "zero is no edge."
      ),
      paste(
        "A Cholesky factorisation fills in for them all the same: drop them",
        "first, with {.fn Matrix::drop0} or {.fn spam::cleanup}."
      )
    ))
  }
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
    "An adjacency matrix is symmetric, with zero where there is no edge.",
    if (!is.na(entries$value[[index]])) {
      "For an edge wherever A has either entry, pass {.code A + t(A)}."
    }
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
      value = as.vector(graph[index]), is_triangle = FALSE,
      is_symmetric = FALSE, n_stored_zeros = 0L
    ))
  }
  stored <- stored_entries(graph)
  kept <- stored$value != 0 | is.na(stored$value)
  entries <- take_rows(stored, kept)
  c(entries, list(
    is_triangle = all(entries$row <= entries$column) ||
      all(entries$row >= entries$column),
    is_symmetric = methods::is(graph, "symmetricMatrix"),
    n_stored_zeros = sum(stored$row[!kept] != stored$column[!kept])
  ))
}

stored_entries <- function(graph) {
  if (inherits(graph, "spam")) {
    row <- rep.int(seq_len(nrow(graph)), diff(graph@rowpointers))
    by_column <- order(graph@colindices[seq_along(row)])
    return(list(
      row = row[by_column], column = as.integer(graph@colindices[by_column]),
      value = graph@entries[by_column]
    ))
  }
  check_installed("Matrix", "to read a sparse matrix")
  sparse <- methods::as(graph, "CsparseMatrix")
  list(
    row = sparse@i + 1L,
    column = rep.int(seq_len(ncol(sparse)), diff(sparse@p)),
    value = if (methods::.hasSlot(sparse, "x")) sparse@x else sparse@i >= 0L
  )
}

# Whether two values differ by more than rounding, in print or in arithmetic.
differs <- function(a, b) {
  size <- pmax(abs(a), abs(b))
  noise <- sqrt(.Machine$double.eps) * min(max(size, 0), 1)
  a != b & (abs(a - b) > 1e-5 * size + noise | is.infinite(size))
}

# Only the pattern makes the graph, so mirror images may differ, as they do in
# the estimate of an iterative solver. Returns the entries above the diagonal
# that have no mirror image, but are small enough to be that solver's error.
check_symmetric <- function(entries, n, arg) {
  is_off <- entries$row != entries$column
  root <- numeric(n)
  root[entries$row[!is_off]] <- sqrt(abs(entries$value[!is_off]))
  off <- take_rows(entries[c("row", "column", "value")], is_off)
  first <- .Call(
    C_first_occurrences, new_graph_input(n, c(off$row, off$column))
  )
  alone <- which(tabulate(first, length(first)) == 1L)
  is_small <- abs(off$value[alone]) <
    1e-3 * root[off$row[alone]] * root[off$column[alone]]
  if (!isTRUE(all(is_small))) {
    wrong <- alone[!is_small %in% TRUE][[1L]]
    abort_entry(off, wrong, "is not zero, but its mirror image is", arg)
  }
  # Without a zero, it may well be a table of data or of edges.
  if (length(first) == as.double(n) * (n - 1)) {
    gap <- abs(off$value - off$value[first])
    unequal <- match(TRUE, gap > 0.05 * max(abs(entries$value), 0))
    if (!is.na(unequal)) {
      abort_entry(off, unequal, "differs from its mirror image", arg)
    }
  }
  which(is_off)[alone]
}
