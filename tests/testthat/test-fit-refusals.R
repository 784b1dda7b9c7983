test_that("generics that have no meaning refuse, and say what to use", {
  fit <- forward_select(iris)
  advice <- list(
    residuals = "sigma",
    summary = c("vcov", "confint", "dummy.coef", "effects"),
    stepwise_select = c("terms", "model.matrix", "step"),
    log_density = c(
      "hatvalues", "cooks.distance", "influence", "dfbeta", "dfbetas",
      "rstandard", "rstudent"
    )
  )
  for (instead in names(advice)) {
    for (generic in advice[[instead]]) {
      expect_refused(match.fun(generic)(fit), instead, "not_applicable")
    }
  }
  expect_equal(extractAIC(fit, k = log(150)), c(fit$n_parameters, BIC(fit)))
})

test_that("a posterior sends the generics of one model to its best", {
  set.seed(1)
  posterior <- model_posterior(cars)
  generics <- c(
    "coef", "fitted", "residuals", "deviance", "df.residual", "sigma",
    "weights", "na.action", "case.names", "variable.names", "model.frame"
  )
  for (generic in generics) {
    expect_refused(match.fun(generic)(posterior), "best", "not_applicable")
  }
})
