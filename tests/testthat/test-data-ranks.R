# Normal scores, and the way back from them.

ranked <- function(data, ...) {
  suppressMessages(as_observed_data(data, ..., na = "em", transform = "rank"))
}

test_that("scores are those of mid-ranks, and counts are repeated rows", {
  expected <- vapply(airquality, function(column) {
    stats::qnorm(rank(column, na.last = "keep") / (sum(!is.na(column)) + 1))
  }, numeric(153))
  expect_equal(ranked(airquality)$values, unname(expected))
  counts <- rep(1:3, 51)
  expect_equal(
    ranked(airquality, weights = counts)$margins,
    ranked(airquality[rep(1:153, counts), ])$margins
  )
})

test_that("each score goes back to its value, whatever the ties", {
  tied <- data.frame(
    rain = c(rep(0, 90), 1:10 / 4),
    item = ordered(rep(letters[1:5], c(1, 2, 2, 15, 80)))
  )
  for (frame in list(airquality, mtcars[1:7], tied)) {
    data <- ranked(frame)
    for (data in list(data, with_observed_rows(with_latent_scores(data)))) {
      for (v in seq_along(frame)) {
        expect_identical(to_data_scale(data$values[, v], data, v), frame[[v]])
      }
    }
  }
})

test_that("draws take each value as often as the data do", {
  rain <- c(rep(0, 90), 1:10 / 4)
  data <- ranked(data.frame(rain))
  fitted <- stats::qnorm(
    stats::ppoints(1000), mean(data$values), stats::sd(data$values) * sqrt(0.99)
  )
  expect_identical(to_data_scale(fitted, data, 1, TRUE), rep(rain, each = 10))
})

test_that("a monotone change of a column changes no step", {
  changed <- transform(
    swiss,
    Fertility = exp(Fertility / 5), Catholic = -1 / Catholic,
    Agriculture = -Agriculture^3, Education = ordered(Education)
  )
  expect_equal(
    stepwise_select(changed, transform = "rank")$steps,
    stepwise_select(swiss, transform = "rank")$steps
  )
})

test_that("every function that takes data sees only the ranks", {
  skip_on_cran()
  # Both folds have every value, since scores between values are interpolated.
  data <- with_holes(swiss[1:4], 0.1)[rep(1:47, each = 2), ]
  changed <- transform(data, Fertility = exp(Fertility / 5))
  results <- function(data, na) {
    run <- function(f, ...) {
      withr::with_seed(1, quietly(f(data, ..., na = na, transform = "rank")))
    }
    list(
      lapply(c(selectors, select_decomposable), function(f) run(f)$steps),
      logLik(run(fit_decomposable, ~ .^.)), run(edge_stability, 3),
      run(model_posterior, iterations = 2000)$edges,
      run(cross_validate, rep(1:2, length.out = nrow(data)))
    )
  }
  for (na in c("omit", "em")) {
    expect_equal(results(changed, na), results(data, na))
  }
})

test_that("a chain of ten 7-point items is found from 300 rows", {
  withr::local_seed(1)
  latent <- Reduce(
    function(last, noise) 0.6 * last + 0.8 * noise,
    replicate(10, stats::rnorm(300), simplify = FALSE),
    accumulate = TRUE
  )
  items <- list2DF(stats::setNames(lapply(latent, function(x) {
    ordered(findInterval(x, c(-1.5, -1, -0.3, 0.3, 1, 1.5)))
  }), letters[1:10]))
  chain <- paste(letters[1:9], letters[2:10])
  for (data in list(items, with_holes(items, 0.1))) {
    fit <- select_decomposable(data, transform = "rank")
    expect_identical(model_edge_text(fit), chain)
    expect_identical(lapply(simulate(fit, 5), levels), lapply(items, levels))
  }
})

test_that("intervals are the scores' own, taken back through the quantiles", {
  data <- data.frame(x = sqrt(1:99), y = exp(1:99 / 20 + sin(1:99)))
  fit <- fit_decomposable(data, ~ x:y, transform = "rank")
  scores <- list2DF(lapply(data, function(x) stats::qnorm(rank(x) / 100)))
  line <- lm(y ~ x, scores)
  spread <- sqrt(mean(residuals(line)^2))
  rows <- c(30, 50, 70)
  expected <- outer(
    fitted(line)[rows], spread * stats::qnorm(c(0.5, 0.1, 0.9)), `+`
  )
  found <- predict(fit, data[rows, ], "y", interval = "prediction", level = 0.8)
  expect_true(all(found %in% data$y))
  expect_lt(
    max(abs(match(found, sort(data$y)) - 100 * stats::pnorm(expected))), 2
  )
})

test_that("discrete columns and given values keep their types too", {
  data <- data.frame(
    power = as.integer(mtcars$hp), manual = as.integer(mtcars$am),
    gears = as.integer(mtcars$gear), engine = c("V", "line")[mtcars$vs + 1],
    is_heavy = mtcars$wt > 3, cylinders = ordered(mtcars$cyl)
  )
  fit <- select_decomposable(data, discrete = "gears", transform = "rank")
  expect_identical(simulate(fit, 2)[0, ], data[0, ], ignore_attr = "seed")
  expect_identical(simulate(fit, given = list(power = 99))$power, 99L)
  expect_identical(simulate(fit, given = list(power = 99.5))$power, 99.5)
  for (name in names(data)) {
    expect_identical(predict(fit, data, name)[0], data[[name]][0])
  }
  expect_refused(predict(fit, data, "cylinders", "prob"), "ranks.*discrete")
})
