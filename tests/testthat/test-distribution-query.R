test_that("queries agree with the full joint distribution", {
  expect_all(seq_len(if (on_cran()) 9 else 60), function(i) {
    case <- random_case(i)
    withr::local_seed(i)
    all(vapply(1:4, function(row) {
      given <- hide_values(case$data[row, ], i + row, row / 4)
      variables <- sample(names(given), sample(5, 1))
      found <- query_model(case$fit, variables, given, case$smooth)
      expected <- oracle_query(given, case$joint, variables)
      is_close(unlist(found), unlist(expected))
    }, NA))
  })
})

test_that("the estimates are the full joint distribution", {
  expect_all(1:9, function(i) {
    case <- random_case(i)
    joint <- case$joint
    found <- fitted(case$fit, case$smooth)
    counts <- joint$weight * nobs(case$fit)
    is_possible <- counts > 0
    switch(i %% 3 + 1,
      is_close(found, counts),
      is_close(found, joint$covariance) &&
        is_close(unlist(coef(case$fit)), c(joint$mean, solve(found))),
      is_close(found$counts, counts) &&
        is_close(found$covariance, joint$covariance) &&
        is_close(found$mean[is_possible, ], joint$mean[is_possible, ])
    )
  })
})

test_that("an answer is laid out as it was asked", {
  fit <- forward_select(Titanic)
  answer <- query_model(fit, c("Sex", "Class"), list(Survived = "Yes"))
  expect_named(answer, c("prob", "mean", "cov"))
  expect_null(answer$mean)
  expect_identical(dimnames(answer$prob), dimnames(Titanic)[2:1])
  expect_identical(query_model(fit, 2:1, c(Survived = "Yes")), answer)

  fit <- forward_select(iris)
  answer <- query_model(fit, c(4, 5, 1), iris[51, 2:3])
  names <- names(iris)[c(4, 1)]
  cells <- levels(iris$Species)
  expect_identical(dimnames(answer$mean), list(cells, names))
  expect_identical(dimnames(answer$cov), list(names, names, cells))
  answer <- query_model(fit, "Petal.Width")
  expect_identical(answer$prob, 1)
  expect_close(answer$mean, mean(iris$Petal.Width))
  expect_close(answer$cov, stats::var(iris$Petal.Width) * 149 / 150)
})

test_that("answers print on one screen", {
  titanic <- forward_select(Titanic)
  flowers <- forward_select(iris)
  expect_snapshot({
    query_model(titanic, c("Sex", "Class"), list(Survived = "Yes"))
    query_model(titanic, 1:4)
    query_model(flowers, 3:5, list(Sepal.Length = 6))
    query_model(flowers, 1:2)
  })
})

test_that("mixtures are not enumerated, nor absent variables summed out", {
  data <- random_data(400, rep(c(3, 0), 60))
  fit <- forward_select(data, max_clique = 2)
  answer <- query_model(fit, c("x2", "x120"))
  expect_close(answer$mean, colMeans(data[c(2, 120)]))
  wide <- random_data(50, rep(2, 60))
  fit <- fit_decomposable(wide, ~ .^.)
  expect_close(
    query_model(fit, c(40, 3), wide[1, 55:56])$prob,
    proportions(table(merge(wide, wide[1, 55:56])[c("x40", "x3")]))
  )
})

test_that("what cannot be answered is refused by its cause", {
  fit <- fit_decomposable(Titanic, ~ Class:Age:Survived + Sex)
  child <- list(Sex = "Male", Class = "Crew", Age = "Child")
  uses <- list(
    function(...) query_model(fit, "Survived", ...),
    function(...) simulate(fit, ...)
  )
  for (use in uses) {
    expect_refused(
      use(given = child), "out Class = Crew with Age = Child\\..*smooth",
      "zero_probability"
    )
    expect_silent(use(given = child, smooth = 1))
    expect_refused(use(given = list(Deck = "A")), "given.*Deck")
    expect_refused(use(given = list(Class = "4th")), "4th", "unknown_level")
    expect_refused(use(given = list("Crew")), "named list")
    expect_refused(use(given = list(Class = NULL)), "one value")
    expect_refused(use(given = child[c(1, 1)]), "twice")
    expect_refused(use(given = as.data.frame(Titanic)[1:2]), "one row")
  }
  expect_refused(query_model(fit, "Deck"), "variables.*Deck")
  expect_refused(query_model(fit, 5), "variables")
  expect_refused(query_model(fit, c(1, 1)), "twice")
  expect_refused(query_model(fit), "variables")
  expect_refused(query_model(iris, 1), "fit")
  two <- forward_select(iris[1:100, ])
  expect_refused(query_model(two, 1, iris[150, ]), "virginica", "unknown_level")
  expect_refused(
    query_model(two, 5, list(Petal.Width = 1e200)), "units", "zero_probability"
  )
  wide <- random_data(50, rep(2, 60))
  fit <- fit_decomposable(wide, ~ .^.)
  expect_refused(query_model(fit, 1:40), "variables.*cells", "limit")
  expect_refused(query_model(fit, 1:60), "needs 1.15e.18 cells", "limit")
})

test_that("saved models answer every question", {
  saved <- readRDS(test_path("fixtures", "saved-0.1.0.rds"))
  for (fit in saved[c("discrete_model", "gaussian_model", "mixed_model")]) {
    row <- simulate(fit, 1, seed = 1)
    joint <- oracle_joint(fit)
    expect_close(
      unlist(query_model(fit, 1:2, row[3])),
      unlist(oracle_query(row[3], joint, names(row)[1:2]))
    )
    expect_close(
      predict(fit, row, 1, "log_conditional"),
      oracle_density(row, joint) - oracle_density(row[-1], joint)
    )
    expect_identical(simulate(fit, given = row)[names(row)], row[names(row)])
    expect_true(all(is.finite(residuals(fit))))
    expect_identical(
      impute_missing(fit, replace(row, 1, row[NA_integer_, 1]))[[1]],
      predict(fit, row, 1)
    )
    moves <- list("+" = add1(fit)[1, ], "-" = drop1(fit)[1, ])
    for (sign in names(moves)) {
      move <- moves[[sign]]
      change <- paste("~ .", sign, move$from, ":", move$to)
      after <- update(fit, stats::as.formula(change))
      expect_equal(2 * abs(c(logLik(after) - logLik(fit))), move$statistic)
    }
  }
})

test_that("a model is laid out afresh around absent variables", {
  expect_all(seq_len(if (on_cran()) 2 else 12), function(i) {
    withr::local_seed(i)
    data <- random_data(200, c(7, 7, 7, 2, 3, 2, 0, 0, 0), i)
    graph <- ~ x1:x2:x3:x4 + x3:x4:x5 + x5:x6:x7:x8 + x6:x8:x9
    fit <- quietly(fit_decomposable(data[sample(9)], graph))
    others <- sample(names(data)[4:9])
    given <- data[i, others[1:2]]
    is_close(
      unlist(query_model(fit, others[3:4], given)),
      unlist(oracle_query(given, oracle_joint(fit), others[3:4]))
    )
  })
})

test_that("sums past the limit on cells are refused", {
  data <- random_data(30, rep(2, 40))
  data <- cbind(rbind(data, data), y = sin(1:60))
  fit <- fit_decomposable(data, ~ .^.)
  expect_refused(query_model(fit, "y"), "unobserved.*max_clique", "limit")
})
