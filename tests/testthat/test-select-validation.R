validate <- function(...) withr::with_seed(1, cross_validate(...))

test_that("each fold is scored as by hand", {
  folds <- rep_len(c("b", "a", "c"), 150)
  for (response in c("Species", "Sepal.Width")) {
    expected <- t(vapply(c("a", "b", "c"), function(k) {
      fit <- forward_select(iris[folds != k, ], "aic")
      held <- iris[folds == k, ]
      predicted <- predict(fit, held, response, smooth = 1)
      c(
        mean(predict(fit, held, type = "log_density", smooth = 1)),
        if (response == "Species") {
          mean(predicted != held$Species)
        } else {
          sqrt(mean((predicted - held$Sepal.Width)^2))
        }
      )
    }, numeric(2), USE.NAMES = FALSE))
    expect_equal(
      cross_validate(iris, folds, forward_select, response, criterion = "aic")[
        1:4
      ],
      data.frame(
        fold = c("a", "b", "c"), n = 50, log_density = expected[, 1],
        error = expected[, 2]
      )
    )
  }
})

test_that("a posterior is scored by its average over models", {
  folds <- rep_len(1:2, 47)
  posteriors <- list()
  recording <- function(data) {
    posterior <- model_posterior(data, iterations = 3e4)
    posteriors[[length(posteriors) + 1]] <<- posterior
    posterior
  }
  found <- validate(swiss[1:4], folds, recording, "Fertility")
  held <- swiss[folds == 2, ]
  predicted <- predict(posteriors[[2]], held, "Fertility", smooth = 1)
  expect_equal(found$error[[2]], sqrt(mean((predicted - held$Fertility)^2)))
})

test_that("drawn folds are even, and part the observations of a table", {
  found <- validate(swiss, 5, forward_select)
  expect_named(found, c("fold", "n", "log_density"))
  expect_identical(sort(found$n), c(9, 9, 9, 10, 10))
  expect_identical(validate(swiss, 5, forward_select), found)
  trained <- 0
  counting <- function(data, weights) {
    trained <<- trained + stats::xtabs(weights ~ ., data)
    ~ Hair:Eye
  }
  found <- validate(HairEyeColor, 4, counting, "Hair")
  expect_identical(found$n, rep(148, 4))
  expect_equal(as.vector(trained), 3 * as.vector(HairEyeColor))
})

test_that("given folds follow their rows when some are omitted", {
  data <- airquality[1:4]
  folds <- airquality$Month
  is_complete <- stats::complete.cases(data)
  expect_equal(
    suppressMessages(cross_validate(data, folds, forward_select, na = "omit")),
    cross_validate(data[is_complete, ], folds[is_complete], forward_select)
  )
  found <- cross_validate(data, folds, forward_select, "Ozone")
  expect_identical(found$n, c(31, 30, 31, 31, 30))
  expect_true(all(is.finite(found$log_density) & is.finite(found$error)))
})

test_that("a level of one fold alone is unobserved, and misclassified", {
  data <- data.frame(y = c("rare", rep(c("u", "v"), 20)))
  data$x <- data$y == "u"
  folds <- c(1, rep(1:2, each = 20))
  expect_message(
    found <- cross_validate(data, folds, forward_select, "y"),
    "1 held-out value",
    class = "chordal_new_levels"
  )
  expect_true(all(is.finite(found$log_density)))
  expect_equal(found$error, c(1 / 21, 0))
})

test_that("the folds' warnings are given once", {
  doubting <- function(data) {
    warn("doubt", "A doubt.")
    ~.
  }
  expect_warning(
    validate(swiss, 3, doubting), "In 3 of 3 folds: A doubt",
    class = "chordal_doubt"
  )
})

test_that("what cannot be cross-validated is refused", {
  refused <- function(pattern, ...) {
    expect_refused(cross_validate(..., select = forward_select), pattern)
  }
  refused("at least 2 and at most 47", swiss, 48)
  refused("each of the 47 rows", swiss, 1:3)
  refused("NA in row 1", swiss, c(NA, 1:46))
  refused("one fold", swiss, rep(1, 47))
  refused("table", Titanic, rep(1:2, 16))
  refused("no rows", stats::cov.wt(swiss))
  refused("not a variable", swiss, response = "Height")
})

test_that("a `select` that takes ranks itself is given the order of factors", {
  items <- list2DF(lapply(iris[1:3], cut, 4, ordered_result = TRUE))
  by_ranks <- function(data) forward_select(data, transform = "rank")
  folds <- rep(1:3, 50)
  expect_equal(
    quietly(cross_validate(items, folds, by_ranks)),
    cross_validate(items, folds, forward_select, transform = "rank")
  )
})

test_that("folds that leave nothing to learn from are refused by their cause", {
  data <- transform(cars, dist = replace(dist, -(1:20), NA))
  expect_refused(
    cross_validate(data, rep(c("a", "b"), each = 25), response = "dist"),
    "only in fold a", "missing_values"
  )
  expect_refused(quietly(cross_validate(cars[1, ])), "one row")
})

test_that("a column that one fold alone varies is scored in no fold", {
  folds <- rep(1:3, length.out = 31)
  plain <- cross_validate(trees, folds, forward_select, max_steps = 0)
  for (odd in list(c(5.5, 0, 0, 9.5), c("b", "a", "a", "c"))) {
    rows <- cbind(trees, odd = c(odd, rep(odd[[2L]], 27)))
    said <- capture_messages(suppressWarnings(
      scores <- cross_validate(rows, folds, forward_select, max_steps = 0)
    ))
    expect_match(said, "odd.*no part in any fold")
    expect_length(said, 1L)
    expect_equal(scores, plain)
  }
})

test_that("a discrete response has a log loss", {
  folds <- rep(1:2, 75)
  by_hand <- vapply(1:2, function(k) {
    held <- iris[folds == k, ]
    p <- predict(select_decomposable(iris[folds != k, ]), held, 5, "prob")
    -mean(log(p[cbind(1:75, held$Species)]))
  }, 0)
  expect_equal(cross_validate(iris, folds, response = 5)$log_loss, by_hand)
  expect_null(cross_validate(iris, folds, response = 1)$log_loss)
})
