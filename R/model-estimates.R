#' The estimates of a decomposable model
#'
#' `coef()` gives the parameters clique by clique, and `fitted()` the joint
#' distribution that they imply. Tables are refused past [chordal_limits].
#'
#' @inheritParams predict.decomposable_model
#' @return
#' * Discrete: `coef()` gives a list with each clique's table of probabilities,
#'   and `fitted()` the table of expected counts.
#' * Gaussian: `coef()` gives a list of the `mean` and the `precision` matrix,
#'   and `fitted()` the covariance matrix.
#' * Mixed: `coef()` gives a list with each clique's `probability`, `mean` and
#'   `covariance`, and `fitted()` a list of `counts`, `mean` and `covariance`.
#'
#' In a mixed model `mean` has a row for each cell, the first variable varying
#' fastest, and `covariance` is that within cells. Where the data have no row to
#' estimate a cell's mean from, the overall mean stands in. Constant columns are
#' left out of Gaussian results.
#' @examples
#' coef(forward_select(HairEyeColor))
#' round(coef(backward_select(swiss))$precision, 3)
#' @importFrom stats coef
#' @export
coef.decomposable_model <- function(object, smooth = 0, ...) {
  warn_of_unused_arguments(...)
  network <- as_network(object, smooth)
  kind <- model_kind(object$data)
  if (kind == "Gaussian") {
    return(gaussian_parameters(network))
  }
  cliques <- .Call(C_unpack_tree, object$input["n"], object$tree)$cliques
  estimates <- lapply(cliques, clique_estimates, network = network)
  names(estimates) <- vapply(cliques, function(clique) {
    paste(object$data$names[clique], collapse = ":")
  }, "")
  if (kind == "discrete") lapply(estimates, `[[`, "probability") else estimates
}

as_table <- function(values, data, variables) {
  if (length(variables) == 0L) {
    return(values)
  }
  labels <- stats::setNames(data$levels[variables], data$names[variables])
  structure(
    values,
    dim = unname(lengths(labels)), dimnames = labels, class = "table"
  )
}

cell_labels <- function(codes, data, variables) {
  labels <- lapply(
    seq_along(variables), function(j) data$levels[[variables[[j]]]][codes[, j]]
  )
  if (length(variables) > 0L) do.call(paste, c(labels, sep = ":"))
}

clique_estimates <- function(clique, network) {
  data <- network$data
  discrete <- clique[data$n_levels[clique] > 0L]
  continuous <- setdiff(clique, discrete)
  codes <- all_cells(data$n_levels[discrete])
  cells <- tabulate_cells(network, discrete)
  shares <- smoothed_counts(network, cells, codes) /
    (data$total + network$smooth)
  estimates <- list(probability = as_table(shares, data, discrete))
  if (length(continuous) > 0L) {
    moments <- within_moments(network, cells, continuous)
    names <- data$names[continuous]
    offsets <- moments$offsets[find_cells(cells, codes), , drop = FALSE]
    estimates$mean <- offsets + rep(moments$center, each = nrow(codes))
    dimnames(estimates$mean) <- list(cell_labels(codes, data, discrete), names)
    estimates$covariance <- structure(
      moments$covariance,
      dimnames = list(names, names)
    )
  }
  estimates
}

# Each regression adds the square of its standardised residual to the exponent.
gaussian_parameters <- function(network) {
  continuous <- sort(network$continuous)
  names <- network$data$names[continuous]
  precision <- matrix(
    0, length(names), length(names),
    dimnames = list(names, names)
  )
  for (v in continuous) {
    fit <- network$regressions[[v]]
    family <- network$column[c(fit$on, v)]
    precision[family, family] <- precision[family, family] +
      tcrossprod(c(-fit$slopes, 1) / fit$sd)
  }
  centers <- vapply(network$regressions[continuous], `[[`, 0, "center")
  list(mean = stats::setNames(centers, names), precision = precision)
}

#' @rdname coef.decomposable_model
#' @importFrom stats fitted
#' @export
fitted.decomposable_model <- function(object, smooth = 0, ...) {
  warn_of_unused_arguments(...)
  network <- as_network(object, smooth)
  data <- object$data
  kind <- model_kind(data)
  if (kind == "Gaussian") {
    return(fitted_covariance(network))
  }
  discrete <- sort(network$discrete)
  codes <- all_cells(data$n_levels[discrete])
  counts <- rep(data$total, nrow(codes))
  for (v in discrete) {
    family <- network$column[c(network$parents[[v]], v)]
    counts <- counts * conditional_probability(
      network, v, codes[, family, drop = FALSE]
    )
  }
  counts <- as_table(counts, data, discrete)
  if (kind == "discrete") {
    return(counts)
  }
  mean <- continuous_given_cells(network, codes, function(n) 0)
  dimnames(mean) <- list(
    cell_labels(codes, data, discrete), data$names[sort(network$continuous)]
  )
  list(counts = counts, mean = mean, covariance = fitted_covariance(network))
}

# A variable's covariances with those before it follow from its parents'.
fitted_covariance <- function(network) {
  names <- network$data$names[sort(network$continuous)]
  covariance <- matrix(
    0, length(names), length(names),
    dimnames = list(names, names)
  )
  for (v in network$continuous) {
    fit <- network$regressions[[v]]
    on <- network$column[fit$on]
    own <- network$column[[v]]
    shared <- drop(covariance[, on, drop = FALSE] %*% fit$slopes)
    covariance[own, ] <- covariance[, own] <- shared
    covariance[own, own] <- sum(shared[on] * fit$slopes) + fit$sd^2
  }
  covariance
}

# The continuous variables for each row of `codes`, with standardised residuals
# from `noise(n)`.
continuous_given_cells <- function(network, codes, noise) {
  values <- matrix(0, nrow(codes), length(network$continuous))
  centers <- numeric(ncol(values))
  for (v in network$continuous) {
    fit <- network$regressions[[v]]
    cell <- find_cells(
      fit$cells, codes[, network$column[fit$given], drop = FALSE]
    )
    values[, network$column[[v]]] <- fit$intercepts[cell] +
      fit$sd * noise(nrow(codes)) +
      values[, network$column[fit$on], drop = FALSE] %*% fit$slopes
    centers[[network$column[[v]]]] <- fit$center
  }
  values + rep(centers, each = nrow(codes))
}
