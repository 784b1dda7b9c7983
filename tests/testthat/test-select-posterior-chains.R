expect_doubt <- function(code, pattern) {
  expect_warning(posterior <- code, pattern, class = "chordal_not_converged")
  expect_false(posterior$converged)
  invisible(posterior)
}

test_that("errors are within twice the mcse about 95% of the time", {
  skip_on_cran()
  withr::local_seed(1)
  data <- random_data(60, rep(0, 5), seed = 2)
  exact <- exact_posterior(data)
  scores <- replicate(60, {
    posterior <- quietly(model_posterior(data, iterations = 3e4))
    is_open <- abs(posterior$edges$probability - 0.5) < 0.48
    (edge_errors(posterior, exact) / posterior$edges$mcse)[is_open]
  }, simplify = FALSE)
  scores <- unlist(scores)
  expect_gt(length(scores), 300)
  expect_gt(mean(abs(scores) <= 2), 0.92)
  # The allowance for models that no chain met makes small errors cautious.
  expect_gt(stats::sd(scores), 0.5)
  expect_lt(stats::sd(scores), 1.15)
})

test_that("a run that is too short says so", {
  withr::local_seed(1)
  for (iterations in c(1, 7, 600)) {
    posterior <- expect_doubt(
      model_posterior(swiss, iterations = iterations), "for each pair"
    )
    expect_true(all(posterior$edges$mcse > 0))
    expect_lte(sum(posterior$models$probability), 1 + 1e-12)
  }
  expect_doubt(model_posterior(mtcars, iterations = 6000), "error|R-hat")
})

test_that("chains in different modes say so", {
  withr::local_seed(1)
  # The kept hexagon has the chords 135 or 246, with no path between.
  ring <- cbind(1:6, c(2:6, 1))
  posterior <- expect_doubt(
    model_posterior(
      list(cov = diag(6), n.obs = 50),
      keep = ring, forbid = cbind(1:3, 4:6), iterations = 1e4, chains = 8
    ),
    "disagree"
  )
  chords <- posterior$edges[posterior$edges$mcse > 0, ]
  expect_gt(min(chords$rhat), 1.1)
  expect_true(all(abs(chords$probability - 0.5) < 2 * chords$mcse))
})

test_that("a chain jumps from its mode to a better one that it knows", {
  withr::local_seed(1)
  cov <- diag(6) + outer(1:6, 1:6) %% 2
  task <- new_posterior_task(
    as_model_data(list(cov = cov, n.obs = 500)), as_criterion("bic"),
    list(keep = cbind(1:6, c(2:6, 1)), forbid = cbind(1:3, 4:6), max_clique = 3)
  )
  elsewhere <- rbind(task$space$keep, cbind(c(2L, 2L, 4L), c(4L, 6L, 6L)))
  starts <- lapply(draw_starts(task, 2), replace, "edges", list(elsewhere))
  run <- run_chains(task, starts, 1e4)
  expect_null(run$doubt)
  expect_equal(run$models$time[[1L]], 1)
  # Chains that agreed but missed the best model would be doubted.
  run$models$time[[1L]] <- 0
  expect_match(find_doubt(run), "odds")
})

test_that("one chain converges only by crossing its ladder", {
  withr::local_seed(1)
  data <- random_data(3000, c(4, 4, 4))
  expect_doubt(model_posterior(data, "bic", 1000, chains = 1), "one chain")
  expect_true(model_posterior(data, chains = 1)$converged)
})

test_that("the default is the run of its own length", {
  chosen <- withr::with_seed(1, model_posterior(HairEyeColor))
  expect_lte(max(chosen$edges$mcse), 0.005)
  expect_identical(
    withr::with_seed(
      1, model_posterior(HairEyeColor, iterations = chosen$iterations)
    ),
    chosen
  )
})

test_that("a seed gives one result on any number of threads", {
  run <- function(seed = 1) {
    withr::with_seed(seed, list(
      model_posterior(iris, iterations = 1e5, chains = 3), stats::runif(1)
    ))
  }
  alone <- withr::with_options(list(chordal.threads = 1), run())
  expect_identical(withr::with_options(list(chordal.threads = 2), run()), alone)
  expect_false(identical(run(2)[[1]]$edges, alone[[1]]$edges))
})

test_that("a long run shows progress, and can be stopped there", {
  skip_on_cran()
  withr::local_options(cli.dynamic = TRUE, cli.progress_show_after = 0)
  stop_at_bar <- function(condition) {
    if (grepl("Sampling models", conditionMessage(condition))) stop("seen")
    invokeRestart("muffleMessage")
  }
  expect_error(
    withCallingHandlers(
      model_posterior(swiss, iterations = 1e8),
      message = stop_at_bar
    ),
    "seen"
  )
  expect_identical(cli::cli_progress_num(), 0L)
})

test_that("a chain's record does not grow, and keeps the best models", {
  skip_on_cran()
  withr::local_seed(1)
  data <- as_model_data(random_data(200, rep(0, 40)))
  task <- new_posterior_task(data, as_criterion("bic"), list(max_clique = Inf))
  starts <- draw_starts(task, 1)
  runs <- lapply(c(1e6, 2e6), run_chains, task = task, starts = starts)
  expect_length(runs[[1]]$models$formula, length(runs[[2]]$models$formula))
  expect_lte(length(runs[[2]]$records[[1]]$best), 2^21)
  sampled <- utils::tail(runs[[2]]$records[[1]]$criterion, 256)
  expect_lte(runs[[2]]$models$criterion[[1]], min(sampled))
  # Models that are each met once are far less probable than their time says.
  expect_lt(sum(runs[[2]]$models$probability), 0.1 * sum(runs[[2]]$models$time))
})

test_that("a run of one step still has models to average", {
  for (seed in 1:15) {
    withr::local_seed(seed)
    posterior <- quietly(model_posterior(swiss, iterations = 3, chains = 1))
    expect_equal(sum(posterior$average$weights), 1)
  }
})
