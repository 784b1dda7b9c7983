steps_of <- function(...) quietly(stepwise_select(...))$steps
binary <- random_data(300, rep(2, 6))

test_that("the same data in any form give the same steps", {
  expected <- steps_of(binary)
  recoded <- function(recode) list2DF(lapply(binary, recode))
  ones <- recoded(function(x) as.integer(x) - 1L)
  counted <- as.data.frame(table(binary))
  forms <- list(
    recoded(as.character), recoded(function(x) x == "a"), ones,
    ones * 0.3 + 1e9,
    as.matrix(ones), as.matrix(ones) > 0, as.matrix(binary), table(binary),
    stats::ftable(table(binary)), unclass(table(binary)),
    recoded(function(x) factor(x, c("z", "b", "a", ""))),
    recoded(
      function(x) {
        ordered(ifelse(x == "a", "\u00e9", iconv("\u00fc", "UTF-8", "latin1")))
      }
    )
  )
  expect_all(forms, function(data) isTRUE(all.equal(steps_of(data), expected)))
  expect_equal(steps_of(counted, weights = "Freq"), expected)
  expect_equal(steps_of(counted[1:6], weights = counted$Freq), expected)
  expect_equal(steps_of(data.matrix(counted), weights = "Freq"), expected)
  expect_message(
    fit <- stepwise_select(counted, weights = counted$Freq), "Freq"
  )
  expect_equal(fit$steps, expected)
  skip_if_not_installed("tibble")
  expect_identical(steps_of(tibble::as_tibble(binary)), expected)
})

test_that("counts stand for repeated rows in every kind of data", {
  for (kinds in data_kinds) {
    data <- random_data(80, kinds)
    counts <- rep(0:3, 20)
    criterion <- if (all(kinds > 0)) "bdeu" else "aic"
    expect_equal(
      steps_of(data, criterion, weights = counts),
      steps_of(data[rep(1:80, counts), ], criterion)
    )
  }
})

test_that("a covariance matrix stands for its rows", {
  expect_equal(steps_of(stats::cov.wt(swiss)), steps_of(swiss))
  expect_equal(
    coef(backward_select(stats::cov.wt(swiss))), coef(backward_select(swiss))
  )
  with_constant <- stats::cov.wt(transform(swiss, k = 0))
  expect_equal(steps_of(with_constant[c("cov", "n.obs")]), steps_of(swiss))
  expect_refused(forward_select(list(cov = diag(2))), "n.obs")
  expect_refused(forward_select(list(cov = 1:4, n.obs = 9)), "square")
  expect_refused(
    forward_select(list(cov = matrix(c(1, 2, 2, 1), 2), n.obs = 9)), "V2.*V1"
  )
  expect_refused(
    forward_select(list(cov = diag(2), n.obs = 9, center = NA)), "center"
  )
  expect_refused(forward_select(stats::cov.wt(swiss), weights = 1), "weights")
})

test_that("means and units do not change the steps", {
  data <- random_data(200, c(rep(0, 6), 2))
  expected <- steps_of(data)[1:8]
  moved <- scaled <- data
  moved[1:6] <- data[1:6] + 1e9
  scaled[1:6] <- Map(`*`, data[1:6], 10^c(-200, -9, -3, 3, 9, 200))
  expect_equal(steps_of(moved)[1:8], expected, tolerance = 1e-5)
  expect_equal(steps_of(scaled)[1:8], expected)
})

test_that("a constant column is isolated, with a message", {
  for (data in list(binary, swiss, iris)) {
    expect_message(
      fit <- backward_select(transform(data, k = 7.5, l = "x")), '"k", "l"'
    )
    expect_equal(fit$steps, backward_select(data)$steps)
    expect_equal(
      c(deviance(fit), df.residual(fit)),
      unname(unlist(anova(backward_select(data))[2, 2:1]))
    )
  }
  expect_identical(c(logLik(quietly(forward_select(swiss[1, ])))), 0)
})

