cases <- solved_cases(c(
  atlas()[-1], random_graphs(90, 8:12), random_graphs(8, 13:16, seed = 2),
  withr::with_seed(3, lapply(rep(c(8, 10, 12), 4), igraph::sample_k_regular, 3))
))
connected <- Filter(function(case) igraph::is_connected(case$graph), cases)

value_of_order <- function(case, order, objective) {
  game <- elimination_game(case$graph, order)
  if (objective == "table_size") {
    table_size(game$tree, case$states)[[1]]
  } else {
    game[[objective_fields[[objective]]]]
  }
}

optima_of_piece <- function(piece, case) {
  n <- length(piece$vertices)
  adjacent <- with_edges(matrix(FALSE, n, n), piece$edges)
  oracle_optima(adjacent, case$states[piece$vertices])
}

divide_safely <- function(graph, objective, states, order = NULL) {
  start <- minimal_triangulation(graph, "lb_triang", order)
  request <- optimal_request(objective, states)
  .Call(C_divide_safely, start$input, request, start$order)
}

brackets <- function(result, graph, optimum) {
  result$lower_bound <= optimum && optimum <= result$value &&
    result$optimal == (result$lower_bound == result$value) &&
    is_minimal_triangulation(graph, result)
}

for (objective in objectives) {
  test_that(paste("the optimum equals brute force for", objective), {
    expect_all(cases, function(case) {
      best <- optimal_triangulation(case$graph, objective, case$states)
      best$optimal && best$value == case$optima[[objective]] &&
        best$lower_bound == best$value &&
        is_minimal_triangulation(case$graph, best)
    })
  })

  test_that(paste("the exact search alone equals brute force for", objective), {
    expect_all(connected, function(case) {
      request <- optimal_request(objective, case$states)
      within <- function(bound) {
        .Call(C_search_exactly, case$input, request, bound)
      }
      best <- case$optima[[objective]]
      loose <- if (objective == "width") best else 2 * best + 5
      is.null(within(best - 1)) &&
        value_of_order(case, within(best), objective) == best &&
        value_of_order(case, within(loose), objective) == best
    })
  })

  test_that(paste("splitting alone keeps the optimum for", objective), {
    withr::local_seed(1)
    combine <- if (objective == "width") max else sum
    expect_all(cases, function(case) {
      n <- case$input$n
      division <- divide_safely(case$graph, objective, case$states, sample(n))
      optima <- vapply(division$pieces, function(piece) {
        is_whole <- length(piece$vertices) == n
        own <- if (is_whole) case$optima else optima_of_piece(piece, case)
        own[[objective]]
      }, 0)
      combine(division$settled, optima) == case$optima[[objective]]
    })
  })
}

test_that("each kind of separator splits only where it is safe", {
  largest_piece <- function(graph) {
    states <- rep(2, igraph::vcount(graph))
    vapply(objectives, function(objective) {
      sizes <- lengths(lapply(
        divide_safely(graph, objective, states)$pieces, `[[`, "vertices"
      ))
      max(sizes, 0)
    }, 0, USE.NAMES = FALSE)
  }
  # Two copies of the octahedron, in which no separator is safe, share an edge.
  octahedron <- as.matrix(igraph::as_edgelist(
    igraph::connect(igraph::make_ring(6), 2)
  ))
  second <- c(1, 2, 7:10)[t(octahedron)]
  glued <- igraph::make_graph(c(t(octahedron), second), directed = FALSE)
  expect_identical(largest_piece(glued), c(6, 6, 6))
  # A cycle's separators lack one edge.
  expect_identical(largest_piece(igraph::make_ring(8)), c(0, 0, 8))
  # In the prism, two of the three pairs of a separator can lack theirs.
  prism <- graph_of("12 23 13 45 56 46 14 25 36")
  expect_identical(largest_piece(prism), c(6, 0, 6))
})

test_that("no cheap bound and no minor exceeds the optimum", {
  withr::local_seed(1)
  expect_all(connected, function(case) {
    n <- case$input$n
    size <- max(min(n - sample(2, 1), 10L), 1L)
    request <- optimal_request("table_size", case$states)
    bounds <- .Call(C_bound_cheaply, case$input, request, size)
    bounds$fill <= case$optima[["fill"]] &&
      (bounds$fill > 0) == (case$optima[["fill"]] > 0) &&
      bounds$width <= case$optima[["width"]] &&
      all(optima_of_piece(bounds$minor, case) <= case$optima)
  })
})

