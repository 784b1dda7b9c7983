test_that("a model without rows gives the same answers and fit figures", {
  holed <- hide_values(iris, 1, 0.05)
  fits <- list(
    select_decomposable(iris), forward_select(iris, transform = "rank"),
    quietly(forward_select(holed, na = "em"))
  )
  for (fit in fits) {
    small <- without_rows(fit)
    expect_null(small$rows)
    expect_identical(without_rows(small), small)
    answers <- function(x) {
      list(
        predict(x, holed, "Species", "prob"), simulate(x, 3, seed = 1),
        quietly(query_model(x, "Species")), impute_missing(x, holed), coef(x),
        x$steps, BIC(x), deviance(x), df.residual(x), anova(x), summary(x),
        utils::capture.output(print(x)), edge_strengths(x)[1:3]
      )
    }
    expect_equal(answers(small), answers(fit))
  }
})

test_that("what needs the rows says so", {
  small <- without_rows(select_decomposable(swiss))
  calls <- alist(
    residuals(small), add1(small), drop1(small), update(small, ~.),
    model_at(small, 1), model.frame(small), weights(small), case.names(small),
    predict(small, response = 1), impute_missing(small), anova(small, small),
    impute_missing(small, swiss, draws = 2),
    tidy.decomposable_model(small, conf.level = 0.9)
  )
  for (call in calls) {
    expect_refused(eval(call), "rows", "no_rows")
  }
  expect_refused(without_rows(iris), "a model")
  small$figures <- NULL
  expect_refused(deviance(small), "figures", "damaged")
})

test_that("its size does not grow with the rows", {
  size <- function(n) {
    data <- unbounded(simulate)(forward_select(iris), n, seed = 1)
    rownames(data) <- paste("flower", seq_len(n))
    fit <- fit_decomposable(data, ~ Species:Petal.Length + .^1)
    length(serialize(without_rows(fit), NULL))
  }
  expect_identical(size(10000), size(1000))
})

test_that("a posterior and a model of a covariance matrix lose nothing", {
  withr::local_seed(1)
  posterior <- quietly(model_posterior(swiss, iterations = 5000))
  small <- without_rows(posterior)
  expect_null(small$best$rows)
  expect_equal(predict(small, swiss, 1), predict(posterior, swiss, 1))
  fit <- forward_select(list(cov = stats::cov(swiss), n.obs = 47))
  expect_identical(without_rows(fit), fit)
})
