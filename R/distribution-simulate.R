#' Draw new rows
#'
#' Each variable is drawn given its earlier neighbours in a perfect order, which
#' is exact and takes time linear in the rows and the edges. Values that are
#' `given` are first passed along the clique tree, so no draw is rejected
#' however unlikely they are.
#'
#' @inheritParams predict.decomposable_model
#' @inheritParams query_model
#' @param nsim The number of rows.
#' @param seed If not `NULL`, a seed for this call alone.
#' @return A data frame with the model's variables, those `given` among them,
#'   and the attribute `"seed"` that [stats::simulate()] describes.
#' @seealso [query_model()] for the distribution that is drawn from.
#' @examples
#' fit <- forward_select(iris)
#' simulate(fit, 5, seed = 1)
#' simulate(fit, 5, seed = 1, given = list(Petal.Length = 4.9))
#' @importFrom stats simulate
#' @export
simulate.decomposable_model <- function(object, nsim = 1, seed = NULL,
                                        smooth = NULL, ..., given = NULL) {
  warn_of_unused_arguments(...)
  distribution <- distribution_of(object, smooth, "object")
  distribution$smooth <- min(distribution$smooth, distribution$smooth_in_draws)
  data <- distribution$data
  nsim <- check_count(nsim, "nsim", most = Inf)
  check_limit("simulated_values", nsim * length(data$names), "values", "`nsim`")
  evidence <- as_given(given, distribution)
  if (length(given) > 0L) {
    check_possible(evidence, distribution)
  }
  state <- random_state()
  used <- state
  if (!is.null(seed)) {
    used <- structure(seed, kind = as.list(RNGkind()))
    on.exit(assign(".Random.seed", state, globalenv()))
    set.seed(check_count(seed, "seed", -.Machine$integer.max))
  }
  drawn <- naming_memory_errors(keep_relations(
    rows_with_given(
      draw_rows(distribution, evidence, nsim, seed = NULL), given,
      with_own_cuts(distribution), TRUE
    ),
    list2DF(as.list(given)[lengths(given) == 1L], 1L), distribution
  ))
  free <- which(!is_fixed(evidence, data))
  warn_of_impossible_values(as.list(drawn)[free], data, free)
  attr(drawn, "seed") <- used
  drawn
}

#' @rdname simulate.decomposable_model
#' @export
simulate.model_posterior <- simulate.decomposable_model

#' @rdname simulate.decomposable_model
#' @export
simulate.chordal_distribution <- simulate.decomposable_model

# The variables, with each tied margin cut at the quantiles of the distribution
# itself. Draws then take each value as often as the data do, whatever the shape
# of the scores' distribution.
with_own_cuts <- function(distribution) {
  data <- distribution$data
  tied <- which(lengths(lapply(data$margins, `[[`, "below")) > 0L)
  if (length(tied) == 0L) {
    return(data)
  }
  grid <- seq(-7, 7, 0.025)
  nothing <- as_given(NULL, distribution)
  below <- .Call(C_marginals, distribution, nothing, tied, grid)
  for (i in seq_along(tied)) {
    scores <- stats::qnorm(pmin(pmax(cummax(below[[i]]), 1e-15), 1 - 1e-15))
    data$margins[[tied[[i]]]]$cuts <- stats::approx(
      scores, grid, stats::qnorm(data$margins[[tied[[i]]]]$below),
      rule = 2L, ties = list("ordered", mean)
    )$y
  }
  data
}
