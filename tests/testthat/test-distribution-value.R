tea <- local({
  set.seed(1)
  milk <- sample(c("first", "last"), 200, replace = TRUE)
  guess <- ifelse(runif(200) < 0.8, milk, sample(milk))
  praise <- ifelse(runif(200) < 0.2 + 0.6 * (guess == "first"), "yes", "no")
  data.frame(milk, guess, praise, stringsAsFactors = TRUE)
})

kinds_of_distribution <- function() {
  set.seed(1)
  model <- select_decomposable(tea)
  list(
    model = model, rowless = without_rows(model),
    posterior = model_posterior(tea, iterations = 5000),
    mixture = mix_decomposable(tea, members = 2),
    graphical = fit_graphical(tea, ~ milk:guess + guess:praise + praise:milk),
    network = bayes_network(model)
  )
}

test_that("every verb answers for every kind, near the rows' own shares", {
  given <- list(guess = "first")
  share <- mean(tea$praise[tea$guess == "first"] == "yes")
  row <- data.frame(milk = NA, guess = "first", praise = NA)
  for (x in kinds_of_distribution()) {
    predicted <- predict(x, row, "praise", "prob")[[1, "yes"]]
    expect_equal(predicted, share, tolerance = 0.05)
    expect_equal(query_marginals(x, given)$praise[["yes"]], predicted)
    expect_equal(query_model(x, "praise", given)$prob[[2]], predicted)
    draws <- simulate(x, 4000, 1, given = given)
    expect_equal(mean(draws$praise == "yes"), predicted, tolerance = 0.05)
    expect_identical(as.character(impute_missing(x, row)$praise), "yes")
    expect_length(impute_missing(without_rows(x), row), 3)
  }
})

test_that("an average refuses the most probable row, and the rest give it", {
  kinds <- kinds_of_distribution()
  is_average <- names(kinds) %in% c("posterior", "mixture")
  for (x in kinds[is_average]) {
    expect_error(most_probable(x), class = "chordal_not_applicable")
  }
  for (x in kinds[!is_average]) {
    best <- most_probable(x, list(guess = "first"))
    expect_identical(as.character(best$praise), "yes")
  }
})


test_that("what needs one fitted model says so for the other kinds", {
  measures <- list(fitted, residuals, logLik, BIC, deviance, df.residual)
  for (x in kinds_of_distribution()[c("mixture", "network")]) {
    for (measure in measures) {
      expect_error(measure(x), class = "chordal_not_applicable")
    }
  }
})
