hair <- fit_graphical(HairEyeColor, ~ .^2)
ring <- fit_graphical(swiss[1:5], ring_pairs(5L))

test_that("the verbs answer from the fitted distribution", {
  joint <- oracle_loglin(HairEyeColor, list(1:2, 2:3, c(1, 3)))$fit / 592
  given <- list(Eye = "Blue")
  expect_equal(
    query_marginals(hair, given)$Hair, proportions(rowSums(joint[, "Blue", ]))
  )
  expect_equal(
    attr(most_probable(hair), "log_probability"), log(max(joint))
  )
  expect_equal(coef(hair)$`Hair:Eye`, marginSums(HairEyeColor, 1:2) / 592)
  expect_equal(fitted(hair, smooth = 32), (592 * joint + 1) * 592 / 624)
  expect_equal(
    coef(hair, 32)$`Hair:Sex`, marginSums(fitted(hair, 32), -2) / 592
  )
  expect_equal(
    c(residuals(hair)), c((HairEyeColor / 592 - joint) / sqrt(joint / 592))
  )
  precision <- coef(ring)$precision
  expect_equal(precision[1L, 3:4], c(Examination = 0, Education = 0))
  gaps <- scale(swiss[1:5], scale = FALSE) %*% precision[, 1L] / precision[[1L]]
  expect_equal(residuals(ring, 1), c(gaps))
  for (fit in list(hair, ring)) {
    small <- unserialize(serialize(without_rows(fit), NULL))
    expect_identical(
      quietly(simulate(small, 5, 1)), quietly(simulate(fit, 5, 1))
    )
    expect_identical(summary(small), summary(fit))
    expect_refused(relax_model(small), "rows", "no_rows")
  }
})

test_that("values are imputed, also in rows that the model rules out", {
  fit <- fit_graphical(Titanic, ~ .^2)
  rows <- data.frame(Class = "Crew", Sex = NA, Age = "Child", Survived = "No")
  expect_identical(as.character(impute_missing(fit, rows)$Sex), "Male")
  withr::local_seed(1)
  expect_false(anyNA(unlist(impute_missing(fit, rows, draws = 2))))
  gappy <- replace(swiss[1:5], cbind(1:3, 1:3), NA)
  for (data in list(gappy, stats::cov.wt(swiss[1:5]))) {
    fit <- fit_graphical(data, ring, na = "em")
    sets <- quietly(impute_missing(fit, gappy, draws = 2))
    expect_false(anyNA(unlist(sets)) || identical(sets[[1L]], sets[[2L]]))
  }
})

test_that("a discrete edge is judged as by glm()", {
  table <- withr::with_seed(1, random_table(c(2, 2, 3, 2), 30))
  fit <- fit_graphical(table, ~ A:B + B:C:D + A:C)
  edges <- tidy.decomposable_model(fit)
  cells <- as.data.frame(table)
  full <- stats::glm(Freq ~ A * B + B * C * D + A * C, stats::poisson, cells)
  less <- stats::update(full, ~ . - B:C:D - B:C)
  expect_equal(edges$estimate[[1L]], coef(full)[["Ab:Bb"]], tolerance = 1e-5)
  expect_equal(
    c(edges$conf.low[[1L]], edges$conf.high[[1L]]),
    unname(stats::confint.default(full)["Ab:Bb", ]),
    tolerance = 0.02
  )
  expect_equal(edges$statistic[[3L]], deviance(less) - deviance(full))
  expect_identical(edges$df, c(1, 2, 4, 3, 4))
  expect_true(all(edges$conf.low <= edges$estimate))
  chain <- random_data(400, rep(2, 15))
  fit <- fit_graphical(chain, ring_pairs(15L))
  losses <- lapply(c(TRUE, FALSE), function(is_exact) {
    .Call(C_edge_losses, fit, fit$input$edges, is_exact)
  })
  expect_equal(losses[[2L]], losses[[1L]], tolerance = 1e-3)
})

test_that("a Gaussian edge has the error that the likelihood's curve gives", {
  edges <- tidy.decomposable_model(ring)
  pairs <- ring$input$edges
  precision <- stats::cov2cor(coef(ring)$precision)
  expect_equal(edges$estimate, -precision[pairs])
  given <- stats::cor(swiss[1:5])
  loss <- function(x) {
    inner <- diag(5L)
    inner[rbind(pairs, pairs[, 2:1])] <- -tanh(x[1:5])
    inner <- inner * tcrossprod(exp(x[6:10]))
    47 / 2 * (sum(inner * given) - log(det(inner)))
  }
  z <- atanh(edges$estimate)
  at <- c(z, log(diag(solve(stats::cov2cor(fitted(ring))))) / 2)
  variance <- diag(solve(stats::optimHess(at, loss)))[1:5]
  expect_equal(edges$statistic, unname(z^2 / variance), tolerance = 1e-4)
})

test_that("nested models are compared, whatever their class", {
  pairs <- fit_graphical(UCBAdmissions, ~ .^2)
  table <- anova(
    fit_decomposable(UCBAdmissions, ~ Admit:Dept + Gender:Dept), pairs,
    fit_graphical(UCBAdmissions, ~ Admit:Gender:Dept)
  )
  expect_identical(table$Df, c(NA, 1, 5))
  expect_equal(table$`Resid. Dev`, c(21.7355, 20.2043, 0), tolerance = 1e-5)
  expect_refused(
    anova(
      fit_graphical(Titanic + 1, ~ .^2),
      fit_graphical(Titanic + 1, ~ Class:Sex:Age)
    ), "not nested"
  )
  expect_identical(anova(ring)$Df, c(NA, 5, 5))
})

test_that("it prints, is drawn, and gives its graph and its terms", {
  expect_output(print(hair), "graphical discrete model.*term 3: Eye, Sex")
  expect_output(print(summary(ring)), "5 edges; triangulated.*Fertility --")
  expect_identical(deparse(formula(hair)), "~Hair:Eye + Hair:Sex + Eye:Sex")
  expect_equal(logLik(fit_graphical(swiss[1:5], formula(ring))), logLik(ring))
  expect_identical(joined_pairs(ring), c("1 2", "1 5", "2 3", "3 4", "4 5"))
  expect_length(clique_tree(ring)$cliques, 3L)
  expect_true(all(c("Graphical model", "Catholic") %in% text_on_plot(ring)))
  expect_refused(drop1(ring), "fit_graphical", "not_applicable")
  scores <- cross_validate(
    swiss[1:5], rep(1:2, length.out = 47), \(x) fit_graphical(x, ring)
  )
  expect_true(all(is.finite(scores$log_density)))
})

test_that("a damaged model is refused, and failures are clean", {
  for (field in c("tables", "generators", "tree", "converged")) {
    for (value in list(-1, list(3:1), list(9L))) {
      expect_refused(summary(replace(hair, field, list(value))), "damaged")
    }
  }
  expect_refused(summary(replace(ring, "statistics", 1)), "damaged")
  for (fit in list(hair, ring)) {
    expect_clean_failures(function() estimate_edges(fit, 0.9), every = 10)
  }
  expect_clean_failures(function() as_distribution(hair), every = 10)
})
