test_that("residuals are those of the regression on all other variables", {
  fit <- fit_decomposable(iris, ~ .^.)
  expected <- vapply(names(iris)[1:4], function(name) {
    unname(stats::residuals(stats::lm(stats::reformulate(".", name), iris)))
  }, numeric(150))
  expect_equal(residuals(fit), expected)
  expect_equal(residuals(fit, "Sepal.Width"), expected[, 2])
  expect_equal(
    unname(residuals(fit, "Species") + predict(fit, iris, 5, "prob")),
    diag(3)[iris$Species, ]
  )
})

test_that("all residuals at once are those of each response", {
  expect_all(c(1, 2, 4, 5), function(i) {
    case <- random_case(i)
    holes <- hide_values(case$data, i, 0.05)
    other <- quietly(fit_decomposable(holes, case$fit, na = "em"))
    all(vapply(list(case$fit, other), function(fit) {
      found <- residuals(fit)
      is_close(found, sapply(colnames(found), residuals, object = fit))
    }, NA))
  })
})

test_that("a table has Pearson residuals", {
  counts <- margin.table(HairEyeColor, 1:2)
  expect_equal(
    residuals(fit_decomposable(counts, ~ .^1)),
    stats::chisq.test(counts)$residuals
  )
  expect_close(residuals(fit_decomposable(Titanic, ~ .^.)), numeric(32))
})

test_that("a covariance matrix is left with what the graph does not hold", {
  expected <- stats::cov(swiss) * 46 / 47
  diag(expected) <- 0
  fit <- fit_decomposable(stats::cov.wt(swiss), ~ .^1)
  expect_equal(residuals(fit), expected)
})

test_that("residuals are missing with their values, or refused with a reason", {
  fit <- quietly(fit_decomposable(airquality[1:4], ~ .^., na = "em"))
  expect_identical(is.na(residuals(fit, "Ozone")), is.na(airquality$Ozone))
  expect_refused(residuals(fit, "ozone"), "ozone")
  expect_refused(residuals(forward_select(stats::cov.wt(swiss)), 1), "no rows")
  wide <- random_data(40, rep(2, 40))
  expect_refused(residuals(forward_select(wide)), "response", "limit")
  wide[1, 1] <- NA
  expect_refused(
    residuals(fit_decomposable(wide[1:3], ~ .^1, na = "em")), "response",
    "missing_values"
  )
})
