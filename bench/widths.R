# Widths and their lower bounds on large graphs.

# A grid with one diagonal in each cell.
triangular_mesh <- function(rows, columns) {
  cell <- matrix(seq_len(rows * columns), rows)
  diagonals <- rbind(c(cell[-rows, -columns]), c(cell[-1L, -1L]))
  igraph::add_edges(igraph::make_lattice(c(rows, columns)), diagonals)
}

# A grid whose first `n_wrapped` dimensions are rings.
wrapped_grid <- function(sides, n_wrapped) {
  cell <- matrix(seq_len(prod(sides)), sides[[1L]])
  seams <- list(
    rbind(cell[1L, ], cell[nrow(cell), ]), rbind(cell[, 1L], cell[, ncol(cell)])
  )
  igraph::add_edges(
    igraph::make_lattice(sides), unlist(seams[seq_len(n_wrapped)])
  )
}

# A grid without `count` random squares of that `side`.
holed_grid <- function(sides, count, side) {
  is_hole <- array(FALSE, sides)
  for (i in seq_len(count)) {
    corner <- vapply(sides - side, sample.int, 0L, size = 1L)
    is_hole[corner[[1L]] + seq_len(side), corner[[2L]] + seq_len(side)] <- TRUE
  }
  igraph::delete_vertices(igraph::make_lattice(sides), which(is_hole))
}

strip_graphs <- function() {
  lapply(FUN = shuffled, c(
    grids(c(30, 300), c(100, 100), c(10, 10, 100), c(300, 300)),
    list(
      "cylinder 30 x 300" = wrapped_grid(c(30, 300), 1L),
      "cylinder 300 x 30" = wrapped_grid(c(300, 30), 1L),
      "torus 30 x 300" = wrapped_grid(c(30, 300), 2L),
      "torus 100 x 100" = wrapped_grid(c(100, 100), 2L),
      "triangles 30 x 300" = triangular_mesh(30, 300),
      "triangles 100 x 100" = triangular_mesh(100, 100),
      "strip 40 x 500, 40 holes" = holed_grid(c(40, 500), 40, 8),
      "strip 30 x 1,000, 1,500 pinholes" = holed_grid(c(30, 1000), 1500, 1)
    )
  ))
}

breadth_first <- function(graph, root) {
  order(igraph::distances(graph, root))
}

# The width of the reverse of a breadth-first order from a far vertex.
breadth_first_width <- function(graph) {
  distances <- igraph::distances(graph, 1L)
  far <- which.max(replace(distances, is.infinite(distances), 0))
  elimination_game(graph, rev(as.integer(igraph::bfs(graph, far)$order)))$width
}

table_widths <- function() {
  graphs <- strip_graphs()
  measure <- function(graphs) {
    vapply(graphs, function(graph) {
      narrow <- function() minimal_triangulation(graph, objective = "width")
      c(narrow()$width, seconds(narrow(), long = 0.5))
    }, c(0, 0))
  }
  own <- in_current(measure, graphs)
  released <- in_release(measure, graphs)
  data.frame(
    graph = names(graphs), width = own[1L, ],
    "breadth first" = vapply(graphs, breadth_first_width, 0),
    "release" = released[1L, ], seconds = own[2L, ],
    "over the release's" = own[2L, ] / released[2L, ], check.names = FALSE
  )
}

# The least width of the methods that end in time, each in a process of its own.
least_quick_width <- function(graph, time_limit) {
  options <- c(
    lapply(c("auto", "dissection"), list, objective = "width"),
    lapply(chordal:::triangulation_methods, list)
  )
  min(vapply(options, function(arguments) {
    job <- parallel::mcparallel(
      do.call(minimal_triangulation, c(list(graph), arguments))$width
    )
    width <- parallel::mccollect(job, wait = FALSE, timeout = time_limit)
    if (is.null(width)) {
      tools::pskill(job$pid, tools::SIGKILL)
      suppressWarnings(parallel::mccollect(job))
    }
    if (is.numeric(width[[1L]])) width[[1L]] else Inf
  }, 0))
}

table_width_bounds <- function(n_balls = 10L) {
  meshes <- stats::setNames(nm = c("4elt", "copter2", "mdual"))
  graphs <- c(large_pace_graphs(), lapply(meshes, metis_mesh))
  by_row(graphs, "graph", function(graph) {
    best <- optimal_triangulation(graph, "width", time_limit = 10)
    bounds <- vapply(sample.int(igraph::vcount(graph), n_balls), function(v) {
      ball <- igraph::induced_subgraph(graph, breadth_first(graph, v)[1:1500])
      optimal_triangulation(ball, "width", time_limit = 1)$lower_bound
    }, 0)
    list(
      vertices = igraph::vcount(graph), width = best$value,
      "best quick method" = least_quick_width(graph, 10 / 3),
      "lower bound" = best$lower_bound, "best on a ball" = max(bounds)
    )
  })
}

# A tree of triangles: each vertex joins an earlier one, and that one's first.
random_two_tree <- function(n) {
  first <- c(2, 1, ceiling(stats::runif(n - 2) * seq(2, n - 1)))
  later <- seq(3, n)
  igraph::make_graph(
    c(1, 2, rbind(later, first[later], later, first[first[later]])),
    directed = FALSE
  )
}

# A million vertices in random order no longer fit the processor's cache, which
# slows the linear-time check_chordal() just as much.
table_on_trees <- function() {
  calls <- list(
    "check_chordal(), for scale" = function(x) check_chordal(x$graph),
    "colouring" = function(x) solve_chordal(x$graph, "coloring"),
    "heaviest independent set" = function(x) {
      solve_chordal(x$graph, "independent_set", x$weights)
    },
    "check_decomposition()" = function(x) {
      check_decomposition(x$graph, x$file)
    },
    "nice_decomposition()" = function(x) nice_decomposition(x$graph)
  )
  input_of <- function(graph) {
    file <- tempfile(fileext = ".td")
    write_pace(graph, file)
    weights <- stats::runif(igraph::vcount(graph))
    list(graph = graph, file = file, weights = weights)
  }
  graphs <- c(
    lapply(c(1e5, 1e6), band_graph, 2), lapply(c(1e5, 1e6), random_two_tree)
  )
  inputs <- lapply(graphs, input_of)
  rm(graphs)
  by_row(calls, "call", function(call) {
    times <- vapply(inputs, function(x) seconds(call(x), long = 0.3), 0)
    list(
      "band of a million, s" = times[[2L]],
      "over 100,000" = times[[2L]] / times[[1L]],
      "random, s" = times[[4L]], "over 100,000 " = times[[4L]] / times[[3L]]
    )
  })
}
