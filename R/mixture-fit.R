#' An average of mixtures of decomposable models
#'
#' One decomposable model has straight lines and one variance. A mixture of
#' many, each with a graph of its own and fitted to a part of the rows, follows
#' curves, interactions and changing spread, much as a random forest does.
#' Unlike a forest, one fit answers for every column, with any others missing,
#' exactly.
#'
#' Each *member* parts the rows at random, by k-means or by a tree on the
#' `response`, selects a model for each part, and runs a few rounds of EM. A
#' fifth of the rows is held out at first, to choose the number of components
#' and the shrinkage and to weigh the members; then each is fitted to all rows.
#' Graphs are selected on at most 30,000 rows.
#'
#' Missing values are taken as missing at random. Columns are modelled by their
#' ranks, as in [missing_values], but a prediction is a mean on the data's
#' scale. It stays within the column's range, so a mixture does not extrapolate.
#' An average of members is wider than its errors, so the intervals of a
#' `response` are narrowed by as much as the held-out rows allow.
#'
#' The fit is random: [set.seed()] reproduces it, on any number of threads and
#' under any `future` plan, over which the members are spread.
#'
#' @section Clustering:
#' With `members = 1` and no `response`, EM runs from several starts until it
#' settles, and the components are as few as explain most of what more could.
#' Only columns with long tails are then ranked, since ranks hide gaps.
#' `predict(type = "component")` gives each row's probabilities, and
#' `component_model()` one component.
#'
#' @section Synthetic rows:
#' [simulate()][simulate.decomposable_model] keeps each column's type, values
#' and their shares, and draws no pair of levels that nested factors rule out.
#' It copies whole rows about as seldom as new data would. That is no guarantee
#' of privacy: every value is one that the data have, and a small component
#' describes few rows.
#'
#' @inheritParams forward_select
#' @param data A data frame, a matrix or a table of counts.
#' @param response The name or position of a column to tune the fit for. It
#'   still answers for every other. A factor is then never ranked.
#' @param components The number of components in each member, or `NULL` to
#'   choose from the data. Those that are left without rows are dropped.
#' @param members The number of members, or `NULL` for 8 to 28, fewer for large
#'   data.
#' @param x A result of `mix_decomposable()`, with its rows.
#' @param k A row of `x$components`.
#' @return A `decomposable_mixture`, which is a distribution; see
#'   [predict.decomposable_model()]. Its fields are
#' * `edges`: a data frame with `from`, `to`, and the `share` of the weight that
#'   has the edge, the greatest first.
#' * `components`: a data frame with each one's `member`, `weight` and
#'   `n_edges`. The weights sum to 1.
#'
#' `component_model()` gives a [decomposable_model] with that component's
#' parameters. Its rows are weighted by their probability of belonging to it.
#' @references Meila and Jordan (2000). Learning with mixtures of trees.
#'   *Journal of Machine Learning Research* 1, 1--48.
#'
#'   Smyth and Wolpert (1999). Linearly combining density estimators via
#'   stacking. *Machine Learning* 36, 59--83.
#' @seealso [plot.decomposable_mixture()], [impute_missing()],
#'   `vignette("mixtures", package = "chordal")`
#' @examples
#' set.seed(1)
#' fit <- mix_decomposable(airquality[1:4], response = "Ozone")
#' fit
#' predict(fit, data.frame(Temp = c(60, 75, 90)), interval = "prediction")
#'
#' geyser <- mix_decomposable(faithful, members = 1)
#' head(predict(geyser, type = "component"), 3)
#' component_model(geyser, 1)
#' @export
mix_decomposable <- function(data, response = NULL, components = NULL,
                             members = NULL, max_clique = Inf, weights = NULL,
                             discrete = NULL) {
  refuse_regression(if (!missing(data)) data, response)
  if (!is.null(components)) {
    components <- check_count(components, "components", 1, 1000)
  }
  if (!is.null(members)) {
    members <- check_count(members, "members", 1, 1000)
  }
  max_clique <- check_count(max_clique, "max_clique", 1, Inf)
  data <- read_mixture_data(data, weights, discrete, response)
  if (!is.null(response)) {
    response <- check_response(response, data, "response")
  }
  problem <- new_mixture_problem(data, response, max_clique)
  problem$held_out <- draw_held_out(data)
  found <- if (!is.null(response)) {
    members_for_response(data, problem, components, members)
  } else if (isTRUE(members == 1)) {
    data <- with_cluster_scores(data)
    one_clustering(data, problem, components)
  } else {
    members_for_all(data, problem, components, members)
  }
  with_exact_relations(new_mixture(data, problem, found), data)
}

read_mixture_data <- function(data, weights, discrete, response) {
  is_ordinal <- !missing(data) && is.data.frame(data) &&
    is_string(response) && is.ordered(data[[as.character(response)]])
  if (is_ordinal && !is.logical(discrete)) {
    discrete <- union(as.character(discrete), as.character(response))
  }
  data <- as_observed_data(data, weights, discrete, "em", "rank")
  check_count(round(data$total), "sum(weights)", least = 1)
  data
}

# A mixture's scores are mid-ranks, whose ties its components can take apart.
# For means, a value reaches halfway to the next.
with_mixture_margins <- function(data) {
  data$margins <- lapply(data$margins, function(margin) {
    if (!is.null(margin)) {
      margin$cuts <- margin$scores[-1L] - diff(margin$scores) / 2
      margin$below <- shares_below(margin)
    }
    margin
  })
  data
}

