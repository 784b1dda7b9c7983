least_of_all_graphs <- function(p, value) {
  pairs <- t(utils::combn(p, 2L))
  min(vapply(seq_len(2^nrow(pairs)) - 1L, function(bits) {
    value(
      pairs[bitwAnd(bits, 2^(seq_len(nrow(pairs)) - 1L)) > 0, , drop = FALSE]
    )
  }, 0))
}

test_that("the best of all graphs on four variables is found", {
  withr::local_seed(1)
  for (i in seq_len(if (on_cran()) 2 else 8)) {
    rows <- rows_on_graph(80, 4L, ring_pairs(4L), 0.35)
    given <- stats::cov.wt(rows, method = "ML")$cov
    least <- least_of_all_graphs(4L, function(edges) {
      fitted <- oracle_covariance(given, edges)
      80 * (log(det(2 * pi * fitted)) + 4) + log(80) * (8 + nrow(edges))
    })
    expect_equal(BIC(relax_model(select_decomposable(rows))), least)

    table <- table(
      as.data.frame(rows_on_graph(300, 4L, ring_pairs(4L), 0.4) > 0)
    )
    least <- least_of_all_graphs(4L, function(edges) {
      graph <- igraph::make_graph(t(edges), n = 4L, directed = FALSE)
      fit <- oracle_loglin(
        table, lapply(igraph::max_cliques(graph), as.integer)
      )
      -2 * sum(log((fit$fit / 300)^(table > 0)) * table) + 2 * (15 - fit$df)
    })
    expect_equal(AIC(relax_model(select_decomposable(table), "aic")), least)
  }
})

test_that("a planted ring is found, in every form of data", {
  withr::local_seed(1)
  ring <- ring_pairs(7L)
  rows <- rows_on_graph(1500, 7L, ring, 0.4)
  agrees <- matrix(stats::runif(7 * 9000) < 0.8, ncol = 7L)
  agrees <- agrees[rowSums(!agrees) %% 2 == 0, ]
  spins <- t(apply(!agrees, 1L, cumsum)) + seq_len(nrow(agrees))
  spins <- as.data.frame(spins %% 2)
  for (data in list(
    rows, stats::cov.wt(rows), with_holes(rows, 0.05), spins,
    with_holes(spins, 0.05)
  )) {
    best <- quietly(select_decomposable(data))
    state <- .Random.seed
    relaxed <- relax_model(best, "ebic")
    expect_identical(.Random.seed, state)
    expect_identical(
      joined_pairs(relaxed), joined_pairs(fit_graphical(rows, ring))
    )
    expect_lt(BIC(relaxed), BIC(best))
    expect_identical(relaxed$smooth, 1)
  }
})

test_that("a large model is searched in windows", {
  withr::local_seed(1)
  grid <- igraph::as_edgelist(igraph::make_lattice(c(3, 60)))
  rows <- rows_on_graph(1500, 180L, grid, 0.24)
  relaxed <- relax_model(forward_select(rows, max_clique = 2), "ebic")
  expect_setequal(joined_pairs(relaxed), paste(grid[, 1L], grid[, 2L]))
})

test_that("the steps lead from the start to the result, and never lose", {
  for (data in list(Harman74.cor, airquality, Titanic)) {
    start <- quietly(forward_select(data, max_steps = 2, na = "em"))
    relaxed <- relax_model(start)
    steps <- relaxed$steps
    graph <- igraph::as_adjacency_matrix(as.igraph(start), sparse = FALSE)
    for (i in seq_len(nrow(steps))) {
      is_added <- steps$action[[i]] == "add"
      ends <- c(steps$from[[i]], steps$to[[i]])
      expect_identical(graph[[ends[[1]], ends[[2]]]] == 0, is_added)
      graph[cbind(ends, rev(ends))] <- is_added
      if (!identical(steps$step[i + 1L], steps$step[[i]])) {
        refit <- quietly(fit_graphical(data, graph, na = "em"))
        expect_equal(steps$criterion[[i]], BIC(refit))
      }
    }
    expect_equal(BIC(refit), BIC(relaxed))
    expect_false(is.unsorted(-c(BIC(start), steps$criterion)))
    expect_identical(relax_model(start), relaxed)
  }
  expect_output(print(relaxed), "relaxed by BIC from")
  expect_true("edge added" %in% text_on_plot(relaxed, "steps"))
})

test_that("constraints hold, and what cannot be relaxed is refused", {
  for (data in list(swiss, Titanic)) {
    best <- select_decomposable(data)
    free <- relax_model(best)$input$edges
    pairs <- t(utils::combn(best$input$n, 2L))
    keep <- pairs[!has_edges(free, pairs, best$input$n), , drop = FALSE]
    forbid <- free[1L, , drop = FALSE]
    found <- relax_model(best, keep = keep, forbid = forbid)$input$edges
    expect_true(all(has_edges(found, keep, best$input$n)))
    expect_false(has_edges(found, forbid, best$input$n))
    expect_clean_failures(function() relax_model(best), every = 10)
  }
  pairs <- fit_graphical(HairEyeColor, ~ .^2)
  expect_lte(AIC(relax_model(pairs, "aic")), AIC(pairs))
  expect_refused(relax_model(best, "test"), "criterion")
  expect_refused(relax_model(forward_select(iris)), "Species", "not_applicable")
  expect_refused(relax_model(swiss), "fit")
})
