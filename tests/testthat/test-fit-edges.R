skip_if_not_installed("generics")

interval_of <- function(edge) c(edge$estimate, edge$conf.low, edge$conf.high)

test_that("estimates and tests agree with lm() and glm()", {
  measures <- character()
  for (seed in seq_len(if (on_cran()) 1 else 3)) {
    data <- random_data(250, c(2, 2, 0, 3, 0, 2, 0, 0), seed)
    edges <- generics::tidy(
      forward_select(data, criterion_aic(0.5), max_clique = 4),
      conf.level = 0.9
    )
    measures <- c(measures, edges$measure)
    expect_all(seq_len(nrow(edges)), function(i) {
      edge <- edges[i, ]
      frame <- edge_frame(data, edge)
      found <- expected <- 1
      if (edge$measure != "strength") {
        found <- interval_of(edge)
        expected <- oracle_estimate(frame, edge$measure, 0.9)
      }
      if (is.numeric(frame$y)) {
        test <- oracle_f_test(frame)
        found <- c(found, log(edge$p.value), edge$statistic)
        expected <- c(
          expected, log(test$`Pr(>F)`[[2]]), -250 * diff(log(test$RSS))
        )
      }
      isTRUE(all.equal(found, expected, tolerance = 1e-6))
    })
  }
  expect_setequal(measures, edge_measures)
})

test_that("an edge of incomplete data is judged on the rows that lm() takes", {
  data <- with_gaps(random_data(300, c(2, 2, 0, 3, 0, 0)))
  graph <- ~ x1:x2:x4 + x1:x2:x3:x5 + x3:x5:x6
  counts <- rep(1:2, 150)
  edges <- tidy_by_name(fit_decomposable(data, graph, counts, na = "em"))
  expect_all(which(edges$measure != "strength"), function(i) {
    frame <- edge_frame(data[rep(1:300, counts), ], edges[i, ])
    isTRUE(all.equal(
      c(interval_of(edges[i, ]), edges$nobs[[i]]),
      c(oracle_estimate(frame, edges$measure[[i]]), nrow(frame)),
      tolerance = 1e-6
    ))
  })
  reversed <- fit_decomposable(rev(data), graph, counts, na = "em")
  expect_equal(tidy_by_name(reversed), edges)
  expect_output(print(summary(reversed)), "nobs")
  expect_clean_failures(function() estimate_edges(reversed, 0.95), every = 30)
})

test_that("ends that are seldom or never seen together have no estimate", {
  data <- random_data(60, c(3, 2, 0, 0))
  data$x2[1:30] <- data$x4[1:30] <- data$x1[-(1:30)] <- NA
  data$x3[-(1:31)] <- NA
  fit <- quietly(fit_decomposable(data, ~ x1:x2 + x2:x3 + x2:x4, na = "em"))
  edges <- generics::tidy(fit)
  expect_identical(edges$nobs, c(0, 1, 30))
  expect_identical(is.na(edges$estimate), c(TRUE, TRUE, FALSE))
  expect_identical(edge_strengths(fit)$strength[1:2], c(0, 0))
})

test_that("a lone pair agrees with cor.test(), from rows or a covariance", {
  test <- stats::cor.test(cars$speed, cars$dist)
  for (data in list(cars, stats::cov.wt(cars))) {
    edge <- generics::tidy(forward_select(data))
    expect_equal(interval_of(edge), unname(c(test$estimate, test$conf.int)))
    expect_equal(log(edge$p.value), log(test$p.value))
    expect_identical(edge$given, list(character()))
  }
})

test_that("a clique of many variables gives the precision's correlations", {
  data <- random_data(100, rep(0, 45))
  edges <- generics::tidy(fit_decomposable(data, ~ .^.))
  partial <- -stats::cov2cor(solve(stats::cov(data)))
  expect_equal(edges$estimate, partial[cbind(edges$from, edges$to)])
  expect_equal(
    edges$p.value[[1]], summary(stats::lm(x1 ~ ., data))$coefficients[[2, 4]]
  )
})

test_that("counts give what their repeated rows give", {
  data <- random_data(60, c(2, 2, 0, 3, 0))
  counts <- rep(1:3, 20)
  graph <- ~ x1:x2:x4 + x1:x2:x3:x5
  expect_equal(
    generics::tidy(fit_decomposable(data, graph, weights = counts)),
    generics::tidy(fit_decomposable(data[rep(1:60, counts), ], graph))
  )
})

test_that("nothing depends on the order of the columns", {
  sets <- list(
    iris, swiss, random_data(14, rep(0, 8)), random_data(40, rep(2:3, 4)),
    random_data(30, c(2, 0, 0, 2, 0, 0, 0))
  )
  for (data in sets) {
    fit <- quietly(forward_select(data, "kl", max_clique = 3))
    reversed <- fit_decomposable(rev(data), formula(fit))
    expect_equal(tidy_by_name(reversed), tidy_by_name(fit))
  }
})

