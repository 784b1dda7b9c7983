#' The sign, size and significance of each edge
#'
#' `tidy()` has a row for each edge of a model, and [summary()] shows the most
#' significant rows. The generic is in the package generics, which broom
#' re-exports. Nothing in a row depends on the order of the columns.
#'
#' An edge is judged given the common neighbours of its ends, since the model
#' without it would make the ends independent given those. Two discrete ends are
#' judged given the discrete ones. Where the neighbours lie in several cliques
#' and are too many (over 40, or under five rows for each cell and two for each
#' continuous variable), the edge is judged within the one clique where it is
#' least significant.
#'
#' Below, `cells` is the interaction of the discrete variables that are given,
#' and `z` stands for the continuous ones.
#'
#' * `"partial correlation"`, for continuous ends: the correlation of their
#'   residuals from `lm(. ~ cells + z)`, with Fisher's interval as in
#'   [cor.test()].
#' * `"log odds ratio"`, for two binary ends: the coefficient of `x` in
#'   `glm(y ~ x + cells, binomial)`, with Wald's interval. It is positive if the
#'   second levels go together. If empty cells make it infinite, its one finite
#'   bound comes from the profile likelihood.
#' * `"standardised difference"`, for a binary `x` and a continuous `y`: the
#'   coefficient of `x` in `lm(y ~ x + cells + z)` and its interval, divided by
#'   the residual standard deviation, which is taken as known. It is positive if
#'   `y` is greater at the second level.
#' * `"strength"`, if an end has more than two levels: Linfoot's informational
#'   correlation, `sqrt(1 - exp(-statistic / N))`. It has no sign, and runs from
#'   0 to 1. With a continuous end it is the root of the partial R squared.
#'   Chance inflates it in a sparse table; its interval, from a noncentral
#'   distribution, allows for that, and is widened upward to hold the estimate.
#'
#' A log odds ratio or a difference is common to all `cells`, whereas the model
#' lets it vary between them, and the edge's test, with a degree of freedom for
#' each, asks whether it is zero in all. So an edge can be significant while its
#' interval covers zero. [summary()] marks the estimates that do vary.
#'
#' Under `transform = "rank"` these measure the normal scores. Under `na = "em"`
#' each edge is judged, as by [lm()], on the rows that have its ends and all
#' that it is given. Unlike the model's own estimates, that can mislead if which
#' rows those are depends on the ends.
#'
#' An estimate is `NA` if the two ends never vary within one of the `cells`.
#' P-values and intervals take no account of the selection of the model.
#'
#' @param x A [decomposable_model].
#' @param conf.level The level of the intervals.
#' @param ... Not used.
#' @return A data frame with the columns `from` and `to`; the likelihood-ratio
#'   `statistic` and its `df`; its `p.value`, calibrated for small samples as in
#'   [criterion_test()]; `given`, a list of names; and `estimate`, `conf.low`,
#'   `conf.high` and `measure`. With missing values, `nobs` counts the
#'   observations that each row rests on.
#' @references Linfoot (1957). An informational measure of correlation.
#'   *Information and Control* 1, 85--89.
#' @examplesIf requireNamespace("generics", quietly = TRUE)
#' generics::tidy(forward_select(swiss))
#' generics::tidy(forward_select(UCBAdmissions), conf.level = 0.99)
#' @exportS3Method generics::tidy
# nolint start: object_name_linter.
tidy.decomposable_model <- function(x, conf.level = 0.95, ...) {
  # nolint end
  x <- check_fitted(x, "x")
  level <- check_number(conf.level, "conf.level", 1e-6, 1 - 1e-12)
  edge_table(estimate_edges(x, level), x)
}

# A list of vectors by edge. A level of 0 leaves out intervals and `given`.
estimate_edges <- function(model, level) {
  if (is_iterative(model)) {
    return(graphical_edges(model, level))
  }
  if (!has_rows(model) && level %in% c(0, 0.95)) {
    return(kept_figure(model, "edges"))
  }
  data <- model_data(model, "Only intervals at the level 0.95 were kept.")
  found <- .Call(
    C_edge_estimates, data, model$tree, score_options(model$adjust_df),
    order(data$names, method = "radix"), level
  )
  fields <- c(
    "from", "to", "statistic", "df", "log_p", "measure", "estimate", "low",
    "high", "total", "interaction_df", "interaction_log_p"
  )
  columns <- lapply(seq_along(fields), function(j) found$numbers[, j])
  c(stats::setNames(columns, fields), found["given"])
}

edge_table <- function(found, model) {
  names <- model$data$names
  edges <- list2DF(Filter(Negate(is.null), list(
    from = names[found$from], to = names[found$to],
    statistic = found$statistic, df = found$df, p.value = exp(found$log_p),
    given = found$given, estimate = found$estimate, conf.low = found$low,
    conf.high = found$high, measure = edge_measures[found$measure]
  )))
  if (is_incomplete(model)) {
    edges$nobs <- found$total
  }
  edges
}

# What a plot shows: list(edges, sign, strength, log_p). `sign` is 0 for an edge
# that has none. `strength` runs from 0 to 1 for every kind of edge, and is the
# absolute partial correlation between continuous ends.
edge_strengths <- function(model, found = estimate_edges(model, 0)) {
  is_signed <- edge_measures[found$measure] != "strength" &
    !is.na(found$estimate)
  information <- pmax(found$statistic / found$total, 0, na.rm = TRUE)
  strength <- sqrt(-expm1(-information))
  is_correlation <- is_signed &
    edge_measures[found$measure] == "partial correlation"
  list(
    edges = cbind(as.integer(found$from), as.integer(found$to)),
    sign = ifelse(is_signed, sign(found$estimate), 0),
    strength = ifelse(is_correlation, abs(found$estimate), strength),
    log_p = found$log_p
  )
}

# `table` and `strengths` have the graph's edges in any order.
with_estimates <- function(graph, table, strengths) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  key <- function(edges) {
    edge_keys(
      cbind(pmin(edges[, 1L], edges[, 2L]), pmax(edges[, 1L], edges[, 2L])),
      igraph::vcount(graph)
    )
  }
  columns <- c(
    as.list(table)[-(1:2)],
    list(sign = strengths$sign, weight = strengths$strength)
  )
  if (nrow(ends) > 0L) {
    igraph::edge_attr(graph) <- take_rows(
      columns, match(key(ends), key(strengths$edges))
    )
  }
  graph
}
