#' Use a posterior over models
#'
#' A posterior is a distribution: [predict()][predict.decomposable_model] and
#' the other verbs average the answers of its models, each fitted by maximum
#' likelihood and weighted by its posterior probability. The 64 best models
#' enter with their own probabilities, and 64 draws from each chain stand for
#' the rest. An interval is that of the mixture, and so allows for doubt about
#' the graph.
#'
#' `tidy()` gives the edges, and `summary()` the most probable edges and models
#' and the state of the chains. For [coef()] and the other functions of one
#' model, use `$best`.
#'
#' @param object,x A result of [model_posterior()].
#' @param ... Not used.
#' @return `tidy()` gives the data frame `x$edges`, and `summary()` a
#'   [chordal_summary] with `edges`, `models` and `chains`.
#' @examples
#' set.seed(1)
#' posterior <- model_posterior(swiss, iterations = 200000)
#' predict(posterior, swiss[1:3, ], "Fertility", interval = "prediction")
#' summary(posterior)
#' @name summary.model_posterior
#' @exportS3Method generics::tidy
tidy.model_posterior <- function(x, ...) { # nolint: object_name_linter.
  deep_copy(check_posterior(x)$edges)
}

#' @rdname summary.model_posterior
#' @export
summary.model_posterior <- function(object, ...) {
  check_posterior(object, "object")
  result <- new_summary(
    describe_posterior(object),
    edges = object$edges, models = object$models, chains = object$chains
  )
  structure(result, class = c("posterior_summary", class(result)))
}

#' @export
print.posterior_summary <- function(x, ...) {
  cat_lines(
    x$description, "", "Edges, the most probable first ($edges):",
    format_edge_probabilities(x$edges, 20L),
    "", "Models, the most probable first ($models):",
    format_models(x$models, 5L), "", "Chains ($chains):"
  )
  print(utils::head(x$chains, 8L), row.names = FALSE, digits = 2L)
  invisible(x)
}

#' @export
print.model_posterior <- function(x, ...) {
  check_posterior(x)
  certainty <- abs(x$edges$probability - 0.5)
  rows <- utils::head(order(certainty), min(sum(certainty < 0.4), 8L))
  unsure <- x$edges[sort(rows), ]
  cat_lines(
    describe_posterior(x),
    if (nrow(unsure) > 0L) {
      c("The edges most in doubt:", format_edge_probabilities(unsure))
    },
    "The best models:", format_models(x$models, 3L),
    "Use $edges, $models, $best, summary(), plot() or predict()."
  )
  invisible(x)
}

describe_posterior <- function(x) {
  data <- x$best$data
  probability <- x$edges$probability
  c(
    paste(
      "A posterior over", model_kind(data), "models of",
      count_of(length(data$names), "variable"), "and",
      count_of(data$total, "observation")
    ),
    paste0(
      "  by ", x$best$search$criterion, ", from ",
      count_of(nrow(x$chains), "chain"), " of ",
      count_of(x$iterations, "proposal")
    ),
    sprintf(
      "  %s; standard errors up to %.3f, R-hat up to %.3f",
      if (x$converged) "converged" else "NOT converged",
      max(x$edges$mcse, 0), max(x$edges$rhat, 1)
    ),
    paste0(
      "  ", count_of(sum(probability >= 0.9), "edge"),
      " of probability 0.9 or more, and ",
      format_count(sum(abs(probability - 0.5) < 0.4)), " between 0.1 and 0.9"
    )
  )
}

# Lines of text from columns, each with its name above it.
format_columns <- function(..., n_more = 0L) {
  columns <- lapply(Map(c, names(list(...)), list(...)), format)
  c(
    trimws(do.call(paste, c("", unname(columns), sep = "  ")), "right"),
    if (n_more > 0L) paste("  ... and", format_count(n_more), "more")
  )
}

format_edge_probabilities <- function(edges, most = nrow(edges)) {
  shown <- utils::head(edges, most)
  format_columns(
    probability = sprintf("%.3f", shown$probability),
    mcse = sprintf("%.3f", shown$mcse), rhat = sprintf("%.3f", shown$rhat),
    edge = paste(shown$from, shown$to, sep = "--"),
    n_more = nrow(edges) - most
  )
}

format_models <- function(models, most) {
  shown <- utils::head(models, most)
  format_columns(
    probability = ifelse(
      shown$probability < 0.001, "< 0.001", sprintf("%.3f", shown$probability)
    ),
    criterion = vapply(shown$criterion, format_score, ""),
    formula = shown$formula
  )
}

check_posterior <- function(x, arg = "x") {
  if (!inherits(x, "model_posterior")) {
    abort_argument(arg, "a model_posterior", x)
  }
  check_format(if (is.list(x)) x[["format"]], model_format)
  if (!inherits(x$best, "decomposable_model")) {
    abort_damaged("best")
  }
  x$best <- check_model(x$best)
  is_sound <- c(
    edges = is_sound_edge_table(x$edges, x$best$data$names),
    models = has_numbers(x$models, c("criterion", "probability")),
    converged = isTRUE(x$converged) || isFALSE(x$converged),
    iterations = is_number(x$iterations), chains = is.data.frame(x$chains),
    warm_up = is.null(x[["warm_up"]]) || is_number(x$warm_up),
    trace = has_numbers(x$trace, c("criterion", "n_edges")),
    average = is_sound_average(x$average)
  )
  if (!all(is_sound)) {
    abort_damaged(names(is_sound)[!is_sound][[1L]])
  }
  invisible(x)
}

is_sound_edge_table <- function(edges, names) {
  has_numbers(edges, c("probability", "mcse", "rhat")) &&
    is.character(edges$from) && is.character(edges$to) &&
    all(c(edges$from, edges$to) %in% names)
}

is_sound_average <- function(average) {
  has_numbers(average, "weights") && any(average$weights > 0) &&
    is.list(average$edges) && length(average$edges) == length(average$weights)
}

has_numbers <- function(x, fields) {
  is.list(x) &&
    all(vapply(fields, function(f) is.numeric(x[[f]]) && !anyNA(x[[f]]), NA))
}

# Of each model that the posterior averages.
average_statistics <- function(x) {
  if (!has_rows(x$best)) {
    return(x$average$statistics)
  }
  data <- x$average$completed
  if (is.null(data)) {
    data <- model_data(x$best)
  }
  lapply(x$average$edges, tabulate_statistics, data = data)
}

#' @rawNamespace
#' S3method(without_rows, model_posterior, posterior_without_rows)
posterior_without_rows <- function(x) {
  x <- check_posterior(x)
  x$average$statistics <- average_statistics(x)
  x$average$completed <- NULL
  x$best <- without_rows(x$best)
  x
}

#' @rawNamespace
#' S3method(as_distribution, model_posterior, posterior_distribution)
posterior_distribution <- function(x, smooth = NULL, arg = "object") {
  x <- check_posterior(x, arg)
  is_used <- x$average$weights > 0
  distribution <- new_distribution(
    x$best$data, average_statistics(x)[is_used], x$average$weights[is_used],
    smooth = chosen_smoothing(smooth)
  )
  distribution[c("average", "fit")] <- list("a posterior", x$best)
  distribution
}

#' @rawNamespace
#' S3method(parameter_sampler, model_posterior, posterior_sampler)
posterior_sampler <- function(x, distribution) {
  data <- data_for_draws(distribution$fit)
  graphs <- x$average$edges
  function() {
    k <- sample.int(length(graphs), 1L, prob = x$average$weights)
    refit_for_draw(data, list(list(edges = graphs[[k]])), distribution$smooth)
  }
}
