#' Predict from a decomposable model
#'
#' Gives the exact distribution of any variable given any of the others, by
#' passing messages along the clique tree. A variable that is `NA` in a row, or
#' is not in `newdata`, is summed or integrated out. The time for a row is
#' linear in the size of the cliques' tables over its unobserved variables.
#'
#' `NA` means unobserved even for a model fitted with `na = "level"`. To say
#' that a value is known to be missing, give the level `"(missing)"`.
#'
#' Without smoothing, a combination of levels that a clique never had in
#' training has probability zero. Nothing can be predicted from such a row: the
#' result is `NA`, with a warning. A positive `smooth` prevents that. The means
#' in such a cell are then those of an additive model: a sum of one effect for
#' each level, fitted to the other cells.
#'
#' A level that the training factor declared and never had gives a warning. It
#' counts as unobserved in predicting other variables, and has probability zero
#' itself. Any other unknown level is an error.
#'
#' The first use of a model reads its rows once. Later calls take a time that
#' does not depend on their number. For that the package keeps the last two
#' models used in memory, or up to 16 small ones.
#' @section Ranks:
#' Under `transform = "rank"` predictions and intervals are found for the normal
#' scores, and mapped back to values that the data had. The prediction is then
#' nearer a median than a mean. Densities are those of the scores, so compare
#' them only between models of the same ranks. A new value, or an ordered level
#' that never occurred, gets a score between those of its neighbours in the
#' data; beyond their range it counts as the nearest.
#'
#' @param object A decomposable model.
#' @param newdata A data frame or matrix with columns named as in the data. The
#'   default is the rows that the model was fitted to.
#' @param response The name or position of the variable to predict. Its column
#'   in `newdata` is used only by `"log_conditional"`.
#' @param type `"response"`, `"prob"`, `"log_density"` or `"log_conditional"`.
#' @param smooth A number of imaginary rows, spread evenly over all combinations
#'   of levels. 1 is a usual choice. `NULL` is the model's own: what
#'   `select_decomposable()` was given, and 0 for any other model.
#' @param ... Not used.
#' @param interval `"prediction"` adds bounds for a continuous response. They
#'   are quantiles of its conditional distribution, which is a mixture if
#'   discrete variables are unobserved. The parameters are taken as known, so
#'   with few rows the interval is too short.
#' @param level The probability between the bounds.
#' @return
#' * `"response"`: the most probable level, in the type of the data's column, or
#'   the conditional mean. With an `interval`, a matrix with the columns `fit`,
#'   `lwr` and `upr`; a data frame for a ranked ordered factor.
#' * `"prob"`: a matrix with a column for each level of the response that
#'   occurred in the data.
#' * `"log_density"`: the log probability or density of each row's observed
#'   values.
#' * `"log_conditional"`: that of the response given the row's other observed
#'   values; `NA` where the response is missing.
#' @references Lauritzen (1992). Propagation of probabilities, means, and
#'   variances in mixed graphical association models. *Journal of the American
#'   Statistical Association* 87.
#' @seealso [query_model()] for several variables at once,
#'   [residuals.decomposable_model()]
#' @examples
#' fit <- forward_select(iris)
#' flowers <- iris[c(1, 51, 101), ]
#' predict(fit, flowers, "Species")
#' predict(fit, data.frame(Petal.Length = 4.9), "Species", type = "prob")
#' predict(fit, flowers, "Sepal.Width", interval = "prediction")
#' predict(fit, flowers, "Sepal.Width", type = "log_conditional")
#' @importFrom stats predict
#' @export
predict.decomposable_model <- function(object, newdata = NULL, response = NULL,
                                       type = "response", smooth = NULL, ...,
                                       interval = "none", level = 0.95) {
  warn_of_unused_arguments(...)
  predict_mixture(
    list(as_network(object, smooth)), 1, newdata, response, type, interval,
    level
  )
}

# predict() for a weighted average of networks of the same data.
predict_mixture <- function(networks, weights, newdata, response, type,
                            interval = "none", level = 0.95) {
  type <- check_choice(
    type, c("response", "prob", "log_density", "log_conditional"), "type"
  )
  average <- new_average(networks, weights)
  data <- networks[[1L]]$data
  target <- if (type != "log_density") {
    check_response(response, data, type)
  } else if (!is.null(response)) {
    warn("unused_arguments", c(
      "{.code type = \"log_density\"} is of whole rows, not {.arg response}.",
      "For that given the rest, use {.code type = \"log_conditional\"}."
    ))
    NULL
  }
  scores <- interval_scores(interval, level, data, target, type)
  switch(type,
    log_density = joint_densities(average, as_evidence(newdata, data)),
    log_conditional = conditional_densities(average, newdata, target),
    predict_response(average, newdata, target, type, scores)
  )
}

