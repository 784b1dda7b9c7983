# Oracles for inference: the full joint distribution, conditioned in full.

released <- new.env(parent = asNamespace("chordal"))
sys.source(testthat::test_path("oracle-network.R"), released)
sys.source(testthat::test_path("oracle-messages.R"), released)

hide_values <- function(data, seed, share = 0.4) {
  withr::local_seed(seed)
  data[] <- lapply(
    data, function(x) replace(x, stats::runif(length(x)) < share, NA)
  )
  data
}

# To 1e-8 in every number.
is_close <- function(x, y) {
  x <- as.vector(x)
  y <- as.vector(y)
  identical(is.na(x), is.na(y)) &&
    all(x == y | abs(x - y) <= 1e-8 * pmax(pmin(abs(x), abs(y)), 1) | is.na(x))
}

expect_close <- function(x, y) testthat::expect_true(is_close(x, y))

oracle_joint <- function(fit, smooth = 0) {
  released$full_joint(released$as_network(fit, smooth))
}

# The kinds take turns: Gaussian, mixed, discrete. Only discrete models are both
# sparse and smoothed, since the oracle's empty cells have other means.
random_case <- function(i) {
  withr::local_seed(i)
  kinds <- sample(list(
    c(2, 3, 2, 4, 2, 3, 2), rep(0, 7), c(0, 2, 0, 3, 0, 2, 0, 2)
  )[[i %% 3 + 1]])
  data <- random_data(if (all(kinds > 0)) 80 else 300, kinds, i)
  data[kinds == 0] <- lapply(data[kinds == 0], function(x) 3 * x + 10)
  fit <- quietly(forward_select(
    data, criterion_aic(stats::runif(1, 0.5, 3)),
    max_clique = sample(2:5, 1),
    weights = if (i %% 5 == 0) rep_len(1:3, nrow(data))
  ))
  is_full <- all(oracle_joint(fit)$weight > 0)
  smooth <- if (is_full || all(kinds > 0)) 3 * (i %% 2) else 0
  list(
    data = data, fit = fit, smooth = smooth, joint = oracle_joint(fit, smooth)
  )
}

# The joint distribution given a row. Each cell's weight is its density with it.
oracle_condition <- function(row, joint) {
  row <- Filter(Negate(is.na), as.list(row))
  for (name in intersect(names(joint$cells), names(row))) {
    joint$weight <- joint$weight * (joint$cells[[name]] == row[[name]])
  }
  seen <- intersect(colnames(joint$mean), names(row))
  if (length(seen) > 0) {
    shared <- joint$covariance[seen, , drop = FALSE]
    own <- shared[, seen, drop = FALSE]
    gaps <- -sweep(joint$mean[, seen, drop = FALSE], 2, unlist(row[seen]))
    joint$weight <- joint$weight *
      exp(-stats::mahalanobis(gaps, FALSE, own) / 2) / sqrt(det(2 * pi * own))
    joint$mean <- joint$mean + gaps %*% solve(own, shared)
    joint$covariance <- joint$covariance - crossprod(shared, solve(own, shared))
  }
  joint
}

oracle_density <- function(row, joint) {
  log(sum(oracle_condition(row, joint)$weight))
}

# The probability that `response` is below each bound, given the row's rest.
oracle_below <- function(joint, row, response, bounds) {
  given <- oracle_condition(replace(row, response, NA), joint)
  sd <- sqrt(given$covariance[response, response])
  vapply(bounds, function(bound) {
    below <- stats::pnorm(bound, given$mean[, response], sd)
    stats::weighted.mean(below, given$weight)
  }, 0)
}

oracle_query <- function(row, joint, variables) {
  joint <- oracle_condition(row, joint)
  weight <- proportions(joint$weight)
  discrete <- lapply(
    joint$cells[intersect(variables, names(joint$cells))],
    function(x) factor(x, unique(x))
  )
  cells <- split(seq_along(weight), if (length(discrete) > 0) discrete else 1)
  answer <- list(prob = vapply(cells, function(rows) sum(weight[rows]), 0))
  continuous <- intersect(variables, colnames(joint$mean))
  if (length(continuous) > 0) {
    moments <- lapply(cells, function(rows) {
      shares <- proportions(weight[rows])
      means <- joint$mean[rows, continuous, drop = FALSE]
      center <- colSums(shares * means)
      between <- crossprod(sqrt(shares) * sweep(means, 2, center))
      list(center, joint$covariance[continuous, continuous] + between)
    })
    answer$mean <- do.call(rbind, lapply(moments, `[[`, 1))
    answer$cov <- unlist(lapply(moments, `[[`, 2))
  }
  answer
}

# Any distribution, as an object that the verbs take.
as_test_object <- function(distribution) {
  registerS3method(
    "as_distribution", "test_distribution", function(x, ...) unclass(x),
    asNamespace("chordal")
  )
  structure(
    distribution,
    class = c("test_distribution", "chordal_distribution")
  )
}

average_of <- function(fits, weights, members = seq_along(fits)) {
  statistics <- lapply(fits, `[[`, "statistics")
  as_test_object(new_distribution(fits[[1]]$data, statistics, weights, members))
}
