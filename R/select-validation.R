#' Cross-validate a way of selecting models
#'
#' Holds out each fold of the rows in turn, selects a model on the rest, and
#' scores it on the rows held out. The whole selection is repeated in each fold,
#' so the scores are fair to compare between criteria, searches and constraints.
#' Compare them on the same folds, by [set.seed()] or by `folds`. Under
#' `transform = "rank"` the densities are those of normal scores, so compare
#' such a model with one of the values by its `error` alone.
#'
#' A model is scored with its own `smooth`, or with 1 if that is 0, so that
#' every density is finite. A held-out value that is missing is summed or
#' integrated out. So is a level that no other fold has, with a message; as a
#' `response`, it counts as misclassified. Whole `weights` and the cells of a
#' table are dealt to the folds as that many observations.
#'
#' A column that is constant without some fold has no density for that fold's
#' values. It is left out of the scores of every fold, with a message, so that
#' they can be compared.
#'
#' @inheritSection edge_stability Workers
#' @inheritParams edge_stability
#' @param folds The number of folds, which are drawn at random and are of equal
#'   size; or a vector with a fold for each row of `data`.
#' @param select The function that selects a model from data. It gets a data
#'   frame, and `weights`, `na` and `transform` if it takes them. It may also
#'   return a posterior, a mixture or a graphical model; or just a graph or a
#'   formula, which is then fitted.
#' @param response The name of a variable to predict from the others.
#' @param na As in [forward_select()]. With `NULL`, every row is scored, and
#'   `select` treats missing values as it does by default.
#' @return A data frame with a row for each fold: `fold`, its number `n` of
#'   observations, and their mean `log_density`; higher is better. With a
#'   `response` it also has `error`: the share misclassified, or the root mean
#'   square error, among the rows where the response is observed. A discrete
#'   response also has `log_loss`: minus the mean log probability of its level.
#' @seealso [edge_stability()]
#' @examples
#' set.seed(1)
#' scores <- cross_validate(iris, 5, response = "Species")
#' scores
#' weighted.mean(scores$error, scores$n)
#'
#' # A tree fits new rows less well.
#' set.seed(1)
#' cross_validate(iris, 5, forward_select, max_clique = 2)
#' @export
cross_validate <- function(data, folds = 10, select = select_decomposable,
                           response = NULL, ..., weights = NULL,
                           discrete = NULL, na = NULL, transform = "none") {
  refuse_regression(if (!missing(data)) data, folds)
  check_select(select)
  given <- "chordal_singular"
  data <- withCallingHandlers(
    as_observed_data(
      data, weights, discrete, if (is.null(na)) "em" else na, transform
    ),
    warning = function(condition) given <<- c(given, class(condition)[[1L]])
  )
  check_can_resample(data)
  if (!is.null(response)) {
    response <- data$names[[check_response(response, data, "response")]]
  }
  parts <- if (length(folds) == 1L) {
    draw_folds(data, folds)
  } else {
    given_folds(data, folds)
  }
  check_response_folds(data, parts, response)
  data$source <- NULL
  labels <- sort(unique(parts$fold), method = "radix")
  parts$fold <- match(parts$fold, labels)
  parts$unscored <- find_unscored(data, parts)
  scored <- run_jobs(
    seq_along(labels), score_fold,
    data = data, parts = parts, select = select, arguments = list(...),
    settings = reading_settings(na, transform), response = response,
    functions = list(select, ...), task = "Cross-validating"
  )
  report_on_folds(scored, given)
  data.frame(fold = labels, do.call(rbind, lapply(scored, `[[`, "scores")))
}

# Both give list(row, weight, fold). A row of counts may be in several parts.
draw_folds <- function(data, count) {
  n <- if (has_counts(data)) data$total else data$n_rows
  if (n < 2) {
    abort("bad_input", "{.arg data} has one row, so none can be held out.")
  }
  count <- check_count(count, "folds", least = 2, most = n)
  if (!has_counts(data)) {
    fold <- sample(rep_len(seq_len(count), n))
    return(list(row = seq_len(n), weight = row_weights(data), fold = fold))
  }
  left <- data$weights
  parts <- vector("list", count)
  for (k in seq_len(count)) {
    drawn <- draw_from_counts(left, ceiling(sum(left) / (count - k + 1)))
    left <- left - drawn
    parts[[k]] <- cbind(which(drawn > 0), drawn[drawn > 0], k)
  }
  parts <- unname(do.call(rbind, parts))
  list(row = parts[, 1L], weight = parts[, 2L], fold = as.integer(parts[, 3L]))
}

given_folds <- function(data, folds) {
  if (is.null(data$source)) {
    abort_argument("folds", "a number where `data` is a table", folds)
  }
  n <- source_size(data)
  if (!is.atomic(folds) || length(folds) != n) {
    wanted <- paste("a number, or a fold for each of the", n, "rows")
    abort_argument("folds", wanted, folds)
  }
  if (anyNA(folds)) {
    abort("bad_input", c(
      "{.arg folds} is NA in row {which.max(is.na(folds))}.",
      "Give each row a fold, or drop the rows that have none."
    ))
  }
  fold <- unname(folds[if (is.null(data$kept)) seq_len(n) else data$kept])
  if (length(unique(fold)) < 2L) {
    abort("bad_input", "{.arg folds} puts every row in one fold; give two.")
  }
  list(row = seq_along(fold), weight = row_weights(data), fold = fold)
}

