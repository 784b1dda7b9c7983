mix <- function(data, ..., seed = 1) {
  withr::local_seed(seed)
  quietly(mix_decomposable(data, ...))
}

# Each component's whole joint distribution, from its statistics alone.
component_joints <- function(fit) {
  lapply(seq_len(nrow(fit$components)), function(k) {
    found <- quietly(query_model(component_model(fit, k), fit$data$names))
    list(
      cells = expand.grid(dimnames(found$prob), stringsAsFactors = FALSE),
      weight = c(found$prob), mean = found$mean, covariance = found$cov[, , 1]
    )
  })
}

test_that("a mixture answers as its components do, reweighted by member", {
  data <- random_data(120, c(2, 0, 3, 0))
  fit <- mix(data, components = 3, members = 2)
  joints <- component_joints(fit)
  parts <- fit$components
  expect_equal(sum(parts$weight), 1)
  rows <- hide_values(data[1:6, ], 1, 0.3)
  for (i in 1:6) {
    row <- scored <- rows[i, ]
    scored[c(2, 4)] <- as_evidence(row, fit$data)$values
    by_member <- function(row) {
      logs <- vapply(joints, oracle_density, 0, row = row)
      parts$weight * exp(logs)
    }
    expect_close(
      predict(fit, row, type = "log_density"), log(sum(by_member(scored)))
    )
    others <- replace(scored, "x3", NA)
    shares <- stats::ave(by_member(others), parts$member, FUN = proportions) *
      stats::ave(parts$weight, parts$member, FUN = sum)
    each <- lapply(joints, oracle_query, row = others, c("x3", "x4"))
    probability <- Reduce(`+`, Map(`*`, shares, lapply(each, `[[`, "prob")))
    given <- row[-3]
    expect_close(predict(fit, row, "x3", "prob"), probability)
    expect_close(query_marginals(fit, given)$x3, probability)
    expect_close(
      quietly(query_model(fit, c("x3", "x4"), given))$mean,
      Reduce(`+`, Map(function(share, own) {
        share * own$prob * own$mean
      }, shares, each)) / probability
    )
    expect_close(
      exp(predict(fit, cbind(given, x3 = data$x3[[1]]), 3, "log_conditional")),
      probability[[data$x3[[1]]]]
    )
  }
})

test_that("means, intervals and draws are of one distribution", {
  fit <- mix(trees, members = 3)
  given <- list(Girth = 12)
  moments <- query_marginals(fit, given)$Volume
  found <- predict(fit, list2DF(given), "Volume", interval = "prediction")
  expect_equal(found[[1, "fit"]], moments[["mean"]], tolerance = 0.02)
  whole <- as_distribution(fit)
  rows <- draw_rows(whole, as_given(given, whole), 4e4, 1L)
  drawn <- to_data_scale(rows$values[, 3], fit$data, 3, TRUE)
  expect_lt(max(abs(c(mean(drawn), stats::sd(drawn)) / moments - 1)), 0.03)
  expect_gte(mean(drawn >= found[[2]] & drawn <= found[[3]]), 0.945)
  expect_lte(mean(drawn > found[[2]] & drawn < found[[3]]), 0.955)
  expect_refused(most_probable(fit), "a mixture", "not_applicable")
  expect_refused(predict(fit, type = "component"), "one member")
})

test_that("one member finds planted components, their number and graphs", {
  withr::local_seed(1)
  chains <- list(1:5, c(1, 3, 5, 2, 4), c(2, 1, 4, 3, 5))
  data <- do.call(rbind, lapply(1:3, function(k) {
    x <- matrix(stats::rnorm(2000), ncol = 5)
    for (j in 2:5) x[, j] <- 0.75 * x[, j - 1] + 0.66 * x[, j]
    data.frame(x[, order(chains[[k]])] + rep(3 * (1:5 == k), each = 400))
  }))
  fit <- mix(data, members = 1)
  found <- table(max.col(predict(fit, type = "component")), gl(3, 400))
  expect_identical(dim(found), c(3L, 3L))
  expect_gt(sum(apply(found, 2, max)), 0.97 * 1200)
  for (k in 1:3) {
    ends <- apply(cbind(chains[[k]][-1], chains[[k]][-5]), 1, sort)
    edges <- model_edge_text(component_model(fit, which.max(found[, k])))
    expect_true(all(paste0("X", ends[1, ], " X", ends[2, ]) %in% edges))
    expect_lte(length(edges), 5)
  }
  expect_identical(nrow(mix(faithful, members = 1)$components), 2L)
})

test_that("a mixture follows a curve that one model cannot", {
  withr::local_seed(1)
  data <- data.frame(x = stats::runif(700, -2, 2), z = stats::rnorm(700))
  data$y <- data$x^2 + stats::rnorm(700, 0, 0.3)
  fit <- mix(data[1:400, ], "y")
  new <- data[401:700, ]
  found <- predict(fit, new, interval = "prediction")
  expect_lt(sqrt(mean((found[, "fit"] - new$y)^2)), 0.38)
  expect_lt(abs(mean(found[, 2] <= new$y & new$y <= found[, 3]) - 0.95), 0.04)
  scores <- cross_validate(data[1:150, ], 2, mix_decomposable, "y", members = 2)
  expect_lt(max(scores$error), 0.8)
})

