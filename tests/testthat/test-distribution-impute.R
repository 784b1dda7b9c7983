impute_missing <- unbounded(impute_missing)

# Single and multiple imputation.

every_type <- function() {
  data <- random_data(120, c(0, 0, 3, 2, 2, 4, 2))
  with_holes(data.frame(
    real = data$x1, count = as.integer(round(5 * exp(data$x2 / 2))),
    text = as.character(data$x3), flag = data$x4 == "a",
    level = factor(data$x5, c("b", "unused", "a")), item = as.ordered(data$x6),
    binary = as.integer(data$x7) - 1L, row.names = paste0("r", 1:120)
  ))
}

expect_completes <- function(filled, data) {
  expect_false(anyNA(filled))
  filled[is.na(data)] <- NA
  expect_identical(filled, data)
}

test_that("holes are filled, and all else stays as it was", {
  data <- every_type()
  withr::local_seed(1)
  for (transform in c("none", "rank")) {
    for (na in c("em", "omit")) {
      fit <- quietly(forward_select(data, na = na, transform = transform))
      expect_completes(impute_missing(fit), data)
      lapply(impute_missing(fit, draws = 2), expect_completes, data)
    }
  }
  values <- as.matrix(airquality[1:4])
  expect_completes(impute_missing(select_decomposable(values)), values)
  expect_identical(impute_missing(select_decomposable(iris)), iris)
})

test_that("an imputation is the prediction from the rest of the row", {
  data <- every_type()
  for (transform in c("none", "rank")) {
    fit <- quietly(select_decomposable(data, transform = transform))
    filled <- impute_missing(fit)
    for (name in c("real", "flag", "level", "item", "binary")) {
      holes <- is.na(data[[name]])
      expect_equal(filled[holes, name], predict(fit, data[holes, ], name))
    }
  }
  fit <- fit_decomposable(trees, ~ .^.)
  rows <- transform(trees[1:3, ], Volume = NA)
  expect_equal(
    impute_missing(fit, rows)$Volume,
    unname(predict(lm(Volume ~ ., trees), rows[1:2]))
  )
})

test_that("draws of ranks are values that the column has", {
  fit <- select_decomposable(airquality[1:4], transform = "rank")
  withr::local_seed(1)
  for (drawn in c(impute_missing(fit, draws = 3), list(simulate(fit, 500)))) {
    expect_identical(lapply(drawn, class), lapply(airquality[1:4], class))
    expect_true(all(unlist(Map(`%in%`, drawn, airquality[1:4]))))
    expect_false(anyNA(drawn))
  }
})

test_that("draws carry the uncertainty of the parameters", {
  # The mean of very many draws varies as the mean of the 40 observed values.
  withr::local_seed(1)
  seen <- data.frame(x = stats::rnorm(40), flag = rep(c(TRUE, FALSE), 20))
  holes <- data.frame(x = rep(NA_real_, 1000), flag = NA)
  spread <- function(fit, name) {
    sets <- impute_missing(fit, holes[fit$data$names], draws = 150)
    stats::sd(vapply(sets, function(set) mean(set[[name]]), 0))
  }
  for (name in names(seen)) {
    error <- stats::sd(seen[[name]]) / sqrt(40)
    expect_equal(
      spread(fit_decomposable(seen, ~ .^1), name) / error, 1,
      tolerance = 0.2
    )
  }
  moments <- fit_decomposable(stats::cov.wt(seen["x"]), ~x)
  expect_equal(spread(moments, "x") * sqrt(40) / sd(seen$x), 1, tolerance = 0.2)
})

test_that("draws keep a dependence that selection left out, unless forbidden", {
  withr::local_seed(1)
  x <- c(scale(stats::rnorm(100)))
  noise <- c(scale(stats::residuals(stats::lm(stats::rnorm(100) ~ x))))
  data <- data.frame(x = x, y = 0.18 * x + noise)
  holes <- data.frame(x = rep(c(-1, 1), 100), y = NA_real_)
  drawn_slope <- function(fit) {
    expect_identical(nrow(fit$input$edges), 0L)
    sets <- impute_missing(fit, holes, draws = 60)
    mean(vapply(sets, function(set) mean(set$x * set$y), 0))
  }
  expect_lt(abs(drawn_slope(select_decomposable(data)) - 0.18), 0.05)
  expect_lt(abs(drawn_slope(select_decomposable(data, forbid = ~ x:y))), 0.05)
  expect_lt(abs(drawn_slope(fit_decomposable(data, ~ x + y))), 0.05)
})

