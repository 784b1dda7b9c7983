# Data frames of edges as graph input.

# Vertices stand in order of first appearance, down the first column and then
# the second, as in igraph::graph_from_data_frame().
input_from_data_frame <- function(graph, arg) {
  if (ncol(graph) < 2L) {
    abort("bad_input", c(
      "{.arg {arg}} has {count_of(ncol(graph), 'column')}; edges need two.",
      "If it came from a file, check the separator ({.fn read.csv2} reads `;`)."
    ))
  }
  review_edge_columns(graph, arg)
  ends <- c(edge_end_labels(graph, 1L, arg), edge_end_labels(graph, 2L, arg))
  names <- unique(ends)
  check_graph_size(length(names), nrow(graph), arg)
  warn_of_lookalikes(names, arg)
  new_graph_input(
    length(names), match(ends, names), names,
    attributes = list(edge = edge_attributes(graph))
  )
}

# What read.csv() makes of an adjacency matrix, or of saved row numbers.
review_edge_columns <- function(graph, arg) {
  if (is_adjacency_table(graph)) {
    abort("bad_input", c(
      "{.arg {arg}} looks like an adjacency matrix, but is a data frame.",
      "Read it with {.code row.names = 1}, and pass it to {.fn as.matrix}."
    ))
  }
  if (ncol(graph) > 2L && isTRUE(names(graph)[1L] %in% c("X", "", "...1")) &&
    isTRUE(all.equal(graph[[1L]], seq_len(nrow(graph))))) {
    warn("row_numbers", c(
      "Column 1 of {.arg {arg}} has the row numbers, but is taken as vertices.",
      "If they are not, read the file with {.code row.names = 1}."
    ))
  }
}

# Square and numeric, with the same labels on both sides or only 0 and 1.
is_adjacency_table <- function(graph) {
  has_labels <- ncol(graph) == nrow(graph) + 1L
  cells <- as.list(graph)[seq_along(graph) > has_labels]
  if (nrow(graph) < 3L || length(cells) != nrow(graph)) {
    return(FALSE)
  }
  labels <- if (has_labels) graph[[1L]] else row.names(graph)
  all(vapply(cells, column_type, "") %in% c("numeric", "logical")) && (
    identical(make.names(as_text(labels)), make.names(as_text(names(cells)))) ||
      all(unlist(cells) %in% 0:1)
  )
}

# igraph wants distinct names, and one element for each edge.
edge_attributes <- function(graph) {
  columns <- lapply(as.list(graph), function(column) {
    if (length(dim(column)) != 2L) {
      return(column)
    }
    lapply(seq_len(nrow(column)), function(i) column[i, ])
  })
  names <- as.character(names(graph))[seq_along(graph)]
  names <- ifelse(is_blank(names), paste0("V", seq_along(graph)), names)
  stats::setNames(deep_copy(columns[-(1:2)]), make.unique(names[-(1:2)]))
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
