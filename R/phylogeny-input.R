# The one way in for dissimilarities: list(n, names, values), with the values in
# the order of a dist.

as_dissimilarity <- function(d) {
  if (missing(d)) {
    abort("bad_input", "{.arg d} is missing; give a dissimilarity.")
  }
  input <- if (inherits(d, "dist")) {
    dissimilarity_from_dist(d)
  } else if (is.matrix(d) || inherits(d, c("data.frame", "Matrix", "spam"))) {
    dissimilarity_from_matrix(d)
  } else {
    abort_argument("d", "a dist object or a symmetric matrix", d)
  }
  check_dissimilarities(input$values, input)
  input
}

dissimilarity_from_dist <- function(d) {
  n <- attr(d, "Size")
  names <- attr(d, "Labels")
  if (!is.numeric(d) || !is_number(n) || length(d) != choose(n, 2) ||
    !length(names) %in% c(0, n)) {
    abort("bad_input", c(
      "{.arg d} is a dist whose size, labels and values do not agree.",
      "Make it again with {.fn as.dist}."
    ))
  }
  check_limit("taxa", n, "taxa", "`d`")
  list(
    n = as.integer(n), names = check_vertex_names(names, "d"),
    values = as.double(d)
  )
}

dissimilarity_from_matrix <- function(d) {
  check_limit("taxa", nrow(d), "taxa", "`d`")
  if (is.data.frame(d)) {
    is_numeric <- vapply(d, is.numeric, NA)
    if (!all(is_numeric)) {
      abort("bad_input", c(
        paste(
          "Column {.val {names(d)[!is_numeric][[1L]]}} of {.arg d} is",
          "not numeric."
        ),
        paste(
          "Read labels with {.code read.csv(row.names = 1)}, and decimal",
          "commas with {.fn read.csv2}."
        )
      ))
    }
  }
  d <- as.matrix(d)
  if (!is.numeric(d) || nrow(d) != ncol(d)) {
    abort("bad_input", c(
      "{.arg d} is a {nrow(d)} by {ncol(d)} {typeof(d)} matrix.",
      if (ncol(d) == 0L) {
        "If it came from a file, set {.arg sep}, or use {.fn read.csv2}."
      } else {
        "It must be square and numeric; {.fn dist} makes distances from data."
      }
    ))
  }
  is_lower <- lower.tri(d)
  input <- list(
    n = nrow(d), names = matrix_vertex_names(d, "d"),
    values = as.double(d[is_lower])
  )
  mirrored <- t(d)[is_lower]
  check_dissimilarities(input$values, input)
  check_dissimilarities(mirrored, input)
  wrong <- match(TRUE, differs(input$values, mirrored))
  if (!is.na(wrong)) {
    abort_pair(
      input, wrong,
      paste(
        input$values[[wrong]], "one way and", mirrored[[wrong]], "the other"
      ),
      "Make it symmetric, or take its lower triangle with {.fn as.dist}."
    )
  }
  input
}

check_dissimilarities <- function(values, input) {
  wrong <- match(TRUE, !is.finite(values) | values < 0)
  if (!is.na(wrong)) {
    abort_pair(
      input, wrong, values[[wrong]],
      "Every dissimilarity must be a finite number, and not negative."
    )
  }
}

abort_pair <- function(input, index, value, advice) {
  offsets <- column_offsets(input$n)
  first <- findInterval(index - 1, offsets)
  pair <- vertex_labels(c(first, first + index - offsets[[first]]), input)
  abort("bad_input", c(
    "{.arg d} between {pair[[1L]]} and {pair[[2L]]} is {value}.", advice
  ), pair = pair)
}

# How many values of a dist stand before each column.
column_offsets <- function(n) {
  cumsum(c(0, n - seq_len(n)))
}

# The places in a dist of pairs whose lesser taxon is first.
pair_indices <- function(edges, n) {
  column_offsets(n)[edges[, 1L]] + edges[, 2L] - edges[, 1L]
}

new_dist <- function(input, values = input$values) {
  structure(
    values,
    Size = input$n, Labels = input$names, Diag = FALSE, Upper = FALSE,
    class = "dist"
  )
}
