on_pattern <- function(full, edges) {
  is_given <- diag(nrow(full)) == 1
  is_given[rbind(edges, edges[, 2:1])] <- TRUE
  replace(full, !is_given, NA)
}

test_that("a completion keeps what is given, and has zeros in its inverse", {
  withr::local_seed(1)
  for (i in 1:40) {
    p <- sample(2:12, 1L)
    full <- crossprod(matrix(stats::rnorm(p * (p + 3)), ncol = p))
    given <- on_pattern(full, random_pairs(p, stats::runif(1L)))
    found <- complete_covariance(given)
    expect_identical(found[!is.na(given)], full[!is.na(given)])
    expect_lt(max(abs(stats::cov2cor(solve(found))[is.na(given)]), 0), 1e-7)
    expect_gte(det(found), det(full) * (1 - 1e-9))
  }
  expect_identical(complete_covariance(matrix(2)), matrix(2))
})

test_that("a chordal pattern is completed exactly, however near to singular", {
  markov <- (1 - 1e-9)^abs(outer(1:30, 1:30, "-"))
  given <- on_pattern(markov, cbind(1:29, 2:30))
  expect_equal(1 - complete_covariance(given), 1 - markov, tolerance = 1e-6)
  half <- replace(given, upper.tri(given), NA)
  expect_identical(complete_covariance(half), complete_covariance(given))
})

test_that("a matrix with no completion is refused, with its cause", {
  ring <- on_pattern(matrix(0.9, 5, 5) + diag(0.1, 5), ring_pairs(5L))
  dimnames(ring) <- list(letters[1:5], letters[1:5])
  expect_identical(dimnames(complete_covariance(ring)), dimnames(ring))
  flip <- function(u, v) replace(ring, rbind(c(u, v), c(v, u)), -0.9)
  cause <- function(x) {
    expect_error(
      complete_covariance(x), class = "chordal_not_positive_definite"
    )
  }
  expect_match(cause(flip(1, 2))$message, "No one block")
  expect_identical(cause(flip(1, 3))$clique, c("a", "b", "c"))
  expect_identical(cause(unname(flip(1, 3)[1:3, 1:3]))$clique, 1:3)
  for (wrong in list(replace(ring, 1, NA), replace(ring, 2, 0.5), ring * Inf)) {
    expect_refused(complete_covariance(wrong), "row \\d, column 1")
  }
  expect_refused(complete_covariance(ring[1:2, ]), "square")
  expect_clean_failures(function() complete_covariance(ring), every = 10)
})
