# The way to the inference engine in src/infer. A network is all that it needs
# of a model: list(data, statistics, smooth). Evidence is list(codes, values),
# laid out as the data are, with NA for what is unobserved.

new_network <- function(data, statistics, smooth = 0) {
  list(data = data, statistics = statistics, smooth = smooth)
}

as_network <- function(model, smooth = NULL, arg = "object") {
  model <- check_model(model, arg)
  if (is.null(smooth)) {
    smooth <- if (is.null(model[["smooth"]])) 0 else model[["smooth"]]
  }
  data <- if (has_rows(model)) model_data(model) else model$data
  new_network(data, model$statistics, check_number(smooth, "smooth"))
}

# The sufficient statistics of complete data, for a decomposable graph.
tabulate_statistics <- function(data, edges) {
  statistics <- .Call(C_tabulate, data, edges)
  if (data$n_rows == 0L) {
    statistics$center[data$n_levels == 0L] <- data$means
  }
  statistics
}

# Networks of the same data, whose answers are averaged.
new_average <- function(networks, weights = 1) {
  list(networks = networks[weights > 0], weights = weights[weights > 0])
}

# By row: the log density of what is observed, or of `target` given the rest.
log_densities <- function(network, evidence, target = 0L) {
  .Call(C_log_densities, new_average(list(network)), evidence, target)[, 1L]
}

# A matrix of the probabilities of the target's levels, or a column of its
# means. An impossible row has NA.
predict_rows <- function(network, evidence, target) {
  .Call(C_predict, new_average(list(network)), evidence, target, numeric())
}

# The evidence with each NA at its mean or its most probable level. An
# impossible row stays as it is.
complete_rows <- function(network, evidence) {
  .Call(C_complete_rows, network, evidence)
}

# Likewise for copies of the evidence, one below another, with the NA of each
# row drawn jointly. With a NULL `seed` every number is from R's generator.
draw_rows <- function(network, evidence, times = 1L, seed = draw_seed()) {
  .Call(C_draw_rows, network, evidence, times, seed)
}

# For a Gaussian model: the weighted sum over rows of the covariance matrix of
# what they lack, given what they have.
hidden_covariance <- function(network, evidence, weights) {
  .Call(C_hidden_covariance, network, evidence, as.double(weights))
}

# Maximum likelihood from incomplete data: list(statistics, trace, converged,
# singular, work). `trace` is the log-likelihood of the observed values by
# round, and `tolerance` the gain in it for each observation that ends the
# rounds. `start` is statistics of the same edges. `singular` has the variables
# of a clique in which the likelihood has no maximum, and then there are no
# statistics. `work` counts operations, and so is the same on every run.
fit_by_em <- function(data, edges, start = NULL, rounds = 1000L,
                      tolerance = fine_tolerance(data)) {
  .Call(C_fit_em, data, edges, start, rounds, tolerance)
}

# The gain that it allows in all stops growing with the rows: a column that few
# of very many rows have is fitted by small gains, long after the rest.
fine_tolerance <- function(data) {
  1e-9 * length(data$names) / max(data$total, 1000)
}