check_response <- function(response, data, type) {
  if (!is_string(response) && !is_number(response)) {
    abort_argument("response", "the name of one variable", response)
  }
  target <- distinct_variables(response, data, "response")
  if (type == "prob" && is.factor(data$margins[[target]]$values)) {
    abort("bad_input", c(
      paste(
        "{.val {data$names[[target]]}} is modelled by its ranks, so it has no",
        "table of probabilities."
      ),
      paste(
        "Name it in {.arg discrete} when you select the model, or tabulate",
        "{.code simulate(fit, 10000, given =)}."
      )
    ))
  }
  if (type == "prob" && data$n_levels[[target]] == 0L) {
    abort("bad_input", c(
      paste(
        "{.val {data$names[[target]]}} is continuous, so it has no",
        "probabilities."
      ),
      "Use {.code type = \"response\"} for its mean."
    ))
  }
  target
}

# The standard normal's quantiles at the interval's ends, if there is one.
interval_scores <- function(interval, level, data, target, type) {
  if (check_choice(interval, c("none", "prediction"), "interval") == "none") {
    return(numeric())
  }
  if (!is_number(level) || level <= 0 || level >= 1) {
    abort_argument("level", "a number between 0 and 1", level)
  }
  if (type != "response") {
    abort("bad_input", "An {.arg interval} needs {.code type = \"response\"}.")
  }
  if (data$n_levels[[target]] > 0L) {
    abort("bad_input", c(
      "{.val {data$names[[target]]}} is discrete, so it has no interval.",
      "Use {.code type = \"prob\"} for its distribution."
    ))
  }
  c(1, -1) * stats::qnorm((1 - level) / 2)
}

predict_response <- function(average, newdata, target, type, scores) {
  data <- average$networks[[1L]]$data
  evidence <- as_evidence(newdata, data, ignored = target)
  warn_of_unseen_levels(evidence$unseen)
  result <- .Call(C_predict, average, evidence, target, scores)
  warn_of_impossible(is.na(result[, 1L]), "prediction is NA")
  if (type == "prob") {
    dimnames(result) <- list(NULL, data$levels[[target]])
    result
  } else if (data$n_levels[[target]] > 0L) {
    restore_type(max.col(result, "first"), data, target)
  } else if (length(scores) == 0L) {
    to_data_scale(result[, 1L], data, target)
  } else {
    interval_table(to_data_scale(c(result), data, target), nrow(result))
  }
}

# A matrix cannot hold ordered factors.
interval_table <- function(values, n) {
  columns <- c("fit", "lwr", "upr")
  if (is.factor(values)) {
    list2DF(split(values, factor(rep(columns, each = n), columns)), n)
  } else {
    matrix(values, n, 3L, dimnames = list(NULL, columns))
  }
}

joint_densities <- function(average, evidence) {
  result <- .Call(C_log_densities, average, evidence, 0L)[, 1L]
  warn_of_impossible(result == -Inf, "log density is -Inf")
  rule_out_unseen(result, evidence$unseen)
}

conditional_densities <- function(average, newdata, target) {
  data <- average$networks[[1L]]$data
  name <- data$names[[target]]
  evidence <- as_evidence(newdata, data)
  if (!is.null(newdata) &&
    !name %in% variable_names(colnames(newdata), ncol(newdata))) {
    abort("bad_input", c(
      "{.arg newdata} has no column {.val {name}}.",
      "{.code type = \"log_conditional\"} scores the values in that column."
    ))
  }
  is_own <- names(evidence$unseen) == name
  warn_of_unseen_levels(evidence$unseen[!is_own])
  result <- .Call(C_log_densities, average, evidence, target)[, 1L]
  is_observed <- !is.na(stored_column(evidence, data, target))
  warn_of_impossible(
    is_observed & !is.finite(result), "log density is NA or -Inf"
  )
  rule_out_unseen(replace(result, !is_observed, NA), evidence$unseen[is_own])
}

rule_out_unseen <- function(log_density, unseen) {
  warn_of_unseen_levels(unseen, "makes the log density -Inf")
  replace(log_density, unlist(lapply(unseen, `[[`, "rows")), -Inf)
}

warn_of_impossible <- function(is_impossible, result) {
  rows <- which(is_impossible)
  if (length(rows) > 0L) {
    warn("zero_probability", c(
      paste(
        "The model gives probability zero to {count_of(length(rows), 'row')}",
        "({format_items(rows)}), whose {result}."
      ),
      "Allow for unseen combinations with {.code smooth = 1}."
    ), rows = rows)
  }
}