test_that("a data frame is imputed in its own types, and draws are pooled", {
  withr::local_seed(1)
  data <- with_holes(transform(
    airquality[-5],
    windy = Wind > 10, size = cut(Temp, 4, ordered_result = TRUE)
  ), 0.1)
  filled <- quietly(impute_missing(data))
  expect_identical(lapply(filled, class), lapply(data, class))
  expect_false(anyNA(filled))
  expect_true(all(filled$Ozone >= 1 & filled$Ozone <= 168))
  expect_identical(filled[!is.na(data$Temp), 4], data[!is.na(data$Temp), 4])
  sets <- impute_missing(mix(data[1:4], members = 2), draws = 3)
  expect_output(print(sets), "3 completed")
  skip_if_not_installed("mice")
  pooled <- mice::pool(with(sets, stats::lm(Ozone ~ Temp)))
  expect_gt(pooled$pooled$b[[2]], 0)
})

test_that("draws keep the margins, nested factors and exact relations", {
  withr::local_seed(1)
  town <- sample(24, 300, TRUE)
  data <- data.frame(
    town = factor(town), county = factor(town %% 5), a = stats::rpois(300, 3),
    rain = pmax(stats::rnorm(300), 0)
  )
  data$twice <- 2L * data$a + 1L
  drawn <- simulate(mix(data, members = 3), 10000)
  expect_identical(nrow(unique(drawn[1:2])), 24L)
  expect_identical(drawn$twice, 2L * drawn$a + 1L)
  expect_equal(mean(drawn$rain == 0), mean(data$rain == 0), tolerance = 0.04)
})

test_that("a seed gives one mixture on any threads and under any plan", {
  data <- with_holes(random_data(400, c(2, 0, 3, 0, 0)), 0.1)
  fit <- mix(data, members = 4, components = 5)
  withr::with_options(list(chordal.threads = 1), {
    expect_identical(mix(data, members = 4, components = 5), fit)
  })
  expect_identical(predict(without_rows(fit), data, 1), predict(fit, data, 1))
  skip_on_cran()
  skip_if_not_installed("future")
  withr::defer(future::plan("sequential"))
  future::plan("multicore", workers = 2)
  expect_identical(mix(data, members = 4, components = 5), fit)
})

test_that("awkward tables get a sound fit", {
  wide <- random_data(12, rep(c(0, 2), 10))
  tables <- list(
    iris[1:2, ], iris[1, ], mtcars[1:20, ], wide, cbind(trees, b = 1, a = "a"),
    with_holes(iris, 0.6), iris[5], iris[1], as.data.frame(Titanic)[1:4]
  )
  for (data in tables) {
    for (settings in list(list(), list(members = 1), list(response = 1))) {
      fit <- do.call(mix, c(list(data), if (!on_cran()) settings))
      expect_true(all(is.finite(predict(fit, type = "log_density"))))
      expect_false(anyNA(simulate(fit, 3)))
      expect_output(print(fit), "A mixture")
    }
  }
  counted <- mix(Titanic)
  expect_equal(
    query_marginals(counted)$Class, c(proportions(marginSums(Titanic, 1))),
    tolerance = 0.02
  )
  expect_refused(mix(iris, members = 0), "members")
  expect_refused(mix(iris, "Petal"), "not a variable")
  expect_refused(mix(stats::cov.wt(trees)), "no rows")
  expect_refused(component_model(counted, 999), "at most")
})

test_that("a mixture is drawn and summarised, but is not one model", {
  withr::local_pdf(NULL)
  fit <- mix(iris, members = 2, max_clique = 2)
  expect_lte(max(fit$components$n_edges), 4)
  expect_equal(
    sum(fit$edges$share), sum(fit$components$weight * fit$components$n_edges)
  )
  expect_invisible(plot(fit))
  expect_invisible(plot(fit, "components", main = "Irises"))
  expect_output(print(summary(fit)), "Components")
  expect_output(print(summary(component_model(fit, 1))), "Sizes|Edges|AIC")
  expect_identical(nobs(fit), 150)
  expect_refused(logLik(fit), "component_model", "not_applicable")
  expect_refused(query_model(iris, 1), "not a data frame")
  expect_refused(predict(replace(fit, "graphs", 1), iris, 1), "graphs")
})

test_that("a mixture fails cleanly", {
  data <- with_holes(iris[seq(1, 150, 5), 3:5], 0.1)
  expect_clean_failures(function() mix(data, 1, 2, 2), every = 10)
  fit <- mix(data, components = 2, members = 1)
  expect_clean_failures(function() predict(fit, type = "component"), every = 10)
})
