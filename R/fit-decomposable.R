#' Fit a decomposable model
#'
#' `fit_decomposable()` fits the model of a given graph by maximum likelihood.
#' The estimates have a closed form, and take time linear in the rows and the
#' cliques. `model_at()` gives the model that a selection had reached after some
#' steps, with the same `smooth`.
#'
#' @inheritParams forward_select
#' @inheritSection forward_select Data
#' @inheritSection forward_select Formulas
#' @param graph A chordal graph whose vertices are named after columns, or are
#'   all the columns in order; a two-column matrix of edges; a list of cliques;
#'   or a formula whose terms are cliques, such as `~ a:b + b:c`. Columns that
#'   are not in it are kept, without edges. A graph that is not chordal is an
#'   error that shows a hole; [fit_graphical()] takes any graph.
#' @param fit A selected model.
#' @param step A number of steps; 0 gives the start.
#' @return A [decomposable_model].
#' @inherit forward_select references
#' @examples
#' fit_decomposable(HairEyeColor, ~ Hair:Eye + Hair:Sex)
#' model_at(forward_select(swiss), 3)
#'
#' # A model lends only its edges. To refit it, repeat its settings.
#' fit <- select_decomposable(airquality[1:4])
#' again <- fit_decomposable(airquality[1:4], fit, na = "em")
#' again$smooth <- fit$smooth
#' @export
fit_decomposable <- function(data, graph, weights = NULL, discrete = NULL,
                             na = "omit", adjust_df = FALSE,
                             transform = "none") {
  adjust_df <- check_flag(adjust_df, "adjust_df")
  data <- as_model_data(data, weights, discrete, na, transform)
  if (missing(graph)) {
    abort("bad_input", "{.arg graph} is missing; give a graph or a formula.")
  }
  edges <- as_variable_edges(graph, data, "graph")
  report_other_settings(graph, data, missing(na), missing(transform))
  check_decomposable(edges, data, "graph")
  model <- new_fitted_model(data, edges, adjust_df)
  if (inherits(graph, "formula")) {
    report_merged_terms(graph, model)
  }
  model
}

# A model that is given as `graph` lends only its edges.
report_other_settings <- function(graph, data, omits, leaves_scale) {
  if (!inherits(graph, "decomposable_model")) {
    return(invisible())
  }
  lost <- c(
    "`na = \"em\"`"[omits && is_incomplete(graph) && !is.null(data$kept)],
    "`transform = \"rank\"`"[leaves_scale && !is.null(graph$data$margins)]
  )
  if (length(lost) > 0L) {
    inform("other_settings", c(
      "Only the edges of {.arg graph} are used. It was fitted with {lost}.",
      if (isTRUE(graph$smooth > 0)) {
"To refit it faithfully, set that, and the result's {.code $smooth}."
      } else {
        "To refit it faithfully, set that."
      }
    ))
  }
}

# ~ a:b + b:c + a:c names a graph whose model has the term a:b:c as well.
report_merged_terms <- function(formula, model) {
  terms <- lapply(
    call_leaves(formula[[2L]], c("+", "(")), clique_names, model$data$names
  )
  cliques <- clique_tree(model)$cliques
  key <- function(set) paste(sort(match(set, model$data$names)), collapse = " ")
  merged <- cliques[lengths(cliques) > 1L &
    !vapply(cliques, key, "") %in% vapply(terms, key, "")]
  if (length(merged) > 0L && all(lengths(terms) > 0L)) {
    inform("terms_merged", c(
      paste(
        "The terms of {.arg graph} make the clique",
        "{format_items(merged[[1L]], ':')}, which is fitted in full."
      ),
      if (model_kind(model$data) == "discrete") {
        "{.fn fit_graphical} fits just the terms."
      }
    ))
  }
}

#' @rdname fit_decomposable
#' @export
model_at <- function(fit, step) {
  fit <- check_model(fit, "fit")
  step <- check_count(if (!missing(step)) step, "step", most = nrow(fit$steps))
  if (is.null(fit$search)) {
    return(fit)
  }
  steps <- fit$steps[seq_len(step), ]
  names <- fit$data$names
  flipped <- matrix(match(c(steps$from, steps$to), names), ncol = 2L)
  flips <- new_graph_input(length(names), rbind(fit$search$start, flipped))
  first <- .Call(C_first_occurrences, flips)
  edges <- sort_edges(
    flips$edges[tabulate(first, length(first)) %% 2L == 1L, , drop = FALSE]
  )
  check_decomposable(edges, fit$data, "fit$steps")
  model <- new_fitted_model(model_data(fit), edges, fit$adjust_df)
  model[c("steps", "search")] <- list(steps, fit$search)
  model$smooth <- fit$smooth
  model
}

# `em` is for incomplete data.
new_fitted_model <- function(data, edges, adjust_df,
                             em = fit_by_em(data, edges)) {
  tree <- chordal_tree(
    new_graph_input(length(data$names), edges, data$names), "graph"
  )
  if (has_missing(data)) {
    return(new_incomplete_model(data, edges, tree, adjust_df, em))
  }
  fit <- .Call(C_fit_tree, data, tree, score_options(adjust_df))
  check_fit(fit, data, "Drop redundant columns, or give a sparser graph.")
  new_model(data, edges, fit, adjust_df)
}

seldom_observed <-
  "Drop columns that are seldom observed, or give a sparser graph."

check_em_fit <- function(found, data) {
  if (!is.null(found$singular)) {
    check_fit(found, data, seldom_observed)
  }
}

with_any_values <- function(data) {
  list(
    codes = replace(data$codes, is.na(data$codes), 1L),
    values = replace(data$values, is.na(data$values), 0)
  )
}

# Adjusted parameters are counted on the rows as the model completes them.
new_incomplete_model <- function(data, edges, tree, adjust_df, found) {
  check_em_fit(found, data)
  rows <- if (adjust_df) {
    complete_rows(new_distribution(data, list(found$statistics)), data)
  } else {
    with_any_values(data)
  }
  fit <- .Call(
    C_fit_tree, replace(data, names(rows), rows), tree, score_options(adjust_df)
  )
  fit$singular <- NULL
  fit$log_likelihood <- found$trace[[length(found$trace)]]
  check_fit(fit, data, seldom_observed)
  warn_of_unseen_edges(data, edges)
  if (!found$converged) {
    warn("not_converged", c(
      "EM did not converge in {count_of(length(found$trace), 'round')}.",
      seldom_observed
    ))
  }
  model <- new_model(data, edges, fit, adjust_df, found$statistics)
  model$em <- found[c("trace", "converged")]
  model
}

check_fit <- function(fit, data, advice) {
  if (!is.null(fit$singular)) {
    cause <- diagnose_singular(data, fit$singular)
    abort(
      "singular", c("{cause$problem} Their clique cannot be fitted.", advice),
      columns = cause$columns
    )
  }
  if (!is.finite(fit$n_parameters)) {
    abort("limit", c("The model has more than 10^308 parameters.", advice))
  }
}
