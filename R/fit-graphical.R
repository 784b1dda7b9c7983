#' Fit a model on any graph
#'
#' Fits a Gaussian graphical model, or a hierarchical log-linear model, by
#' maximum likelihood. The graph need not be chordal. The fit is made and kept
#' on the junction tree of a triangulation, so neither the whole table nor the
#' whole covariance matrix is built, and every verb works on it.
#'
#' @details
#' A Gaussian model is fitted by Newton's method on the chordal embedding, and a
#' log-linear one by iterative proportional fitting along the tree. The time
#' grows with the cubes of the sizes of the tree's cliques, or with their cells,
#' which together must be within [chordal_limits]. A decomposable model has a
#' closed form, and is fitted as by [fit_decomposable()]. Discrete and
#' continuous variables together need a decomposable graph.
#'
#' The degrees of freedom are those of [loglin()], over the levels that occur,
#' with no allowance for empty cells.
#'
#' @section When there is no estimate:
#' With too few rows for the graph, the Gaussian likelihood has no maximum. That
#' is an error of class `chordal_singular`. So, through rounding, is a fit that
#' would leave a variable less than about 1e-9 of its variance, unless the graph
#' is chordal.
#'
#' An empty cell in a term's table gives fitted counts of zero, as in
#' [loglin()]. Some other patterns of empty cells leave no estimate at all:
#' fitted counts fall towards zero without end. The result then has the last
#' round's values and `converged = FALSE`, with a warning of class
#' `chordal_not_converged`. Its deviance is a little above the limit.
#'
#' @inheritParams forward_select
#' @inheritSection forward_select Data
#' @param graph A graph whose vertices are named after columns, or are all the
#'   columns in order; a two-column matrix of edges; a list of terms; or a
#'   formula such as `~ a:b + b:c + a:c` or `~ .^2 - a:b`. For discrete data the
#'   terms of a list or a formula are the model's generators, and those of a
#'   graph are its maximal cliques. Taking a term away also takes those that
#'   hold it. Columns that are not in it are kept, without edges.
#' @return A [graphical_model].
#' @references Dahl, Vandenberghe and Roychowdhury (2008). Covariance selection
#'   for nonchordal graphs via chordal embedding. *Optimization Methods and
#'   Software* 23, 501--520.
#'
#'   Jirousek and Preucil (1995). On the effective implementation of the
#'   iterative proportional fitting procedure. *Computational Statistics and
#'   Data Analysis* 19, 177--189.
#' @seealso [relax_model()] to search for the graph
#' @examples
#' pairs <- fit_graphical(UCBAdmissions, ~ .^2)
#' anova(fit_graphical(UCBAdmissions, ~ .^2 - Admit:Gender), pairs)
#'
#' ring <- fit_graphical(swiss[1:4], igraph::make_ring(4))
#' round(coef(ring)$precision, 4)
#' @export
fit_graphical <- function(data, graph, weights = NULL, discrete = NULL,
                          na = "omit", transform = "none") {
  data <- as_model_data(data, weights, discrete, na, transform)
  if (missing(graph)) {
    abort("bad_input", "{.arg graph} is missing; give a graph or a formula.")
  }
  if (inherits(graph, "graphical_model") && model_kind(data) == "discrete") {
    graph <- lapply(model_terms(check_fitted(graph)), function(term) {
      graph$data$names[term]
    })
  }
  edges <- as_variable_edges(graph, data, "graph")
  generators <- if (model_kind(data) == "discrete") {
    as_generators(graph, edges, data)
  }
  model <- new_graphical_model(data, edges, generators)
  if (inherits(graph, "formula") && model_kind(data) == "mixed") {
    report_merged_terms(graph, model)
  }
  model
}

# Discrete data without `generators` get the graph's cliques.
new_graphical_model <- function(data, edges, generators = NULL) {
  p <- length(data$names)
  if (model_kind(data) == "mixed") {
    check_decomposable(edges, data, "graph")
    return(closed_form_model(data, edges))
  }
  varies <- data$n_levels != 1L
  if (model_kind(data) == "discrete") {
    if (is.null(generators)) {
      generators <- as_generators(NULL, edges, data)
    }
    edges <- sort_edges(simple_edges(new_graph_input(
      p, pairs_within(unlist(generators), lengths(generators))
    )))
  }
  edges <- edges[varies[edges[, 1L]] & varies[edges[, 2L]], , drop = FALSE]
  input <- new_graph_input(p, edges, data$names)
  tree <- fitting_tree(input, if (!is.null(generators)) data$n_levels)
  is_decomposable <- count_tree_edges(tree) == nrow(edges) && (
    is.null(generators) || identical(sort(lengths(generators)), sort(tree$size))
  )
  if (is_decomposable) {
    return(closed_form_model(data, edges))
  }
  iterate_model(data, list(input = input, tree = tree, generators = generators))
}

