test_that("predictions agree with the full joint distribution", {
  expect_all(seq_len(if (on_cran()) 6 else 36), function(i) {
    case <- random_case(i)
    new <- hide_values(case$data[1:5, ], i)
    rows <- split(new, seq_len(5))
    ask <- function(...) predict(case$fit, new, ..., smooth = case$smooth)
    density <- vapply(rows, oracle_density, 0, joint = case$joint)
    is_close(ask(type = "log_density"), density) &&
      all(vapply(names(new), function(response) {
        hidden <- lapply(rows, replace, response, NA)
        answers <- lapply(hidden, oracle_query, case$joint, response)
        is_level <- is.factor(new[[response]])
        conditional <- density - vapply(hidden, oracle_density, 0, case$joint)
        is_close(
          t(ask(response, if (is_level) "prob" else "response")),
          sapply(answers, `[[`, if (is_level) "prob" else "mean")
        ) && is_close(
          ask(response, "log_conditional"),
          replace(conditional, is.na(new[[response]]), NA)
        )
      }, NA))
  })
})

test_that("larger models agree with message passing in R", {
  for (kinds in data_kinds) {
    data <- random_data(500, rep(kinds, 5))
    fit <- forward_select(data, "aic", max_clique = 4)
    network <- released$as_network(fit, 0)
    new <- hide_values(data[1:30, ], 1, 0.3)
    expect_close(
      predict(fit, new, type = "log_density"),
      released$log_evidence(network, as_evidence(new, fit$data))
    )
    for (v in c(2, 15, 30)) {
      evidence <- as_evidence(new, fit$data, v)
      oracle <- if (is.factor(data[[v]])) "posterior" else "predict_mean"
      expect_close(
        predict(fit, new, v, if (is.factor(data[[v]])) "prob" else "response"),
        released[[oracle]](network, evidence, v)
      )
    }
  }
})

test_that("interval bounds are quantiles of the enumerated mixture", {
  cases <- seq_len(if (on_cran()) 6 else 30)
  expect_all(cases[cases %% 3 != 0], function(i) {
    case <- random_case(i)
    new <- hide_values(case$data[1:4, ], i, 0.6)
    response <- utils::tail(colnames(case$joint$mean), 1)
    level <- c(0.5, 0.95, 0.9999)[[i %/% 3 %% 3 + 1]]
    bounds <- predict(
      case$fit, new, response,
      smooth = case$smooth, interval = "prediction", level = level
    )
    below <- vapply(1:4, function(row) {
      oracle_below(case$joint, new[row, ], response, bounds[row, 2:3])
    }, numeric(2))
    ends <- rep((1 + c(-level, level)) / 2, 4)
    is_close(stats::qnorm(below), stats::qnorm(ends)) &&
      identical(colnames(bounds), c("fit", "lwr", "upr"))
  })
})

test_that("intervals span distant modes, and are refused where there is none", {
  data <- data.frame(g = gl(2, 50), y = c(-1, 1) + rep(c(0, 1e4), each = 50))
  fit <- quietly(fit_decomposable(data, ~ g:y))
  bounds <- function(...) predict(fit, ..., interval = "prediction")
  expect_close(
    bounds(data.frame(g = NA), "y", level = 0.9),
    c(5000, stats::qnorm(0.1), stats::qnorm(0.9, 1e4))
  )
  expect_identical(dim(bounds(data[0, ], "y")), c(0L, 3L))
  expect_refused(bounds(data, "g"), "discrete")
  expect_refused(bounds(data, "y", "log_conditional"), "type")
  expect_refused(bounds(data, "y", level = 95), "level")
})

test_that("several models are averaged by their weights", {
  fits <- lapply(list(~ .^., ~ .^1, ~ Species:Petal.Width), function(graph) {
    fit_decomposable(iris, graph)
  })
  weights <- c(0.5, 0.2, 0.3)
  new <- hide_values(iris[c(1, 60, 120, 140), ], 2)
  mixed <- function(...) {
    predict(average_of(fits, weights), new, ...)
  }
  mean_of <- function(..., undo = identity) {
    each <- lapply(fits, predict, new, ...)
    Reduce(`+`, Map(function(x, weight) weight * undo(x), each, weights))
  }
  expect_close(mixed("Species", "prob"), mean_of("Species", "prob"))
  expect_close(
    exp(mixed(NULL, "log_density")), mean_of(NULL, "log_density", undo = exp)
  )
  expect_close(
    exp(mixed(4, "log_conditional")), mean_of(4, "log_conditional", undo = exp)
  )
  bounds <- mixed("Petal.Width", interval = "prediction")
  expect_close(bounds[, "fit"], mean_of("Petal.Width"))
  below <- vapply(fits, function(fit) {
    oracle_below(oracle_joint(fit), new[2, ], "Petal.Width", bounds[2, "upr"])
  }, 0)
  expect_close(sum(weights * below), 0.975)
})

test_that("a level that was declared and never had counts as unobserved", {
  fit <- forward_select(iris[1:100, ])
  new <- iris[c(1, 150), ]
  warned <- function(...) {
    expect_warning(
      value <- predict(fit, new, ...), "virginica.*1 row \\(2\\)",
      class = "chordal_unseen_level"
    )
    value
  }
  blank <- transform(new, Species = c("setosa", NA))
  for (type in c("response", "log_conditional")) {
    expect_identical(warned(1, type), predict(fit, blank, 1, type))
  }
  expect_identical(warned(5, "log_conditional") > -Inf, c(TRUE, FALSE))
  expect_identical(warned(type = "log_density") > -Inf, c(TRUE, FALSE))
  expect_silent(predict(fit, new, "Species"))
})

