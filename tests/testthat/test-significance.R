# All tables with these margins, and their probabilities.
all_tables <- function(rows, columns) {
  free <- expand.grid(lapply(rep(rows[-1], length(columns) - 1), seq, from = 0))
  tables <- apply(free, 1, simplify = FALSE, function(cells) {
    inner <- matrix(cells, length(rows) - 1)
    inner <- cbind(rows[-1] - rowSums(inner), inner)
    rbind(columns - colSums(inner), inner)
  })
  tables <- Filter(function(table) all(table >= 0), tables)
  weights <- exp(-vapply(tables, function(table) sum(lfactorial(table)), 0))
  list(tables = tables, probability = weights / sum(weights))
}

test_that("a discrete test holds its level over all tables of its margins", {
  margins <- list(
    list(c(8, 7), c(7, 8)), list(c(30, 30), c(25, 35)),
    list(c(99, 1), c(99, 1)), list(c(95, 5), c(90, 10)),
    list(c(5, 5, 5), c(5, 5, 5)), list(c(57, 2, 1), c(56, 2, 2)),
    list(c(12, 12), c(8, 8, 8))
  )
  for (pair in margins[if (on_cran()) 1:3 else TRUE]) {
    null <- all_tables(pair[[1]], pair[[2]])
    p <- vapply(null$tables, function(x) test_p_value(as.table(x)), 0)
    for (level in c(0.05, 0.005, 5e-4)) {
      expect_lte(sum(null$probability[p <= level]), 1.4 * level)
    }
    expect_lt(min(p), 50 * min(null$probability) + 1e-4)
  }
})

test_that("a large table gets the chi-squared p-value", {
  counts <- as.table(matrix(c(30, 20, 10, 29, 20, 11, 31, 19, 10) * 400, 3))
  other <- stats::loglin(counts, list(1, 2), print = FALSE)
  expect_equal(
    log(test_p_value(counts)),
    stats::pchisq(other$lrt, 4, lower.tail = FALSE, log.p = TRUE),
    tolerance = 1e-3
  )
})

test_that("rows, counts and any order of levels give one p-value", {
  data <- random_data(70, c(3, 5))
  p <- test_p_value(data)
  expect_lt(p, 1)
  expect_equal(test_p_value(table(data)), p)
  expect_equal(test_p_value(t(table(data)[3:1, ])), p)
  expect_equal(test_p_value(data, weights = rep(1.001, 70)), p, tolerance = 0.1)
})

test_that("the F test keeps its precision far out in the tail", {
  withr::local_seed(1)
  data <- data.frame(x = gl(30, 100), y = stats::rnorm(3000))
  for (slope in c(0.02, 0.05, 0.5)) {
    data$y <- data$y + slope * as.integer(data$x)
    f <- stats::anova(stats::lm(y ~ x, data))$`F value`[[1]]
    log_density <- function(x) stats::df(x, 29, 2970, log = TRUE)
    rest <- stats::integrate(
      function(x) exp(log_density(f + x) - log_density(f)), 0, Inf
    )
    expect_equal(
      forward_select(data, criterion_test(1, "none"))$steps$criterion,
      log_density(f) + log(rest$value),
      tolerance = 1e-6
    )
  }
})

test_that("tests seldom find an edge in noise", {
  skip_on_cran()
  withr::local_seed(1)
  select <- function(...) quietly(forward_select(..., "test", max_steps = 1))
  share <- function(n, draw, transform = "none") {
    mean(replicate(100, {
      data <- list2DF(lapply(stats::setNames(1:20, letters[1:20]), draw, n = n))
      nrow(select(data, transform = transform)$steps)
    }))
  }
  gaussian <- function(j, n) stats::rnorm(n)
  discrete <- function(j, n) factor(sample.int(7, n, TRUE))
  mixed <- function(j, n) (if (j %% 2 == 0) gaussian else discrete)(j, n)
  expect_lte(mean(c(share(15, gaussian), share(200, discrete))), 0.08)
  expect_lte(share(15, mixed), 0.08)
  zeros <- function(j, n) stats::rexp(n) * stats::rbinom(n, 1, 0.2)
  expect_lte(share(60, zeros, "rank"), 0.08)
  expect_lte(share(60, function(j, n) stats::rlnorm(n), "rank"), 0.08)
})

test_that("tests of tied ranks hold their level over permutations", {
  withr::local_seed(1)
  p_value <- function(y) {
    quietly(test_p_value(data.frame(x, y), transform = "rank"))
  }
  x <- c(1:3, numeric(12))
  scores <- stats::qnorm(rank(x) / 16)
  places <- as.matrix(expand.grid(1:15, 1:15, 1:15))
  places <- places[apply(places, 1, anyDuplicated) == 0, ]
  products <- matrix(scores[places], ncol = 3) %*% (scores[1:3] - scores[[4]])
  products <- round(drop(products), 9)
  # The greatest product is that of an exact copy, which has no finite test.
  distinct <- sort(unique(products), decreasing = TRUE)[-1]
  p <- vapply(match(distinct, products), function(i) {
    p_value(replace(numeric(15), places[i, ], 1:3))
  }, 0)
  for (level in c(0.05, 0.005, 5e-4)) {
    size <- mean(products >= min(distinct[p <= level], max(products)))
    expect_lte(size, 1.4 * level)
  }
  x <- pmax(stats::rnorm(200), 0.5)
  expect_lt(p_value(pmax(x + stats::rnorm(200), 1)), 1e-4)
  x <- stats::rlnorm(40)
  y <- x + stats::rlnorm(40)
  scores <- stats::qnorm(cbind(rank(x), rank(y)) / 41)
  expect_equal(
    log(p_value(y)), log(stats::cor.test(scores[, 1], scores[, 2])$p.value)
  )
})

test_that("tests find a copy, however sparse its table", {
  withr::local_seed(1)
  for (shape in list(c(2, 20), c(5, 15), c(7, 21), c(50, 200))) {
    x <- gl(shape[[1]], 1, shape[[2]])
    data <- data.frame(x, copy = x, replicate(8, sample(x)))
    expect_identical(
      step_text(quietly(forward_select(data, "test")))[[1]], "add x copy"
    )
  }
})
