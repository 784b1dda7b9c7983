dissected <- function(graph, ...) {
  minimal_triangulation(graph, "dissection", ...)
}

# Each vertex becomes `times` adjacent twins.
with_twins <- function(graph, times) {
  closed <- adjacency(graph) | diag(igraph::vcount(graph))
  blown_up <- kronecker(closed, matrix(1, times, times))
  igraph::graph_from_adjacency_matrix(blown_up, "undirected", diag = FALSE)
}

# A square grid with a diagonal in each cell, or without every other rung.
planar_lattice <- function(side, kind) {
  at <- matrix(seq_len(side^2), side)
  pairs <- function(from, to) rbind(c(from), c(to))
  rungs <- pairs(at[, -1], at[, -side])
  across <- switch(kind,
    triangles = cbind(rungs, pairs(at[-1, -1], at[-side, -side])),
    honeycomb = rungs[, (row(at) + col(at))[, -1] %% 2 == 0]
  )
  igraph::make_graph(
    cbind(pairs(at[-1, ], at[-side, ]), across),
    directed = FALSE
  )
}

# Each is large enough to be split, and takes another path through the code.
awkward_shapes <- function() {
  withr::local_seed(2)
  grid <- igraph::make_lattice(c(18, 18))
  rings <- rep(list(igraph::make_graph("Petersen")), 60)
  list(
    grid = grid, cube = igraph::make_lattice(c(9, 9, 9)),
    twins = with_twins(grid, 2),
    components = igraph::disjoint_union(c(list(grid, grid), rings)),
    hub = igraph::add_edges(igraph::add_vertices(grid, 1), rbind(325, 1:324)),
    ring = igraph::make_ring(500),
    band = igraph::connect(igraph::make_ring(600), 20),
    bipartite = igraph::make_full_bipartite_graph(30, 300),
    sparse = igraph::sample_gnm(900, 1400),
    dense = igraph::sample_gnp(260, 0.9),
    power_law = igraph::sample_pa(900, m = 3, directed = FALSE),
    geometric = igraph::sample_grg(1500, 0.045)
  )
}

test_that("dissection is minimal on all small graphs", {
  expect_all(ordered_cases(), function(case) {
    result <- dissected(case$graph, case$order)
    filled <- adjacency(result)
    oracle_minimal(case$adjacent, filled) &&
      is_perfect_order(filled, result$order)
  })
})

test_that("dissection is minimal on every shape, for every objective", {
  for (objective in if (on_cran()) "fill" else objectives) {
    expect_all(awkward_shapes(), function(graph) {
      states <- seq_len(igraph::vcount(graph)) %% 7 + 1
      result <- dissected(graph, objective = objective, states = states)
      # LB-Triang gives back exactly the triangulations that are minimal.
      again <- minimal_triangulation(graph, "lb_triang", result$order)
      is_minimal_triangulation(graph, result) &&
        identical(fill_edges(again), fill_edges(result))
    })
  }
})

test_that("its order fills what its triangulation does", {
  cube <- igraph::make_lattice(c(7, 7, 7))
  igraph::V(cube)$name <- paste0("v", 1:343)
  order <- elimination_order(cube, "dissection")
  expect_setequal(order, igraph::V(cube)$name)
  expect_identical(
    fill_edges(elimination_game(cube, order)), fill_edges(dissected(cube))
  )
})

test_that("neither threads nor R's seed change the result", {
  withr::local_seed(1)
  graphs <- list(igraph::make_lattice(rep(16, 3)), igraph::sample_grg(8e3, .02))
  before <- .Random.seed
  for (graph in graphs) {
    results <- lapply(1:3, function(threads) {
      withr::with_options(list(chordal.threads = threads), dissected(graph))
    })
    expect_identical(results[[2]], results[[1]])
    expect_identical(results[[3]], results[[1]])
  }
  expect_identical(.Random.seed, before)
})

# The figures are those of METIS 5.1, through CHOLMOD.
test_that("dissection and the default fill less than METIS", {
  cube <- igraph::make_lattice(c(30, 30, 30))
  expect_lt(dissected(cube)$n_fill, 4022409)
  expect_lt(minimal_triangulation(cube)$n_fill, 4022409)
  expect_lt(dissected(igraph::make_lattice(c(100, 100)))$n_fill, 169754)
})

test_that("they also do well on a honeycomb and on a mesh of triangles", {
  skip_on_cran()
  for (case in list(
    list(planar_lattice(220, "honeycomb"), 746731),
    list(planar_lattice(180, "triangles"), 997399)
  )) {
    expect_lt(dissected(case[[1]])$n_fill, 0.95 * case[[2]])
    expect_lt(minimal_triangulation(case[[1]])$n_fill, 1.12 * case[[2]])
  }
})

test_that("hubs cost no more than joining them to every vertex", {
  withr::local_seed(1)
  cube <- igraph::make_lattice(c(20, 20, 20))
  spokes <- rbind(8000 + 1:5, sample(8000, 4000))
  with_hubs <- igraph::add_edges(igraph::add_vertices(cube, 5), spokes)
  expect_lt(dissected(with_hubs)$n_fill, dissected(cube)$n_fill + 5 * 8000)
})

test_that("the width is within a tenth of METIS's", {
  skip_on_cran()
  widths <- c(he121 = 270, he131 = 58, he141 = 365)
  for (name in names(widths)) {
    graph <- read_pace(benchmark_file("large", paste0(name, ".gr.xz")))
    result <- minimal_triangulation(graph, objective = "width")
    expect_lte(result$width, 1.1 * widths[[name]])
  }
})

test_that("separators avoid vertices with many states", {
  tube <- igraph::make_lattice(c(8, 8, 41))
  states <- ifelse(rep(1:41, each = 64) %in% 20:22, 50, 2)
  size <- function(objective) {
    dissected(tube, objective = objective, states = states)$log_table_size
  }
  expect_lt(size("table_size"), size("fill"))
})

test_that("effort starts from the dissection", {
  withr::local_seed(1)
  cube <- igraph::make_lattice(c(7, 7, 7))
  improved <- dissected(cube, effort = 2)
  expect_lt(improved$n_fill, dissected(cube)$n_fill)
  expect_true(is_minimal_triangulation(cube, improved))
})

test_that("a failure on any thread leaks nothing", {
  grid <- igraph::make_lattice(c(50, 50))
  expect_clean_failures(function() dissected(grid), every = 10)
})
