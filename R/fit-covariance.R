#' Complete a covariance matrix
#'
#' Fills the `NA` entries of a symmetric matrix so that it is positive definite
#' and its determinant is greatest. The inverse of the result is zero wherever
#' an entry was missing: those pairs are independent given the other variables.
#'
#' If the pairs that are given make a chordal graph, there is a closed form, and
#' a completion exists exactly when each clique's block is positive definite.
#' Any other pattern is solved as by [fit_graphical()], and may have no
#' completion even then.
#'
#' @param S A symmetric numeric matrix with a whole, positive diagonal. An entry
#'   that is given on one side of it only counts for both.
#' @return `S` with no `NA`. If there is no completion, an error of class
#'   `chordal_not_positive_definite`, whose field `clique` has the variables of
#'   a block that shows it, where one does.
#' @references Dempster (1972). Covariance selection. *Biometrics* 28, 157--175.
#'
#'   Grone, Johnson, Sa and Wolkowicz (1984). Positive definite completions of
#'   partial Hermitian matrices. *Linear Algebra and its Applications* 58,
#'   109--124.
#' @examples
#' partial <- cor(swiss[1:4])
#' partial[cbind(c(1, 3, 2, 4), c(3, 1, 4, 2))] <- NA
#' complete_covariance(partial)
#' zapsmall(solve(complete_covariance(partial)))
#' @export
complete_covariance <- function(S) { # nolint: object_name_linter.
  given <- as_partial_covariance(if (!missing(S)) S)
  n <- nrow(given)
  scale <- sqrt(diag(given, names = FALSE))
  edges <- unname(which(upper.tri(given) & !is.na(given), arr.ind = TRUE))
  input <- new_graph_input(n, edges)
  found <- .Call(
    C_complete_correlation, list(input = input, tree = fitting_tree(input)),
    c(rep(1, n), given[edges] / scale[edges[, 1L]] / scale[edges[, 2L]])
  )
  status <- fit_statuses[[found$status]]
  if (status == "diverging") {
    abort_no_completion(found$singular, colnames(given))
  }
  if (status != "converged") {
    warn("not_converged", c(
      "The completion did not converge, so its inverse may lack some zeros.",
      "{.arg S} may be too near to having no completion."
    ))
  }
  is_missing <- is.na(given)
  replace(given, is_missing, (found$completed * tcrossprod(scale))[is_missing])
}

as_partial_covariance <- function(x) {
  if (is.data.frame(x) || inherits(x, "Matrix")) {
    x <- as.matrix(x)
  }
  if (!is.matrix(x) || !is.numeric(x) || nrow(x) != max(ncol(x), 1L)) {
    abort_argument("S", "a square numeric matrix", x)
  }
  check_limit("table_cells", length(x), "cells", "`S`")
  storage.mode(x) <- "double"
  x[is.na(x)] <- t(x)[is.na(x)]
  is_wrong <- is.infinite(x) |
    abs(x - t(x)) > 1e-8 * tcrossprod(sqrt(abs(diag(x))))
  diag(is_wrong) <- !is.finite(diag(x)) | diag(x) <= 0
  if (any(is_wrong, na.rm = TRUE)) {
    at <- which(is_wrong, arr.ind = TRUE)[1L, ]
    abort("bad_input", c(
      "{.arg S} has {x[rbind(at)]} in row {at[[1L]]}, column {at[[2L]]}.",
      "It must be finite and symmetric, with every variance given and positive."
    ), entry = unname(at))
  }
  x
}

abort_no_completion <- function(clique, names) {
  if (!is.null(clique) && !is.null(names)) {
    clique <- names[clique]
  }
  abort("not_positive_definite", c(
    "{.arg S} has no positive definite completion.",
    if (is.null(clique)) {
      "No one block shows it: the entries around some cycle do not agree."
    } else {
      "The block of {format_items(clique)} is not positive definite."
    },
    "Set some of those entries to NA, or shrink them towards zero."
  ), clique = clique)
}
