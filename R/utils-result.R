# What triangulations and subtriangulations share: a chordal graph stored as a
# packed clique tree beside the input that it came from.

# The layout of every stored result but some models; see new_model(). Raise it
# only together with a migration in check_result().
result_format <- 1L

check_format <- function(format, current) {
  if (!is_number(format) || format < 1) {
    abort_damaged("format")
  }
  if (format > current) {
    abort("newer_format", c(
      "The object has format {format}, and this chordal reads up to {current}.",
      "Update the chordal package."
    ))
  }
}

# Checks the fields that R code relies on. The C core checks the tree and the
# edges when it reads them.
check_result <- function(x, class, arg = "x", newest = result_format) {
  if (missing(x) || !inherits(x, class)) {
    abort_argument(arg, paste("a", class), if (!missing(x)) x)
  }
  check_format(if (is.list(x)) x[["format"]], newest)
  check_stored_input(x[["input"]])
  invisible(x)
}

check_stored_input <- function(input) {
  is_sound <- is.list(input) && is_number(input[["n"]]) &&
    is.matrix(input[["edges"]]) && has_sound_attributes(input)
  if (!is_sound) {
    abort_damaged("input")
  }
}

is_attribute_table <- function(columns, n_rows) {
  length(columns) == 0L || (is.list(columns) && !is.null(names(columns)) &&
    all(vapply(columns, NROW, 0) == n_rows))
}

has_sound_attributes <- function(input) {
  names <- input[["names"]]
  attributes <- input[["attributes"]]
  (is.null(names) || (is.character(names) && length(names) == input$n)) &&
    is.list(attributes) && is_attribute_table(attributes$vertex, input$n) &&
    is_attribute_table(attributes$edge, nrow(input$edges))
}

# For R code that reads a result's tree and its `count` itself.
check_tree_result <- function(x, class, count) {
  check_result(x, class)
  .Call(C_check_tree, x$input, x$tree)
  for (field in c(count, "width")) {
    if (!is_number(x[[field]])) {
      abort_damaged(field)
    }
  }
  if (!is.character(x[["method"]])) {
    abort_damaged("method")
  }
  invisible(x)
}
