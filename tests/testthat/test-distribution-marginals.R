test_that("marginals are the queries of single variables", {
  expect_all(1:9, function(i) {
    case <- random_case(i)
    fit <- replace(case$fit, "smooth", case$smooth)
    row <- hide_values(case$data[i, ], i, 0.6)
    found <- query_marginals(fit, row)
    expected <- lapply(names(found), function(name) {
      answer <- oracle_query(row, case$joint, name)
      if (is.null(answer$mean)) {
        answer$prob[names(found[[name]])]
      } else {
        c(answer$mean, sqrt(answer$cov))
      }
    })
    identical(names(found), names(row)[is.na(row)]) &&
      is_close(unlist(found), unlist(expected))
  })
  fit <- forward_select(iris)
  expect_equal(
    query_marginals(fit, iris[1, 4:5], 4:5),
    list(
      Petal.Width = c(mean = 0.2, sd = 0),
      Species = c(setosa = 1, versicolor = 0, virginica = 0)
    )
  )
})

test_that("the most probable values beat every other cell", {
  expect_all(1:9, function(i) {
    case <- random_case(i)
    fit <- replace(case$fit, "smooth", case$smooth)
    row <- hide_values(case$data[i, ], i, 0.7)
    given <- oracle_condition(row, case$joint)
    hidden <- intersect(colnames(given$mean), names(row)[is.na(row)])
    spread <- given$covariance[hidden, hidden, drop = FALSE]
    peak <- if (length(hidden) > 0) -log(det(2 * pi * spread)) / 2 else 0
    found <- most_probable(fit, row)
    is_close(
      c(
        attr(found, "log_probability"),
        oracle_density(found, case$joint) - log(sum(given$weight))
      ),
      rep(log(max(proportions(given$weight))) + peak, 2)
    )
  })
})

# Half of the networks have buckets that are too large to store.
test_that("given tables answer as their whole joint does, with soft evidence", {
  expect_all(seq_len(if (on_cran()) 8 else 40), function(seed) {
    x <- if (seed %% 2 == 0) {
      random_tables(seed)
    } else {
      random_tables(seed, 9, 4, 3:4)
    }
    withr::local_seed(seed)
    levels <- x$data$levels
    drawn <- simulate(x)
    given <- list(
      x1 = drawn$x1, x2 = c(as.character(drawn$x2), "a"),
      x3 = stats::setNames(seq_along(levels[[3]]) / 2, levels[[3]])
    )[stats::runif(3) < 0.5]
    likelihoods <- lapply(stats::setNames(nm = names(given)), function(name) {
      own <- levels[[match(name, x$data$names)]]
      if (name == "x3") given$x3 else own %in% given[[name]]
    })
    joint <- proportions(table_joint(x, likelihoods))
    best <- most_probable(x, given)
    marginals <- query_marginals(x, given, seq_along(levels))
    all(
      is_close(unlist(marginals), unlist(lapply(
        seq_along(levels), marginSums,
        x = joint
      ))),
      is_close(
        query_model(x, c(6, 2, 4), given)$prob, marginSums(joint, c(6, 2, 4))
      ),
      is_close(attr(best, "log_probability"), log(max(joint))),
      is_close(joint[data.matrix(best)], max(joint)),
      is_close(
        predict(x, drawn[5:6], type = "log_density"),
        log(marginSums(table_joint(x), 5:6)[data.matrix(drawn[5:6])])
      )
    )
  })
})

test_that("draws from given tables follow their posterior", {
  x <- random_tables(3, 9, 4, 3:4)
  given <- simulate(x, seed = 1)[c(2, 5, 9)]
  drawn <- simulate(x, 20000, seed = 1, given = given)
  expected <- query_model(x, c(1, 4), given)$prob
  expect_lt(max(abs(proportions(table(drawn[c(1, 4)])) - expected)), 0.012)
})

