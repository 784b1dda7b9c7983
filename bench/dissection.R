# Nested dissection, and the default that may use it, against METIS.

metis_mesh <- function(name) {
  need_system_packages("libmetis-doc")
  folder <- "/usr/share/doc/libmetis-dev/examples/graphs"
  read_structure(file.path(folder, paste0(name, ".graph")))
}

large_pace_graphs <- function() {
  files <- list.files(data_file("large"), full.names = TRUE)
  names(files) <- sub("[.].*", "", basename(files))
  lapply(files, function(file) igraph::simplify(read_pace(file)))
}

# The graphs that the aims are stated for.
headline_graphs <- function() {
  c(
    grids(c(300, 300), c(1000, 1000), c(30, 30, 30), c(60, 60, 60)),
    lapply(stats::setNames(nm = c("copter2", "mdual")), metis_mesh),
    matrix_graphs()["bcsstk33"], large_pace_graphs()
  )
}

# A grid in which the corners of each cell are all adjacent, with `unknowns`
# vertices at each point, as finite elements give.
element_mesh <- function(sides, unknowns = 1L) {
  blocks <- lapply(sides, Matrix::bandSparse, k = -1:1)
  blocks <- c(lapply(blocks, `*`, 1), list(matrix(1, unknowns, unknowns)))
  entries <- Matrix::summary(Reduce(Matrix::kronecker, blocks))
  entries <- entries[entries$i < entries$j, ]
  igraph::make_graph(rbind(entries$i, entries$j), directed = FALSE)
}

# Like a road map: a spanning tree of short edges among random points, and a few
# more short edges.
road_graph <- function(n) {
  near <- igraph::sample_grg(n, sqrt(3 / n))
  tree <- igraph::mst(near, stats::runif(igraph::ecount(near)))
  extra <- sample.int(igraph::ecount(near), n %/% 3L)
  ends <- igraph::as_edgelist(near)[extra, ]
  igraph::simplify(igraph::add_edges(tree, t(ends)))
}

other_graphs <- function() {
  c(
    list(
      "grid 500 x 500, shuffled" = shuffled(igraph::make_lattice(c(500, 500))),
      "grid 40 x 40 x 40, shuffled" =
        shuffled(igraph::make_lattice(rep(40, 3))),
      "elements 300 x 300" = element_mesh(c(300, 300)),
      "elements 30 x 30 x 30" = element_mesh(c(30, 30, 30)),
      "elements 60 x 12 x 12, 3 unknowns" = element_mesh(c(60, 12, 12), 3L),
      "geometric, 100,000" = igraph::sample_grg(1e5, sqrt(4 / 1e5)),
      "roads, 300,000" = road_graph(3e5),
      "preferential attachment, 20,000" =
        igraph::sample_pa(2e4, m = 2, directed = FALSE),
      "4elt" = metis_mesh("4elt")
    ),
    random_graphs(5000, 15000),
    matrix_graphs()[c("bcsstk13", "bcspwr10", "crack", "fe_4elt2")]
  )
}

# The fill and the elapsed time of each call, as multiples of METIS's.
against_metis <- function(graphs, calls) {
  table <- by_row(graphs, "graph", function(graph) {
    analyse <- cholmod_analysis(graph, "METIS")
    peer_time <- seconds(peer <- analyse(), long = 0.5)
    ratios <- lapply(calls, function(call) {
      time <- seconds(result <- call(graph), long = 0.5)
      stopifnot(is_minimal_triangulation(graph, result))
      list(fill = result$n_fill / peer$n_fill, time = time / peer_time)
    })
    ratios <- unlist(ratios, recursive = FALSE)
    names(ratios) <- sub(".", ": ", names(ratios), fixed = TRUE)
    c(
      vertices = igraph::vcount(graph), "METIS's fill" = peer$n_fill,
      "its seconds" = peer_time, ratios
    )
  })
  means <- lapply(table[-(1:4)], geometric_mean)
  table[nrow(table) + 1L, c("graph", names(means))] <-
    c("**geometric mean**", means)
  table
}

dissect <- function(graph, ...) minimal_triangulation(graph, "dissection", ...)

dissect_on_one_thread <- function(graph) {
  before <- options(chordal.threads = 1L)
  on.exit(options(before))
  dissect(graph)
}

table_metis <- function() {
  against_metis(headline_graphs(), list(
    dissection = dissect, "one thread" = dissect_on_one_thread,
    default = minimal_triangulation
  ))
}

table_metis_others <- function() {
  against_metis(
    other_graphs(),
    list(dissection = dissect, default = minimal_triangulation)
  )
}

table_metis_width <- function() {
  by_row(large_pace_graphs(), "graph", function(graph) {
    time <- seconds(
      default <- minimal_triangulation(graph, objective = "width")
    )
    list(
      METIS = cholmod_analysis(graph, "METIS")()$width,
      dissection = dissect(graph, objective = "width")$width,
      default = default$width, "the default's seconds" = time
    )
  })
}

table_dissection_growth <- function() {
  pairs <- list(
    "square grid" = grids(c(316, 316), c(1000, 1000)),
    "cubic grid" = grids(rep(46, 3), rep(100, 3)),
    roads = lapply(c(1e5, 1e6), road_graph)
  )
  by_row(pairs, "graph", function(pair) {
    time <- vapply(pair, function(graph) seconds(dissect(graph), 1), 0)
    memory <- vapply(pair, peak_memory, 0, action = function(graph) {
      chordal::minimal_triangulation(graph, "dissection")
    })
    list(
      "seconds at 100,000" = time[[1L]], "at 1,000,000" = time[[2L]],
      "MB at 100,000" = memory[[1L]], "MB at 1,000,000" = memory[[2L]]
    )
  })
}

# Graphs that the default does not dissect.
table_default_release <- function() {
  graphs <- c(
    grids(c(300, 300), c(1000, 1000)), matrix_graphs()[c("bcspwr10", "crack")],
    large_pace_graphs()["he131"], random_graphs(2000, 20000),
    list("preferential attachment, 100,000" = igraph::sample_pa(
      1e5,
      m = 2, directed = FALSE
    ))
  )
  measure <- function(graph) seconds(minimal_triangulation(graph))
  environment(measure) <- globalenv()
  times <- vapply(graphs, function(graph) {
    in_turns <- replicate(3L, c(
      in_current(measure, graph), in_release(measure, graph)
    ))
    apply(in_turns, 1L, stats::median)
  }, numeric(2L))
  data.frame(
    graph = names(graphs), seconds = times[1L, ],
    "time / 0.2.0's" = times[1L, ] / times[2L, ], check.names = FALSE
  )
}
