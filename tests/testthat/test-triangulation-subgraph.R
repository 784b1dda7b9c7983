cases <- ordered_cases()

test_that("the paper's worked example gives the listed edges", {
  both <- chordal_sandwich(graph_of("12 14 17 23 27 35 36 45 46 56"), 1:7)
  expect_identical(edge_text(dropped_edges(both$lower)), "45 46")
  expect_identical(edge_text(fill_edges(both$upper)), "15 16 25 26")
})

test_that("IMS is the paper's", {
  expect_all(cases, function(case) {
    kept <- adjacency(
      maximal_subtriangulation(case$graph, "incremental", case$order)
    )
    identical(kept, paper_incremental(case$adjacent, case$order, TRUE)) &&
      oracle_maximal(case$adjacent, kept)
  })
})

test_that("the default is maximal, no smaller than IMS, and described", {
  expect_all(cases, function(case) {
    result <- maximal_subtriangulation(case$graph, order = case$order)
    ims <- maximal_subtriangulation(case$graph, "incremental", case$order)
    kept <- adjacency(result)
    all(
      oracle_maximal(case$adjacent, kept),
      is_perfect_order(kept, result$order),
      is_clique_tree_of(kept, clique_tree(result)),
      identical(with_edges(kept, dropped_edges(result)), case$adjacent),
      result$n_dropped == nrow(dropped_edges(result)),
      result$n_dropped <= ims$n_dropped
    )
  })
})

test_that("the default is maximal on a large dense graph", {
  skip_on_cran()
  withr::local_seed(1)
  graph <- igraph::sample_gnm(1500, 300000)
  expect_true(
    is_maximal_subtriangulation(graph, maximal_subtriangulation(graph))
  )
})

oracle_heaviest <- function(adjacent, edges, weights) {
  kept <- adjacent & FALSE
  left <- order(-weights)
  repeat {
    edge <- Find(
      function(e) oracle_can_flip(kept, edges[e, 1], edges[e, 2]), left
    )
    if (is.null(edge)) {
      return(kept)
    }
    kept <- with_edges(kept, edges[edge, ])
    left <- setdiff(left, edge)
  }
}

greedy_subgraph <- function(graph, weights) {
  input <- as_graph_input(graph)
  core <- .Call(C_keep_heaviest, input, as.double(weights))
  adjacency(new_subtriangulation(core, input, "auto"))
}

test_that("weights keep no less than the heaviest edge first, or than none", {
  withr::local_seed(8)
  expect_all(utils::head(cases, -6), function(case) {
    edges <- igraph::as_edgelist(case$graph)
    weights <- sample(-2:9, nrow(edges), replace = TRUE)
    greedy <- oracle_heaviest(case$adjacent, edges, weights)
    result <- maximal_subtriangulation(case$graph, weights = weights)
    weigh <- function(kept) sum(weights[kept[edges]])
    all(
      identical(greedy_subgraph(case$graph, weights), greedy),
      oracle_maximal(case$adjacent, adjacency(result)),
      result$value == weigh(adjacency(result)), result$value >= weigh(greedy),
      result$value >= weigh(adjacency(maximal_subtriangulation(case$graph)))
    )
  })
})

test_that("copies of an edge add their weights, and the order breaks ties", {
  graph <- graph_of("12 23 34 14 12 33")
  dropped <- function(...) {
    edge_text(dropped_edges(maximal_subtriangulation(graph, ...)))
  }
  expect_identical(dropped(weights = c(2, 3, 5, 5, 2, 9)), "23")
  expect_identical(dropped(weights = c(1, 2, 2, 2, 1, 0), order = 4:1), "12")
})

test_that("weights that do not fit are refused", {
  ring <- igraph::make_ring(4)
  expect_refused(maximal_subtriangulation(ring, weights = 1:3), "4 edges")
  expect_refused(
    maximal_subtriangulation(ring, weights = c(1, NA, 1, 1)), "edge 2"
  )
  expect_refused(
    maximal_subtriangulation(ring, "incremental", weights = 1:4), "weights"
  )
})

test_that("failures leak nothing", {
  graph <- igraph::make_graph("Zachary")
  expect_clean_failures(function() maximal_subtriangulation(graph), every = 30)
  expect_clean_failures(every = 10, function() {
    maximal_subtriangulation(graph, weights = 1:78, max_clique = 3)
  })
})

test_that("a large wheel loses one edge, the lightest of its rim", {
  withr::local_seed(9)
  n <- if (on_cran()) 2000 else 5e4
  wheel <- with_hub(igraph::make_ring(n))
  expect_identical(maximal_subtriangulation(wheel)$n_dropped, 1)
  for (rim in list(seq_len(n), sample(n))) {
    kept <- maximal_subtriangulation(wheel, weights = c(rim, rep(n + 1, n)))
    expect_identical(
      c(dropped_edges(kept)) + 0, igraph::as_edgelist(wheel)[which.min(rim), ]
    )
  }
})

