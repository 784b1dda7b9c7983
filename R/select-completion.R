# Complete data that stand in for incomplete data, under a network's model.

# Draws are stacked up to about this many values, but at least so many times.
stacked_values <- 1e5
least_copies <- 3

# Data with the statistics that the network expects: exactly for Gaussian data,
# and otherwise by copies of each incomplete row that share its weight. The
# draws have a fixed seed. Their `noise` is the variance that they add to the
# root of a likelihood ratio, if all its variables are missing.
completed_data <- function(network) {
  data <- network$data
  if (is.null(data$codes)) data <- model_data(network$fit)
  weights <- row_weights(data)
  is_incomplete <- !stats::complete.cases(data$codes, data$values)
  copies <- rep(1, data$n_rows)
  copies[is_incomplete] <- count_copies(weights[is_incomplete], data)
  rows <- rep.int(seq_along(copies), copies)
  filled <- draw_rows(network, take_evidence(data, rows), seed = 1L)
  data <- with_rows(data, filled, (weights / copies)[rows])
  data$noise <- stats::weighted.mean(
    (weights / copies)[is_incomplete], weights[is_incomplete]
  )
  merge_cells(data)
}

with_rows <- function(data, rows, weights) {
  data[c("codes", "values", "weights", "n_rows")] <- list(
    rows$codes, rows$values, weights, nrow(rows$codes)
  )
  data
}

# The fewer pairs of values are observed, the more draws it takes to keep their
# noise below the evidence. A row of many observations needs as many more.
count_copies <- function(weights, data) {
  wanted <- 4 / mean(observed_matrix(data))^2
  room <- stacked_values / length(data$names) / sum(weights)
  pmax(round(min(wanted, room) * weights), least_copies)
}

# The same statistics from fewer rows, if that can be. They are the weight and
# the means of each cell, and the scatter about those means, which pairs of rows
# on either side of the heaviest cell's means can carry.
merge_cells <- function(data) {
  keys <- cell_keys(data)
  first <- which(!duplicated(keys))
  q <- ncol(data$values)
  if (length(first) + 2 * q >= 0.8 * data$n_rows) {
    return(data)
  }
  cell <- match(keys, keys[first])
  weights <- as.vector(rowsum(data$weights, cell))
  means <- unname(rowsum(data$values * data$weights, cell)) / weights
  rows <- list(codes = data$codes[first, , drop = FALSE], values = means)
  if (q > 0L) {
    gaps <- (data$values - means[cell, , drop = FALSE]) * sqrt(data$weights)
    heaviest <- which.max(weights)
    share <- weights[[heaviest]] / (2 * q + 1)
    root <- qr.R(qr(gaps, tol = 0)) / sqrt(2 * share)
    rows <- take_evidence(rows, c(rep(heaviest, 2 * q), seq_along(first)))
    rows$values[seq_len(2 * q), ] <- rows$values[seq_len(2 * q), ] +
      rbind(root, -root)
    weights <- c(rep(share, 2 * q), replace(weights, heaviest, share))
  }
  with_rows(data, rows, weights)
}

# By row: a number for its cell. They are renumbered before they outgrow the
# whole numbers that a double can hold.
cell_keys <- function(data) {
  n_levels <- data$n_levels[data$n_levels > 0L]
  keys <- numeric(data$n_rows)
  for (j in seq_along(n_levels)) {
    if ((max(keys) + 1) * n_levels[[j]] > 2^52) {
      keys <- as.double(match(keys, keys))
    }
    keys <- keys * n_levels[[j]] + data$codes[, j]
  }
  keys
}

# For fits that are only compared or drawn from.
rough_tolerance <- function(data) {
  max(5e-3 / data$total, 1e-12)
}