test_that("an edge is given all common neighbours, if the rows allow", {
  graph <- ~ x1:x2:x3 + x1:x2:x4
  data <- random_data(200, rep(3, 4))
  edge <- generics::tidy(fit_decomposable(data, graph))[1, ]
  apart <- lapply(3:4, function(j) {
    generics::tidy(fit_decomposable(data[c(1, 2, j)], ~ .^.))[1, ]
  })
  expect_equal(edge, apart[[which.max(vapply(apart, `[[`, 0, "p.value"))]])
  many <- random_data(500, rep(3, 4))
  expect_identical(
    generics::tidy(fit_decomposable(many, graph))$given[[1]], c("x3", "x4")
  )
})

test_that("an odds ratio can be infinite or unknown", {
  pair <- function(counts) {
    generics::tidy(fit_decomposable(as.table(matrix(counts, 2)), ~ .^.))
  }
  edge <- pair(c(9, 0, 3, 7))
  expect_identical(c(edge$estimate, edge$conf.high), c(Inf, Inf))
  bounded <- stats::glm(
    cbind(c(3, 7), c(9, 0)) ~ offset(c(0, edge$conf.low)), stats::binomial
  )
  expect_equal(stats::deviance(bounded), stats::qchisq(0.95, 1))
  expect_equal(interval_of(pair(c(3, 7, 9, 0))), -interval_of(edge)[c(1, 3, 2)])
  copies <- data.frame(
    a = gl(2, 10), b = gl(2, 10), c = gl(2, 10), y = sin(1:20)
  )
  edges <- generics::tidy(fit_decomposable(copies, ~ a:b:c:y))
  expect_identical(edges$estimate, rep(NA_real_, 6))
  expect_identical(edges$p.value, rep(1, 6))
})

test_that("a strength is the correlation ratio, within its interval", {
  edge <- generics::tidy(forward_select(PlantGrowth))
  fit <- summary(stats::lm(weight ~ group, PlantGrowth))
  expect_equal(edge$estimate^2, fit$r.squared)
  shift <- 30 * edge$conf.high^2 / (1 - edge$conf.high^2)
  expect_equal(
    stats::pf(fit$fstatistic[[1]], 2, 27, shift), 0.025,
    tolerance = 0.15
  )
  edge <- generics::tidy(forward_select(margin.table(HairEyeColor, 1:2)))
  shifts <- -592 * log(1 - c(edge$conf.low, edge$conf.high)^2)
  expect_equal(
    stats::pchisq(edge$statistic, 9, shifts), c(0.975, 0.025),
    tolerance = 0.02
  )
})

test_that("summaries and plots get the same edges", {
  fit <- forward_select(mtcars[c("mpg", "wt", "am", "vs", "qsec")])
  edges <- generics::tidy(fit)
  expect_equal(
    summary(fit)$edges, edges[order(edges$p.value), ],
    ignore_attr = "row.names"
  )
  drawn <- edge_strengths(fit)
  expect_identical(drawn$sign, sign(edges$estimate))
  is_correlation <- edges$measure == "partial correlation"
  expect_equal(
    drawn$strength[is_correlation], abs(edges$estimate[is_correlation])
  )
  expect_identical(nrow(generics::tidy(fit_decomposable(swiss, ~ .^1))), 0L)
  expect_refused(generics::tidy(fit, conf.level = 95), "conf.level")
})

test_that("estimating edges fails cleanly", {
  fit <- fit_decomposable(
    random_data(40, c(2, 2, 0, 3, 0)), ~ x1:x2:x4 + x1:x2:x3:x5
  )
  expect_clean_failures(function() estimate_edges(fit, 0.95))
})

test_that("a strength lies inside its interval, however much chance adds", {
  withr::local_seed(1)
  for (levels in c(3, 8, 20)) {
    rows <- data.frame(
      a = gl(levels, 1, 2000), b = factor(sample(levels, 2000, TRUE)),
      c = gl(4, 500), x = stats::rnorm(2000)
    )
    edges <- summary(fit_decomposable(rows, ~ a:b:c:x))$edges
    expect_true(all(edges$conf.low < edges$estimate))
    expect_true(all(edges$conf.high > edges$estimate + 0.005))
  }
})

test_that("the graph has the estimates on request", {
  fit <- quietly(stepwise_select(cbind(mtcars[1:6], gear = gl(4, 8))))
  expect_length(igraph::edge_attr_names(as.igraph(fit)), 0L)
  edges <- igraph::as_data_frame(as.igraph(fit, estimates = TRUE))
  table <- summary(fit)$edges
  key <- function(x) paste(pmin(x$from, x$to), pmax(x$from, x$to))
  table <- table[match(key(edges), key(table)), ]
  for (name in c("estimate", "conf.low", "p.value", "measure", "given")) {
    expect_identical(edges[[name]], table[[name]])
  }
  is_signed <- edges$measure != "strength"
  expect_identical(edges$sign, sign(edges$estimate) * is_signed)
  is_r <- edges$measure == "partial correlation"
  expect_equal(edges$weight[is_r], abs(edges$estimate[is_r]))
  empty <- as.igraph(fit_decomposable(trees, ~Girth), estimates = TRUE)
  expect_equal(igraph::ecount(empty), 0)
})
