six_kinds <- list(
  discrete = c(2, 3, 2, 2, 2, 3), gaussian = rep(0, 6),
  mixed = c(0, 2, 0, 2, 0, 2)
)

named_pairs <- function(...) matrix(paste0("x", c(...)), ncol = 2, byrow = TRUE)

expect_enumerated <- function(posterior, exact) {
  expect_true(posterior$converged)
  errors <- abs(edge_errors(posterior, exact))
  expect_lt(max(errors), 0.02)
  expect_true(all(errors <= 5 * posterior$edges$mcse + 1e-12))
  first <- seq_len(min(length(exact$criterion), 3))
  expect_equal(posterior$models$criterion[first], exact$criterion[first])
  expect_lt(
    max(abs(posterior$models$probability[first] - exact$probability[first])),
    0.01
  )
}

test_that("the oracle counts the labelled chordal graphs", {
  counts <- vapply(2:6, function(p) {
    sum(!is.na(enumerate_models(numeric(2^p), logical(p))))
  }, 0)
  expect_identical(counts, c(2, 8, 61, 822, 18154))
})

test_that("a flat score visits all chordal graphs evenly", {
  withr::local_seed(1)
  four <- flat_times(4, 2e5)
  expect_length(four, 61)
  expect_lt(max(abs(61 * four - 1)), 0.15)
  skip_on_cran()
  five <- flat_times(5, 1e6)
  expect_length(five, 822)
  expect_lt(max(abs(822 * five - 1)), 0.25)
  six <- flat_times(6, 4e6)
  expect_length(six, 18154)
  expect_lt(stats::sd(18154 * six), 0.15)
  # Graphs of one shape pool their noise, and would share a bias.
  shape <- vapply(strsplit(names(six), " + ", fixed = TRUE), function(terms) {
    paste(sort(lengths(strsplit(terms, ":"))), collapse = "")
  }, "")
  by_shape <- tapply(18154 * six, shape, mean)[table(shape) >= 200]
  expect_gt(length(by_shape), 10)
  expect_lt(max(abs(by_shape - 1)), 0.03)
})

test_that("probabilities are those of enumeration, for each kind of data", {
  withr::local_seed(1)
  for (kind in if (on_cran()) "mixed" else names(six_kinds)) {
    data <- random_data(60, six_kinds[[kind]], seed = 3)
    expect_enumerated(model_posterior(data), exact_posterior(data))
  }
})

test_that("constraints hold, and leave the probabilities of enumeration", {
  skip_on_cran()
  withr::local_seed(2)
  cases <- list(
    discrete = list(keep = named_pairs(1, 6), forbid = named_pairs(1, 2, 3, 4)),
    mixed = list(keep = named_pairs(1, 2, 1, 4), max_clique = 3),
    gaussian = list(forbid = named_pairs(1, 2), max_clique = 2),
    # No flip leads from one chord of the kept cycle to the other.
    gaussian = list(keep = named_pairs(3, 4, 4, 5, 5, 6, 3, 6), max_clique = 3)
  )
  for (i in seq_along(cases)) {
    data <- random_data(50, six_kinds[[names(cases)[[i]]]], seed = i)
    arguments <- c(list(data), cases[[i]])
    posterior <- do.call(model_posterior, c(arguments, iterations = 1e5))
    expect_enumerated(posterior, do.call(exact_posterior, arguments))
    is_fixed <- paste(posterior$edges$from, posterior$edges$to) %in%
      do.call(paste, as.data.frame(rbind(cases[[i]]$keep, cases[[i]]$forbid)))
    expect_identical(posterior$edges$mcse == 0, is_fixed)
  }
})

