test_that("log-linear fits are those of loglin(), with empty cells too", {
  withr::local_seed(1)
  n_compared <- 0
  for (i in seq_len(if (on_cran()) 15 else 80)) {
    p <- sample(3:6, 1L)
    table <- random_table(sample(2:3, p, TRUE), if (i %% 2) 20 else 1.5)
    terms <- replicate(p + 1L, sample(p, sample(2:3, 1L, prob = 3:2)), FALSE)
    fit <- quietly(fit_graphical(table, terms))
    expected <- tryCatch(oracle_loglin(table, terms), warning = identity)
    expect_identical(fit$converged, !inherits(expected, "warning"))
    if (fit$converged && identical(dim(fitted(fit)), dim(table))) {
      n_compared <- n_compared + 1
      expect_equal(
        list(deviance(fit), df.residual(fit), c(fitted(fit))),
        list(expected$lrt, expected$df, c(expected$fit)),
        tolerance = 1e-6
      )
    }
  }
  expect_gt(n_compared, i / 2)
})

test_that("Gaussian fits are those of edgewise scaling, and of glasso", {
  withr::local_seed(1)
  for (i in seq_len(if (on_cran()) 5 else 25)) {
    p <- sample(4:9, 1L)
    edges <- unique(sort_edges(rbind(ring_pairs(4L), random_pairs(p, 0.35))))
    rows <- matrix(stats::rnorm(40 * p), 40) %*% (diag(p) + stats::runif(p^2))
    given <- stats::cov.wt(rows, method = "ML")$cov
    expected <- oracle_covariance(given, edges)
    fit <- fit_graphical(rows, edges)
    expect_true(fit$converged)
    expect_equal(unname(fitted(fit)), expected, tolerance = 1e-6)
    expect_equal(
      deviance(fit), 40 * log(det(expected) / det(given)),
      tolerance = 1e-6
    )
    expect_equal(df.residual(fit), choose(p, 2) - nrow(edges))
    expect_equal(sum(predict(fit, type = "log_density")), c(logLik(fit)))
    expect_equal(coef(fit_graphical(stats::cov.wt(rows), fit)), coef(fit))
  }
  skip_if_not_installed("glasso")
  zero <- which(abs(solve(expected)) < 1e-7, arr.ind = TRUE)
  peer <- quietly(glasso::glasso(given, 0, zero = zero, thr = 1e-10))
  expect_equal(unname(fitted(fit)), peer$w, tolerance = 1e-6)
})

test_that("nearly collinear columns and odd units are fitted", {
  withr::local_seed(1)
  rows <- stats::rnorm(200) + matrix(stats::rnorm(200 * 12, sd = 0.003), 200)
  rows <- sweep(rows + 1e3, 2L, 10^seq(-55, 55, 10), "*")
  edges <- ring_pairs(12L)
  fit <- fit_graphical(rows, edges)
  expect_true(fit$converged)
  expect_equal(
    1 - stats::cov2cor(fitted(fit))[edges], 1 - stats::cor(rows)[edges],
    tolerance = 1e-6
  )
})

test_that("long rings and wheels of close variables are fitted", {
  withr::local_seed(1)
  walk <- t(apply(matrix(stats::rnorm(50 * 300), 50), 1L, cumsum))
  wheel <- rbind(ring_pairs(299L), cbind(1:299, 300L))
  for (edges in list(ring_pairs(300L), wheel)) {
    fit <- fit_graphical(walk, edges)
    expect_true(fit$converged)
    expect_equal(fitted(fit)[edges], stats::cov(walk)[edges] * 49 / 50)
    precision <- stats::cov2cor(coef(fit)$precision) - diag(300L)
    expect_lt(max(abs(replace(precision, rbind(edges, edges[, 2:1]), 0))), 1e-8)
  }
  expect_clean_failures(
    function() fit_graphical(walk[, 1:30], ring_pairs(30L)),
    every = 10
  )
})

test_that("a decomposable graph gives the fit of fit_decomposable()", {
  for (data in list(iris, swiss, Titanic, airquality[1:4])) {
    best <- select_decomposable(data, smooth = 0)
    fit <- fit_graphical(data, best, na = "em")
    expect_s3_class(fit, "graphical_model")
    expect_equal(logLik(fit), logLik(best), tolerance = 1e-6)
    expect_equal(fitted(fit), fitted(best), tolerance = 1e-3)
    expect_equal(summary(fit)$edges, summary(best)$edges)
  }
  expect_refused(fit_graphical(iris, ring_pairs(5L)), "together", "not_chordal")
  expect_refused(fit_decomposable(swiss, ring_pairs(4L)), "fit_graphical")
})

test_that("formulas, lists and graphs name their generators", {
  terms_of <- function(graph) {
    terms <- named_terms(fit_graphical(Titanic + 1, graph))
    sort(vapply(terms, \(term) paste(substr(term, 1, 2), collapse = ""), ""))
  }
  pairs <- c("AgSu", "ClAg", "ClSe", "ClSu", "SeAg", "SeSu")
  expect_identical(terms_of(~ .^2), pairs)
  expect_identical(terms_of(~ .^2 - Sex:Age), pairs[-5L])
  expect_identical(terms_of(~ .^3 - Class), c("Cl", "SeAgSu"))
  expect_identical(
    terms_of(~ Class * Sex * Age - Class:Sex:Age), c(pairs[c(2, 3, 5)], "Su")
  )
  expect_identical(terms_of(~ (Class + Sex):(Age + Survived)), pairs[-c(1, 3)])
  expect_identical(
    terms_of(list(1:2, c("Age", "Sex"), 2)), c(pairs[c(3, 5)], "Su")
  )
  expect_identical(terms_of(ring_pairs(3L)), c("ClSeAg", "Su"))
  expect_identical(terms_of(fit_graphical(Titanic + 1, ~ .^2)), pairs)
  expect_refused(terms_of(~ Class:Deck), "Deck")
  expect_refused(fit_graphical(Titanic), "missing")
})

