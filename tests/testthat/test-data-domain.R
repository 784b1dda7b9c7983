test_that("a value that most rows share is pointed out, with the cure", {
  withr::local_seed(1)
  with_spike <- function(share, ...) {
    area <- replace(stats::runif(200, 100, 900), seq_len(200 * share), 0)
    suppressMessages(
      forward_select(data.frame(area = sample(area), x = sin(1:200)), ...)
    )
  }
  for (share in c(0.55, 0.9, 0.985)) {
    expect_warning(with_spike(share), "area.*rank", class = "chordal_spike")
  }
  expect_silent(with_spike(0.45))
  expect_silent(with_spike(0.9, transform = "rank"))
  expect_warning(
    forward_select(swiss[1:2], weights = c(1, 1, 50, rep(1, 44))),
    class = "chordal_spike"
  )
  expect_clean_failures(function() .Call(C_describe_values, diag(3), 3L, NULL))
})

test_that("results that the data rule out are pointed out, with the cure", {
  air <- airquality[1:4]
  fit <- select_decomposable(air)
  warns <- function(code, pattern) {
    expect_warning(code, pattern, class = "chordal_impossible_values")
  }
  warns(impute_missing(fit), "values below 0 in Ozone.*rank")
  warns(withr::with_seed(1, impute_missing(fit, draws = 3)), "Ozone")
  warns(predict(fit, air, "Ozone"), "values below 0 in Ozone")
  warns(simulate(fit, 200, 1), "values below 0 in Ozone.*; fractions in Temp")
  expect_silent(predict(fit, air, "Temp"))
  expect_silent(simulate(fit, 2, 1, given = air[1, -3] - 99.5))
  ranked <- select_decomposable(air, transform = "rank")
  expect_silent(simulate(ranked, 200, 1))
  expect_silent(impute_missing(ranked))
  shares <- data.frame(share = stats::pnorm(2 + sin(1:50)), x = cos(1:50))
  warns(simulate(forward_select(shares), 200, 1), "values above 1 in share")
})

test_that("a majority is found wherever its rows stand", {
  for (n in 1:8) {
    is_spike <- t(expand.grid(rep(list(c(FALSE, TRUE)), n)))
    values <- ifelse(is_spike, 0, row(is_spike) + 0.5)
    share <- .Call(C_describe_values, values, n, NULL)$share
    expect_identical(share > 0.5, unname(colMeans(is_spike) > 0.5) | n == 1L)
  }
})

test_that("the pools of Ames are a spike", {
  skip_if_not_installed("modeldata")
  pools <- modeldata::ames[c("Pool_QC", "Pool_Area")]
  expect_warning(select_decomposable(pools), "Pool_Area.*rank")
})
