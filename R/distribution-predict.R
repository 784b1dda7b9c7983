#' Predict any variable from any others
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
#' counts as unobserved in predicting other variables. Its own probability is
#' its share of the `smooth` imaginary rows. Any other unknown level is an
#' error.
#'
#' A model holds its parameters, so the time does not depend on the number of
#' rows that it was fitted to.
#' @section Distributions:
#' A decomposable model, a posterior, a mixture, a Bayesian network and a
#' graphical model are all *distributions*. Each answers `predict()`,
#' [simulate()][simulate.decomposable_model], [query_model()],
#' [query_marginals()], [most_probable()], [impute_missing()] and
#' [without_rows()], with the same arguments.
#'
#' A posterior averages the answers of its models, and a mixture those of its
#' members. Within a member, a row's values reweight the components.
#' @section Ranks:
#' Under `transform = "rank"` predictions and intervals are found for the normal
#' scores, and mapped back to values that the data had. The prediction is then
#' nearer a median than a mean. Densities are those of the scores, so compare
#' them only between models of the same ranks. A new value, or an ordered level
#' that never occurred, gets a score between those of its neighbours in the
#' data. Beyond their range it counts as the nearest, except that its own
#' density goes on falling along the tail.
#'
#' @param object A distribution.
#' @param newdata A data frame or matrix with columns named as in the data. The
#'   default is the rows that the model was fitted to.
#' @param response The name or position of the variable to predict. Its column
#'   in `newdata` is used only by `"log_conditional"`. A mixture that was tuned
#'   for one takes that by default.
#' @param type `"response"`, `"prob"`, `"log_density"` or `"log_conditional"`;
#'   for a mixture of one member also `"component"`. `"class"` is `"response"`.
#' @param smooth A number of imaginary rows, spread evenly over all combinations
#'   of levels. 1 is a usual choice. `NULL` is the model's own: what
#'   `select_decomposable()` was given, what a mixture chose, or else 0. It has
#'   no effect on given tables, such as a Bayesian network's.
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
#' * `"component"`: a matrix of the probability that each row came from each
#'   component.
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
  refuse_standard_errors(...)
  distribution <- distribution_of(object, smooth, "object")
  type <- check_type(type)
  data <- data_for(newdata, distribution)
  target <- if (!type %in% c("log_density", "component")) {
    own <- if (length(distribution$response) == 1L) distribution$response
    check_response(if (is.null(response)) own else response, data, type)
  } else if (!is.null(response)) {
    warn("unused_arguments", c(
      "{.code type = \"{type}\"} is of whole rows, not {.arg response}.",
      "For that given the rest, use {.code type = \"log_conditional\"}."
    ))
    NULL
  }
  scores <- interval_scores(interval, level, data, target, type)
  if (length(scores) > 0L && is_number(distribution$interval_scale) &&
    identical(data$names[target], distribution$response)) {
    scores <- scores * distribution$interval_scale
  }
  is_density <- startsWith(type, "log_")
  evidence <- as_evidence(
    newdata, data, if (!is_density) target,
    extended = if (type == "log_density") seq_along(data$names) else target
  )
  if (is_density) {
    distribution <- without_relations(distribution)
  }
  report_far_values(evidence, distribution)
  switch(type,
    log_density = joint_densities(distribution, evidence),
    log_conditional = {
      check_has_response(newdata, data$names[[target]])
      conditional_densities(distribution, evidence, target)
    },
    component = predict_components(distribution, evidence),
    predict_response(distribution, evidence, target, type, scores, newdata)
  )
}

#' @rdname predict.decomposable_model
#' @export
predict.model_posterior <- predict.decomposable_model

#' @rdname predict.decomposable_model
#' @export
predict.chordal_distribution <- predict.decomposable_model

# nolint start: object_name_linter.
refuse_standard_errors <- function(..., se.fit = FALSE) {
  # nolint end
  warn_of_unused_arguments(...)
  if (!isFALSE(se.fit)) {
    warn("unused_arguments", c(
      "{.arg se.fit} is not used, since the parameters are taken as known.",
      "For the spread of a new value, write {.code interval = \"prediction\"}."
    ))
  }
}