test_that("evidence that underflows on the way is still answered", {
  n <- 1001
  levels <- stats::setNames(rep(list(c("a", "b")), n), paste0("x", 1:n))
  families <- c(list(1L), lapply(2:n, c, 1L))
  tables <- c(list(c(0.3, 0.7)), rep(list(c(0.99, 0.01, 0.01, 0.99)), n - 1))
  x <- as_test_object(new_distribution(
    discrete_variables(levels), list(new_tables(families, tables, n:1))
  ))
  given <- as.list(rep(c("a", "b"), each = 500))
  names(given) <- names(levels)[-1]
  expect_equal(query_marginals(x, given)$x1, c(a = 0.3, b = 0.7))
  expect_equal(
    predict(x, list2DF(given), type = "log_density"), 500 * log(0.0099)
  )
})

test_that("a set of levels is the sum of its members, in any model", {
  fit <- forward_select(iris)
  kinds <- c("setosa", "virginica")
  whole <- query_model(fit, c("Species", "Petal.Width"), list(Sepal.Length = 6))
  shares <- proportions(whole$prob[kinds] * c(1, 3))
  given <- list(Sepal.Length = 6, Species = c(virginica = 3, setosa = 1))
  expect_equal(
    query_marginals(fit, given)$Petal.Width[["mean"]],
    sum(shares * whole$mean[kinds, ])
  )
  drawn <- unbounded(simulate)(fit, 50, 1, given = list(Species = kinds))
  expect_setequal(as.character(drawn$Species), kinds)
  ask <- function(value) query_marginals(fit, list(Species = value))
  expect_refused(ask(c("setosa", "rose")), "rose", "unknown_level")
  expect_refused(ask(c("setosa", NA)), "missing or repeated")
  expect_refused(ask(c(setosa = -1, virginica = 1)), "not negative")
  expect_refused(ask(c(setosa = 0, virginica = 0)), "no level")
})

test_that("far evidence gives probabilities that sum to 1, and their limit", {
  cars <- transform(mtcars[c("am", "cyl", "wt")], cyl = factor(cyl))
  fit <- quietly(fit_decomposable(cars, ~ am:cyl + cyl:wt))
  expect_message(
    found <- query_model(fit, "am", list(wt = 999999999)), "far out"
  )
  expect_equal(c(found$prob), c("0" = 6 / 7, "1" = 1 / 7))

  # In the limit, the levels of x4 are those with the greatest or least mean.
  expect_all(1:10, function(seed) {
    data <- random_data(200, c(2, 3, 2, 3, 0, 0), seed)
    fit <- quietly(fit_decomposable(data, ~ x1:x2 + x2:x3:x4 + x4:x5:x6))
    means <- tapply(data$x5, data$x4, mean)
    all(vapply(c(10^(6:12), -10^(6:12)), function(distance) {
      far <- list(x5 = distance * stats::sd(data$x5))
      limit <- list(x4 = names(which.max(sign(distance) * means)))
      found <- quietly(query_marginals(fit, far, 1:3))
      rows <- quietly(predict(fit, list2DF(far), "x1", "prob"))
      is_close(unlist(found), unlist(query_marginals(fit, limit, 1:3))) &&
        is_close(rows, found$x1) && is_close(sum(rows), 1)
    }, NA))
  })
})

test_that("a posterior answers every verb but the most probable values", {
  withr::local_seed(1)
  data <- airquality[1:4]
  posterior <- quietly(model_posterior(data, iterations = 20000))
  given <- list(Temp = 80)
  found <- query_marginals(posterior, given)$Ozone
  expect_equal(found[["mean"]], predict(posterior, list2DF(given), "Ozone"))
  joint <- query_model(posterior, 1:2, given)
  expect_equal(joint$cov[[1, 1, 1]], found[["sd"]]^2)
  drawn <- quietly(simulate(posterior, 20000, given = given))
  expect_equal(stats::cov(drawn[1:2]), joint$cov[, , 1], tolerance = 0.05)
  expect_false(anyNA(quietly(impute_missing(posterior))))
  expect_false(anyNA(quietly(impute_missing(posterior, draws = 2))[[2]]))
  expect_refused(most_probable(posterior), "a posterior", "not_applicable")
})
