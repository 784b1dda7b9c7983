test_that("awkward data frames give sound answers, or a classed refusal", {
  skip_if_not_installed("MASS")
  skip_if_not_installed("survival")
  frames <- list(
    anscombe, Theoph, esoph, freeny, MASS::caith, MASS::snails,
    survival::stanford2, survival::jasa
  )
  if (!on_cran()) {
    frames <- c(frames, list(MASS::cpus, MASS::survey, survival::lung))
  }
  found <- lapply(frames, sweep_frame)
  expect_identical(unlist(lapply(found, `[[`, "faults")), character())
  expect_true(all(vapply(found, `[[`, NA, "has_model")))
  expect_match(sweep_frame(data.frame(z = 1:9 * 1i))$said, "z.*as.numeric")
})

test_that("clean data frames pass without a word", {
  for (data in list(iris, swiss, trees, PlantGrowth, warpbreaks, USArrests)) {
    expect_identical(
      sweep_frame(data, lapply(first_calls, unbounded)),
      list(has_model = TRUE, faults = character(), said = character())
    )
  }
})

test_that("the sweep reports R's own errors and warnings, and NaN", {
  sweep_with <- function(check) {
    sweep_frame(cars, list(call = function(fit, rows) check()))$faults
  }
  expect_identical(sweep_with(function() stop("raw")), "call: raw")
  expect_identical(sweep_with(function() warning("raw")), "call: raw")
  expect_identical(
    sweep_with(function() !has_nan(list("a", data.frame(x = NaN)))),
    "call: an unsound answer"
  )
})
