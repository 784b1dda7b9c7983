test_that("a table with more cells than rows gets a warning in any test", {
  votes <- stats::na.omit(mlbench_data("HouseVotes84"))
  sparse <- function(code, advice) {
    expect_warning(
      code, paste0("131,072 cells for 232 obs.*", advice),
      class = "chordal_sparse_table"
    )
  }
  sparse(backward_select(votes, max_steps = 1), "select_decomposable")
  sparse(stepwise_select(votes, start = ~ .^., max_steps = 1), "forward_select")
  fit <- expect_silent(stepwise_select(votes))
  saturated <- fit_decomposable(votes, ~ .^.)
  sparse(anova(fit), "BIC")
  sparse(anova(saturated, fit), "BIC")
  sparse(drop1(saturated), "smaller cliques")
  expect_silent(anova(model_at(fit, 3), fit))
  expect_silent(drop1(fit))
  expect_silent(backward_select(votes, start = fit))
})

test_that("full tables and continuous data get no such warning", {
  for (data in list(Titanic, HairEyeColor, swiss, iris)) {
    expect_silent(anova(backward_select(data)))
  }
})

test_that("the deviance of incomplete data is that of the observed values", {
  data <- cars
  data$dist[c(3, 10, 40:50)] <- NA
  fit <- fit_decomposable(data, ~ .^1, na = "em")
  ratio <- 2 * c(
    logLik(stats::lm(dist ~ speed, data)) - logLik(stats::lm(dist ~ 1, data))
  )
  expect_equal(deviance(fit), ratio, tolerance = 1e-6)
  expect_identical(df.residual(fit), 1)
  expect_equal(anova(fit)$Deviance, c(NA, 0, ratio), tolerance = 1e-6)
})

test_that("a saturated model that EM cannot fit leaves no deviance", {
  votes <- mlbench_data("HouseVotes84")
  fit <- fit_decomposable(votes, ~ Class:., na = "em")
  expect_refused(deviance(fit), "BIC", "limit")
  expect_identical(df.residual(fit), 2^17 - 1 - 33)
  expect_output(print(summary(fit)), "no deviance")
  expect_identical(is.na(anova(fit)[[5]]), c(TRUE, FALSE, TRUE))
})

test_that("models are compared in whatever form their rows came", {
  small <- fit_decomposable(cars, ~ .^1)
  expected <- anova(small, fit_decomposable(cars, ~ speed:dist))
  forms <- list(as.matrix(cars), rbind(cars, NA), cbind(cars, empty = NA))
  for (data in forms) {
    large <- quietly(fit_decomposable(data, ~ speed:dist))
    expect_identical(anova(small, large), expected)
  }
  ranked <- fit_decomposable(cars, ~ speed:dist, transform = "rank")
  expect_refused(anova(small, ranked), "differ in their data")
})