test_that("the heaviest edge goes first where walks are long", {
  withr::local_seed(10)
  graph <- with_hub(igraph::make_lattice(c(2, 500)))
  edges <- igraph::as_edgelist(graph)
  weights <- ifelse(edges[, 2] == 1001, 2000, edges[, 2]) +
    stats::runif(nrow(edges), 0, 5)
  d <- dynamic_chordal(1001)
  left <- edges[order(-weights), ]
  while (!is.na(first <- match(TRUE, can_insert(d, left)))) {
    insert_edge(d, left[first, 1], left[first, 2])
  }
  expect_identical(greedy_subgraph(graph, weights), adjacency(d))
  kept <- maximal_subtriangulation(graph, weights = weights)
  expect_true(is_maximal_subtriangulation(graph, kept))
})

test_that("equal weights keep as much as none", {
  karate <- igraph::make_graph("Zachary")
  result <- maximal_subtriangulation(karate, weights = rep(0.5, 78))
  expect_equal(c(result$n_dropped, result$value), c(10, 34))
  expect_output(print(result), "weight kept 34")
})

test_that("IMS is unchanged where it strikes off a late hub's neighbours", {
  withr::local_seed(11)
  n <- 60L
  for (i in 1:4) {
    band <- igraph::make_lattice(n, nei = 1L + i %/% 3L)
    fan <- with_hub(band, seq_len(n - 10L * (i %% 2L)))
    graph <- with_hub(fan, sample(n, 55L))
    order <- c(sample(n), n + 1:2)
    expect_identical(
      adjacency(maximal_subtriangulation(graph, "incremental", order)),
      paper_incremental(adjacency(graph), order, TRUE)
    )
  }
})

test_that("a cap is met, and no edge can be added within it", {
  withr::local_seed(12)
  some <- cases[sample(length(cases) - 6L, if (on_cran()) 30L else 150L)]
  expect_all(some, function(case) {
    edges <- igraph::as_edgelist(case$graph)
    weights <- stats::runif(nrow(edges), -0.2, 1)
    cap <- sample(4L, 1L)
    run <- function(...) {
      adjacency(maximal_subtriangulation(case$graph, max_clique = cap, ...))
    }
    is_maximal <- function(kept) {
      can_add <- apply(edges, 1L, function(e) {
        !kept[e[[1L]], e[[2L]]] && oracle_can_flip(kept, e[[1L]], e[[2L]]) &&
          sum(kept[e[[1L]], ] & kept[e[[2L]], ]) + 2L <= cap
      })
      graph <- igraph::graph_from_adjacency_matrix(kept + 0, "undirected")
      oracle_chordal(kept) && igraph::clique_num(graph) <= cap && !any(can_add)
    }
    plain <- run()
    heavy <- run(weights = weights)
    is_maximal(plain) && is_maximal(heavy) &&
      sum(weights[heavy[edges]]) >= sum(weights[plain[edges]])
  })
})

test_that("cliques of two give the heaviest forest", {
  withr::local_seed(13)
  for (density in c(0.02, 0.2, 1)) {
    graph <- igraph::sample_gnp(80, density)
    igraph::E(graph)$size <- stats::rnorm(igraph::ecount(graph))
    forest <- igraph::mst(graph, -igraph::E(graph)$size)
    expect_equal(
      maximal_subtriangulation(graph, weights = "size", max_clique = 2)$value,
      sum(igraph::E(forest)$size)
    )
  }
})

test_that("effort gains, follows the seed, and is alone in reading it", {
  withr::local_seed(14)
  graph <- igraph::sample_gnp(90, 0.3)
  seed <- .Random.seed
  default <- maximal_subtriangulation(graph)
  expect_identical(.Random.seed, seed)
  run <- function() {
    withr::with_seed(1, maximal_subtriangulation(graph, effort = 15))
  }
  expect_gt(run()$value, default$value)
  expect_identical(run(), run())
  expect_refused(maximal_subtriangulation(graph, effort = -1), "effort")
  expect_refused(maximal_subtriangulation(graph, max_clique = 0), "max_clique")
})

test_that("a large block is searched in windows, and stays chordal", {
  withr::local_seed(15)
  graph <- with_hub(igraph::sample_grg(1500, 0.04), 1:700)
  weights <- stats::runif(igraph::ecount(graph))
  default <- maximal_subtriangulation(graph, weights = weights)
  result <- maximal_subtriangulation(graph, weights = weights, effort = 20)
  expect_true(is_maximal_subtriangulation(graph, result))
  expect_gt(result$value, default$value)
})
