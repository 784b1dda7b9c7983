typed_table <- function(n = 80) {
  withr::local_seed(1)
  x <- stats::rnorm(n)
  noisy <- function(scale) round(scale * (10 + x + stats::rnorm(n)))
  table <- data.frame(
    x = x, day = as.Date("2020-01-01") + noisy(30),
    time = as.POSIXct("2021-06-01", tz = "Asia/Tokyo") + noisy(9000),
    wait = as.difftime(noisy(40) / 8, units = "mins")
  )
  if (requireNamespace("hms", quietly = TRUE)) {
    table$clock <- hms::hms(noisy(3000))
  }
  if (requireNamespace("bit64", quietly = TRUE)) {
    table$big <- bit64::as.integer64(noisy(1e12))
  }
  table
}

as_numbers <- function(table) list2DF(lapply(table, as.double))
types_of <- function(table) lapply(table, attributes)

test_that("every verb answers as for the numbers, in the column's own type", {
  whole <- typed_table()
  table <- whole
  for (j in seq_along(table)) table[[j]][3 * j + 0:1] <- NA
  plain <- as_numbers(table)
  expect_typed <- function(typed, numbers) {
    expect_identical(types_of(typed), types_of(table[names(typed)]))
    expect_lte(max(abs(as_numbers(typed) - numbers), na.rm = TRUE), 0.5 + 1e-2)
  }
  for (transform in c("none", "rank")) {
    expect_silent(fit <- select_decomposable(table, transform = transform))
    twin <- quietly(select_decomposable(plain, transform = transform))
    expect_equal(logLik(fit), logLik(twin))
    ask <- function(verb) {
      expect_typed(
        withr::with_seed(1, quietly(verb(fit, whole))),
        withr::with_seed(1, quietly(verb(twin, as_numbers(whole))))
      )
    }
    ask(function(model, rows) impute_missing(model))
    ask(function(model, rows) impute_missing(model, draws = 1)[[1L]])
    ask(function(model, rows) model.frame(model))
    ask(function(model, rows) simulate(model, 5, given = rows[1, -1][-2]))
    ask(function(model, rows) simulate(without_rows(model), 5))
    ask(function(model, rows) most_probable(model, rows[2, 2:3]))
    ask(function(model, rows) {
      list2DF(Map(\(name) predict(model, rows, name), names(rows)))
    })
    ask(function(model, rows) {
      found <- query_marginals(model, rows[1, "day", drop = FALSE], 2:4)
      list2DF(lapply(found, `[[`, "mean"))
    })
    ask(function(model, rows) {
      data.frame(time = predict(model, rows, 3, interval = "pred")[, "upr"])
    })
    expect_identical(unpack_source(model_data(fit)), table)
  }
})

test_that("new rows may have other units, zones and types", {
  table <- typed_table()[1:4]
  fit <- fit_decomposable(table, ~ .^2)
  other <- table
  other$time <- as.POSIXlt(table$time, tz = "America/Lima")
  units(other$wait) <- "hours"
  other$day <- as.POSIXct(format(table$day), tz = "Pacific/Auckland")
  expect_equal(predict(fit, other, "x"), predict(fit, table, "x"))
  other[1, c("time", "wait")] <- table[1, c("time", "wait")] <- NA
  filled <- impute_missing(fit, other)
  expected <- impute_missing(fit, table)
  expect_equal(as.double(filled$time), as.double(expected$time))
  expect_equal(as.double(filled$wait) * 60, as.double(expected$wait))
  expect_identical(filled$time$zone[[1L]], other$time$zone[[2L]])
  expect_refused(
    predict(fit, data.frame(day = "2020-01-01"), "x"), "must hold finite dates"
  )
  expect_refused(predict(fit, data.frame(day = table$wait), "x"), "dates")
  expect_message(query_model(fit, "day"), "from 1970")
  expect_s3_class(query_marginals(fit)$time$sd, "difftime")
})

test_that("dates that are categories are named and given back as dates", {
  days <- as.Date("2024-03-01") + c(0, 7, 14)
  for (count in 1:3) {
    table <- data.frame(day = rep(days[1:count], 30), x = sin(1:30))
    table$day[[1L]] <- NA
    fit <- quietly(fit_decomposable(table, ~ day:x, discrete = "day"))
    expect_named(query_marginals(fit)$day, format(days[1:count]))
    expect_true(all(impute_missing(fit)$day %in% days))
    drawn <- simulate(fit, 2, given = list(day = days[[count]]))
    expect_identical(drawn$day, days[c(count, count)])
    expect_refused(simulate(fit, given = list(day = days[[1L]] - 1)), "02-29")
  }
})

test_that("64-bit integers that a double cannot hold are pointed out", {
  skip_if_not_installed("bit64")
  table <- cbind(trees, big = bit64::as.integer64(2)^60 + (1:31)^8)
  expect_warning(forward_select(table), "big", class = "chordal_rounded")
})
