cases <- ordered_cases()

triangulated <- function(case, method) {
  adjacency(minimal_triangulation(case$graph, method, case$order))
}

test_that("the papers' worked examples give the listed edges", {
  imt <- minimal_triangulation(
    graph_of("12 14 17 23 27 35 36 45 46 56"), "incremental", 1:7
  )
  expect_identical(edge_text(fill_edges(imt)), "15 16 25 26")
  for (method in c("lb_triang", "lb_treedecomp")) {
    lb <- minimal_triangulation(
      graph_of("12 13 14 15 26 28 37 48 59 67 89"), method, 1:9
    )
    expect_identical(edge_text(fill_edges(lb)), "23 24 25 36 45 58")
  }
})

test_that("the default is minimal, and its fields describe it", {
  expect_all(cases, function(case) {
    result <- minimal_triangulation(case$graph)
    filled <- adjacency(result)
    tree <- clique_tree(result)
    oracle_minimal(case$adjacent, filled) && is_clique_tree_of(filled, tree) &&
      is_perfect_order(filled, result$order) &&
      result$n_fill == sum(filled != case$adjacent) / 2 &&
      result$width == max(lengths(tree$cliques), 1) - 1
  })
})

test_that("auto and thinning are minimal inside the elimination game", {
  expect_all(cases, function(case) {
    game <- oracle_eliminate(case$adjacent, case$order)
    all(vapply(c("auto", "thinning"), function(method) {
      filled <- triangulated(case, method)
      all(game[filled]) && oracle_minimal(case$adjacent, filled)
    }, NA))
  })
})

test_that("LB-Triang is the paper's, and its theorems hold", {
  expect_all(cases, function(case) {
    filled <- triangulated(case, "lb_triang")
    identical(filled, paper_lb_triang(case$adjacent, case$order)) &&
      oracle_minimal(case$adjacent, filled) &&
      all(oracle_eliminate(case$adjacent, case$order)[filled]) &&
      identical(filled, triangulated(case, "lb_treedecomp"))
  })
})

test_that("LB-Triang reproduces any minimal triangulation from its order", {
  expect_all(cases, function(case) {
    target <- minimal_triangulation(case$graph, "incremental", case$order)
    identical(
      fill_edges(minimal_triangulation(case$graph, "lb_triang", target$order)),
      fill_edges(target)
    )
  })
})

test_that("Dynamic LB-Triang is the paper's", {
  expect_all(cases, function(case) {
    filled <- triangulated(case, "lb_dynamic")
    identical(filled, paper_lb_triang(case$adjacent, case$order, TRUE)) &&
      oracle_minimal(case$adjacent, filled)
  })
})

test_that("MCS-M and Lex-M are the paper's, and equal the game", {
  for (method in c("mcs_m", "lex_m")) {
    expect_all(cases, function(case) {
      paper <- paper_search(case$adjacent, case$order, method == "lex_m")
      filled <- triangulated(case, method)
      identical(filled, paper$filled) &&
        oracle_minimal(case$adjacent, filled) &&
        identical(filled, oracle_eliminate(case$adjacent, paper$order))
    })
  }
})

test_that("IMT is the paper's", {
  expect_all(cases, function(case) {
    result <- minimal_triangulation(case$graph, "incremental", case$order)
    filled <- adjacency(result)
    identical(filled, paper_incremental(case$adjacent, case$order, FALSE)) &&
      oracle_minimal(case$adjacent, filled) &&
      is_clique_tree_of(filled, clique_tree(result))
  })
})

test_that("all methods are minimal on graphs with large cliques", {
  skip_on_cran()
  withr::local_seed(5)
  graphs <- list(
    igraph::make_lattice(c(30, 30)), igraph::make_lattice(c(8, 8, 8)),
    igraph::sample_gnm(700, 1500),
    igraph::sample_pa(900, m = 3, directed = FALSE),
    igraph::add_edges(
      igraph::add_vertices(igraph::make_ring(700), 1), rbind(701, 1:700)
    )
  )
  for (graph in graphs) {
    order <- sample.int(igraph::vcount(graph))
    expect_true(is_minimal_triangulation(graph, minimal_triangulation(graph)))
    expect_all(triangulation_methods, function(method) {
      is_minimal_triangulation(
        graph, minimal_triangulation(graph, method, order)
      )
    })
    expect_identical(
      fill_edges(minimal_triangulation(graph, "lb_triang", order)),
      fill_edges(minimal_triangulation(graph, "lb_treedecomp", order))
    )
  }
})

measure <- function(result, objective) {
  result[[if (objective == "fill") "n_fill" else objective]]
}

test_that("effort keeps results minimal and bounded, and is never worse", {
  for (objective in objectives) {
    expect_all(utils::tail(cases, 50), function(case) {
      states <- case$order %% 5 + 1
      run <- function(effort, order = NULL) {
        withr::with_seed(1, minimal_triangulation(
          case$graph, "auto", order, objective, states, effort
        ))
      }
      results <- lapply(c(0, 1, 3), run)
      bounded <- adjacency(run(2, case$order))
      !is.unsorted(-signif(vapply(results, measure, 0, objective), 12)) &&
        oracle_minimal(case$adjacent, adjacency(results[[3]])) &&
        oracle_minimal(case$adjacent, bounded) &&
        all(oracle_eliminate(case$adjacent, case$order)[bounded])
    })
  }
})

