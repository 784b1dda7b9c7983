# Complete data that stand in for incomplete data.

test_that("merged cells have the likelihood of the rows that they replace", {
  for (kinds in list(c(2, 3, 2), c(2, 0, 3, 0), rep(4, 30))) {
    frame <- random_data(40, kinds)[rep(1:40, 3), ]
    data <- quietly(as_model_data(frame, weights = rep_len(1:7, 120)))
    merged <- merge_cells(data)
    expect_lte(merged$n_rows, 40)
    edges <- pairs_within(seq_along(kinds), length(kinds))
    expect_equal(
      new_fitted_model(merged, edges, FALSE)$log_likelihood,
      new_fitted_model(data, edges, FALSE)$log_likelihood
    )
  }
})

test_that("cells that differ in one of many columns stay apart", {
  codes <- rbind(diag(70), 0, diag(70)) + 1
  keys <- cell_keys(list(codes = codes, n_levels = rep(2L, 70), n_rows = 141))
  expect_identical(match(keys, keys), c(1:71, 1:70))
})

test_that("data completed under a fit give that fit again", {
  for (kinds in list(c(0, 0, 0), c(2, 3, 2), c(2, 0, 0))) {
    data <- with_holes(random_data(300, kinds), 0.3)
    fit <- fit_decomposable(data, ~ x1:x2 + x2:x3, na = "em")
    completed <- completed_data(as_distribution(fit))
    expect_equal(
      coef(new_fitted_model(completed, fit$input$edges, FALSE)), coef(fit),
      tolerance = if (all(kinds == 0)) 1e-5 else 0.1
    )
  }
})

test_that("a column whose squares overflow or vanish spoils nothing else", {
  data <- airquality[1:4]
  fit <- select_decomposable(data)
  score <- function(data) {
    cross_validate(
      data, rep_len(1:2, nrow(data)), fit_decomposable, "Ozone",
      graph = fit, na = "em"
    )$error
  }
  for (unit in c(1e200, 1e-200)) {
    scaled <- transform(data, Ozone = Ozone * unit)
    other <- select_decomposable(scaled)
    expect_identical(model_edge_text(other), model_edge_text(fit))
    expect_equal(fitted(other)[-1, -1], fitted(fit)[-1, -1], tolerance = 1e-5)
    expect_equal(add1(other)$statistic, add1(fit)$statistic, tolerance = 1e-4)
    expect_equal(score(scaled) / unit, score(data), tolerance = 1e-5)
  }
})
