related_rows <- function(n = 200) {
  withr::local_seed(1)
  celsius <- stats::rnorm(n, 15, 8)
  data <- data.frame(
    celsius,
    fahrenheit = 32 + 1.8 * celsius, y = celsius + stats::rnorm(n, 0, 5),
    a = stats::rpois(n, 9), b = stats::rpois(n, 20), kind = gl(2, n / 2)
  )
  data$b <- data$b + 10L * (data$kind == 2)
  cbind(data, total = data$a + data$b)
}

expect_related <- function(data) {
  testthat::expect_equal(data$fahrenheit, 32 + 1.8 * data$celsius)
  testthat::expect_equal(data$total, data$a + data$b)
}

test_that("predictions follow a relation, and use what it implies", {
  data <- related_rows()
  expect_warning(fit <- select_decomposable(data), "exact linear relation")
  warm <- data.frame(celsius = 30)
  expect_equal(
    c(predict(fit, warm, "fahrenheit", interval = "prediction")), rep(86, 3)
  )
  expect_equal(
    predict(fit, data.frame(fahrenheit = 86), "y"),
    unname(stats::predict(stats::lm(y ~ celsius, data), warm)),
    tolerance = 1e-4
  )
  expect_equal(predict(fit, response = "a"), as.double(data$a))
  both <- query_marginals(fit, list(total = 40), c("a", "b"))
  expect_equal(both$a[["mean"]] + both$b[["mean"]], 40, tolerance = 1e-5)
  expect_equal(sum(predict(fit, type = "log_density")), c(logLik(fit)))
  expect_related(most_probable(without_rows(fit), list(total = 40)))
})

test_that("imputations and draws keep relations exactly", {
  data <- with_holes(related_rows(), 0.15)
  fit <- quietly(select_decomposable(data))
  expect_related(quietly(impute_missing(fit)))
  expect_related(quietly(impute_missing(fit, draws = 1))[[1]])
  expect_type(quietly(impute_missing(fit))$total, "integer")
  expect_related(quietly(simulate(fit, 20)))
  drawn <- quietly(simulate(fit, 20, given = list(total = 30, celsius = 1)))
  expect_related(drawn)
  expect_identical(unique(drawn$total), 30)
})

test_that("ranks and covariance matrices keep relations too", {
  data <- related_rows()
  fit <- quietly(select_decomposable(data, transform = "rank"))
  expect_equal(predict(fit, data[-7], "total"), data$total)
  moments <- stats::cov.wt(data[-6])
  fit <- quietly(forward_select(moments))
  expect_related(simulate(fit, 5))
})

test_that("a relation that is nearly exact is fitted", {
  withr::local_seed(1)
  start <- as.POSIXct("2024-01-01", tz = "UTC") + stats::runif(500) * 3.15e7
  data <- data.frame(start, end = start + 60 + stats::rnorm(500, 0, 38))
  holed <- replace(data, 2, list(replace(data$end, 1:50, NA)))
  fit <- expect_no_warning(select_decomposable(holed))
  line <- stats::lm(as.double(end) ~ as.double(start), holed)
  gaps <- as.double(impute_missing(fit)$end) - stats::predict(line, data)
  expect_lt(max(abs(gaps[1:50])), 0.1)
})
