test_that("a model shows its graph or its steps", {
  fit <- stepwise_select(iris, start = ~ .^.)
  expect_true(all(c(names(iris), "discrete") %in% text_on_plot(fit)))
  expect_true(all(c("BIC", "edge removed") %in% text_on_plot(fit, "steps")))
  expect_true("Step" %in% text_on_plot(model_at(fit, 0), "steps"))
  expect_true("Fertility" %in% text_on_plot(fit_decomposable(swiss, ~ .^1)))
  expect_refused(plot(fit_decomposable(swiss, ~ .^1), "steps"), "no steps")
})

test_that("edges show their signs", {
  signs <- c("positive", "negative", "no sign")
  shown <- function(data) {
    intersect(signs, text_on_plot(fit_decomposable(data, ~ .^.)))
  }
  expect_identical(shown(mtcars[c("hp", "wt")]), "positive")
  expect_identical(shown(mtcars[c("mpg", "wt")]), "negative")
  expect_identical(shown(iris[4:5]), "no sign")
})

test_that("focus draws a variable with its neighbours", {
  fit <- fit_decomposable(
    swiss, ~ Fertility:Education + Education:Examination + Examination:Catholic
  )
  shown <- text_on_plot(fit, focus = "Education", layout = cbind(1:6, 0))
  expect_setequal(
    intersect(shown, names(swiss)), c("Fertility", "Education", "Examination")
  )
  expect_true("3 of 6 variables around Education" %in% shown)
  expect_true(
    "Catholic" %in% text_on_plot(fit, focus = 1, labels = "Catholic")
  )
  expect_refused(plot(fit, focus = "Income"), "Income")
})

test_that("a large model shows what there is room for, and says so", {
  withr::local_seed(1)
  caption <- function(data, edges) {
    text_on_plot(fit_decomposable(data, edges))
  }
  noise <- matrix(rnorm(20 * 1600), 20)
  expect_true("No edges" %in% caption(noise, ~ .^1))
  expect_match(
    caption(noise, cbind(1:3, 2:4)), "^4 of 1,600 variables",
    all = FALSE
  )
  expect_match(
    caption(noise, cbind(2:1600 %/% 2, 2:1600)), "^100 of 1,600 .*connected",
    all = FALSE
  )
  expect_match(
    caption(matrix(rnorm(150 * 101), 150), ~ .^.), "500 strongest of 5,050",
    all = FALSE
  )
})

test_that("strong edges draw their variables together", {
  trait <- rep(1:4, 5)
  edges <- t(utils::combn(20L, 2L))
  is_within <- trait[edges[, 1L]] == trait[edges[, 2L]]
  xy <- default_layout(20L, edges, c(7, 7), ifelse(is_within, 0.3, 0.05))
  gaps <- as.matrix(stats::dist(xy)) + diag(Inf, 20L)
  expect_identical(trait[apply(gaps, 1L, which.min)], trait)
  expect_lt(mean(gaps[edges[is_within, ]]), mean(gaps[edges[!is_within, ]]) / 2)
})
