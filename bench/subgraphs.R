# Chordal subgraphs: against a plain annealer, TMFG and release 0.2.0.

annealed_weight <- function(graph, weights, seconds = 1) {
  if (!is.loaded("anneal_edges")) {
    source <- file.path(tempdir(), "annealer.c")
    file.copy("bench/annealer.c", source)
    run(r_program("R"), c("CMD", "SHLIB", source))
    dyn.load(sub("[.]c$", .Platform$dynlib.ext, source))
  }
  edges <- igraph::as_edgelist(graph, names = FALSE)
  .Call(
    "anneal_edges", igraph::vcount(graph), as.integer(edges) - 1L,
    if (is.null(weights)) rep(1, nrow(edges)) else weights, seconds
  )
}

# Absolute Spearman correlations.
correlation_matrices <- function() {
  need_packages(c("huge", "psych", "psychTools"))
  get_data <- function(name, package) {
    get(utils::data(list = name, package = package, envir = environment()))
  }
  sets <- list(
    stocks = diff(log(get_data("stockdata", "huge")$data)),
    bfi = get_data("bfi", "psych")[1:25],
    msq = get_data("msq", "psychTools")[1:67],
    spi = get_data("spi", "psychTools")[11:145],
    Sonar = get_data("Sonar", "mlbench")[1:60]
  )
  lapply(sets, function(data) {
    abs(stats::cor(stats::na.omit(data), method = "spearman"))
  })
}

# The strongest correlations, so many for each variable.
strongest_edges <- function(x, each) {
  diag(x) <- 0
  x[x < sort(x, decreasing = TRUE)[[2 * each * nrow(x)]]] <- 0
  igraph::graph_from_adjacency_matrix(x, "max", weighted = TRUE)
}

# Each graph without weights, and with its own or with uniform ones.
subgraph_cases <- function() {
  matrices <- correlation_matrices()
  set.seed(1)
  graphs <- list(
    "G(30, 0.5)" = igraph::sample_gnp(30, 0.5),
    "G(60, 0.1)" = igraph::sample_gnp(60, 0.1),
    "G(60, 0.3)" = igraph::sample_gnp(60, 0.3),
    "G(60, 0.6)" = igraph::sample_gnp(60, 0.6),
    "G(150, 0.2)" = igraph::sample_gnp(150, 0.2),
    "G(300, 0.03)" = igraph::sample_gnp(300, 0.03),
    "geometric, 100" = igraph::sample_grg(100, 0.25),
    "geometric, 500" = igraph::sample_grg(500, 0.08),
    "scale-free, 100" = igraph::sample_pa(100, m = 5, directed = FALSE),
    "scale-free, 500" = igraph::sample_pa(500, m = 3, directed = FALSE),
    "msq, 67" = strongest_edges(matrices$msq, 8),
    "spi, 135" = strongest_edges(matrices$spi, 6),
    "stocks, 452" = strongest_edges(matrices$stocks, 8)
  )
  weighted <- lapply(graphs, function(graph) {
    weights <- igraph::edge_attr(graph, "weight")
    if (is.null(weights)) weights <- stats::runif(igraph::ecount(graph))
    list(graph = graph, weights = weights)
  })
  names(weighted) <- paste0(names(graphs), ", weighted")
  c(lapply(graphs, function(graph) list(graph = graph)), weighted)
}

# The weight that a subtriangulation keeps, from its edges alone.
weight_kept <- function(case, ...) {
  graph <- case$graph
  weights <- if (is.null(case$weights)) 1 else case$weights
  graph <- igraph::set_edge_attr(graph, "counted", value = weights)
  kept <- chordal::maximal_subtriangulation(graph, weights = case$weights, ...)
  sum(igraph::edge_attr(igraph::as.igraph(kept), "counted"))
}

