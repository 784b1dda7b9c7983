#' The estimates of a decomposable model
#'
#' `coef()` gives the parameters clique by clique, and `fitted()` the joint
#' distribution that they imply. Tables are refused past [chordal_limits].
#'
#' @inheritParams predict.decomposable_model
#' @param smooth A number of imaginary rows, spread evenly over all combinations
#'   of levels. 0 gives the maximum-likelihood estimates, and `NULL` those that
#'   the model predicts by.
#' @return
#' * Discrete: `coef()` gives a list with each clique's table of probabilities,
#'   and `fitted()` the table of expected counts.
#' * Gaussian: `coef()` gives a list of the `mean` and the `precision` matrix,
#'   and `fitted()` the covariance matrix.
#' * Mixed: `coef()` gives a list with each clique's `probability`, `mean` and
#'   `covariance`, and `fitted()` a list of `counts`, `mean` and `covariance`.
#'
#' In a mixed model `mean` has a row for each cell, the first variable varying
#' fastest, and `covariance` is that within cells. Where the data have no row to
#' estimate a cell's mean from, a sum of one effect for each of its levels,
#' fitted to the other cells, stands in. Constant columns are left out of
#' Gaussian results. Under `transform = "rank"` means and covariances are those
#' of the normal scores.
#' @examples
#' coef(forward_select(HairEyeColor))
#' round(coef(backward_select(swiss))$precision, 3)
#' @importFrom stats coef
#' @export
coef.decomposable_model <- function(object, smooth = 0, ...) {
  warn_of_unused_arguments(...)
  distribution <- as_distribution(object, smooth)
  kind <- model_kind(object$data)
  if (kind == "Gaussian") {
    found <- normal_parameters(distribution, is_precision = TRUE)
    return(list(
      mean = stats::setNames(c(found$mean), colnames(found$mean)),
      precision = found$matrix
    ))
  }
  cliques <- .Call(C_unpack_tree, object$input["n"], object$tree)$cliques
  estimates <- clique_estimates(distribution, cliques)
  names(estimates) <- vapply(cliques, function(clique) {
    paste(object$data$names[clique], collapse = ":")
  }, "")
  if (kind == "discrete") lapply(estimates, `[[`, "probability") else estimates
}

#' @rdname coef.decomposable_model
#' @importFrom stats fitted
#' @export
fitted.decomposable_model <- function(object, smooth = 0, ...) {
  warn_of_unused_arguments(...)
  distribution <- as_distribution(object, smooth)
  data <- object$data
  kind <- model_kind(data)
  if (kind == "Gaussian") {
    return(normal_parameters(distribution)$matrix)
  }
  discrete <- which(data$n_levels > 0L)
  check_table_size(data, discrete)
  nothing <- as_given(NULL, distribution)
  shares <- .Call(C_query, distribution, nothing, discrete)$prob
  counts <- as_table(data$total * shares, data, discrete)
  if (kind == "discrete") {
    return(counts)
  }
  found <- normal_parameters(distribution)
  rownames(found$mean) <- cell_labels(data, discrete)
  list(counts = counts, mean = found$mean, covariance = found$matrix)
}

check_table_size <- function(data, variables) {
  check_limit(
    "table_cells", prod(pmax(data$n_levels[variables], 1)), "cells",
    "A table of these variables"
  )
}

clique_estimates <- function(distribution, cliques) {
  data <- distribution$data
  Map(function(clique, found) {
    discrete <- clique[data$n_levels[clique] > 0L]
    names <- data$names[setdiff(clique, discrete)]
    c(
      list(probability = as_table(found$prob, data, discrete)),
      if (length(names) > 0L) {
        list(
          mean = structure(
            found$mean,
            dimnames = list(cell_labels(data, discrete), names)
          ),
          covariance = structure(found$cov, dimnames = list(names, names))
        )
      }
    )
  }, cliques, .Call(C_clique_estimates, distribution, cliques))
}

# list(mean, matrix): the continuous variables' means in each cell of all the
# discrete ones, and their covariance or precision within cells.
normal_parameters <- function(distribution, is_precision = FALSE) {
  names <- distribution$data$names[distribution$data$n_levels == 0L]
  found <- .Call(C_normal_parameters, distribution, is_precision)
  colnames(found$mean) <- names
  dimnames(found$matrix) <- list(names, names)
  found
}
