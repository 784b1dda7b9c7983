test_that("the user's table comes back as it was passed in", {
  withr::local_seed(1)
  n <- 40
  frame <- data.frame(
    real = stats::rnorm(n), whole = sample(30L, n, TRUE),
    flag = stats::rnorm(n) > 0, pair = sample(c(0.1, 1 / 3), n, TRUE),
    text = sample(c("a", "b", "c"), n, TRUE), constant = 7,
    level = factor(sample(c("u", "v"), n, TRUE), c("w", "v", "u")),
    count = rep(c(2, 1, 0, 3), length.out = n),
    row.names = paste0("row", seq_len(n))
  )
  attr(frame$real, "label") <- "A label"
  holed <- frame
  for (j in 1:7) holed[[j]][c(j, j + 9)] <- NA
  holed$text[[20]] <- " "
  holed$real[[21]] <- NaN
  numbers <- as.matrix(holed[1:4])
  tables <- list(
    frame, holed, numbers, unname(numbers), hide_values(iris, 1, 0.05),
    matrix(sample(c("x", "y", NA), 90, TRUE, c(5, 5, 1)), 30), trees[-3, ]
  )
  for (table in tables) {
    for (na in c("omit", "em")) {
      for (transform in c("none", "rank")) {
        fit <- quietly(forward_select(
          table,
          weights = if ("count" %in% names(table)) "count",
          na = na, transform = transform
        ))
        restored <- unpack_source(observed_data(fit))
        expect_identical(restored, table)
        expect_identical(.row_names_info(restored), .row_names_info(table))
      }
    }
  }
})

test_that("only what the rows do not say is kept", {
  source <- forward_select(iris)$rows$source
  expect_identical(lengths(source$parts), c(0L, 0L, 0L, 0L, 4L))
})

test_that("packing survives failed allocations and interrupts", {
  data <- quietly(as_observed_data(airquality[1:20, ], discrete = "Month"))
  expect_clean_failures(function() pack_source(airquality[1:20, ], data))
})
