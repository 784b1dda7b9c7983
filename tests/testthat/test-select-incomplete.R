# Searches on incomplete data, against a fit of every graph. The fits themselves
# are checked against optim() in test-data-missing.R.

four_kinds <- list(c(2, 3, 2, 2), c(0, 0, 0, 0), c(2, 0, 3, 0))

# The edges and the BIC of each decomposable model of four columns.
every_em_model <- function(data) {
  pairs <- t(utils::combn(4, 2))
  chosen <- as.matrix(expand.grid(rep(list(c(FALSE, TRUE)), 6)))
  is_decomposable <- apply(chosen, 1, function(is_in) {
    adjacent <- with_edges(matrix(FALSE, 4, 4), pairs[is_in, ])
    oracle_chordal(with_hidden(adjacent, data))
  })
  chosen <- chosen[is_decomposable, ]
  list(chosen = chosen, bic = apply(chosen, 1, function(is_in) {
    BIC(fit_decomposable(data, pairs[is_in, , drop = FALSE], na = "em"))
  }))
}

test_that("small searches agree with a fit of every graph", {
  for (kinds in four_kinds) {
    for (seed in seq_len(if (on_cran()) 1 else 2)) {
      data <- with_holes(random_data(300, kinds, seed), 0.15, seed)
      models <- every_em_model(data)
      best <- select_decomposable(data)
      expect_equal(BIC(best), min(models$bic))
      expect_false(best$optimal)

      at <- 1
      path <- numeric()
      repeat {
        added <- sweep(models$chosen, 2, models$chosen[at, ])
        later <- which(rowSums(added) == 1 & rowSums(abs(added)) == 1)
        if (min(models$bic[later], Inf) >= models$bic[[at]]) {
          break
        }
        at <- later[[which.min(models$bic[later])]]
        path <- c(path, models$bic[[at]])
      }
      steps <- forward_select(data, na = "em")$steps
      expect_equal(steps$criterion, path, tolerance = 1e-5)
    }
  }
})

test_that("each step's statistic is the ratio of observed likelihoods", {
  data <- with_holes(random_data(200, c(2, 0, 0, 3, 0)))
  for (select in c(selectors, select_decomposable)) {
    fit <- select(data, na = "em")
    reached <- vapply(c(0, fit$steps$step), function(step) {
      c(logLik(model_at(fit, step)))
    }, 0)
    expect_gt(nrow(fit$steps), 0)
    expect_lt(max(abs(fit$steps$statistic - 2 * abs(diff(reached)))), 0.01)
  }
})

test_that("a larger model is found about as well as from complete data", {
  skip_on_cran()
  for (kinds in list(rep(2, 16), rep(0, 16), rep(c(2, 0), c(5, 11)))) {
    complete <- random_data(800, kinds)
    data <- with_holes(complete, 0.1)
    target <- select_decomposable(complete, effort = 1)
    fit <- select_decomposable(data, effort = 1)
    expect_lt(BIC(fit), BIC(fit_decomposable(data, target, na = "em")) + 10)
    expect_lt(BIC(fit), BIC(stepwise_select(data, na = "em")) + 1e-6)
  }
})

test_that("independent columns that are seldom seen together stay apart", {
  withr::local_seed(1)
  for (kinds in list(rep(3, 8), rep(0, 8), rep(c(2, 0), 4))) {
    counts <- vapply(seq_len(if (on_cran()) 1 else 3), function(seed) {
      noise <- list2DF(lapply(random_data(400, kinds, seed), sample))
      vapply(list(noise, with_holes(noise, 0.8, seed)), function(data) {
        nrow(quietly(select_decomposable(data))$steps)
      }, 0)
    }, numeric(2))
    expect_lte(sum(counts[2, ]), sum(counts[1, ]))
  }
})

test_that("two rows in common make no edge, though they lie on a line", {
  data <- random_data(200, c(0, 0, 0), seed = 2)
  data$x2[103:200] <- NA
  data$x3[1:100] <- NA
  for (select in list(select_decomposable, stepwise_select)) {
    fit <- quietly(select(data, na = "em"))
    expect_false("x2 x3" %in% model_edge_text(fit))
    expect_true(fit$em$converged)
  }
})

test_that("an exact relation among incomplete columns is no clique", {
  data <- with_holes(transform(trees, Sum = Girth + Height), 0.1)
  expect_warning(fit <- select_decomposable(data), "exact linear relation")
  expect_false(any(grepl("Girth:Height:Sum", clique_text(fit))))
  expect_refused(fit_decomposable(data, ~ .^., na = "em"), "exact linear")
})

test_that("a search goes on without a clique whose likelihood has no bound", {
  data <- random_data(60, c(0, 0, 0), seed = 3)
  data$x2 <- data$x1 + data$x2 / 3
  data$x3 <- data$x1 + data$x2 + data$x3 / 3
  data$x3[4:60] <- NA
  expect_refused(fit_decomposable(data, ~ .^., na = "em"), "x1", "singular")
  fit <- quietly(select_decomposable(data, criterion_aic(0), keep = ~ x1:x2))
  expect_length(model_edge_text(fit), 2)
})