# The TMFG of Massara, Di Matteo and Aste (2016): from the four strongest
# vertices, it keeps joining the best vertex to a face. Gives the weight kept.
tmfg_weight <- function(x) {
  diag(x) <- 0
  first <- order(-rowSums(x * (x > mean(x))))[1:4]
  total <- sum(x[first, first]) / 2
  faces <- matrix(0L, 2L * nrow(x) - 4L, 3L)
  faces[1:4, ] <- t(utils::combn(first, 3L))
  left <- seq_len(nrow(x))[-first]
  best <- gain <- numeric(nrow(faces))
  n_faces <- 4L
  stale <- 1:4
  while (length(left) > 0L) {
    for (face in stale) {
      corners <- faces[face, ]
      sums <- x[left, corners[[1L]]] + x[left, corners[[2L]]] +
        x[left, corners[[3L]]]
      best[[face]] <- left[[which.max(sums)]]
      gain[[face]] <- max(sums)
    }
    face <- which.max(gain)
    v <- best[[face]]
    total <- total + gain[[face]]
    left <- left[left != v]
    added <- n_faces + 1:2
    n_faces <- n_faces + 2L
    corners <- faces[face, ]
    faces[c(face, added), ] <- cbind(corners, corners[c(2L, 3L, 1L)], v)
    stale <- c(which(best == v), added)
  }
  total
}

user_seconds <- function(code) system.time(code)[["user.self"]]

# Shares of the better of the annealer, which gets a second, and the release.
table_heaviest <- function(cases = subgraph_cases()) {
  released <- in_release(function(cases, weigh) {
    lapply(cases, weigh)
  }, cases, weight_kept)
  for (name in names(cases)) cases[[name]]$released <- released[[name]]
  table <- by_row(cases, "graph", function(case) {
    annealed <- annealed_weight(case$graph, case$weights)
    best <- max(annealed, case$released)
    time <- user_seconds(default <- weight_kept(case))
    long_time <- user_seconds(long <- weight_kept(case, effort = 100))
    list(
      annealer = annealed / best, release = case$released / best,
      default = default / best, seconds = time, "effort 100" = long / best,
      "its seconds" = long_time
    )
  })
  rbind(table, c(list(graph = "mean"), lapply(table[-1L], mean)))
}

table_filtering <- function() {
  by_row(correlation_matrices(), "correlations", function(x) {
    filter <- function(...) {
      maximal_subtriangulation(x, weights = x, max_clique = 4, ...)$value
    }
    list(
      variables = nrow(x), TMFG = tmfg_weight(x), default = filter(),
      "effort 100" = filter(effort = 100),
      "time over TMFG's" = seconds(filter()) / seconds(tmfg_weight(x))
    )
  })
}

ring_with_hubs <- function(n, hubs) {
  spokes <- rbind(rep(seq_len(n), hubs), rep(n + seq_len(hubs), each = n))
  igraph::add_edges(igraph::add_vertices(igraph::make_ring(n), hubs), spokes)
}

# The time at 100,000 vertices over that at 10,000, and at 20,000 over 2,000.
table_subgraph_hubs <- function() {
  by_row(c("1" = 1, "2" = 2, "10" = 10), "hubs", function(hubs) {
    times <- vapply(c(2e3, 2e4, 1e4, 1e5), function(n) {
      graph <- ring_with_hubs(n, hubs)
      weights <- stats::runif(igraph::ecount(graph))
      c(
        seconds(maximal_subtriangulation(graph), long = 0.2),
        seconds(maximal_subtriangulation(graph, weights = weights), long = 0.2)
      )
    }, c(0, 0))
    growth <- times[, c(2L, 4L)] / times[, c(1L, 3L)]
    stats::setNames(as.list(growth), c(
      "from 2,000", "with weights", "from 10,000", "and with weights"
    ))
  })
}

table_subgraph_speed <- function() {
  graphs <- list(
    wheel = ring_with_hubs(1e5, 1), grid = igraph::make_lattice(c(150, 150)),
    sparse = igraph::sample_gnm(5e4, 2.5e5),
    dense = igraph::sample_gnm(1000, 1.5e5),
    "scale-free" = igraph::sample_pa(5e4, m = 4, directed = FALSE),
    geometric = igraph::sample_grg(1e4, 0.02)
  )
  times <- function(graph, weights) {
    c(
      seconds(maximal_subtriangulation(graph), long = 0.1),
      seconds(maximal_subtriangulation(graph, weights = weights), long = 0.1)
    )
  }
  by_row(graphs, "graph", function(graph) {
    weights <- stats::runif(igraph::ecount(graph))
    ratios <- in_current(times, graph, weights) /
      in_release(times, graph, weights)
    list(
      edges = length(weights), "time over the release's" = ratios[[1L]],
      "with weights" = ratios[[2L]]
    )
  })
}
