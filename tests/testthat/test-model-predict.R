with_holes <- function(data, seed, share = 0.4) {
  withr::local_seed(seed)
  data[] <- lapply(
    data, function(x) replace(x, stats::runif(length(x)) < share, NA)
  )
  data
}

# The full joint distribution: a weight and a Gaussian for every cell. Returns
# each cell's joint density with the row, and the conditional means in it.
oracle_condition <- function(joint, row) {
  cells <- joint$cells
  weight <- cells$Freq
  for (name in intersect(names(cells), names(row)[!is.na(row)])) {
    weight <- weight * (cells[[name]] == row[[name]])
  }
  values <- unlist(row[colnames(joint$mean)])
  seen <- which(!is.na(values))
  mean <- joint$mean
  if (length(seen) > 0) {
    covariance <- joint$covariance[seen, seen, drop = FALSE]
    gaps <- -sweep(mean[, seen, drop = FALSE], 2, values[seen])
    weight <- weight * exp(-stats::mahalanobis(gaps, FALSE, covariance) / 2) /
      sqrt(det(2 * pi * covariance))
    mean <- mean + gaps %*% solve(
      covariance, joint$covariance[seen, , drop = FALSE]
    )
  }
  list(weight = unname(weight), mean = mean)
}

full_joint <- function(fit, data, smooth) {
  joint <- fitted(fit, smooth = smooth)
  if (is.table(joint)) {
    joint <- list(counts = joint)
  } else if (is.matrix(joint)) {
    return(
      list(
        cells = data.frame(Freq = 1), mean = t(colMeans(data)),
        covariance = joint
      )
    )
  }
  c(joint, list(cells = as.data.frame(joint$counts / nrow(data))))
}

test_that("predictions agree with the full joint distribution", {
  expect_all(seq_len(if (on_cran()) 3 else 12), function(i) {
    data <- random_data(400, data_kinds[[i %% 3 + 1]], i)
    fit <- forward_select(data, if (i %% 2 == 0) "bic" else "aic")
    smooth <- 1 + i %% 4
    joint <- full_joint(fit, data, smooth)
    new <- with_holes(data[1:8, ], i)
    rows <- split(new, seq_len(8))
    density <- vapply(
      rows, function(row) log(sum(oracle_condition(joint, row)$weight)), 0
    )
    predicted <- lapply(names(data), function(response) {
      predict(
        fit, new, response,
        if (is.factor(data[[response]])) "prob" else "response", smooth
      )
    })
    expected <- lapply(names(data), function(response) {
      drop(do.call(rbind, lapply(rows, function(row) {
        given <- oracle_condition(joint, replace(row, response, NA))
        weight <- proportions(given$weight)
        if (is.factor(data[[response]])) {
          tapply(weight, joint$cells[[response]], sum)
        } else {
          sum(weight * given$mean[, response])
        }
      })))
    })
    isTRUE(all.equal(
      c(
        predicted,
        list(predict(fit, new, type = "log_density", smooth = smooth))
      ),
      c(expected, list(density)),
      check.attributes = FALSE
    ))
  })
})

test_that("the training rows' log densities sum to the log-likelihood", {
  for (data in list(
    iris, swiss, mtcars[c("vs", "am", "mpg", "wt")], random_data(99, rep(3, 50))
  )) {
    fit <- forward_select(data)
    expect_equal(sum(predict(fit, type = "log_density")), c(logLik(fit)))
    expect_equal(
      predict(fit, rev(data), type = "log_density"),
      predict(fit, type = "log_density")
    )
  }
  weighted <- forward_select(Titanic)
  expect_equal(
    sum(weighted$data$weights * predict(weighted, type = "log_density")),
    c(logLik(weighted))
  )
})

test_that("cliques with more cells than a double can number still work", {
  data <- random_data(30, rep(2, 70))
  expect_equal(
    sum(predict(fit_decomposable(data, ~ .^.), type = "log_density")),
    -30 * log(30)
  )
})

test_that("a response comes back in its own type", {
  data <- transform(mtcars[c("vs", "mpg")], manual = mtcars$am == 1)
  fit <- fit_decomposable(data, ~ .^.)
  new <- data.frame(mpg = c(11, 33))
  expect_identical(predict(fit, new, "vs"), c(0, 1))
  expect_identical(predict(fit, as.matrix(new), "manual"), c(FALSE, TRUE))
  expect_identical(
    predict(forward_select(iris), iris[c(1, 150), ], "Species"),
    iris$Species[c(1, 150)]
  )
  expect_length(predict(fit, data[0, ], "vs"), 0)
  expect_length(predict(fit, data[0, ], "mpg"), 0)
})

