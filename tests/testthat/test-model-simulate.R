test_that("simulated rows reproduce the clique marginals", {
  for (kinds in data_kinds) {
    fit <- forward_select(random_data(300, kinds), "aic", max_clique = 3)
    again <- fit_decomposable(simulate(fit, 1e5, seed = 1), fit)
    expect_equal(coef(again), coef(fit), tolerance = 0.05)
  }
})

test_that("only smoothing draws combinations that were never seen", {
  fit <- fit_decomposable(Titanic, ~ Class:Age)
  crew_children <- function(smooth) {
    table(simulate(fit, 5000, 1, smooth)[c(1, 3)])[["Crew", "Child"]]
  }
  expect_identical(crew_children(0), 0L)
  expect_equal(crew_children(2201), 5000 / 16, tolerance = 0.15)
})

test_that("columns keep their types, and a seed is for the one call", {
  data <- transform(
    iris[4:5],
    long = iris[[1]] > 6, coded = 3 + 4 * (iris[[2]] > 3), k = 2.5
  )
  fit <- quietly(forward_select(data))
  expect_identical(simulate(fit, 0), data[0, ])
  withr::local_seed(1)
  before <- .Random.seed
  expect_identical(simulate(fit, 9, seed = 2), simulate(fit, 9, seed = 2))
  expect_identical(.Random.seed, before)
  expect_refused(simulate(fit, 1e12), "values", "limit")
})
