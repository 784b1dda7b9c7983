# Fits to incomplete data, and what is said of awkward holes.

fit_em <- function(data, graph) fit_decomposable(data, graph, na = "em")

test_that("a monotone Gaussian pattern gives Anderson's estimates", {
  data <- airquality[c("Temp", "Ozone")]
  fit <- fit_em(data, ~ Temp:Ozone)
  first <- lm(Temp ~ 1, data)
  second <- lm(Ozone ~ Temp, data)
  line <- unname(coef(second))
  variance <- mean(residuals(first)^2)
  expect_equal(c(logLik(fit)), c(logLik(first) + logLik(second)))
  expect_identical(nobs(fit), 153)
  joint <- query_model(fit, names(data))
  expect_equal(
    c(joint$mean), c(mean(data$Temp), line[[1]] + line[[2]] * mean(data$Temp)),
    tolerance = 1e-6
  )
  expect_equal(
    c(joint$cov),
    variance * line[[2]]^c(0, 1, 1, 2) + c(0, 0, 0, mean(residuals(second)^2)),
    tolerance = 1e-6
  )
})

test_that("monotone discrete and mixed patterns factor likewise", {
  data <- random_data(200, c(3, 2, 0))
  data$x2[data$x1 == "a" & seq_len(200) %% 2 == 0] <- NA
  data$x3[is.na(data$x2) | seq_len(200) %% 5 == 0] <- NA
  first <- proportions(table(data$x1))
  second <- proportions(table(data[1:2]), 1)
  discrete <- sum(table(data$x1) * log(first), table(data[1:2]) * log(second))
  fit <- fit_em(data[1:2], ~ x1:x2)
  expect_equal(c(logLik(fit)), discrete)
  expect_equal(
    c(query_model(fit, c("x1", "x2"))$prob), c(c(first) * second),
    tolerance = 1e-6
  )
  expect_equal(
    c(logLik(fit_em(data, ~ x1:x2:x3))),
    discrete + c(logLik(lm(x3 ~ x1 * x2, data)))
  )
})

test_that("EM climbs to the maximum that optim() finds", {
  for (kinds in names(chain_oracles)) {
    for (seed in seq_len(if (on_cran()) 1 else 3)) {
      data <- random_data(80, scan(text = kinds, quiet = TRUE), seed)
      data <- with_holes(data, 0.3, seed)
      fit <- fit_em(data, ~ x1:x2 + x2:x3)
      greatest <- chain_oracles[[kinds]](data)
      expect_equal(c(logLik(fit)), greatest, tolerance = 1e-7)
      expect_true(fit$em$converged)
      expect_false(is.unsorted(fit$em$trace))
    }
  }
})

test_that("empty rows go, NaN is missing, and Inf is refused", {
  data <- with_holes(swiss[1:3])
  expected <- select_decomposable(data)
  expect_message(fit <- select_decomposable(rbind(data, NA)), "1 row with no")
  expect_identical(logLik(fit), logLik(expected))
  data[is.na(data)] <- NaN
  expect_identical(logLik(select_decomposable(data)), logLik(expected))
  data$Fertility[[1]] <- Inf
  expect_refused(select_decomposable(data), "Fertility.*infinite")
  expect_refused(select_decomposable(data * NA), "Every value")
})

test_that("a column with one observed value is a constant", {
  data <- cbind(with_holes(swiss[1:3]), rare = NA)
  data$rare[[3]] <- 2.5
  expect_message(fit <- select_decomposable(data), "rare.*only one value")
  expect_equal(BIC(fit), BIC(select_decomposable(data[1:3])))
  expect_identical(unique(impute_missing(fit)$rare), 2.5)
})