test_that("holes are packed in a graph of several parts", {
  # Each square of a ladder needs one chord, and no more.
  ladder <- as_graph_input(igraph::make_lattice(c(2, 1500)))
  bounds <- .Call(C_bound_cheaply, ladder, optimal_request("fill"), 1L)
  expect_lte(bounds$fill, 1499)
  expect_gt(bounds$fill, 1490)
})

test_that("the exact search is right on sets of several words", {
  # A path hung from a graph adds a table for each edge, and no fill or width.
  withr::local_seed(1)
  larger <- Filter(function(case) case$input$n > 9, connected)
  expect_all(larger, function(case) {
    n <- case$input$n
    ends <- c(t(igraph::as_edgelist(case$graph)), rbind(n + 0:129, n + 1:130))
    names <- sample(n + 130)
    states <- c(case$states, rep(2, 130))[order(names)]
    graph <- igraph::make_graph(names[ends], directed = FALSE)
    longer <- list(graph = graph, states = states)
    optima <- case$optima + c(0, 0, 2 * case$states[[n]] + 4 * 129)
    all(vapply(objectives, function(objective) {
      request <- optimal_request(objective, states)
      best <- optima[[objective]]
      order <- .Call(C_search_exactly, as_graph_input(graph), request, best)
      value_of_order(longer, order, objective) == best
    }, NA))
  })
})

test_that("known treewidths and fills are proved", {
  proved <- function(graph, objective) {
    optimal_triangulation(graph, objective, time_limit = Inf)$lower_bound
  }
  expect_identical(proved(igraph::make_lattice(c(7, 7)), "width"), 7)
  expect_identical(proved(igraph::make_graph("Petersen"), "width"), 4)
  expect_identical(proved(igraph::make_graph("McGee"), "width"), 7)
  expect_identical(proved(igraph::make_full_bipartite_graph(9, 70), "fill"), 36)
  expect_identical(proved(igraph::make_ring(5000), "fill"), 4997)
  ring <- igraph::set_vertex_attr(igraph::make_ring(5000), "states", value = 3)
  expect_identical(proved(ring, "table_size"), 4998 * 27)
})

test_that("published optima are proved", {
  skip_on_cran()
  expect_proved <- function(graph, objective, optimum) {
    best <- optimal_triangulation(graph, objective, time_limit = Inf)
    expect_true(best$optimal && brackets(best, graph, optimum))
  }
  read <- function(...) read_structure(benchmark_file(...))
  expect_proved(read("exact_width", "ex003.gr.xz"), "width", 44)
  expect_proved(read("exact_width", "ex017.gr.xz"), "width", 9)
  expect_proved(read("exact_fill", "44.graph.gz"), "fill", 167)
  expect_proved(read("pace2017_minfill", "18.graph.gz"), "fill", 104)
  network <- function(file) moral_graph(read("networks", file))
  expect_proved(network("alarm.bif.gz"), "table_size", 996)
  expect_proved(network("insurance.net"), "table_size", 23880)
})

test_that("the bounds hold wherever the time runs out", {
  graph <- igraph::make_lattice(c(5, 6))
  states <- rep(2:4, 10)
  # While a fault is armed, every report of work reads the clock.
  withr::defer(.Call(C_arm_faults, 0L, 0L))
  for (objective in objectives) {
    best <- optimal_triangulation(graph, objective, states, Inf)
    .Call(C_arm_faults, 0L, .Machine$integer.max)
    expect_all(c(0, 1.3^(-32:-14)), function(seconds) {
      result <- optimal_triangulation(graph, objective, states, seconds)
      brackets(result, graph, best$value)
    })
    .Call(C_arm_faults, 0L, 0L)
  }
})

test_that("a graph that is too hard for the time gets two bounds", {
  grid <- igraph::make_lattice(c(70, 70))
  result <- optimal_triangulation(grid, "width", time_limit = 0.2)
  expect_false(result$optimal)
  expect_true(brackets(result, grid, 70))
  expect_output(print(result), "not proved: the treewidth is from \\d+ to \\d+")
})

test_that("without memory it ends by itself, as good as the local search", {
  withr::local_seed(1)
  graph <- igraph::make_lattice(c(5, 6))
  states <- rep(2:4, 10)
  for (objective in objectives) {
    best <- optimal_triangulation(graph, objective, states, Inf)
    local <- minimal_triangulation(graph, "auto", NULL, objective, states, 20)
    result <- withr::with_options(
      list(chordal.proof_memory = 2e3),
      optimal_triangulation(graph, objective, states, Inf)
    )
    expect_false(result$optimal)
    expect_true(brackets(result, graph, best$value))
    expect_lte(result$value, local[[objective_fields[[objective]]]])
  }
})

