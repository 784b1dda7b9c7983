# The generics that ask for a model's rows, or take them out.

#' @rdname decomposable_model
#' @importFrom stats model.frame
#' @export
model.frame.decomposable_model <- function(formula, ...) {
  data <- observed_data(check_fitted(formula, "formula"))
  if (data$n_rows == 0L) {
    abort("bad_input", c(
      "A model of a covariance matrix has no rows.",
      "{.fn simulate} draws rows from it."
    ))
  }
  columns <- Map(
    restore_column, list(data), list(data), seq_along(data$names),
    data_columns(data)
  )
  names(columns) <- data$names
  columns[["(weights)"]] <- data$weights
  deep_copy(
    structure(columns, class = "data.frame", row.names = row_labels(data))
  )
}

row_labels <- function(data) {
  if (is.null(data$source)) {
    return(as.character(seq_len(data$n_rows)))
  }
  labels <- make.unique(source_labels(data))
  if (is.null(data$kept)) labels else labels[data$kept]
}

#' @rdname decomposable_model
#' @importFrom stats case.names
#' @export
case.names.decomposable_model <- function(object, ...) {
  row_labels(observed_data(check_fitted(object)))
}

#' @rdname decomposable_model
#' @importFrom stats variable.names
#' @export
variable.names.decomposable_model <- function(object, ...) {
  check_fitted(object)$data$names
}

#' @rdname decomposable_model
#' @importFrom stats weights
#' @export
weights.decomposable_model <- function(object, ...) {
  deep_copy(observed_data(check_fitted(object))$weights)
}

#' @rdname decomposable_model
#' @importFrom stats na.action
#' @export
na.action.decomposable_model <- function(object, ...) {
  data <- observed_data(check_fitted(object))
  if (!is.null(data$kept)) {
    labels <- source_labels(data)
    omitted <- stats::setNames(seq_along(labels), labels)[-data$kept]
    structure(omitted, class = "omit")
  }
}

#' @rawNamespace
#' S3method(without_rows, decomposable_model, model_without_rows)
model_without_rows <- function(x) {
  x <- check_fitted(x, "x")
  if (has_rows(x) && x$data$n_rows > 0L) {
    x$figures <- list(
      saturated = extreme_fit(x, TRUE), independent = extreme_fit(x, FALSE),
      edges = estimate_edges(x, 0.95)
    )
  }
  drop_stored_rows(x)
}
