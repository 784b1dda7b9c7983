simulate <- unbounded(simulate)

test_that("simulated rows reproduce the clique marginals", {
  for (kinds in data_kinds) {
    fit <- forward_select(random_data(300, kinds), "aic", max_clique = 3)
    again <- fit_decomposable(simulate(fit, 1e5, seed = 1), fit)
    expect_equal(coef(again), coef(fit), tolerance = 0.05)
  }
})

test_that("only smoothing draws combinations that were never seen", {
  fit <- fit_decomposable(Titanic, ~ Class:Age)
  crew_children <- function(smooth) {
    table(simulate(fit, 5000, 1, smooth)[c(1, 3)])[["Crew", "Child"]]
  }
  expect_identical(crew_children(0), 0L)
  expect_equal(crew_children(2201), 5000 / 16, tolerance = 0.15)
})

test_that("columns keep their types, and a seed is for the one call", {
  data <- transform(
    iris[4:5],
    long = iris[[1]] > 6, coded = 3 + 4 * (iris[[2]] > 3), k = 2.5
  )
  fit <- quietly(forward_select(data))
  expect_identical(simulate(fit, 0), data[0, ], ignore_attr = "seed")
  withr::local_seed(1)
  before <- .Random.seed
  expect_identical(simulate(fit, 9, seed = 2), simulate(fit, 9, seed = 2))
  expect_identical(.Random.seed, before)
  expect_identical(attr(simulate(fit), "seed"), before)
  expect_identical(
    attr(simulate(fit, seed = 2), "seed"),
    structure(2, kind = as.list(RNGkind()))
  )
  expect_refused(simulate(fit, 1e12), "values", "limit")
})

test_that("conditional draws agree with the queries", {
  n <- 20000
  expect_all(seq_len(if (on_cran()) 3 else 18), function(i) {
    case <- random_case(i)
    given <- case$data[i, c(2, 7)]
    draws <- simulate(case$fit, n, i, case$smooth, given = given)
    others <- draws[-c(2, 7)]
    discrete <- utils::head(names(Filter(is.factor, others)), 3)
    values <- as.matrix(Filter(is.numeric, others))
    ask <- function(variables) {
      query_model(case$fit, variables, given, case$smooth)
    }
    is_right <- all(unlist(Map(`==`, draws[names(given)], given)))
    if (length(discrete) > 0) {
      expected <- n * ask(discrete)$prob
      gaps <- abs(table(draws[discrete]) - expected)
      is_right <- is_right && all(gaps <= 4.5 * sqrt(expected))
    }
    if (ncol(values) > 0) {
      answer <- ask(colnames(values))
      sd <- sqrt(diag(as.matrix(answer$cov[, , 1])))
      gaps <- c(
        (colMeans(values) - answer$mean) / sd,
        (stats::cov(values) - answer$cov[, , 1]) / outer(sd, sd) / sqrt(2)
      )
      is_right <- is_right && all(abs(gaps) < 4.5 / sqrt(n))
    }
    is_right
  })
})

test_that("a seed gives the rows that it gave in release 0.1.0", {
  fit <- forward_select(iris)
  network <- released$as_network(fit, 0)
  withr::local_seed(7)
  species <- 1 + floor(3 * stats::runif(5))
  values <- released$continuous_given_cells(
    network, cbind(species), stats::rnorm
  )
  expect_close(data.matrix(simulate(fit, 5, seed = 7)), c(values, species))
})

test_that("R's own want of memory has the package's class", {
  skip_if(nzchar(Sys.getenv("LD_PRELOAD")), "Sanitizers abort at such a size")
  expect_refused(naming_memory_errors(numeric(2^50)), "less", "out_of_memory")
  expect_error(naming_memory_errors(stop("other")), class = "simpleError")
})