test_that("minors bound a table size that is out of reach", {
  skip_on_cran()
  withr::local_options(chordal.proof_memory = 2e5)
  grid <- igraph::make_lattice(c(7, 7))
  result <- optimal_triangulation(grid, "table_size", rep(3, 49), Inf)
  # Its treewidth is 7, and the search of the whole stops far below one clique.
  expect_false(result$optimal)
  expect_gt(result$lower_bound, 3^7)
})

test_that("it neither reads nor changes the seed", {
  graph <- igraph::make_lattice(c(5, 5))
  first <- withr::with_seed(1, optimal_triangulation(graph))
  withr::local_seed(2)
  seed <- .Random.seed
  expect_identical(optimal_triangulation(graph), first)
  expect_identical(.Random.seed, seed)
  expect_output(print(first), "proved optimal: the least fill is 37")
})

test_that("empty graphs, single states and huge tables are handled", {
  for (n in 0:2) {
    for (objective in objectives) {
      graph <- igraph::make_empty_graph(n, directed = FALSE)
      expect_true(optimal_triangulation(graph, objective, rep(2, n))$optimal)
    }
  }
  ring <- igraph::make_ring(6)
  size <- function(states) optimal_triangulation(ring, "table_size", states)
  expect_identical(size(rep(1, 6))$lower_bound, 4)
  expect_identical(size(c(1, rep(5, 5)))$lower_bound, 100)
  huge <- size(rep(1e200, 6))
  expect_identical(huge$value, Inf)
  expect_false(huge$optimal)
})

test_that("bad arguments are refused", {
  ring <- igraph::make_ring(4)
  expect_refused(optimal_triangulation(ring, "size"), "objective")
  expect_refused(optimal_triangulation(ring, "table_size"), "states")
  for (bad in list(-1, NA, "1", 1:2)) {
    expect_refused(optimal_triangulation(ring, time_limit = bad), "time_limit")
  }
  withr::local_options(chordal.proof_memory = "much")
  expect_refused(optimal_triangulation(ring), "proof_memory")
})

test_that("the progress shows the bounds", {
  skip_on_cran()
  withr::local_options(cli.dynamic = TRUE, cli.progress_show_after = 0)
  seen <- tryCatch(
    withCallingHandlers(
      optimal_triangulation(igraph::make_lattice(c(30, 30)), "width"),
      message = function(condition) {
        text <- conditionMessage(condition)
        if (grepl("Treewidth: from \\d+ to \\d+", text)) stop("seen")
        invokeRestart("muffleMessage")
      }
    ),
    error = conditionMessage
  )
  expect_identical(seen, "seen")
})

test_that("a failed allocation or an interrupt leaks nothing", {
  graph <- igraph::make_lattice(c(4, 5))
  input <- as_graph_input(graph)
  states <- as.double(rep(2:5, 5))
  for (objective in objectives) {
    request <- optimal_request(objective, states)
    expect_clean_failures(
      function() .Call(C_triangulate_optimally, input, request),
      every = 10
    )
  }
  request <- optimal_request("fill")
  tree <- minimal_triangulation(graph)$tree
  expect_clean_failures(every = if (on_cran()) 10 else 100, function() {
    .Call(C_count_table_cells, tree, states)
    .Call(C_search_exactly, input, request, 30)
    .Call(C_bound_cheaply, input, request, 12L)
    .Call(C_divide_safely, input, request, 1:20)
  })
})

test_that("the bounds on the width of a large graph are sound", {
  skip_if(on_cran())
  grid <- igraph::make_lattice(c(65, 65))
  best <- optimal_triangulation(grid, "width", time_limit = 1)
  expect_true(is_minimal_triangulation(grid, best))
  expect_false(is.unsorted(c(best$lower_bound, 65, best$value)))

  # The clique makes the bounds meet, so the clock has no part in this one.
  strip <- igraph::make_lattice(c(14, 300)) + igraph::make_full_graph(18)
  strip <- igraph::add_edges(strip, c(2100, 4201))
  best <- optimal_triangulation(strip, "width", time_limit = Inf)
  expect_identical(
    best[c("value", "optimal")], list(value = 17, optimal = TRUE)
  )
})
