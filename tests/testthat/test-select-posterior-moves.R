# Each move alone. The order is that of move_kind in posterior/transitions.h.
moves <- c("flips", "leaf", "jump", "edge end", "branch", "chord")

# A row of models before the move, and a row of those after it.
transitions <- function(data, move, beta = 1, count = 6e4, keep = NULL,
                        forbid = NULL, max_clique = Inf) {
  task <- new_posterior_task(
    as_model_data(data), as_model_criterion("bic"),
    list(keep = keep, forbid = forbid, max_clique = max_clique)
  )
  matrix(nrow = 2L, .Call(C_transitions, task$data, c(task$request, list(
    iterations = count, move = match(move, moves) - 1L, beta = beta,
    seed = draw_seed()
  ))))
}

# Under detailed balance, a passage between two models is as often one way as
# the other. Gives that test's chi-square in standard deviations.
imbalance <- function(steps) {
  steps <- steps[, steps[1L, ] != steps[2L, ], drop = FALSE]
  passage <- pmin(steps[1L, ], steps[2L, ]) * 2^29 + colSums(steps)
  sums <- rowsum(cbind(sign(steps[1L, ] - steps[2L, ]), 1), passage)
  sums <- sums[sums[, 2L] >= 8, , drop = FALSE]
  if (nrow(sums) < 5L) {
    return(Inf)
  }
  (sum(sums[, 1L]^2 / sums[, 2L]) - nrow(sums)) / sqrt(2 * nrow(sums))
}

test_that("each move is in detailed balance with the enumerated posterior", {
  withr::local_seed(1)
  pair <- function(u, v) cbind(paste0("x", u), paste0("x", v))
  cases <- list(
    list(random_data(12, c(0, 2, 0, 2, 2), seed = 1)),
    list(random_data(10, rep(0, 5), seed = 2)),
    list(random_data(6, rep(2, 5), seed = 3), max_clique = 3),
    list(
      random_data(10, rep(0, 5), seed = 4),
      keep = pair(1, 2), forbid = pair(3, 5)
    )
  )
  for (case in cases[if (on_cran()) 1L else seq_along(cases)]) {
    exact <- do.call(exact_posterior, case)$edges
    labels <- outer(names(case[[1L]]), names(case[[1L]]), paste)
    exact <- exact[labels[upper.tri(labels)]]
    for (move in moves) {
      steps <- quietly(do.call(transitions, c(case, move = move)))
      expect_lt(imbalance(steps), 4, label = move)
      shares <- colMeans(outer(steps[2L, ], seq_along(exact), has_bit))
      expect_lt(max(abs(shares - exact)), 0.03, label = move)
    }
  }
})

test_that("and with a tempered one", {
  skip_on_cran()
  withr::local_seed(2)
  data <- random_data(30, c(0, 0, 2, 2, 0), seed = 5)
  for (move in setdiff(moves, "jump")) {
    steps <- quietly(transitions(data, move, 0.35))
    expect_lt(imbalance(steps), 4, label = move)
  }
})

test_that("the test of balance sees a move that is out of balance", {
  withr::local_seed(3)
  # Jumps have the odds of beta 1.
  data <- random_data(12, rep(0, 4), seed = 1)
  score <- imbalance(quietly(transitions(data, "jump", 0.2)))
  expect_true(is.finite(score) && score > 10)
  expect_clean_failures(
    function() quietly(transitions(data, "leaf", count = 10)),
    every = 3
  )
})