# The exact odds that enter the estimates would hide a fault in a move.
test_that("the time spent in a model is its probability", {
  skip_on_cran()
  withr::local_seed(1)
  cases <- list(
    list(), list(max_clique = 3),
    list(keep = named_pairs(1, 2), forbid = named_pairs(3, 5, 2, 4))
  )
  for (i in seq_along(cases)) {
    data <- random_data(25, c(0, 2, 0, 2, 0), seed = i)
    arguments <- c(list(data), cases[[i]])
    time <- do.call(model_times, c(arguments, iterations = 3e5))[1:10]
    exact <- do.call(exact_posterior, arguments)$probability[1:10]
    expect_lt(max(abs(time - exact) / sqrt(exact)), 0.03)
  }
})

test_that("BDeu and extended BIC give their own posteriors", {
  withr::local_seed(3)
  data <- random_data(80, c(2, 3, 2, 2))
  expect_enumerated(
    model_posterior(data, "bdeu", 5e4),
    exact_posterior(data, function(x, size) -2 * x[["log_marginal"]])
  )
  expect_enumerated(
    model_posterior(data, "ebic", 5e4),
    exact_posterior(data, function(x, size) {
      log(80) * x[["df"]] - 2 * x[["log_likelihood"]] +
        2 * log(4) * choose(size, 2)
    })
  )
})

test_that("variables in different words of a row of bits are sampled alike", {
  skip_on_cran()
  withr::local_seed(4)
  few <- random_data(50, rep(0, 5))
  data <- as.data.frame(matrix(1, 50, 130))
  places <- c(2, 64, 65, 128, 130)
  data[places] <- few
  names(data)[places] <- names(few)
  posterior <- quietly(model_posterior(data, iterations = 1e5))
  errors <- edge_errors(posterior, exact_posterior(few))
  expect_identical(sum(!is.na(errors)), 10L)
  expect_lt(max(abs(errors), na.rm = TRUE), 0.02)
  expect_true(all(posterior$edges$probability[is.na(errors)] == 0))
})

test_that("the posterior on reinis is the published one", {
  withr::local_seed(1)
  reinis <- utils::read.csv(benchmark_file("classic", "reinis.csv"))
  posterior <- model_posterior(reinis, "bdeu", 3e5, weights = "Freq")
  published <- c(0.2489, 0.1040, 0.1014, 0.0598, 0.0512)
  expect_lt(max(abs(posterior$models$probability[1:5] - published)), 0.002)
  expect_equal(posterior$models$criterion[[1]], 2 * 6732.459258)
})

test_that("the best model is the optimum where single moves get stuck", {
  skip_on_cran()
  skip_if_not_installed("MASS")
  withr::local_seed(1)
  sets <- list(MASS::crabs[-3], mlbench_data("Glass"), mtcars)
  optima <- c(2947.4344, 34.2132, 1315.5104)
  for (i in seq_along(sets)) {
    posterior <- quietly(model_posterior(sets[[i]], iterations = 2e5))
    expect_equal(BIC(posterior$best), optima[[i]], tolerance = 1e-5)
    expect_equal(posterior$models$criterion[[1]], BIC(posterior$best))
    expect_true(posterior$best$optimal)
    # The chains that start from no edges find it too.
    expect_lt(max(apply(posterior$trace$criterion, 2, min)), optima[[i]] + 5)
  }
})

test_that("the best model is no worse than the selected one", {
  skip_on_cran()
  data <- stats::na.omit(mlbench_data("Soybean"))
  posterior <- quietly(model_posterior(data, iterations = 100))
  expect_lte(BIC(posterior$best), BIC(quietly(select_decomposable(data))))
})

test_that("a chain's better model replaces that of the search", {
  withr::local_seed(1)
  data <- as_model_data(swiss)
  bic <- as_criterion("bic")
  task <- new_posterior_task(data, bic, list(max_clique = Inf))
  task$best <- best_model(data, bic, task$space, effort = 0)
  task$request$best <- task$best$input$edges
  best <- new_posterior(task, run_chains(task, draw_starts(task, 2), 2e4))$best
  expect_gt(BIC(task$best), 2116)
  expect_equal(BIC(best), 2115.7656, tolerance = 1e-7)
  expect_false(best$optimal)
})

