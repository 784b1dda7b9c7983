# The generics of stats that ask for a model's rows.

#' @rdname decomposable_model
#' @importFrom stats model.frame
#' @export
model.frame.decomposable_model <- function(formula, ...) {
  data <- check_model(formula, "formula")$data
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
  structure(columns, class = "data.frame", row.names = row_labels(data))
}

source_labels <- function(data) {
  labels <- rownames(data$source)
  if (is.null(labels)) as.character(seq_len(nrow(data$source))) else labels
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
  row_labels(check_model(object)$data)
}

#' @rdname decomposable_model
#' @importFrom stats variable.names
#' @export
variable.names.decomposable_model <- function(object, ...) {
  check_model(object)$data$names
}

#' @rdname decomposable_model
#' @importFrom stats weights
#' @export
weights.decomposable_model <- function(object, ...) {
  check_model(object)$data$weights
}

#' @rdname decomposable_model
#' @importFrom stats na.action
#' @export
na.action.decomposable_model <- function(object, ...) {
  data <- check_model(object)$data
  if (!is.null(data$kept)) {
    labels <- source_labels(data)
    omitted <- stats::setNames(seq_along(labels), labels)[-data$kept]
    structure(omitted, class = "omit")
  }
}
