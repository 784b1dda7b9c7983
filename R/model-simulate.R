#' Draw new rows from a decomposable model
#'
#' Each variable is drawn given its earlier neighbours in a perfect order, which
#' is exact and takes time linear in the rows and the edges.
#'
#' @inheritParams predict.decomposable_model
#' @param nsim The number of rows.
#' @param seed If not `NULL`, a seed for this call alone.
#' @return A data frame with the model's variables.
#' @examples
#' simulate(forward_select(iris), 5, seed = 1)
#' @importFrom stats simulate
#' @export
simulate.decomposable_model <- function(object, nsim = 1, seed = NULL,
                                        smooth = 0, ...) {
  warn_of_unused_arguments(...)
  network <- as_network(object, smooth)
  data <- object$data
  nsim <- check_count(nsim, "nsim", most = Inf)
  check_limit("simulated_values", nsim * length(data$names), "values", "`nsim`")
  if (!is.null(seed)) {
    restore <- set_seed_for_now(
      check_count(seed, "seed", -.Machine$integer.max)
    )
    on.exit(restore())
  }
  codes <- matrix(0L, nsim, length(network$discrete))
  for (v in network$discrete) {
    given <- codes[, network$column[network$parents[[v]]], drop = FALSE]
    codes[, network$column[[v]]] <- draw_levels(network, v, given)
  }
  values <- continuous_given_cells(network, codes, stats::rnorm)
  columns <- lapply(seq_along(data$names), function(v) {
    column <- network$column[[v]]
    if (data$n_levels[[v]] == 0L) {
      values[, column]
    } else {
      restore_type(codes[, column], data, v)
    }
  })
  list2DF(stats::setNames(columns, data$names), nsim)
}

# Returns a function that puts the generator back as it was.
set_seed_for_now <- function(seed) {
  if (!exists(".Random.seed", globalenv(), inherits = FALSE)) {
    stats::runif(1L)
  }
  state <- get(".Random.seed", globalenv())
  set.seed(seed)
  function() assign(".Random.seed", state, globalenv())
}

# Inverts the distribution function in each distinct cell of the parents.
draw_levels <- function(network, v, given) {
  n_levels <- network$data$n_levels[[v]]
  keys <- cell_keys(given, network$data$n_levels[network$parents[[v]]])
  first <- which(!duplicated(keys))
  cell <- match(keys, keys[first])
  probability <- matrix(conditional_probability(network, v, cbind(
    given[rep(first, n_levels), , drop = FALSE],
    rep(seq_len(n_levels), each = length(first))
  )), ncol = n_levels)
  left <- stats::runif(nrow(given)) * rowSums(probability)[cell]
  level <- rep(1L, nrow(given))
  for (j in seq_len(n_levels - 1L)) {
    left <- left - probability[cell, j]
    level <- level + (left > 0)
  }
  level
}