test_that("maximal cliques are those of igraph", {
  withr::local_seed(1)
  text <- function(sets) sort(vapply(sets, \(x) toString(sort(x)), ""))
  for (share in seq(0, 1, 0.05)) {
    input <- new_graph_input(14L, random_pairs(14L, share))
    expected <- igraph::max_cliques(input_as_igraph(input))
    expect_identical(
      text(.Call(C_maximal_cliques, input)), text(lapply(expected, as.integer))
    )
  }
})

test_that("an estimate that does not exist is never called converged", {
  corners <- replace(random_table(c(2, 2, 2), 1) + 5, c(1, 8), 0)
  expect_warning(
    fit <- fit_graphical(corners, ~ .^2), "not seem to exist",
    class = "chordal_not_converged"
  )
  expect_false(fit$converged)
  expect_lt(deviance(fit), 0.01)
  expect_output(print(fit), "did not converge")
  # Centred, three rows lie in a plane. A ring has an estimate unless the lines
  # of its variables stand in its order (Buhl 1993).
  plane <- stats::poly(1:3, 2)
  on_lines <- function(angles) plane %*% rbind(cospi(angles), sinpi(angles))
  ring <- ring_pairs(4L)
  expect_refused(fit_graphical(on_lines(1:4 / 5), ring), "no max", "singular")
  expect_true(fit_graphical(on_lines(c(1, 3, 2, 4) / 5), ring)$converged)
  twins <- cbind(swiss[1:3], twin = swiss[[1L]])
  expect_refused(fit_graphical(twins, ring), "twin", "singular")
  wide <- matrix(rep(0:1, 800), 2L)[, 1:30]
  expect_refused(fit_graphical(wide, ~ .^2), "junction tree", "limit")
})

test_that("EM reaches the maximum that a general optimiser finds", {
  withr::local_seed(1)
  ring <- ring_pairs(4L)
  rows <- as.matrix(with_holes(rows_on_graph(60, 4L, ring)))
  patterns <- split(seq_len(60), apply(is.na(rows), 1L, toString))
  gaussian <- function(x) {
    precision <- diag(exp(x[5:8]))
    precision[rbind(ring, ring[, 2:1])] <- x[9:12]
    if (min(eigen(precision, TRUE, TRUE)$values) < 1e-6) {
      return(-1e10)
    }
    sum(vapply(patterns, function(i) {
      seen <- !is.na(rows[i[[1L]], ])
      part <- solve(precision)[seen, seen, drop = FALSE]
      gaps <- stats::mahalanobis(
        rows[i, seen, drop = FALSE], x[1:4][seen], part
      )
      -sum(gaps + log(det(2 * pi * part))) / 2
    }, 0))
  }
  fit <- fit_graphical(rows, ring, na = "em")
  expect_true(fit$converged)
  expect_equal(
    c(logLik(fit)), greatest_value(gaussian, numeric(12)), tolerance = 1e-6
  )
  expect_equal(sum(predict(fit, type = "log_density")), c(logLik(fit)))

  rows <- with_holes(random_data(200, c(2, 3, 2)))
  cells <- expand.grid(lapply(rows, function(x) factor(levels(x))))
  design <- stats::model.matrix(~ .^2, cells)[, -1L]
  fits <- Reduce(`&`, Map(function(seen, cell) {
    is.na(seen) | outer(as.character(seen), as.character(cell), "==")
  }, rows, cells))
  discrete <- function(x) sum(log(fits %*% proportions(exp(design %*% x))))
  fit <- quietly(fit_graphical(rows, ~ .^2, na = "em"))
  expect_true(fit$converged)
  expect_equal(
    c(logLik(fit)), greatest_value(discrete, numeric(9)), tolerance = 1e-6
  )
  expect_equal(sum(predict(fit, type = "log_density")), c(logLik(fit)))
})

test_that("constants and weights are as in a decomposable model", {
  for (rows in list(swiss[1:4], random_data(47, c(2, 2, 2, 2)))) {
    counts <- rep(1:3, length.out = 47)
    plain <- fit_graphical(rows[rep(1:47, counts), ], ring_pairs(4L))
    fit <- quietly(fit_graphical(
      cbind(rows, one = 1), rbind(ring_pairs(4L), c(1, 5)), counts
    ))
    expect_equal(logLik(fit), logLik(plain))
    expect_equal(summary(fit)$edges, summary(plain)$edges)
  }
})

test_that("fits survive failed allocations and interrupts", {
  holed <- with_holes(random_data(40, c(2, 2, 2)))
  gappy <- replace(swiss[1:4], cbind(1, 1), NA)
  for (action in list(
    function() coef(fit_graphical(UCBAdmissions, ~ .^2)),
    function() fit_graphical(swiss, ring_pairs(5L)),
    function() quietly(fit_graphical(holed, ~ .^2, na = "em")),
    function() fit_graphical(gappy, ring_pairs(4L), na = "em")
  )) {
    expect_clean_failures(action, every = 10)
  }
})