# The best over all orders, by dynamic programming on the eliminated set.
oracle_optimum <- function(adjacent, objective) {
  n <- nrow(adjacent)
  best <- c(0, rep(Inf, 2^n - 1))
  for (set in seq_len(2^n - 1) - 1) {
    gone <- bitwAnd(set, 2^(seq_len(n) - 1)) > 0
    for (v in which(!gone)) {
      degree <- sum(border_of(adjacent, oracle_reach(adjacent, v, gone)))
      cost <- if (objective == "fill") {
        best[set + 1] + degree
      } else {
        max(best[set + 1], degree)
      }
      best[set + 2^(v - 1) + 1] <- min(best[set + 2^(v - 1) + 1], cost)
    }
  }
  best[[2^n]] - if (objective == "fill") sum(adjacent) / 2 else 0
}

test_that("effort reaches the optimum on small graphs", {
  withr::local_seed(6)
  graphs <- replicate(
    if (on_cran()) 1 else 6, igraph::sample_gnm(10, 22), FALSE
  )
  for (objective in c("fill", "width")) {
    expect_all(graphs, function(graph) {
      result <- minimal_triangulation(graph, objective = objective, effort = 20)
      measure(result, objective) == oracle_optimum(adjacency(graph), objective)
    })
  }
})

test_that("effort reaches published optima", {
  withr::local_seed(1)
  fill <- read_pace(benchmark_file("pace2017_minfill", "31.graph.gz"))
  expect_identical(minimal_triangulation(fill, effort = 100)$n_fill, 149)
  width <- read_pace(benchmark_file("pace2017_treewidth", "ex113.gr.xz"))
  expect_identical(
    minimal_triangulation(width, objective = "width", effort = 100)$width, 14L
  )
})

test_that("table sizes follow the states, and do not overflow", {
  ring <- igraph::set_vertex_attr(
    igraph::make_ring(4), "name",
    value = letters[1:4]
  )
  by_states <- function(graph, states) {
    minimal_triangulation(graph, objective = "table_size", states = states)
  }
  expect_identical(by_states(ring, c(2, 10, 2, 10))$table_size, 80)
  named <- by_states(ring, c(b = 2, d = 2, c = 10, a = 10))
  expect_identical(fill_edges(named), cbind("b", "d"))
  huge <- by_states(igraph::make_ring(4), c(1e200, 1e250, 1e200, 1e250))
  expect_identical(fill_edges(huge), cbind(1L, 3L))
  expect_equal(huge$log_table_size, log(2) + 650 * log(10))
})

test_that("only effort draws random numbers", {
  withr::local_seed(1)
  before <- .Random.seed
  minimal_triangulation(igraph::make_lattice(c(5, 5)))
  expect_identical(.Random.seed, before)
})

test_that("arguments that do not fit are refused", {
  ring <- igraph::make_ring(4)
  expect_refused(minimal_triangulation(ring, "amd"), "method.*amd")
  expect_refused(minimal_triangulation(ring, effort = -1), "effort")
  expect_refused(minimal_triangulation(ring, "lex_m", effort = 1), "lex_m")
  expect_refused(
    minimal_triangulation(ring, objective = "table_size"), "states"
  )
  expect_refused(
    minimal_triangulation(ring, states = c(2, 2, 0, 2)), "vertex 3"
  )
})

test_that("failures leak nothing", {
  grid <- igraph::make_lattice(c(4, 4))
  for (method in triangulation_methods) {
    expect_clean_failures(function() minimal_triangulation(grid, method, 16:1))
  }
  expect_clean_failures(function() {
    withr::with_seed(1, minimal_triangulation(
      grid,
      objective = "table_size", states = 1:16, effort = 1
    ))
  })
})

test_that("effort copes with a clique that has very many neighbours", {
  withr::local_seed(1)
  graph <- igraph::make_full_bipartite_graph(3, 1000)
  tri <- minimal_triangulation(graph, effort = 2)
  expect_identical(c(tri$n_fill, tri$width), c(3, 3))
  expect_true(is_minimal_triangulation(graph, as.igraph(tri)))
})

test_that("the smaller side of a dense bipartite graph is filled", {
  sides <- list(c(500, 1500), c(1500, 500), c(400, 401), c(401, 400))
  for (sizes in if (on_cran()) sides[3:4] else sides) {
    graph <- igraph::make_full_bipartite_graph(sizes[[1]], sizes[[2]])
    expect_identical(minimal_triangulation(graph)$n_fill, choose(min(sizes), 2))
  }
})

test_that("the width of a strip or a bar is that of its cross-section", {
  withr::local_seed(3)
  shuffled <- function(graph) {
    igraph::permute(graph, sample.int(igraph::vcount(graph)))
  }
  for (sides in list(c(12, 60), c(30, 30), c(5, 5, 40), c(20, 120))) {
    graph <- shuffled(igraph::make_lattice(sides) + igraph::make_ring(7) + 1)
    filled <- minimal_triangulation(graph, objective = "width")
    expect_lte(filled$width, prod(utils::head(sides, -1)))
    expect_true(is_minimal_triangulation(graph, filled))
  }
  small <- igraph::make_lattice(c(8, 20))
  expect_clean_failures(
    function() minimal_triangulation(small, objective = "width"),
    every = 10
  )
})