test_that("`discrete` overrides the rule for numbers", {
  cars <- mtcars[c("cyl", "gear", "am", "mpg")]
  as_factors <- transform(cars, cyl = factor(cyl), gear = factor(gear))
  expect_identical(
    steps_of(cars, discrete = c("cyl", "gear")), steps_of(as_factors)
  )
  expect_identical(
    steps_of(as.matrix(cars[1:3]), discrete = TRUE), steps_of(as_factors[1:3])
  )
  expect_identical(unique(steps_of(cars, discrete = FALSE)$df), 1)
  expect_refused(forward_select(cars, discrete = "wheels"), "wheels")
  expect_refused(forward_select(cars, discrete = 1), "discrete")
  close <- quietly(forward_select(data.frame(a = c(0.3, 0.1 + 0.2), b = 1:2)))
  expect_identical(
    predict(close, data.frame(a = c(0.3, 0.1 + 0.2)), "b"), c(1, 2)
  )
})

test_that("missing values are omitted, made a level, or refused", {
  data <- transform(
    iris,
    Species = as.character(Species), long = Sepal.Length > 6
  )
  data$Species[1:10] <- c("", NA, " ", NA, "")
  data$long[5:15] <- NA
  data$Petal.Width[20] <- NaN
  expect_message(fit <- forward_select(data), "16 of 150 rows")
  expect_identical(fit$steps, forward_select(data[-c(1:15, 20), ])$steps)
  expect_message(fit <- forward_select(data, na = "level"), "1 of 150 rows")
  filled <- transform(
    data[-20, ],
    Species = replace(Species, 1:10, "?"), long = paste(long)
  )
  expect_equal(fit$steps, forward_select(filled)$steps)
  expect_refused(
    forward_select(data, na = "fail"), "Petal.Width", "missing_values"
  )
  expect_message(forward_select(rbind(binary, NA), na = "level"), "blank rows")
})

test_that("columns that cannot be used are errors that name them", {
  refused <- function(column, pattern = "odd") {
    data <- iris
    data$odd <- column
    expect_refused(forward_select(data), pattern)
  }
  refused(c(Inf, 2:150), "odd.*infinite")
  refused(complex(real = 1:150))
  refused(as.list(1:150))
  refused(matrix(0, 150, 2))
  refused(complex(150))
  refused(data.frame(a = 1:150, b = 1:150))
  if (requireNamespace("survival", quietly = TRUE)) {
    refused(survival::Surv(1:150, rep(0:1, 75)), "odd.*matrices")
  }
  expect_refused(forward_select(cbind(iris, iris)), "Sepal.Length")
  expect_refused(forward_select(iris, weights = c(-1, 2:150)), "-1 in row 1")
  expect_refused(forward_select(iris, weights = 1:3), "150 rows")
  expect_refused(forward_select(iris[0, ]), "no rows")
  expect_refused(forward_select(iris[0]), "no variables")
  expect_refused(forward_select(1:3), "data frame")
  expect_refused(forward_select(), "missing")
  expect_refused(forward_select(-Titanic), "negative")
  expect_refused(forward_select(Titanic, weights = 1), "own counts")
  expect_refused(forward_select(matrix(0, 1, 40000)), "variables", "limit")
})

test_that("a graph in the place of the data is refused without a warning", {
  expect_silent(
    expect_refused(fit_decomposable(igraph::make_ring(3), swiss), "igraph")
  )
})

test_that("the means that go with a covariance are matched by name", {
  moments <- stats::cov.wt(swiss)
  moments$center <- rev(moments$center)
  expect_equal(coef(forward_select(moments))$mean, colMeans(swiss))
})

test_that("a missing or a third value is found in whichever row it is", {
  for (row in c(1, 2, 64, 65, 128, 129, 150)) {
    for (column in list(rep(0:1, 75), rep(c(0, 1), 75))) {
      read <- function(value) {
        data <- data.frame(x = replace(column, row, value), y = iris[[1]])
        quietly(as_model_data(data, na = "em"))
      }
      expect_identical(
        c(has_missing(read(NA)), has_missing(read(1L)), read(2L)$n_levels[[1]]),
        c(1L, 0L, 0L)
      )
    }
  }
})