test_that("the model depends on the order of neither rows nor columns", {
  cases <- expand.grid(kind = 1:3, share = c(0, 0.1), p = c(6, 18))
  expect_all(if (on_cran()) 4 else seq_len(nrow(cases)), function(i) {
    kinds <- list(2:3, 0, c(0, 2, 0))[[cases$kind[[i]]]]
    data <- random_data(120, rep_len(kinds, cases$p[[i]]), i)
    data <- with_holes(data, cases$share[[i]], i)
    withr::local_seed(i)
    shuffled <- data[sample(nrow(data)), sample(ncol(data))]
    best <- function(data) quietly(select_decomposable(data, "aic", effort = 1))
    stepwise <- function(data) quietly(stepwise_select(data, na = "em"))
    all(vapply(list(best, stepwise), function(select) {
      identical(
        model_edge_text(select(data)), model_edge_text(select(shuffled))
      )
    }, NA))
  })
})

test_that("repeated rows give the model of their counted table", {
  counted <- unique(random_data(60, rep(2, 16)))
  counts <- rep_len(c(70, 40, 55), nrow(counted))
  rows <- counted[rep(seq_along(counts), counts), ]
  for (select in list(forward_select, function(...) {
    select_decomposable(..., effort = 1, max_clique = 3)
  })) {
    expect_equal(select(rows)$steps, select(counted, weights = counts)$steps)
  }
})

test_that("data completed under a fit give that fit again", {
  for (kinds in list(c(0, 0, 0), c(2, 3, 2), c(2, 0, 0))) {
    data <- with_holes(random_data(300, kinds), 0.3)
    fit <- fit_decomposable(data, ~ x1:x2 + x2:x3, na = "em")
    completed <- completed_data(model_data(fit), fit$statistics, TRUE)
    expect_equal(
      coef(new_fitted_model(completed, fit$input$edges, FALSE)), coef(fit),
      tolerance = 1e-5
    )
  }
})

test_that("EM leaves the saddle of Murray's twelve rows", {
  data <- data.frame(
    x = c(1, 1, -1, -1, 2, 2, -2, -2, NA, NA, NA, NA),
    y = c(1, -1, 1, -1, NA, NA, NA, NA, 2, 2, -2, -2)
  )
  fit <- quietly(fit_decomposable(data, ~ x:y, na = "em", discrete = FALSE))
  expect_equal(c(logLik(fit)), -29.974, tolerance = 2e-5)
  expect_equal(abs(fitted(fit)[[2]]), 4 / 3, tolerance = 1e-3)
})

test_that("a model that is given as a graph lends no settings, and says so", {
  data <- airquality[1:4]
  fit <- select_decomposable(data)
  expect_message(
    expect_message(fit_decomposable(data, fit), "Omitted"), "na = \"em\""
  )
  expect_equal(logLik(fit_decomposable(data, fit, na = "em")), logLik(fit))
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

test_that("constraints hold, under every criterion", {
  data <- with_holes(random_data(200, c(2, 2, 3, 2, 2)))
  constrained <- function(select, criterion) {
    fit <- quietly(select(
      data, criterion,
      keep = ~ x4:x5, forbid = ~ x1:x2, max_clique = 2, na = "em"
    ))
    edges <- model_edge_text(fit)
    expect_identical(c("x4 x5", "x1 x2") %in% edges, c(TRUE, FALSE))
    expect_identical(max(lengths(clique_tree(fit)$cliques)), 2L)
  }
  for (criterion in c("aic", "ebic", "bdeu")) {
    constrained(select_decomposable, criterion)
  }
  for (criterion in c("bic", "bdeu", "test", "kl")) {
    constrained(forward_select, criterion)
  }
  cycle <- c("x1 x2", "x2 x3", "x3 x4", "x1 x4")
  fit <- select_decomposable(data, keep = ~ x1:x2 + x2:x3 + x3:x4 + x1:x4)
  expect_true(all(cycle %in% model_edge_text(fit)))
})

test_that("a search is silent, repeatable, and leaves the seed alone", {
  data <- cbind(iris[c(1, 3, 5)], odd = rep(c(1.5, 2:5, NA), 25))
  withr::local_seed(1)
  seed <- .Random.seed
  fit <- expect_no_warning(select_decomposable(data))
  expect_identical(.Random.seed, seed)
  withr::local_seed(2)
  expect_identical(select_decomposable(data), fit)
  expect_warning(select_decomposable(data, effort = Inf), "cannot be proved")
})

test_that("a search on incomplete data fails cleanly", {
  data <- with_holes(iris[seq(1, 150, 5), 4:5])
  expect_clean_failures(function() select_decomposable(data), every = 3)
})
