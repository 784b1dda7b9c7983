#' A model without its data
#'
#' A fitted model keeps its rows, for residuals, refits and the like.
#' `without_rows()` takes them out, so that the model is small and can be
#' shipped or shared. Its size then no longer grows with the rows.
#'
#' Predictions for `newdata`, queries, draws and imputations by prediction give
#' what they gave. So do the steps, [logLik()], [deviance()], `summary()` and
#' `plot()`. What needs the rows, such as [residuals()], [update()], [add1()] or
#' multiple imputation, stops with an error of class `chordal_no_rows`.
#'
#' @section What it still reveals:
#' The names and levels of the variables, and for each clique the count of every
#' cell, its means, and the covariances. A cell with one row therefore shows
#' that row's values in the clique. A ranked column keeps its quantiles (all
#' its values, or about 1,000 if it has over 2,000, the extremes among them),
#' and a model of a covariance matrix keeps the matrix. This is no guarantee of
#' privacy.
#'
#' @param x A decomposable model, a posterior, a mixture, a graphical model or a
#'   Bayesian network.
#' @return An object of the same class.
#' @examples
#' fit <- forward_select(quakes)
#' small <- without_rows(fit)
#' c(object.size(fit), object.size(small))
#' predict(small, quakes[1:3, ], "mag")
#' @export
without_rows <- function(x) {
  if (missing(x)) {
    abort_argument("x", "a model", NULL)
  }
  UseMethod("without_rows")
}

#' @export
without_rows.default <- function(x) abort_argument("x", "a model", x)

#' @export
without_rows.chordal_distribution <- function(x) drop_stored_rows(x)