test_that("formulas give the models back, whatever the names", {
  withr::local_seed(1)
  data <- random_data(60, c(0, 2, 0, 3))
  names(data) <- c("a b", "caf\u00e9", "if", "x:y")
  models <- utils::head(model_posterior(data, iterations = 1e5)$models, 5)
  refitted <- vapply(models$formula, function(text) {
    BIC(fit_decomposable(data, stats::as.formula(text)))
  }, 0)
  expect_equal(unname(refitted), models$criterion)
})

test_that("criteria stay exact though hot copies meet huge tables", {
  withr::local_seed(1)
  data <- list2DF(lapply(1:8, function(j) factor(sample(200, 2000, TRUE))))
  names(data) <- letters[1:8]
  posterior <- quietly(model_posterior(data, iterations = 3e5, chains = 2))
  last <- posterior$trace$criterion[512, ]
  expect_lt(max(abs(last - BIC(posterior$best))), 1e-5)
})

test_that("singular cliques are never visited", {
  withr::local_seed(1)
  data <- random_data(40, rep(0, 3))
  data$sum <- data$x1 + data$x2
  posterior <- quietly(model_posterior(data, iterations = 5e4))
  expect_true(all(is.finite(posterior$trace$criterion)))
  expect_false(any(grepl("x1:x2(:x3)?:sum", posterior$models$formula)))
})

test_that("a lone model has all the probability", {
  for (posterior in list(
    model_posterior(swiss[1]), model_posterior(swiss, max_clique = 1),
    model_posterior(swiss[1:3], keep = ~ .^., iterations = 1)
  )) {
    expect_true(posterior$converged)
    expect_identical(posterior$models$probability, 1)
    expect_true(all(posterior$edges$mcse == 0))
  }
})

test_that("counts, ranks and missing values are taken", {
  withr::local_seed(1)
  run <- function(...) {
    withr::with_seed(1, model_posterior(..., iterations = 1e5))$edges
  }
  counts <- as.data.frame(HairEyeColor)
  expect_equal(run(counts, weights = "Freq"), run(HairEyeColor))
  expect_equal(
    run(swiss[1:4], transform = "rank"), run(swiss[1:4]^3, transform = "rank")
  )
  data <- random_data(200, c(0, 0, 2, 0))
  whole <- run(data)
  data[cbind(1:12, 1:4)] <- NA
  expect_message(
    posterior <- model_posterior(data, iterations = 1e5, na = "em"),
    class = "chordal_completed_data"
  )
  expect_identical(nobs(posterior$best), 200)
  both <- merge(posterior$edges, whole, by = c("from", "to"))
  expect_lt(max(abs(both$probability.x - both$probability.y)), 0.25)
  expect_false(anyNA(predict(posterior, response = "x1")))
})

test_that("pairs that no row has together get no edge", {
  data <- random_data(100, rep(0, 3))
  data$x1[1:50] <- data$x2[51:100] <- NA
  edges <- quietly(model_posterior(data, iterations = 1e4, na = "em"))$edges
  expect_identical(edges$probability[edges$from == "x1" & edges$to == "x2"], 0)
})

test_that("bad arguments are refused", {
  expect_refused(model_posterior(swiss, "test"), "criterion")
  expect_refused(model_posterior(swiss, "bdeu"), "discrete")
  expect_refused(model_posterior(swiss, iterations = 0), "iterations")
  expect_refused(model_posterior(swiss, chains = 1.5), "chains")
  expect_refused(
    model_posterior(swiss, keep = cbind(1, 2), forbid = cbind(1, 2)), "both"
  )
  expect_refused(
    quietly(model_posterior(matrix(stats::rnorm(6003), 3))), "2,000", "limit"
  )
})

test_that("failed allocations and interrupts are clean", {
  data <- random_data(30, c(0, 2, 0))
  task <- new_posterior_task(
    as_model_data(data), as_criterion("bic"), list(max_clique = Inf)
  )
  starts <- draw_starts(task, 2)
  expect_clean_failures(function() run_chains(task, starts, 500), every = 40)
})
