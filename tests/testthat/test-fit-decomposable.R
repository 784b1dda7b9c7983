test_that("discrete fits agree with loglin", {
  expect_all(1:10, function(seed) {
    data <- random_data(300, data_kinds$discrete, seed)
    fit <- fit_decomposable(
      data, withr::with_seed(seed, sample_chordal(6, 3, connected = FALSE))
    )
    other <- stats::loglin(
      table(data), clique_tree(fit)$cliques,
      fit = TRUE, print = FALSE,
      eps = 1e-9
    )
    clique <- clique_tree(fit)$cliques[[1]]
    isTRUE(
      all.equal(c(deviance(fit), df.residual(fit)), c(other$lrt, other$df))
    ) &&
      isTRUE(all.equal(fitted(fit), other$fit)) &&
      isTRUE(all.equal(coef(fit)[[1]], proportions(table(data[clique]))))
  })
})

test_that("Gaussian fits match each clique and have zeros off the graph", {
  expect_all(1:10, function(seed) {
    data <- random_data(50, data_kinds$gaussian, seed)
    fit <- fit_decomposable(
      data, withr::with_seed(seed, sample_chordal(7, 4, connected = FALSE))
    )
    within <- adjacency(fit) | diag(7)
    precision <- coef(fit)$precision
    distances <- stats::mahalanobis(
      data, coef(fit)$mean, precision,
      inverted = TRUE
    )
    density <- -(distances + 7 * log(2 * pi) - log(det(precision))) / 2
    all(precision[!within] == 0) && isTRUE(all.equal(
      list(
        fitted(fit)[within], solve(precision), c(logLik(fit)),
        attr(logLik(fit), "df")
      ),
      list(
        stats::cov(data)[within] * 49 / 50, fitted(fit), sum(density),
        14 + (sum(within) - 7) / 2
      )
    ))
  })
})

test_that("mixed fits agree with a product of regressions", {
  data <- random_data(200, c(2, 3, 0, 0, 0))
  fit <- fit_decomposable(data, ~ x1:x2:x3 + x2:x3:x4 + x4:x5)
  regressions <- lapply(
    c(x3 ~ x1 * x2, x4 ~ x2 + x3, x5 ~ x4), stats::lm,
    data = data
  )
  parts <- lapply(regressions, logLik)
  counts <- table(data[1:2])
  expect_equal(c(logLik(fit)), sum(unlist(parts), counts * log(counts / 200)))
  expect_equal(attr(logLik(fit), "df"), 5 + sum(vapply(parts, attr, 0, "df")))
  means <- c(tapply(data$x3, data[1:2], mean))
  expect_equal(unname(coef(fit)[["x1:x2:x3"]]$mean[, "x3"]), means)
  expect_equal(unname(fitted(fit)$mean[, "x3"]), means)
  expect_equal(fitted(fit)$counts, counts + 0)
  expect_equal(
    fitted(fit)$covariance[["x3", "x3"]],
    mean(stats::residuals(regressions[[1]])^2)
  )
})

test_that("adjusted degrees of freedom count what is not empty", {
  # gRim 0.3.4 gives these, by ciTest_table() and as dmod()'s df.adj.
  fit <- fit_decomposable(
    Titanic, ~ Class:Age:Survived + Class:Sex,
    adjust_df = TRUE
  )
  expect_identical(df.residual(fit), 8)
  first <- backward_select(
    Titanic, "kl",
    max_steps = 1, adjust_df = TRUE,
    keep = ~ Class:Age:Survived + Class:Age:Sex
  )
  expect_identical(first$steps$df, 5)

  expect_all(1:6, function(seed) {
    data <- random_data(40, c(2, 3, 3, 20, 2), seed)
    select <- selectors[[seed %% 2 + 1]]
    steps <- allow_sparse(select(data, "kl", adjust_df = TRUE))$steps
    all(steps$df == mapply(function(u, v, separator) {
      slices <- split(data[c(u, v)], row_cells(data[separator]))
      sum(
        vapply(
          slices, function(slice) prod(lengths(lapply(slice, unique)) - 1), 0
        )
      )
    }, steps$from, steps$to, steps$separator))
  })
})

