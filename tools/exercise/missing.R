for (data in list(airquality[1:40, 1:3], iris[seq(1, 150, 4), 3:5])) {
  data[1:3, 3] <- NA
  fit <- suppressMessages(select_decomposable(data, transform = "rank"))
  impute_missing(fit)
  impute_missing(fit, draws = 1)
}

fit <- select_decomposable(airquality[1:40, 1:3])
add1(fit)
drop1(fit, criterion = "aic")
suppressMessages(model_posterior(airquality[1:3], "bic", 2000, 1, na = "em"))
suppressWarnings(forward_select(transform(trees, Sum = Girth + Height)))