closed_form_model <- function(data, edges) {
  model <- new_fitted_model(data, edges, FALSE)
  as_graphical_model(model, FALSE, !isFALSE(model[["em"]]$converged))
}

# The search for a small triangulation is worth its time only for large tables.
fitting_tree <- function(input, states = NULL) {
  triangulate <- function(effort) {
    .Call(C_triangulate_small, input, list(
      objective = match(
        if (is.null(states)) "fill" else "table_size", objectives
      ) - 1L,
      log_states = if (!is.null(states)) log(states), order = NULL,
      effort = effort, dissects = FALSE, seed = 1L
    ))$tree
  }
  tree <- triangulate(0)
  is_large <- !is.null(states) && input$n <= 2000L &&
    findInterval(count_cells(tree, states), c(1e5, 1e12)) == 1L
  if (is_large) triangulate(20) else tree
}

count_cells <- function(tree, n_levels) {
  table_size(tree, as.double(n_levels))[[1L]]
}

# In the order of `fit_status` in src/fit/status.h.
fit_statuses <- c("converged", "unfinished", "diverging")

# `shape` is list(input, tree, generators).
iterate_model <- function(data, shape) {
  found <- run_iterations(data, shape)
  refuse_unbounded(found, data)
  status <- fit_statuses[[found$status]]
  em <- found[["em"]]
  if (!is.null(em)) {
    found$log_likelihood <- em$trace[[length(em$trace)]]
    warn_of_unseen_edges(data, shape$input$edges)
    status <- if (status == "converged" && !em$converged) "em" else status
  }
  warn_of_status(status)
  fields <- c(
    found[c("log_likelihood", "n_parameters")], shape,
    list(
      adjust_df = FALSE, data = stored_variables(data), rows = stored_rows(data)
    )
  )
  fields$input$names <- fields$data$names
  fields[[parameter_field(shape)]] <- found$parameters
  fields$em <- em
  fields$totals <- if (!is.null(em)) totals_with_both(data, shape$input$edges)
  as_graphical_model(fields, TRUE, status == "converged")
}

parameter_field <- function(shape) {
  if (is.null(shape[["generators"]])) "statistics" else "tables"
}

run_iterations <- function(data, shape, is_rough = FALSE) {
  em <- if (has_missing(data)) is_rough
  if (!is.null(shape[["generators"]])) {
    check_limit(
      "table_cells", count_cells(shape$tree, data$n_levels), "cells",
      "The junction tree of `graph`"
    )
    return(.Call(C_fit_loglinear, shape, data, em))
  }
  found <- .Call(C_fit_gaussian, shape, data, em)
  if (data$n_rows == 0L && !is.null(found$parameters)) {
    found$parameters$center[data$n_levels == 0L] <- data$means
  }
  found
}

refuse_unbounded <- function(found, data) {
  advice <- "Drop redundant columns, or give a sparser graph."
  if (!is.null(found$singular)) {
    check_fit(found, data, advice)
  }
  if (!is.null(found$culprit)) {
    name <- data$names[[found$culprit]]
    abort("singular", c(
      paste(
        "The likelihood has no maximum that can be reached: the variance of",
        "{.val {name}} given the others falls towards zero."
      ),
      advice
    ), columns = name)
  }
}

warn_of_status <- function(status) {
  if (status != "converged") {
    warn("not_converged", c(
      switch(status,
        em = "EM did not converge.",
        unfinished = "The fit did not converge.",
        diverging = paste(
          "The estimate does not seem to exist: with these empty cells, some",
          "fitted counts fall towards zero without end."
        )
      ),
      "The last round's values are given. Try a sparser graph, or fewer levels."
    ))
  }
}

totals_with_both <- function(data, edges) {
  place <- data_columns(data)
  weights <- row_weights(data)
  is_seen <- function(v) !is.na(stored_column(data, data, v, place[[v]]))
  vapply(seq_len(nrow(edges)), function(i) {
    sum(weights[is_seen(edges[i, 1L]) & is_seen(edges[i, 2L])])
  }, 0)
}