test_that("a response is not ignored in silence", {
  fit <- forward_select(iris)
  for (response in c("Species", "wrong")) {
    expect_warning(
      density <- predict(fit, iris, response, "log_density"), "log_conditional"
    )
    expect_identical(density, predict(fit, iris, type = "log_density"))
  }
  expect_refused(predict(fit, iris[1:4], 5, "log_conditional"), "no column")
})

test_that("an empty cell has the mean of the additive fit", {
  cars <- transform(mtcars[c(1, 2, 10)], cyl = factor(cyl), gear = factor(gear))
  fit <- quietly(fit_decomposable(cars, ~ .^.))
  new <- data.frame(cyl = "8", gear = "4")
  additive <- stats::predict(stats::lm(mpg ~ cyl + gear, cars), new)
  expect_lt(additive, 18)
  expect_close(predict(fit, new, "mpg", smooth = 1), additive)
  expect_close(coef(fit)[[1]]$mean["8:4", ], additive)
  expect_close(fitted(fit)$mean["8:4", ], additive)
})

test_that("ranked variables are read and returned on the data's scale", {
  data <- data.frame(
    size = exp(iris$Petal.Length), kind = iris$Species,
    grade = cut(iris$Petal.Width, 4, letters[1:4], ordered_result = TRUE)
  )
  fit <- fit_decomposable(data, ~ .^., transform = "rank")
  expect_identical(predict(fit, data, "kind"), predict(fit, response = "kind"))
  bounds <- predict(fit, data, "size", interval = "prediction")
  expect_true(all(bounds %in% data$size))
  expect_gt(mean(data$size >= bounds[, 2] & data$size <= bounds[, 3]), 0.9)
  grades <- predict(fit, data, "grade", interval = "prediction")
  expect_identical(grades$fit, predict(fit, data, "grade"))
  expect_gt(mean(grades$fit == data$grade), 0.7)
  draws <- simulate(fit, 9, 1, given = list(size = 50, grade = "c"))
  expect_identical(
    unique(draws[-2]), data.frame(size = 50, grade = ordered("c", letters[1:4]))
  )
  expect_message(query_model(fit, "size"), "normal scores")
  expect_refused(predict(fit, data.frame(grade = "z"), 1), "z", "unknown_level")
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
    sum(weights(weighted) * predict(weighted, type = "log_density")),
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
  expect_refused(
    predict(fit, data.frame(Species = " Setosa"), 1), "mean .setosa.",
    "unknown_level"
  )
  expect_refused(
    predict(fit, data.frame(Petal.Width = c("1", NA, "n/a")), 1), "not .n/a."
  )
  expect_refused(predict(fit, data.frame(Petal.Width = c(1, Inf)), 1), "Inf")
  expect_refused(
    predict(fit, data.frame(Petal.Width = I(matrix(NA, 2, 2))), 1), "Width"
  )
  expect_refused(
    predict(fit, data.frame(Petal.Width = Sys.Date()), 1), "class <Date>"
  )
  expect_refused(predict(fit, cbind(iris, iris), 1), "newdata.*duplicated")
  cafe <- forward_select(data.frame(x = gl(2, 9, labels = c("\u00e9", "a"))))
  expect_refused(
    predict(cafe, data.frame(x = "e\u0301"), type = "log_density"), "encoded",
    "unknown_level"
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
    unbounded(predict)(forward_select(swiss), swiss, "Catholic")
  )
})

test_that("predicted factors can be compared with the data's", {
  two <- iris[1:100, ]
  expect_identical(predict(forward_select(two), two, "Species"), two$Species)
  fit <- quietly(forward_select(esoph[1:3]))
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

test_that("smoothing gives a level that was only declared a small density", {
  fit <- select_decomposable(iris[1:100, ])
  row <- iris[150, ]
  expect_warning(found <- predict(fit, row, type = "log_density"), "smoothing")
  expect_equal(found, predict(fit, row[1:4], type = "log_density") - log(303))
  expect_equal(
    quietly(predict(fit, row, "Species", "log_conditional")), -log(303)
  )
})

test_that("the error for a new level shows code that takes it as missing", {
  fit <- forward_select(iris)
  newdata <- transform(iris[1:2, ], Species = c("setosa", "rose"))
  text <- conditionMessage(tryCatch(predict(fit, newdata, 1), error = identity))
  eval(str2lang(sub("(?s).*set `(.*)`.*", "\\1", text, perl = TRUE)))
  expect_identical(is.na(newdata$Species), c(FALSE, TRUE))
  expect_equal(predict(fit, newdata, 1)[[2]], predict(fit, iris[2, 2:4], 1))
})

test_that("the habits of other predict() methods work, or are answered", {
  fit <- forward_select(iris)
  expect_identical(predict(fit, iris, 5, "class"), predict(fit, iris, 5))
  expect_identical(
    predict(fit, iris, 1, interval = "pred"),
    predict(fit, iris, 1, interval = "prediction")
  )
  expect_warning(predict(fit, iris, 1, se.fit = TRUE), "interval = ")
})
