# The way to the inference engine in src/infer. Evidence is list(codes, values),
# laid out as the data are, with NA for what is unobserved. One row of it may
# have `likelihoods` too: by variable, NULL or a number for each level.

# The sufficient statistics of complete data, for a decomposable graph.
tabulate_statistics <- function(data, edges) {
  statistics <- .Call(C_tabulate, data, edges)
  if (data$n_rows == 0L) {
    statistics$center[data$n_levels == 0L] <- data$means
  }
  statistics
}

# By row: the log density of what is observed, or of `target` given the rest.
log_densities <- function(distribution, evidence, target = 0L) {
  .Call(C_log_densities, distribution, evidence, target)[, 1L]
}

# A matrix of the probabilities of the target's levels; or of its means, and its
# quantiles at these normal `scores`. An impossible row has NA.
predict_rows <- function(distribution, evidence, target, scores = numeric()) {
  .Call(C_predict, distribution, evidence, target, scores)
}

# The evidence with each NA at its mean or its most probable level. An
# impossible row stays as it is.
complete_rows <- function(distribution, evidence) {
  .Call(C_complete_rows, distribution, evidence)
}

# Likewise for copies of the evidence, one below another, with the NA of each
# row drawn jointly. With a NULL `seed` every number is from R's generator.
draw_rows <- function(distribution, evidence, times = 1L, seed = draw_seed()) {
  .Call(C_draw_rows, distribution, evidence, times, seed)
}

take_evidence <- function(evidence, rows) {
  list(
    codes = evidence$codes[rows, , drop = FALSE],
    values = evidence$values[rows, , drop = FALSE]
  )
}

# Maximum likelihood from incomplete data: list(statistics, trace, converged,
# singular). `trace` is the log-likelihood of the observed values by
# round. `start` is statistics of the same edges. `singular` has the variables
# of a clique in which the likelihood has no maximum, and then there are no
# statistics. A rough fit is one that is only compared or drawn from.
fit_by_em <- function(data, edges, start = NULL, rounds = 1000L,
                      is_rough = FALSE) {
  .Call(C_fit_em, data, edges, start, rounds, is_rough)
}