test_that("a graph that is not decomposable is refused with its hole", {
  error <- expect_refused(
    fit_decomposable(
      Titanic, ~ Class:Sex + Sex:Age + Age:Survived + Survived:Class
    ),
    "minimal_triangulation", "not_chordal"
  )
  expect_setequal(error$hole, names(dimnames(Titanic)))
  expect_refused(
    fit_decomposable(random_data(50, c(2, 0, 2)), ~ x1:x2 + x2:x3),
    "x2 .*discrete", "not_chordal"
  )
})

test_that("formulas keep odd names, and evaluate nothing", {
  odd <- stats::setNames(
    swiss, c("a b", "c:d", "\u00e9", "`", "stop('x')", "{1}")
  )
  fit <- forward_select(odd)
  expect_identical(
    adjacency(fit_decomposable(odd, formula(fit))), adjacency(fit)
  )
  expect_setequal(all.vars(formula(fit)), names(odd))
  expect_refused(
    fit_decomposable(swiss, ~ log(Fertility)), "log\\(Fertility\\)"
  )
  expect_refused(fit_decomposable(swiss, Fertility ~ Catholic), "left side")
  expect_refused(fit_decomposable(swiss, ~ Fertility:Wealth), "Wealth")
  expect_refused(fit_decomposable(swiss, igraph::make_ring(3)), "3 vertices")
  expect_refused(fit_decomposable(swiss), "missing")
  expect_equal(deviance(fit_decomposable(swiss, ~ .^.)), 0)
  expect_identical(attr(logLik(fit_decomposable(swiss, ~ .^1)), "df"), 12)
  expect_message(
    fit_decomposable(HairEyeColor, ~ Hair * Eye + Eye:Sex + Hair:Sex),
    "Hair:Eye:Sex"
  )
})

test_that("anova compares nested models of the same data", {
  fit <- forward_select(swiss)
  table <- anova(fit)
  expect_equal(
    table[["Resid. Dev"]], c(deviance(model_at(fit, 0)), deviance(fit), 0)
  )
  expect_equal(table[["Resid. Df"]], c(15, df.residual(fit), 0))
  expect_refused(anova(fit, forward_select(swiss[-1, ])), "differ")
  expect_refused(
    anova(model_at(fit, 1), fit_decomposable(swiss, ~ Fertility:Catholic)),
    "nested"
  )
  expect_refused(model_at(fit, 100), "at most")
})

test_that("tidy tests each edge, and glance sums up", {
  skip_if_not_installed("generics")
  fit <- fit_decomposable(
    swiss, ~ Fertility:Education:Catholic + Catholic:Examination
  )
  edges <- generics::tidy(fit)
  expect_identical(
    paste(edges$from, edges$to)[c(1, 3)],
    c("Fertility Education", "Examination Catholic")
  )
  lacking <- fit_decomposable(
    swiss, ~ Fertility:Catholic + Education:Catholic + Catholic:Examination
  )
  expect_equal(edges$statistic[[1]], deviance(lacking) - deviance(fit))
  expect_equal(
    unlist(
      generics::glance(fit)[c("n_edges", "BIC", "deviance", "nobs")],
      use.names = FALSE
    ),
    c(4, BIC(fit), deviance(fit), nobs(fit))
  )
})

test_that("under adjusted degrees of freedom the criterion follows the steps", {
  fit <- forward_select(Titanic, adjust_df = TRUE)
  gains <- fit$steps$statistic - log(2201) * fit$steps$df
  expect_equal(fit$steps$criterion, BIC(model_at(fit, 0)) - cumsum(gains))
})

test_that("anova() gives no test where there is none", {
  fit <- fit_decomposable(cbind(swiss, sum = rowSums(swiss)), ~ .^1)
  table <- anova(fit, test = "Chisq")
  expect_identical(table$`Resid. Dev`, c(Inf, Inf, 0))
  expect_identical(table$`Pr(>Chi)`, rep(NA_real_, 3))
})

test_that("the last model of a path predicts as the selected one does", {
  fit <- select_decomposable(Titanic, smooth = 20)
  last <- model_at(fit, nrow(fit$steps))
  expect_equal(query_model(last, 1:4), query_model(fit, 1:4))
  expect_output(print(model_at(fit, 2)), "2 steps along the path")
})