test_that("an impossible row is reported, and smoothing makes it possible", {
  fit <- fit_decomposable(Titanic, ~ Class:Age:Survived + Sex)
  new <- data.frame(Class = c("1st", "Crew"), Age = "Child")
  expect_warning(
    probability <- predict(fit, new, "Survived", "prob"), "1 row \\(2\\)"
  )
  expect_identical(probability[, "Yes"], c(1, NA))
  expect_warning(predict(fit, new, type = "log_density"), "smooth")
  expect_equal(
    predict(fit, new, "Survived", "prob", smooth = 16)[, "Yes"], c(7 / 8, 1 / 2)
  )
  expect_equal(coef(fit, smooth = 16)[[1]][["Crew", "Child", "No"]], 1 / 2217)
})

test_that("new data that do not fit are refused", {
  fit <- forward_select(iris)
  expect_refused(
    predict(fit, data.frame(Species = "rose"), "Sepal.Width"), "Species.*rose",
    "unknown_level"
  )
  expect_refused(
    predict(fit, data.frame(Petal.Width = "1"), "Species"), "Petal.Width"
  )
  expect_refused(
    predict(fit, data.frame(Species = Sys.Date()), "Petal.Width"), "levels"
  )
  expect_refused(predict(fit, iris), "response")
  expect_refused(predict(fit, iris, "Petal.Width", "prob"), "continuous")
  expect_refused(predict(fit, 1:3, "Species"), "newdata")
  expect_message(
    predict(fit, data.frame(petal.width = 1), "Species"), "petal.width"
  )
  from_covariance <- forward_select(stats::cov.wt(swiss))
  expect_refused(predict(from_covariance, response = "Catholic"), "newdata")
  expect_equal(
    predict(from_covariance, swiss, "Catholic"),
    predict(forward_select(swiss), swiss, "Catholic")
  )
})

test_that("predicted factors can be compared with the data's", {
  two <- iris[1:100, ]
  expect_identical(predict(forward_select(two), two, "Species"), two$Species)
  fit <- forward_select(esoph[1:3])
  expect_identical(predict(fit, esoph, "agegp")[0], esoph$agegp[0])
  expect_identical(simulate(fit, 0)$alcgp, esoph$alcgp[0])
})

test_that("observed variables are not enumerated", {
  withr::local_seed(1)
  cells <- matrix(stats::rbinom(40 * 30, 1, 0.5), 40)
  data <- as.data.frame(rbind(cells, cells))
  data$y <- stats::rnorm(80)
  fit <- fit_decomposable(data, ~ .^.)
  cell_means <- (data$y[1:40] + data$y[41:80]) / 2
  expect_equal(predict(fit, data[1:40, ], "y"), cell_means)
  # Each row hides another variable, and only its own cell fits the rest.
  data[cbind(1:30, 1:30)] <- NA
  expect_equal(predict(fit, data[1:40, ], "y"), cell_means)
})

test_that("a large Gaussian clique predicts as a regression does", {
  withr::local_seed(1)
  data <- as.data.frame(matrix(stats::rnorm(300 * 80), 300))
  expect_equal(
    predict(fit_decomposable(data, ~ .^.), data, "V3"),
    unname(stats::fitted(stats::lm(V3 ~ ., data)))
  )
})

test_that("what has no effect on a prediction is pointed out", {
  fit <- forward_select(iris)
  expect_message(
    predict(fit, unname(as.matrix(iris[1:4])), "Species"), "V1.*no part"
  )
  expect_warning(predict(fit, iris, "Species", smoothing = 1), "smoothing")
  expect_warning(
    far <- predict(fit, data.frame(Petal.Length = 1e160), "Species", "prob"),
    class = "chordal_zero_probability"
  )
  expect_identical(unname(far[1, ]), rep(NA_real_, 3))
})

test_that("rows may each hide another of very many variables", {
  data <- random_data(300, rep(0, 130))
  fit <- forward_select(data, max_clique = 2)
  data[cbind(1:130, 1:130)] <- NA
  one_by_one <- vapply(c(1, 60, 130), function(row) {
    predict(fit, data[row, ], type = "log_density")
  }, 0)
  expect_equal(
    predict(fit, data, type = "log_density")[c(1, 60, 130)], one_by_one
  )
})