test_that("weights that leave too few rows are drawn again", {
  # Most draws give these rows next to no weight, and two rows fit no line.
  weights <- rep(c(2, 0.005), c(2, 29))
  fit <- quietly(fit_decomposable(trees[1:2], ~ .^., weights = weights))
  withr::local_seed(1)
  holes <- data.frame(Girth = 10, Height = NA_real_)
  expect_false(anyNA(unlist(impute_missing(fit, holes, draws = 30))))
})

test_that("a seed reproduces draws, which mice can pool", {
  skip_on_cran()
  skip_if_not_installed("mice")
  fit <- select_decomposable(airquality[1:4])
  sets <- withr::with_seed(1, impute_missing(fit, draws = 5))
  expect_identical(withr::with_seed(1, impute_missing(fit, draws = 5)), sets)
  pooled <- mice::pool(lapply(sets, lm, formula = Ozone ~ Wind))$pooled
  expect_true(all(pooled$b > 0))
})

test_that("a row that the model rules out is completed too", {
  fit <- fit_decomposable(Titanic, ~ Class:Age + Class:Sex)
  row <- data.frame(Class = "Crew", Sex = NA, Age = "Child", Survived = "No")
  expect_identical(as.character(impute_missing(fit, row)$Sex), "Male")
})

test_that("a level of omitted rows alone counts as unobserved", {
  data <- data.frame(x = c(sin(1:30), NA), text = c(rep(c("a", "b"), 15), "c"))
  fit <- quietly(fit_decomposable(data, ~ x:text))
  expect_warning(filled <- impute_missing(fit), class = "chordal_unseen_level")
  expect_equal(filled$x[[31]], mean(sin(1:30)))
  expect_identical(filled$text, data$text)
})

test_that("codes for missing are filled in, and labels stay", {
  skip_if_not_installed("haven")
  codes <- rep(c(1, 2, 5), each = 20)
  data <- data.frame(x = codes + sin(1:60) / 5)
  data$answer <- haven::labelled_spss(
    replace(codes, c(1, 60), 999), c(no = 1, maybe = 2, yes = 5),
    na_values = 999
  )
  filled <- impute_missing(select_decomposable(data, discrete = "answer"))
  expect_identical(attributes(filled$answer), attributes(data$answer))
  expect_identical(as.vector(unclass(filled$answer)), codes)
})

test_that("what cannot be filled in is named", {
  fit <- select_decomposable(airquality[1:4])
  expect_message(
    filled <- impute_missing(fit, cbind(airquality, note = NA)), "note.*no part"
  )
  expect_true(all(is.na(filled$note)))
  expect_refused(impute_missing(fit, draws = -1), "draws")
  expect_refused(impute_missing(fit, 1:3), "newdata")
  expect_refused(impute_missing(1:3), "fit")
  expect_refused(impute_missing(select_decomposable(Titanic)), "newdata")
  levelled <- quietly(forward_select(every_type(), na = "level"))
  expect_refused(impute_missing(levelled), 'na = "em"')
})

test_that("drawing imputations fails cleanly", {
  fit <- select_decomposable(with_holes(iris[seq(1, 150, 5), 3:5]))
  expect_clean_failures(function() impute_missing(fit, draws = 1), every = 10)
})

test_that("a column whose type cannot hold a level is refused, not left NA", {
  fit <- select_decomposable(iris)
  for (hole in list(NA_real_, NA_integer_)) {
    flower <- data.frame(Petal.Length = 1, Species = hole)
    expect_refused(impute_missing(fit, flower), "Species.*factor or text")
  }
})

test_that("a Matrix serves as new rows, as it does as data", {
  skip_if_not_installed("Matrix")
  rows <- as.matrix(airquality[1:4])
  fit <- select_decomposable(Matrix::Matrix(rows))
  impute <- unbounded(impute_missing)
  expect_identical(impute(fit), impute(fit, rows))
  expect_identical(
    unbounded(predict)(fit, Matrix::Matrix(rows), 1),
    unbounded(predict)(fit, rows, 1)
  )
})
