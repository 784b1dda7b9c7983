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
#' result is `NA`, with a warning. A positive `smooth` prevents that.
#'
#' @param object A decomposable model.
#' @param newdata A data frame or matrix with columns named as in the data. The
#'   default is the rows that the model was fitted to.
#' @param response The name of the variable to predict. Its column in `newdata`,
#'   if there is one, is not used.
#' @param type `"response"`, `"prob"` or `"log_density"`.
#' @param smooth A number of imaginary rows, spread evenly over all combinations
#'   of levels. 1 is a usual choice.
#' @param ... Not used.
#' @return
#' * `"response"`: the most probable level, in the type of the data's column, or
#'   the conditional mean.
#' * `"prob"`: a matrix with a column for each level of the response that
#'   occurred in the data.
#' * `"log_density"`: the log probability or density of each row's observed
#'   values.
#' @examples
#' fit <- forward_select(iris)
#' predict(fit, iris[c(1, 51, 101), ], "Species")
#' predict(fit, data.frame(Petal.Length = 4.9), "Species", type = "prob")
#' predict(fit, data.frame(Species = "setosa"), "Sepal.Width")
#' @importFrom stats predict
#' @export
predict.decomposable_model <- function(object, newdata = NULL, response = NULL,
                                       type = "response", smooth = 0, ...) {
  type <- check_choice(type, c("response", "prob", "log_density"), "type")
  warn_of_unused_arguments(...)
  network <- as_network(object, smooth)
  data <- object$data
  target <- if (type != "log_density") check_response(response, data, type)
  evidence <- as_evidence(newdata, network, target)
  result <- predict_rows(network, evidence, target)
  if (type == "log_density") {
    warn_of_impossible(!is.finite(result), "log density is -Inf")
    return(as.vector(replace(result, is.na(result), -Inf)))
  }
  warn_of_impossible(is.na(result[, 1L]), "prediction is NA")
  result[is.na(result)] <- NA
  if (data$n_levels[[target]] == 0L) {
    as.vector(result)
  } else if (type == "prob") {
    structure(result, dimnames = list(NULL, data$levels[[target]]))
  } else {
    restore_type(max.col(result, "first"), data, target)
  }
}

# A matrix with a row for each row of evidence: its log density if there is no
# target, and otherwise the target's mean or probabilities.
predict_rows <- function(network, evidence, target) {
  n_levels <- if (is.null(target)) 0L else network$data$n_levels[[target]]
  if (nrow(evidence$codes) == 0L) {
    return(matrix(0, 0L, max(n_levels, 1L)))
  }
  by_patterns(network, evidence, function(rows) {
    if (is.null(target)) {
      in_chunks(network, rows, 1, function(part) {
        cbind(log_evidence(network, part))
      })
    } else if (n_levels == 0L) {
      predict_mean(network, rows, target)
    } else {
      posterior(network, rows, target)
    }
  })
}

check_response <- function(response, data, type) {
  if (!is_string(response)) {
    abort_argument("response", "the name of one variable", response)
  }
  target <- variable_positions(response, data$names, "response")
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

# list(codes, values), laid out as the data are, with NA for what is unobserved.
as_evidence <- function(newdata, network, target) {
  data <- network$data
  if (is.null(newdata) && data$n_rows == 0L) {
    abort(
      "bad_input",
      "A model of a covariance matrix has no rows; give {.arg newdata}."
    )
  }
  evidence <- if (is.null(newdata)) {
    data[c("codes", "values")]
  } else {
    read_newdata(newdata, network, target)
  }
  for (v in target) {
    kind <- if (data$n_levels[[v]] == 0L) "values" else "codes"
    evidence[[kind]][, network$column[[v]]] <- NA
  }
  evidence
}

read_newdata <- function(newdata, network, target) {
  data <- network$data
  if (!is.data.frame(newdata) && !is.matrix(newdata)) {
    abort_argument("newdata", "a data frame or a matrix", newdata)
  }
  names <- variable_names(colnames(newdata), ncol(newdata))
  source <- match(data$names, names)
  report_unused_columns(setdiff(names, data$names), data$names[is.na(source)])
  evidence <- list(
    codes = matrix(NA_integer_, nrow(newdata), length(network$discrete)),
    values = matrix(NA_real_, nrow(newdata), length(network$continuous))
  )
  for (v in setdiff(which(!is.na(source)), target)) {
    column <- if (is.matrix(newdata)) {
      newdata[, source[[v]]]
    } else {
      newdata[[source[[v]]]]
    }
    if (data$n_levels[[v]] == 0L) {
      evidence$values[, network$column[[v]]] <- new_values(
        column, data$names[[v]]
      )
    } else {
      evidence$codes[, network$column[[v]]] <- new_codes(column, data, v)
    }
  }
  evidence
}

# A column that is ignored while a variable is absent may be a misspelling.
report_unused_columns <- function(unused, absent) {
  if (length(unused) > 0L && length(absent) > 0L) {
    inform("unused_columns", paste(
      "{name_columns(unused)} no part in the model. Not in {.arg newdata}:",
      "{format_items(absent)}."
    ))
  }
}

new_values <- function(column, name) {
  if (!all(is.na(column)) &&
    (column_type(column) != "numeric" || any(is.infinite(column)))) {
    abort(
      "bad_input",
      "Column {.val {name}} of {.arg newdata} must hold finite numbers or NA."
    )
  }
  as.double(column)
}

new_codes <- function(column, data, v) {
  if (column_type(column) == "other") {
    abort(
      "bad_input",
      "Column {.val {data$names[[v]]}} of {.arg newdata} must hold levels."
    )
  }
  distinct <- unique(column)
  labels <- category_labels(distinct)
  codes <- match(labels, data$levels[[v]])
  unseen <- labels[is.na(codes) & !is.na(labels)]
  if (length(unseen) > 0L) {
    abort("unknown_level", c(
      paste(
        "Column {.val {data$names[[v]]}} of {.arg newdata} has the level",
        "{.val {unseen[[1L]]}}, which the model never saw."
      ),
      paste(
        "Its levels are {format_items(data$levels[[v]])}. Use NA for",
        "an unknown one."
      )
    ))
  }
  codes[match(column, distinct)]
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

# Each row of `log_weights` as probabilities; NaN where all are zero.
normalise_rows <- function(log_weights) {
  weights <- exp(log_weights - row_maxima(log_weights))
  weights / rowSums(weights)
}

# The probabilities of the cells of `variables`, given each row.
posterior <- function(network, evidence, variables) {
  cells <- all_cells(network$data$n_levels[variables])
  normalise_rows(in_chunks(network, evidence, nrow(cells), function(part) {
    cases <- expand_evidence(network, part, variables, cells)
    density <- replace(log_evidence(network, cases), !cases$is_consistent, -Inf)
    matrix(density, ncol = nrow(cells))
  }))
}

# Mixes the Gaussian means over the cells of the hidden discrete variables that
# matter.
predict_mean <- function(network, evidence, target) {
  root <- network$root[[target]]
  given <- network$regressions[[root]]$given
  hidden <- given[is_ever_hidden(network, evidence)[given]]
  cells <- all_cells(network$data$n_levels[hidden])
  means <- in_chunks(network, evidence, nrow(cells), function(part) {
    cases <- expand_evidence(network, part, hidden, cells)
    values <- integrate_continuous(network, cases, root, target)
    matrix(values, ncol = nrow(cells))
  })
  if (length(given) == 0L) {
    means
  } else {
    cbind(rowSums(means * posterior(network, evidence, hidden)))
  }
}
