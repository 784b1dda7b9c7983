test_that("EM gives the closed forms of a monotone pattern", {
  data <- iris[c(5, 1, 3)]
  data$Petal.Length[c(1:20, 60:70, 140:150)] <- NA
  fit <- fit_decomposable(data, ~ .^., na = "em")
  regression <- stats::lm(Petal.Length ~ ., data)
  expect_equal(
    predict(fit, data, "Petal.Length"),
    unname(stats::predict(regression, data)),
    tolerance = 1e-6
  )
  expect_equal(
    c(logLik(fit)),
    c(logLik(fit_decomposable(data[1:2], ~ .^.)) + logLik(regression))
  )
  expect_identical(fit$n_parameters, 11)
  expect_identical(nobs(fit), 150)
})

# One round of EM on the full joint distribution, fitted to the graph as rows:
# each cell's mean, moved both ways along each axis of its covariance.
oracle_round <- function(fit, data, joint) {
  rows <- lapply(split(data, seq_len(nrow(data))), function(row) {
    given <- oracle_condition(row, joint)
    cells <- which(given$weight > 0)
    q <- ncol(given$mean)
    shifts <- matrix(0, 1, 0)
    if (q > 0) {
      found <- eigen(given$covariance, symmetric = TRUE)
      axes <- t(found$vectors) * sqrt(q * pmax(found$values, 0))
      shifts <- rbind(axes, -axes)
    }
    cell <- rep(cells, each = nrow(shifts))
    values <- given$mean[cell, , drop = FALSE] +
      shifts[rep(seq_len(nrow(shifts)), length(cells)), , drop = FALSE]
    list2DF(c(
      lapply(given$cells, `[`, cell), as.data.frame(values),
      list(share = proportions(given$weight[cell]))
    ))
  })
  rows <- do.call(rbind, rows)[c(names(data), "share")]
  quietly(fit_decomposable(rows, formula(fit), weights = "share"))
}

test_that("EM climbs to a fixed point of EM on the full joint distribution", {
  expect_all(seq_len(if (on_cran()) 3 else 9), function(i) {
    whole <- random_data(70, data_kinds[[i %% 3 + 1]][1:5], i)
    data <- hide_values(whole, i, 0.15)
    graph <- formula(forward_select(whole, "aic", max_clique = 3))
    fit <- quietly(fit_decomposable(data, graph, na = "em"))
    found <- query_model(fit, names(data))
    joint <- list(
      cells = expand.grid(dimnames(found$prob), stringsAsFactors = FALSE),
      weight = c(found$prob), mean = matrix(0, length(found$prob), 0)
    )
    if (!is.null(found$mean)) {
      joint$mean <- replace(found$mean, is.na(found$mean), 0)
      joint$covariance <- found$cov[, , which.max(found$prob)]
    }
    again <- query_model(oracle_round(fit, data, joint), names(data))
    rows <- split(data, seq_len(nrow(data)))
    is_likely <- c(found$prob) > 1e-4
    fit$em$converged && all(diff(fit$em$trace) >= 0) &&
      is_close(logLik(fit), sum(vapply(rows, oracle_density, 0, joint))) &&
      all(abs(c(
        again$prob - found$prob,
        if (!is.null(found$mean)) (again$mean - found$mean)[is_likely, ],
        if (!is.null(found$mean)) (again$cov - found$cov)[, , is_likely]
      )) < 1e-5)
  })
})

test_that("EM takes weights as counts, starts warm, and tells how it ended", {
  data <- hide_values(iris, 1, 0.1)
  weights <- rep(1:3, 50)
  graph <- formula(forward_select(iris))
  fit <- fit_decomposable(data, graph, weights, na = "em")
  repeated <- fit_decomposable(data[rep(1:150, weights), ], graph, na = "em")
  expect_equal(coef(fit), coef(repeated), tolerance = 1e-6)
  cold <- fit_by_em(model_data(fit), fit$input$edges, rounds = 2)
  warm <- fit_by_em(model_data(fit), fit$input$edges, fit$statistics, 2)
  expect_false(cold$converged)
  expect_gt(warm$trace[[1]], cold$trace[[2]])
  twins <- transform(data[1:2], twin = 2 * Sepal.Length)
  expect_refused(
    quietly(fit_decomposable(twins, ~ .^., na = "em")), "Sepal.Length.*twin",
    "singular"
  )
})

test_that("a cell that EM empties is empty", {
  cars <- transform(mtcars[c(1, 2, 10)], cyl = factor(cyl), gear = factor(gear))
  cars$gear[c(5, 7, 12, 22)] <- NA
  fit <- quietly(fit_decomposable(cars, ~ .^., na = "em"))
  expect_identical(coef(fit)[[1]]$probability[["8", "4"]], 0)
  expect_close(sum(predict(fit, type = "log_density")), logLik(fit))
})

test_that("rows are completed by their predictions", {
  fit <- forward_select(iris)
  new <- hide_values(iris, 3)
  rows <- complete_rows(as_distribution(fit), as_evidence(new, fit$data))
  for (v in 1:5) {
    is_hole <- is.na(new[[v]])
    expect_equal(
      restore_column(rows, fit$data, v),
      replace(new[[v]], is_hole, predict(fit, new, v)[is_hole])
    )
  }
})

test_that("draws from a seed keep each row's values and follow its posterior", {
  fit <- forward_select(iris)
  new <- data.frame(Petal.Length = c(1.4, 4.9), Sepal.Width = c(NA, 3))
  withr::local_seed(1)
  before <- .Random.seed
  rows <- draw_rows(as_distribution(fit), as_evidence(new, fit$data), 1e4, 5L)
  expect_identical(.Random.seed, before)
  expect_identical(rows$values[, 3], rep(new$Petal.Length, 1e4))
  answer <- query_model(fit, 1, new[2, ])
  second <- rows$values[c(FALSE, TRUE), 1]
  expect_equal(mean(second), c(answer$mean), tolerance = 0.003)
  expect_equal(stats::var(second), c(answer$cov), tolerance = 0.05)
})

test_that("inference survives failed allocations and interrupts", {
  data <- hide_values(random_data(40, c(0, 2, 0, 3)), 1, 0.1)
  fit <- quietly(fit_decomposable(data, ~ x1:x2:x4 + x1:x3, na = "em"))
  network <- as_distribution(fit, 1)
  normal <- forward_select(swiss[1:3])
  actions <- list(
    function() fit_by_em(model_data(fit), fit$input$edges, rounds = 3),
    function() tabulate_statistics(model_data(normal), normal$input$edges),
    function() predict(fit, data[1:3, ], 1, interval = "prediction"),
    function() predict(fit, data[1:3, ], 2, "log_conditional"),
    function() predict(fit, data[1:3, ], 2),
    function() query_model(fit, 1:2, list(x3 = 0)),
    function() complete_rows(network, model_data(fit)),
    function() draw_rows(network, model_data(fit), 2, 1L),
    function() query_marginals(fit),
    function() most_probable(fit, list(x3 = 0)),
    function() list(coef(fit), fitted(fit), coef(normal), residuals(normal))
  )
  for (action in if (on_cran()) actions[2] else actions) {
    expect_clean_failures(action, every = 10)
  }
})
