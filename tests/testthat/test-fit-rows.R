test_that("a model gives back its rows, as lm() does", {
  data <- airquality[1:4]
  counts <- rep(1:3, 51)
  other <- stats::lm(Ozone ~ ., data, weights = counts)
  for (transform in c("none", "rank")) {
    fit <- quietly(
      forward_select(data, weights = counts, transform = transform)
    )
    expect_equal(model.frame(fit), model.frame(other), ignore_attr = TRUE)
  }
  expect_named(model.frame(fit), names(model.frame(other)))
  expect_identical(case.names(fit), case.names(other))
  expect_identical(na.action(fit), na.action(other))
  expect_equal(weights(fit), weights(other))
  expect_identical(variable.names(fit), names(data))
})

test_that("tables, matrices and incomplete data have rows too", {
  rows <- model.frame(forward_select(Titanic))
  expect_equal(
    stats::xtabs(`(weights)` ~ ., rows), Titanic,
    ignore_attr = TRUE
  )
  fit <- forward_select(as.matrix(swiss))
  expect_equal(model.frame(fit), swiss)
  expect_null(na.action(fit))
  expect_null(weights(fit))
  fit <- fit_decomposable(airquality[1:4], ~ .^., na = "em")
  expect_equal(model.frame(fit), airquality[1:4], ignore_attr = TRUE)
  expect_refused(model.frame(forward_select(stats::cov.wt(swiss))), "no rows")
})
