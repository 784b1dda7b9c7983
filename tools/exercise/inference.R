for (data in list(iris, mtcars[c(1, 4, 8, 9)], swiss[1:4])) {
  fit <- suppressMessages(forward_select(data))
  list(coef(fit), fitted(fit, smooth = 1), residuals(fit))
  data[cbind(1:4, 1:4)] <- NA
  fit <- suppressMessages(fit_decomposable(data, fit, na = "em"))
  predict(fit, data[1:5, ], 1, interval = "prediction")
  predict(fit, data[1:5, ], ncol(data), "log_conditional")
  predict(fit, data[1:5, ], ncol(data))
  query_model(fit, c(1, ncol(data)), data[1, 2:3])
  simulate(fit, 2, given = data[1, 2:3])
  query_marginals(fit, data[1, 2:3])
  most_probable(fit, data[1, 2:3])
}
