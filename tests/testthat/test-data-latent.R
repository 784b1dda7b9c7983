ranked <- function(data, ...) {
  quietly(select_decomposable(data, transform = "rank", ...))
}

# The correlation of greatest likelihood, by integration over each cell.
polychoric <- function(x, y) {
  cuts <- lapply(list(x, y), function(column) {
    stats::qnorm(c(0, pmin(cumsum(proportions(table(column))), 1)))
  })
  counts <- table(x, y)
  stats::optimize(function(rho) {
    sum(counts * log(outer(seq_len(nrow(counts)), seq_len(ncol(counts)), {
      Vectorize(function(i, j) {
        stats::integrate(function(z) {
          below <- function(k) {
            stats::pnorm(cuts[[2]][[k]], rho * z, sqrt(1 - rho^2))
          }
          stats::dnorm(z) * (below(j + 1) - below(j))
        }, cuts[[1]][[i]], cuts[[1]][[i + 1]])$value + 1e-300
      })
    })))
  }, c(-0.95, 0.95), maximum = TRUE)$maximum
}

ratings <- function(n, rho, seed, cuts = c(-0.6, 0.2, 1)) {
  withr::local_seed(seed)
  x <- stats::rnorm(n)
  y <- rho * x + sqrt(1 - rho^2) * stats::rnorm(n)
  data.frame(x = findInterval(x, cuts), y = findInterval(y, cuts))
}

test_that("ratings get their polychoric correlation, from rows or counts", {
  for (rho in c(-0.5, 0.8)) {
    data <- ratings(1000, rho, 1)
    fit <- ranked(data)
    edge <- generics::tidy(fit)
    expect_lt(abs(edge$estimate - polychoric(data$x, data$y)), 0.015)
    width <- atanh(edge$conf.high) - atanh(edge$conf.low)
    expect_gt(width, 1.1 * 2 * 1.96 / sqrt(1000))
    counted <- stats::aggregate(n ~ ., cbind(data, n = 1), sum)
    expect_equal(coef(ranked(counted, weights = "n")), coef(fit))
  }
})

test_that("tied ranks repeat in any order, leave the seed, and prove nothing", {
  data <- with_holes(mtcars[c(1:4, 9:11)], 0.05)
  withr::local_seed(1)
  seed <- .Random.seed
  fit <- ranked(data)
  expect_identical(.Random.seed, seed)
  expect_identical(ranked(data), fit)
  expect_equal(BIC(ranked(data[32:1, 7:1])), BIC(fit), tolerance = 1e-6)
  expect_equal(logLik(update(fit)), logLik(fit))
  expect_false(ranked(mtcars[1:4])$optimal)
  expect_output(print(ranked(mtcars[1:4])), "with tied ranks, no effort")
  expect_true(ranked(random_data(50, c(0, 0, 2)))$optimal)
  expect_clean_failures(function() ranked(data[1:12, 1:2]), every = 3)
})

test_that("spikes join no noise, and are drawn and imputed as they are", {
  skip_if_not_installed("modeldata")
  ames <- as.data.frame(modeldata::ames)
  expect_all(seq_len(if (on_cran()) 1 else 5), function(seed) {
    noise <- withr::with_seed(seed, factor(sample(4, nrow(ames), TRUE)))
    fit <- ranked(cbind(ames[c("Pool_QC", "Pool_Area")], noise))
    identical(model_edge_text(fit), "Pool_Area Pool_QC")
  })
  drawn <- function(...) simulate(ranked(ames[c(...)]), 1e5, seed = 1)
  expect_equal(
    mean(drawn("Misc_Val", "Misc_Feature")[[1]]), 51,
    tolerance = 0.15
  )
  garages <- drawn("Garage_Area", "Garage_Type")
  expect_lt(mean(garages[[1]][garages[[2]] == "No_Garage"] > 0), 0.02)
  basements <- ames[c("BsmtFin_SF_2", "BsmtFin_Type_2")]
  filled <- impute_missing(ranked(basements), replace(basements, 1, NA_real_))
  expect_equal(mean(filled[[1]]), 50, tolerance = 0.2)
})

test_that("draws keep each tied column's distribution, whatever the graph", {
  for (graph in list(~ .^., ~ .^1)) {
    fit <- quietly(fit_decomposable(iris, graph, transform = "rank"))
    gaps <- Map(function(drawn, real) {
      stats::ecdf(drawn)(real) - stats::ecdf(real)(real)
    }, simulate(fit, 40000, seed = 1)[1:4], iris[1:4])
    expect_lt(max(abs(unlist(gaps))), 0.012)
  }
})

test_that("beyond the data, a rank's density falls and its prediction stays", {
  fit <- ranked(trees)
  rows <- transform(trees[c(31, 31, 31), ], Volume = 77 * c(1, 2, 1000))
  for (density in quietly(list(
    predict(fit, rows, type = "log_density"),
    predict(fit, rows, "Volume", "log_conditional")
  ))) {
    expect_true(all(diff(density) < -10))
  }
  expect_length(unique(predict(fit, rows, "Girth")), 1)
})

test_that("without its rows, a ranked model keeps a bounded set of quantiles", {
  data <- random_data(20000, c(0, 0))
  data$x2 <- pmax(data$x2, 0)
  fit <- quietly(forward_select(data, transform = "rank"))
  small <- without_rows(fit)
  expect_lt(max(lengths(lapply(small$data$margins, `[[`, "values"))), 1100)
  expect_equal(
    predict(small, data[1:99, ], 1), predict(fit, data[1:99, ], 1),
    tolerance = 0.01
  )
  drawn <- simulate(small, 20000, seed = 1)
  expect_equal(mean(drawn$x2 == 0), mean(data$x2 == 0), tolerance = 0.03)
})