check_type <- function(type) {
  synonyms <- c(class = "response", probs = "prob", probabilities = "prob")
  if (is.character(type) && length(type) == 1L && type %in% names(synonyms)) {
    return(synonyms[[type]])
  }
  check_choice(
    type, c("response", "prob", "log_density", "log_conditional", "component"),
    "type"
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
  choices <- c("none", "prediction")
  if (is_string(interval) && !is.na(pmatch(interval, choices))) {
    interval <- choices[[pmatch(interval, choices)]]
  }
  if (check_choice(interval, choices, "interval") == "none") {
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

predict_response <- function(distribution, evidence, target, type, scores,
                             newdata) {
  data <- distribution$data
  warn_of_unseen_levels(evidence$unseen)
  result <- predict_rows(distribution, evidence, target, scores)
  warn_of_impossible(is.na(result[, 1L]), "prediction is NA", distribution)
  if (type == "prob") {
    dimnames(result) <- list(NULL, data$levels[[target]])
    return(result)
  }
  if (data$n_levels[[target]] > 0L) {
    return(restore_type(max.col(result, "first"), data, target))
  }
  means <- restore_means(result[, 1L], distribution, target)
  deduced <- if (!is.null(distribution$relations)) {
    deduce_variable(distribution, target, newdata, evidence)
  }
  is_deduced <- which(!is.na(deduced))
  if (length(is_deduced) > 0L) {
    means[is_deduced] <- deduced[is_deduced]
  }
  warn_of_impossible_values(list(means), data, target, are_means = TRUE)
  prototype <- prototype_of(data, target)
  if (length(scores) == 0L) {
    return(as_quantity(means, prototype))
  }
  bounds <- to_data_scale(c(result[, -1L]), data, target)
  if (length(is_deduced) > 0L) {
    bounds[c(is_deduced, is_deduced + length(means))] <- means[is_deduced]
  }
  interval_table(as_quantity(c(means, bounds), prototype), nrow(result))
}

# The engine's means of a continuous variable, in its column's type.
restore_means <- function(means, distribution, v) {
  values <- distribution$scales[[v]]$values
  if (is.null(values)) {
    to_data_scale(means, distribution$data, v)
  } else if (is.factor(values)) {
    places <- as.double(values)
    values[findInterval(means, places[-1L] - diff(places) / 2) + 1L]
  } else {
    means
  }
}

predict_components <- function(distribution, evidence) {
  members <- distribution$members
  if (is.null(distribution$average) || any(members != members[[1L]])) {
    abort("bad_input", c(
      "{.code type = \"component\"} needs a mixture of one member.",
      "Fit one with {.code mix_decomposable(data, members = 1)}."
    ))
  }
  warn_of_unseen_levels(evidence$unseen)
  result <- .Call(C_component_shares, distribution, evidence)
  warn_of_impossible(is.na(result[, 1L]), "prediction is NA", distribution)
  structure(result, dimnames = list(NULL, seq_along(members)))
}

# A matrix cannot hold ordered factors, dates or the like.
interval_table <- function(values, n) {
  columns <- c("fit", "lwr", "upr")
  if (is.object(values)) {
    parts <- split(seq_along(values), factor(rep(columns, each = n), columns))
    list2DF(lapply(parts, function(part) values[part]), n)
  } else {
    matrix(values, n, 3L, dimnames = list(NULL, columns))
  }
}

joint_densities <- function(distribution, evidence) {
  result <- log_densities(distribution, evidence)
  warn_of_impossible(result == -Inf, "log density is -Inf", distribution)
  with_unseen_levels(result, evidence$unseen, distribution)
}

check_has_response <- function(newdata, name) {
  if (!is.null(newdata) &&
    !name %in% variable_names(colnames(newdata), ncol(newdata))) {
    abort("bad_input", c(
      "{.arg newdata} has no column {.val {name}}.",
      "{.code type = \"log_conditional\"} scores the values in that column."
    ))
  }
}

conditional_densities <- function(distribution, evidence, target) {
  data <- distribution$data
  is_own <- names(evidence$unseen) == data$names[[target]]
  warn_of_unseen_levels(evidence$unseen[!is_own])
  result <- log_densities(distribution, evidence, target)
  is_observed <- !is.na(stored_column(evidence, data, target))
  warn_of_impossible(
    is_observed & !is.finite(result), "log density is NA or -Inf", distribution
  )
  is_observed[unlist(lapply(evidence$unseen[is_own], `[[`, "rows"))] <- TRUE
  with_unseen_levels(
    replace(result, !is_observed, NA), evidence$unseen[is_own], distribution
  )
}

# A level that was declared and never occurred has its share of the imaginary
# rows, whatever else its row has. `log_density` is that of the rest.
with_unseen_levels <- function(log_density, unseen, distribution) {
  data <- distribution$data
  smooth <- if (has_given_tables(distribution)) 0 else distribution$smooth
  warn_of_unseen_levels(unseen, if (smooth > 0) {
    "has only the probability that smoothing gives it"
  } else {
    "makes the log density -Inf"
  })
  for (name in names(unseen)) {
    v <- match(name, data$names)
    n_declared <- length(union(data$levels[[v]], data$declared[[v]]$levels))
    rows <- unseen[[name]]$rows
    log_density[rows] <- log_density[rows] +
      if (smooth > 0) log(smooth / n_declared / (data$total + smooth)) else -Inf
  }
  log_density
}

warn_of_impossible <- function(is_impossible, result, distribution) {
  rows <- which(is_impossible)
  if (length(rows) > 0L) {
    warn("zero_probability", c(
      paste(
        "The model gives probability zero to {count_of(length(rows), 'row')}",
        "({format_items(rows)}), whose {result}."
      ),
      smoothing_advice(distribution)
    ), rows = rows)
  }
}
