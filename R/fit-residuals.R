#' Residuals of a decomposable model
#'
#' What is left of a variable once it is predicted from all the others, in each
#' row that the model was fitted to. Under `transform = "rank"` the residuals
#' are those of the normal scores.
#'
#' @inheritParams predict.decomposable_model
#' @param response The name or position of a variable, or `NULL`.
#' @return
#' * For a continuous `response`, its values less their conditional means.
#' * For a discrete one, a matrix with a column for each level: 1 for the level
#'   observed and 0 for the others, less their conditional probabilities.
#' * With no `response`, a matrix with a column for each continuous variable. If
#'   there is none, the table of Pearson residuals, `(observed - fitted) /
#'   sqrt(fitted)`, which is 0 where no count is expected. For a model of a
#'   covariance matrix, that matrix less the fitted one.
#'
#' A missing value has the residual `NA`.
#' @seealso [predict.decomposable_model()], [fitted.decomposable_model()]
#' @examples
#' fit <- forward_select(swiss)
#' summary(residuals(fit, "Fertility"))
#' residuals(fit_decomposable(HairEyeColor, ~ Hair:Eye + Sex))
#' @importFrom stats residuals
#' @export
residuals.decomposable_model <- function(object, response = NULL, ...) {
  warn_of_unused_arguments(...)
  object <- check_fitted(object)
  data <- observed_data(object)
  distribution <- as_distribution(object)
  distribution$data <- data
  if (data$n_rows == 0L) {
    return(covariance_residuals(object, response))
  }
  if (!is.null(response)) {
    target <- check_response(response, data, "response")
    return(residuals_of(target, distribution))
  }
  continuous <- which(data$n_levels == 0L)
  if (length(continuous) == 0L) {
    return(pearson_residuals(object))
  }
  result <- if (has_missing(data)) {
    vapply(continuous, residuals_of, numeric(data$n_rows), distribution)
  } else {
    .Call(C_residuals, distribution, data)
  }
  structure(result, dimnames = list(NULL, data$names[continuous]))
}

residuals_of <- function(v, distribution) {
  data <- distribution$data
  observed <- stored_column(data, data, v)
  predicted <- predict_rows(distribution, data, v)
  if (data$n_levels[[v]] == 0L) {
    return(observed - predicted[, 1L])
  }
  colnames(predicted) <- data$levels[[v]]
  (col(predicted) == observed) - predicted
}

covariance_residuals <- function(model, response) {
  if (!is.null(response)) {
    abort("bad_input", c(
      "A model of a covariance matrix has no rows to predict a response in.",
      "Leave out {.arg response}, or subtract {.fn predict} from your own rows."
    ))
  }
  unname(model$data$covariance) - fitted(model)
}

pearson_residuals <- function(model) {
  data <- observed_data(model)
  advice <- "Name one variable as the {.arg response}."
  if (has_missing(data)) {
    abort("missing_values", c(
      "Rows with missing values have no cell in a table of residuals.", advice
    ))
  }
  if (prod(data$n_levels) > .Call(C_limits)[["table_cells"]]) {
    abort("limit", c("The table of all variables has too many cells.", advice))
  }
  expected <- fitted(model)
  saturated <- pairs_within(seq_along(data$names), length(data$names))
  observed <- data$total * clique_estimates(
new_distribution(data, list(tabulate_statistics(data, saturated))),
    list(seq_along(data$names))
  )[[1L]]$probability
  replace((observed - expected) / sqrt(expected), expected == 0, 0)
}