test_that("columns never seen together get no edge, and are named", {
  for (kinds in list(c(0, 0, 0), c(2, 2, 2), c(2, 0, 0))) {
    data <- random_data(400, kinds, seed = 3)
    data$x2[1:200] <- NA
    data$x3[201:400] <- NA
    for (select in list(select_decomposable, forward_select)) {
      expect_message(fit <- select(data, na = "em"), "never.*x2--x3")
      expect_false("x2 x3" %in% model_edge_text(fit))
    }
    expect_false("x2 x3" %in% model_edge_text(backward_select(data, na = "em")))
    expect_warning(fit_em(data, ~ .^.), "never.*x2--x3")
  }
})

test_that("a column that one group never has is named", {
  data <- iris[c(2, 5)]
  data$Sepal.Width[1:50] <- NA
  expect_message(
    fit_em(data, ~ .^.), 'Sepal.Width where Species is "setosa"',
    class = "chordal_never_at_level"
  )
  expect_silent(fit_em(data, ~ .^1))
  expect_silent(fit_em(data[-(1:46), ], ~ .^.))
})

test_that("counts stand for repeated incomplete rows", {
  for (kinds in data_kinds) {
    data <- with_holes(random_data(90, kinds[1:4]))
    counts <- rep_len(1:3, nrow(data))
    weighted <- forward_select(data, weights = counts, na = "em")
    rows <- rep(seq_along(counts), counts)
    repeated <- forward_select(data[rows, ], na = "em")
    expect_equal(weighted$steps, repeated$steps, tolerance = 1e-4)
    expect_equal(logLik(weighted), logLik(repeated))
  }
})

test_that("a column that few of very many rows have is fitted to the end", {
  withr::local_seed(1)
  x <- c(stats::rnorm(20, 2, 0.5), stats::rnorm(50))
  y <- c(x[1:20] + stats::rnorm(20), rep(NA, 50))
  counts <- rep(c(1, 2e4), c(20, 50))
  fit <- quietly(
    fit_decomposable(data.frame(x, y), ~ x:y, weights = counts, na = "em")
  )
  greatest <- logLik(fit_decomposable(data.frame(x), ~x, weights = counts)) +
    logLik(lm(y ~ x))
  expect_lt(abs(logLik(fit) - greatest), 1e-3)
})

test_that("a fit that has not converged says so", {
  full <- fit_em(airquality[1:4], ~ .^.)
  data <- model_data(full)
  hurried <- fit_by_em(data, full$input$edges, rounds = 2L)
  expect_warning(
    fit <- new_fitted_model(data, full$input$edges, FALSE, hurried),
    "did not converge in 2 rounds"
  )
  expect_false(fit$em$converged)
})

test_that("every function that takes data can use every row", {
  skip_on_cran()
  # No row is complete, so none of this could be found by omitting rows.
  data <- random_data(150, c(0, 0, 0))
  data$x2 <- data$x1 + data$x2 / 4
  data[cbind(1:150, 1:3)] <- NA
  withr::local_seed(1)
  for (transform in c("none", "rank")) {
    run <- function(f, ...) {
      suppressMessages(f(data, ..., na = "em", transform = transform))
    }
    posterior <- run(model_posterior)
    fits <- c(
      lapply(c(selectors, select_decomposable), run),
      list(run(fit_decomposable, ~ x1:x2), posterior$best)
    )
    for (fit in fits) {
      expect_identical(nobs(fit), 150)
      expect_true("x1 x2" %in% model_edge_text(fit))
    }
    for (edges in list(posterior$edges, run(edge_stability, 3))) {
      expect_gt(edges[edges$from == "x1" & edges$to == "x2", 3], 0.99)
    }
    folds <- run(cross_validate, 2, response = "x2")
    expect_identical(sum(folds$n), 150)
    expect_lt(max(folds$error), sd(data$x2, na.rm = TRUE))
  }
})

test_that("a dropped column that shifts the others' positions says so", {
  expect_message(forward_select(cbind(empty = NA, cars)), "positions")
  expect_message(forward_select(cbind(cars, empty = NA)), "dropped.\\s*$")
})
