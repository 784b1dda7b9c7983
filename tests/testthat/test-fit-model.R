test_that("a model is its statistics, and its rows serve what needs them", {
  fit <- forward_select(iris)
  altered <- fit
  altered$rows$values[, 1] <- altered$rows$values[, 1] + 1
  expect_identical(coef(altered), coef(fit))
  altered$rows$codes[1, 1] <- 4L
  expect_refused(residuals(altered), "codes", "damaged")
  expect_refused(residuals(replace(fit, "rows", 1)), "rows", "damaged")
})

test_that("a newer format and damaged statistics are refused", {
  fit <- fit_decomposable(hide_values(iris, 1, 0.1), ~ .^., na = "em")
  expect_identical(fit$format, 3L)
  expect_refused(coef(replace(fit, "format", 4L)), "Update", "newer_format")
  for (field in names(fit$statistics)) {
    for (value in list(NULL, fit$statistics[[field]] * NA)) {
      altered <- fit
      altered$statistics[field] <- list(value)
      expect_refused(coef(altered), "statistics", "damaged")
    }
  }
})

test_that("a saved model is little larger than its data", {
  size <- function(x) length(serialize(x, NULL))
  withr::local_seed(1)
  n <- 5000
  x <- stats::rnorm(n)
  columns <- data.frame(
    real = x, whole = as.integer(100 * x + stats::rnorm(n, sd = 50)),
    flag = x + stats::rnorm(n) > 0, text = sample(letters[1:4], n, TRUE),
    level = cut(x + stats::rnorm(n), 3), pair = stats::rbinom(n, 1, 0.5)
  )
  tables <- list(
    columns, hide_values(columns, 1, 0.02), columns[c("whole", "pair")],
    matrix(stats::rnorm(4 * n), n), matrix(sample(50L, 4 * n, TRUE), n)
  )
  for (data in tables) {
    fit <- quietly(forward_select(data, na = "em"))
    expect_lt(size(fit), 1.2 * size(data))
  }
})
