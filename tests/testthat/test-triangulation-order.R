cases <- ordered_cases()

test_that("the game fills what its definition fills", {
  expect_all(cases, function(case) {
    game <- elimination_game(case$graph, case$order)
    identical(adjacency(game), oracle_eliminate(case$adjacent, case$order)) &&
      identical(game$order, case$order)
  })
})

test_that("the greedy orders are exact", {
  for (method in c("min_degree", "min_fill")) {
    expect_all(cases, function(case) {
      identical(
        elimination_order(case$graph, method),
        paper_greedy_order(case$adjacent, method == "min_fill")
      )
    })
  }
})

test_that("minimum fill is exact round hubs", {
  withr::local_seed(1)
  n <- 250
  ring <- igraph::make_ring(n)
  graphs <- list(
    with_hub(with_hub(ring), seq_len(n)),
    with_hub(with_hub(ring, sample(n, 0.9 * n)), sample(n, 0.7 * n))
  )
  expect_all(graphs, function(graph) {
    graph <- igraph::permute(graph, sample(n + 2))
    identical(
      elimination_order(graph, "min_fill"),
      paper_greedy_order(adjacency(graph), TRUE)
    )
  })
})

test_that("Lex-BFS, Lex-M and MCS-M give the papers' orders", {
  for (method in c("lex_bfs", "lex_m", "mcs_m")) {
    expect_all(cases, function(case) {
      paper <- paper_search(
        case$adjacent, sort(case$order), method != "mcs_m", method != "lex_bfs"
      )
      identical(elimination_order(case$graph, method), paper$order)
    })
  }
})

test_that("MCS always takes a vertex with the most visited neighbours", {
  expect_all(cases, function(case) {
    visits <- rev(elimination_order(case$graph, "mcs"))
    setequal(visits, case$order) && all(vapply(seq_along(visits), function(i) {
      weights <- rowSums(case$adjacent[, visits[seq_len(i - 1)], drop = FALSE])
      weights[[visits[[i]]]] == max(weights[visits[i:length(visits)]])
    }, NA))
  })
})

test_that("the game needs an order", {
  expect_refused(elimination_game(igraph::make_ring(4)), "elimination_order")
})

test_that("failures leak nothing", {
  grid <- igraph::make_lattice(c(4, 4))
  for (method in c("min_degree", "min_fill", "lex_bfs")) {
    expect_clean_failures(function() elimination_order(grid, method))
  }
})

test_that("\"auto\" orders a matrix, and summary() gives its factor's cost", {
  grid <- igraph::make_lattice(c(9, 9))
  filled <- minimal_triangulation(grid)
  expect_identical(elimination_order(grid, "auto"), filled$order)
  definite <- (5 * diag(81) - adjacency(grid))[filled$order, filled$order]
  columns <- rowSums(chol(definite) != 0)
  expect_identical(
    summary(filled)$cholesky,
    c(entries = sum(columns), operations = sum(columns^2))
  )
})
