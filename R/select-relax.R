#' Search all graphs from a decomposable model
#'
#' A decomposable model has edges that are there only to make its graph chordal,
#' and lacks others that would close a cycle. `relax_model()` starts from one
#' and searches all graphs. The result is never worse by the `criterion`, but is
#' not proved best.
#'
#' The search is a tabu search, which can leave a local optimum, and it accepts
#' a graph only on an exact fit. For Gaussian data it moves many edges at once,
#' guided by their Wald and score statistics. For discrete data it moves one at
#' a time, and passes over models that have no estimate or whose junction tree
#' has more than two million cells. Its work is bounded, and it uses none of R's
#' random numbers.
#'
#' With missing values, graphs are proposed on rows that the current model has
#' completed, and are accepted by the likelihood of the observed values.
#'
#' @param fit A [decomposable_model] or a [graphical_model] of discrete or of
#'   continuous variables, with its rows.
#' @param criterion `"bic"`, `"aic"` or `"ebic"`; see [criteria].
#' @param keep,forbid Edges that the result must have, or must lack: a formula,
#'   a two-column matrix or a graph. They are first added to the graph of `fit`,
#'   or taken from it. The constraints that selected `fit` no longer hold.
#' @return A [graphical_model] with the `smooth` of `fit`. Each better graph
#'   that was found is a step. `steps` has a row for each edge that a step
#'   changed: `step`, `action`, `from`, `to`, and the `criterion` after the
#'   whole step.
#' @seealso `vignette("models", package = "chordal")`
#' @examples
#' relaxed <- relax_model(stepwise_select(Harman74.cor))
#' relaxed
#' head(relaxed$steps)
#' @export
relax_model <- function(fit, criterion = "bic", keep = NULL, forbid = NULL) {
  fit <- check_fitted(if (!missing(fit)) fit, "fit")
  criterion <- as_criterion(criterion)
  data <- model_data(fit)
  check_can_relax(criterion, data)
  space <- check_model_space(
    list(keep = keep, forbid = forbid, max_clique = Inf), data
  )
  request <- criterion_settings(criterion, data)
  request$fixed <- rbind(space$keep, space$forbid)
  start <- relaxing_start(fit, data, space)
  model <- if (has_missing(data)) {
    relax_incomplete(start, data, request)
  } else {
    relax_complete(start, data, request)
  }
  model$search <- list(
    criterion = describe_criterion(criterion),
    start_value = relaxed_value(start, request)
  )
  model$smooth <- fit[["smooth"]]
  if (!is.null(fit[["relations"]])) {
    inform("relations_dropped", paste(
      "The relaxed model does not keep the exact relations of {.arg fit} in",
      "its predictions and draws."
    ))
  }
  model
}

check_can_relax <- function(criterion, data) {
  if (!criterion$name %in% c("bic", "aic", "ebic")) {
    abort("bad_input", c(
      "{.arg criterion} cannot be {describe_criterion(criterion)}.",
      "Use {.val bic}, {.val aic} or {.val ebic}."
    ))
  }
  if (model_kind(data) == "mixed") {
    abort("not_applicable", c(
      "Discrete and continuous variables together need a decomposable graph.",
      paste(
        "{name_columns(data$names[data$n_levels > 1L])} categories. Drop them,",
        "or select with {.code discrete = FALSE} if they are numbers."
      )
    ))
  }
}

relaxing_start <- function(fit, data, space) {
  p <- length(data$names)
  edges <- unique(rbind(fit$input$edges, space$keep))
  edges <- sort_edges(edges[!has_edges(space$forbid, edges, p), , drop = FALSE])
  is_same <- identical(edges, fit$input$edges)
  new_graphical_model(data, edges, if (is_same) fit[["generators"]])
}

relaxed_value <- function(model, request) {
  penalised_value(model, model$input$edges, request)
}

# The model of a graph that was found, if it has an estimate and is better.
better_model <- function(edges, than, data, request) {
  model <- tryCatch(
    new_graphical_model(data, sort_edges(edges)),
    chordal_singular = function(condition) NULL,
    chordal_not_converged = function(condition) NULL
  )
  if (!is.null(model) &&
    relaxed_value(model, request) < relaxed_value(than, request) - 1e-6) {
    model
  }
}

relax_complete <- function(start, data, request) {
  request$start <- start$input$edges
  found <- .Call(C_relax, data, request)
  model <- if (length(found$values) > 0L) {
    better_model(found$edges, start, data, request)
  }
  if (is.null(model)) {
    return(start)
  }
  moves <- matrix(found$moves, ncol = 3L, byrow = TRUE)
  values <- found$values - found$values[[length(found$values)]] +
    relaxed_value(model, request)
  model$steps <- steps_of_moves(moves, values, start)
  model
}

# Completed rows that a search reads, unless the data have more; and searches.
completed_rows <- 50000
most_completions <- 6L

relax_incomplete <- function(start, data, request) {
  model <- start
  moves <- matrix(0L, 0L, 3L)
  values <- numeric()
  copies <- min(ceiling(completed_rows / data$n_rows), 50)
  completed <- data
  completed$n_rows <- as.integer(data$n_rows * copies)
  completed$weights <- rep(row_weights(data) / copies, copies)
  for (step in seq_len(most_completions)) {
    completed[c("codes", "values")] <- draw_rows(
      as_distribution(model, 1), data, copies, step
    )[c("codes", "values")]
    request$start <- model$input$edges
    found <- .Call(C_relax, completed, request)
    better <- if (length(found$values) > 0L) {
      better_model(found$edges, model, data, request)
    }
    if (is.null(better)) {
      break
    }
    both <- rbind(model$input$edges, better$input$edges)
    keys <- edge_keys(both, model$input$n)
    is_changed <- !keys %in% keys[duplicated(keys)]
    moves <- rbind(moves, cbind(both[is_changed, , drop = FALSE], step))
    model <- better
    values[[step]] <- relaxed_value(model, request)
  }
  model$steps <- steps_of_moves(unname(moves), values, start)
  model
}

# `moves` has the ends and the step of each change.
steps_of_moves <- function(moves, values, start) {
  p <- start$input$n
  ends <- cbind(pmin(moves[, 1L], moves[, 2L]), pmax(moves[, 1L], moves[, 2L]))
  keys <- edge_keys(ends, p)
  turn <- stats::ave(keys, keys, FUN = seq_along)
  is_added <- (turn %% 2 == 1) != has_edges(start$input$edges, ends, p)
  names <- start$data$names
  relaxing_steps(
    moves[, 3L], is_added, names[ends[, 1L]], names[ends[, 2L]],
    values[moves[, 3L]]
  )
}