new_mixture <- function(data, problem, found) {
  field <- function(name) lapply(found$members, `[[`, name)
  graphs <- do.call(c, field("edges"))
  components <- data.frame(
    member = rep(seq_along(found$members), lengths(field("weights"))),
    weight = unlist(Map(`*`, field("weights"), found$weights)),
    n_edges = vapply(graphs, nrow, 0L)
  )
  data <- with_mixture_margins(data)
  structure(
    list(
      edges = edge_shares(graphs, components$weight, data$names),
      components = components, graphs = graphs,
      statistics = do.call(c, field("statistics")), smooth = problem$smooth,
      response = data$names[problem$response], max_clique = problem$max_clique,
      plans = found$plans, interval_scale = found$interval_scale,
      data = stored_variables(data),
      rows = stored_rows(data), format = model_format
    ),
    class = c("decomposable_mixture", "chordal_distribution")
  )
}

edge_shares <- function(graphs, weights, names) {
  edges <- do.call(rbind, graphs)
  keys <- edge_keys(edges, length(names))
  share <- rowsum(rep(weights, vapply(graphs, nrow, 0L)), keys, reorder = FALSE)
  edges <- edges[!duplicated(keys), , drop = FALSE]
  rows <- order(-share, edges[, 1L], edges[, 2L])
  data.frame(
    from = names[edges[rows, 1L]], to = names[edges[rows, 2L]],
    share = pmin(share[rows], 1)
  )
}

#' @rdname mix_decomposable
#' @export
component_model <- function(x, k) {
  x <- check_mixture(x)
  k <- check_count(if (!missing(k)) k, "k", 1, nrow(x$components))
  data <- observed_data(x)
  whole <- as_distribution(x)
  is_sibling <- whole$members == whole$members[[k]]
  member <- new_distribution(
    data, whole$components[is_sibling], whole$weights[is_sibling],
    whole$members[is_sibling], whole$smooth
  )
  shares <- .Call(C_component_shares, member, data)[, sum(is_sibling[1:k])]
  data$weights <- pmax(row_weights(data) * shares, 1e-12)
  data$total <- sum(data$weights)
  own <- new_distribution(data, x$statistics[k], smooth = x$smooth)
  edges <- x$graphs[[k]]
  tree <- chordal_tree(new_graph_input(length(data$names), edges), "x")
  filled <- replace(data, c("codes", "values"), with_any_values(data))
  fit <- .Call(C_fit_tree, filled, tree, score_options(FALSE))
  fit$log_likelihood <- sum(data$weights * log_densities(own, data))
  model <- new_model(data, edges, fit, FALSE, x$statistics[[k]])
  model$smooth <- x$smooth
  if (has_missing(data)) {
    model$em <- list(trace = fit$log_likelihood, converged = FALSE)
  }
  model
}

check_mixture <- function(x, arg = "x") {
  if (missing(x) || !inherits(x, "decomposable_mixture")) {
    abort_argument(arg, "a decomposable_mixture", if (!missing(x)) x)
  }
  check_format(if (is.list(x)) x[["format"]], model_format)
  check_variables(x$data)
  count <- length(x$statistics)
  is_sound <- c(
    components = has_numbers(x$components, c("member", "weight", "n_edges")) &&
      identical(nrow(x$components), count),
    edges = has_numbers(x$edges, "share") &&
      all(c(x$edges$from, x$edges$to) %in% x$data$names),
    graphs = is.list(x$graphs) && length(x$graphs) == count,
    plans = is.list(x$plans) && is.list(x$components) &&
      all(x$components$member <= length(x$plans))
  )
  if (!all(is_sound)) {
    abort_damaged(names(is_sound)[!is_sound][[1L]])
  }
  invisible(x)
}

#' @rawNamespace
#' S3method(as_distribution, decomposable_mixture, mixture_distribution)
mixture_distribution <- function(x, smooth = NULL, arg = "object") {
  check_mixture(x, arg)
  distribution <- new_distribution(
    x$data, x$statistics, x$components$weight, x$components$member,
    chosen_smoothing(smooth, x$smooth)
  )
  distribution$scales <- x$data$margins
  distribution$average <- "a mixture"
  distribution$response <- x$response
  distribution$interval_scale <- x$interval_scale
  if (is.null(smooth)) {
    distribution$smooth_in_draws <- distribution$smooth * 1e-9
  }
  distribution
}

# Each draw comes from a new member, fitted to bootstrap weights.
#' @rawNamespace
#' S3method(parameter_sampler, decomposable_mixture, mixture_sampler)
mixture_sampler <- function(x, distribution) {
  data <- observed_data(x, "Leave out {.arg draws}, or use {.fn simulate}.")
  problem <- new_mixture_problem(
    data, match(x$response, data$names), x$max_clique
  )
  weights <- rowsum(x$components$weight, x$components$member)
  function() {
    plan <- x$plans[[sample.int(length(weights), 1L, prob = weights)]]
    plans <- list(plan_for_draws(plan, data))
    member <- fit_some_members(plans, data, problem)[[1L]]
    new_distribution(
      x$data, member$statistics, member$weights,
      rep(1L, length(member$weights)), x$smooth * 1e-9
    )
  }
}

#' @rawNamespace S3method(as_distribution, data.frame, frame_distribution)
frame_distribution <- function(x, smooth = NULL, arg = "object") {
  abort("bad_input", c(
    "{.arg {arg}} must be a fitted model, not a data frame.",
    "Fit one with {.fn select_decomposable} or {.fn mix_decomposable}."
  ))
}

#' @rawNamespace S3method(imputer_of, data.frame, frame_imputer)
frame_imputer <- function(fit) mix_decomposable(fit)