check_response_folds <- function(data, parts, response) {
  for (v in match(response, data$names)) {
    folds <- unique(parts$fold[!is.na(stored_column(data, data, v)[parts$row])])
    if (length(folds) == 1L) {
      abort("missing_values", c(
        paste(
          "The {.arg response} {.val {response}} is observed only in fold",
          "{format(folds)}, so the others cannot predict it."
        ),
        "Give {.arg folds} that share out the rows where it is observed."
      ))
    }
  }
}

# The names of the variables that vary, but not without some fold. That fold has
# the least value or the greatest.
find_unscored <- function(data, parts) {
  place <- data_columns(data)
  is_unscored <- vapply(seq_along(data$names), function(v) {
    x <- stored_column(data, data, v, place[[v]])[parts$row]
    is_constant_without <- function(k) {
      rest <- x[parts$fold != k & !is.na(x)]
      all(rest == rest[1L])
    }
    data$n_levels[[v]] != 1L && any(vapply(
      parts$fold[c(which.min(x), which.max(x))], is_constant_without, NA
    ))
  }, NA)
  note_columns(
    data, is_unscored, "unscored",
    "at most one value outside some fold, and so no part in any fold's scores.",
    "To score them, give {.arg folds} that share out the other values."
  )
  data$names[is_unscored]
}

score_fold <- function(k, data, parts, select, arguments, settings, response) {
  rows <- parts$row[parts$fold == k]
  weights <- parts$weight[parts$fold == k]
  rest <- row_weights(data)
  rest[rows] <- rest[rows] - weights
  found <- select_on_rows(data, rest, select, arguments, settings)
  model <- found$model
  known <- c("chordal_distribution", "decomposable_model", "model_posterior")
  if (!inherits(model, known)) {
    graph <- list(as_variable_edges(model, data, "select()"))
    model <- select_on_rows(data, rest, fit_decomposable, graph, settings)$model
  }
  seen <- (if (inherits(model, "model_posterior")) model$best else model)$data
  held_out <- rows_as_frame(data, rows)
  shown <- held_out[seen$names]
  shown[intersect(parts$unscored, seen$names)] <- NA
  evidence <- without_new_levels(shown, seen)
  smooth <- if (isTRUE(model[["smooth"]] > 0)) model[["smooth"]] else 1
  ask <- function(rows, ...) {
    suppressWarnings(
      predict(model, rows, ..., smooth = smooth),
      classes = c("chordal_impossible_values", "chordal_unseen_level")
    )
  }
  density <- ask(evidence, type = "log_density")
  scores <- c(
    n = sum(weights), log_density = stats::weighted.mean(density, weights),
    if (!is.null(response)) {
      evidence_too <- replace(evidence, response, held_out[response])
      score_response(ask, evidence_too, response, weights, seen)
    }
  )
  list(
    scores = scores, warnings = found$warnings,
    n_new = colSums(is.na(evidence) & !is.na(shown))
  )
}

# An ordered factor that the model has ranked has no probabilities.
score_response <- function(ask, rows, response, weights, seen) {
  observed <- rows[[response]]
  error <- prediction_error(ask(rows, response), observed, weights)
  if (!is.factor(observed)) {
    return(c(error = error))
  }
  is_seen <- !is.na(observed)
  log_loss <- NA_real_
  if (any(is_seen) && seen$n_levels[[match(response, seen$names)]] > 0L) {
    log_loss <- -stats::weighted.mean(
      ask(rows, response, type = "log_conditional")[is_seen], weights[is_seen]
    )
  }
  c(error = error, log_loss = log_loss)
}

without_new_levels <- function(frame, data) {
  for (v in which(data$n_levels > 0L)) {
    frame[[v]][!category_labels(frame[[v]]) %in% data$levels[[v]]] <- NA
  }
  frame
}

prediction_error <- function(predicted, observed, weights) {
  is_seen <- !is.na(observed)
  mean_of <- function(x) stats::weighted.mean(x[is_seen], weights[is_seen])
  if (!any(is_seen)) {
    NA_real_
  } else if (is.factor(observed)) {
    mean_of(as.character(predicted) != as.character(observed))
  } else {
    gaps <- as.double(predicted) - observed
    unit <- max(abs(gaps[is_seen]), .Machine$double.xmin)
    unit * sqrt(mean_of((gaps / unit)^2))
  }
}

# Passes on one warning of each class, but for those already `given`.
report_on_folds <- function(scored, given) {
  warn_of_singular_rows(scored, "folds")
  pass_on_warnings(scored, "folds", function(kind) !kind %in% given)
  n_new <- unlist(lapply(scored, `[[`, "n_new"))
  columns <- unique(names(n_new)[n_new > 0])
  if (length(columns) > 0L) {
    inform("new_levels", paste(
      "{name_columns(columns)} levels that the other folds lack, so",
      "{count_of(sum(n_new), 'held-out value')} counted as unobserved."
    ), columns = columns)
  }
}
