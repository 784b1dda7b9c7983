summary_lines <- function(fit) utils::capture.output(print(summary(fit)))

test_that("interactions are those of lm() and glm()", {
  data <- random_data(400, c(2, 2, 0, 3, 0))
  found <- summary(fit_decomposable(data, ~ .^.))
  expect_identical(nrow(found$interactions), 5L)
  expect_all(seq_len(5), function(i) {
    row <- found$interactions[i, ]
    edge <- found$edges[found$edges$from == row$from &
      found$edges$to == row$to, ]
    frame <- edge_frame(data, edge)
    family <- if (is.factor(frame$y)) stats::binomial else stats::gaussian
    fits <- lapply(
      c(y ~ ., y ~ . + x:cells), stats::glm, family, frame,
      epsilon = 1e-13
    )
    kind <- if (is.factor(frame$y)) "Rao" else "F"
    test <- stats::anova(fits[[1]], fits[[2]], test = kind)[2, ]
    isTRUE(all.equal(
      c(row$df, row$p.value), c(test$Df, test[[ncol(test)]]),
      tolerance = 1e-5
    ))
  })
  expect_identical(nrow(summary(forward_select(swiss))$interactions), 0L)
})

test_that("an effect that changes its sign is significant, and marked", {
  withr::local_seed(1)
  data <- expand.grid(sex = c("F", "M"), site = c("a", "b"), copy = 1:50)[1:2]
  sign <- ifelse(data$sex == "M", 1, -1)
  data$size <- stats::rnorm(200, sign * ifelse(data$site == "a", 1, -1))
  row_of <- function(data) {
    lines <- summary_lines(fit_decomposable(data, ~ .^.))
    grep("sex[M] -- size", lines, fixed = TRUE, value = TRUE)
  }
  expect_match(row_of(data), "\\d\\* +-0\\.\\d+, 0\\.\\d+ +2 .*e-\\d\\d +site$")
  data$size <- stats::rnorm(200, sign)
  expect_match(row_of(data), " d +[12]\\.\\d\\d +1\\.")
})

test_that("a correlation near 1 keeps the digits that tell it from 1", {
  x <- seq(0, 1, length.out = 100)
  data <- data.frame(x, y = x + sin(1:100) / 100)
  test <- stats::cor.test(data$x, data$y)
  expect_match(
    summary_lines(forward_select(data)),
    do.call(sprintf, c("r +%.4f +%.4f, %.4f", as.list(c(
      test$estimate, test$conf.int
    )))),
    all = FALSE
  )
})

test_that("what is given is named as far as there is room", {
  names <- c("Agriculture", "Catholic", "Education")
  expect_identical(
    vapply(c(32L, 22L, 12L), fit_names, "", names = names),
    c(toString(names), "Agriculture + 2 more", "3 variables")
  )
  expect_identical(fit_names(letters, 16L), "a, b + 24 more")
  expect_identical(fit_names(character(), 16L), "nothing")
})

test_that("long names, unknown estimates and no edges all print whole", {
  long <- stats::setNames(ToothGrowth, paste(strrep("l\u00e4nge", 12), 1:3))
  copies <- data.frame(a = gl(2, 10), b = gl(2, 10), c = gl(2, 10))
  for (data in list(long, copies, cars[1], airquality[1:4])) {
    lines <- summary_lines(quietly(fit_decomposable(data, ~ .^., na = "em")))
    expect_false(any(endsWith(lines, "...") | grepl("NaN", lines)))
  }
})

test_that("a summary of mixed data explains its columns", {
  skip_if_not_installed("MASS")
  crabs <- MASS::crabs[c("sp", "sex", "RW", "CL", "CW")]
  expect_snapshot(summary(fit_decomposable(crabs, ~ .^.)))
})

test_that("a summary without estimates, as release 0.1.0 made them, prints", {
  found <- summary(forward_select(cars))
  old <- new_summary(
    found$description,
    fit = found$fit, edges = found$edges[1:5]
  )
  expect_output(print(old), "statistic df +p.value\n speed dist")
})

test_that("names are whole where the line has room for the ends", {
  long <- stats::setNames(iris, c(
    "bill_length_mm", "bill_depth_mm", "flipper_length_mm", "body_mass_g",
    "species"
  ))
  found <- summary(select_decomposable(long))
  for (width in c(80L, 90L, 100L)) {
    withr::local_options(width = width)
    lines <- grep(" -- ", utils::capture.output(found), value = TRUE)
    words <- unlist(regmatches(lines, gregexpr("[a-z][a-z_.]{2,}", lines)))
    expect_identical(
      setdiff(words, c(names(long), "more", "variable", "variables")),
      character()
    )
  }
})
