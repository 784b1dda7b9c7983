# Models on any graph, against glasso, loglin() and qgraph.

# Rows whose partial correlations are `strength` on the graph's edges.
rows_of_graph <- function(n, graph, strength) {
  p <- igraph::vcount(graph)
  root <- Matrix::chol(
    Matrix::Diagonal(p) - strength * igraph::as_adjacency_matrix(graph)
  )
  t(as.matrix(Matrix::solve(root, matrix(stats::rnorm(n * p), p))))
}

square_grid <- function(side) igraph::make_lattice(c(side, side))

table_graphical_fits <- function() {
  need_packages("glasso")
  grid <- square_grid(20)
  moments <- stats::cov.wt(rows_of_graph(1000, grid, 0.24))
  zero <- which(
    upper.tri(moments$cov) & as.matrix(igraph::as_adjacency_matrix(grid)) == 0,
    arr.ind = TRUE
  )
  by_glasso <- seconds(suppressWarnings(
    glasso::glasso(moments$cov, 0, zero = zero, thr = 1e-7)
  ))
  ring <- igraph::make_ring(20)
  binary <- as.data.frame(rows_of_graph(5000, ring, 0.4) > 0)
  counts <- table(binary)
  by_loglin <- seconds(stats::loglin(
    counts, asplit(igraph::as_edgelist(ring), 1L),
    print = FALSE
  ))
  large <- square_grid(100)
  middling <- square_grid(12)
  cases <- list(
    "Gaussian 20 x 20 grid, against glasso" = list(moments, grid, by_glasso),
    "Gaussian 100 x 100 grid, against glasso's 20 x 20" =
      list(rows_of_graph(200, large, 0.24), large, by_glasso),
    "binary ring of 20, against loglin()" = list(binary, ring, by_loglin),
    "binary 12 x 12 grid" =
      list(rows_of_graph(2000, middling, 0.24) > 0, middling, NA_real_)
  )
  by_row(cases, "model", function(case) {
    time <- seconds(fit <- fit_graphical(case[[1L]], case[[2L]]))
    stopifnot(fit$converged)
    list(seconds = time, peer = case[[3L]], ratio = time / case[[3L]])
  })
}

relaxing_sets <- function() {
  need_packages(c("psych", "psychTools", "huge"))
  load <- function(name, package) {
    get(utils::data(list = name, package = package, envir = environment()))
  }
  lapply(list(
    "bfi, 25 items" = load("bfi", "psych")[1:25],
    "msq, items 1 to 40" = load("msq", "psychTools")[1:40],
    "spi, items 1 to 30" = load("spi", "psychTools")[11:40],
    "returns of 30 stocks" = diff(log(load("stockdata", "huge")$data[, 1:30])),
    "Sonar, bands 1 to 30" = load("Sonar", "mlbench")[1:30]
  ), function(data) as.data.frame(stats::na.omit(data)))
}

relaxed <- function(data) {
  without_remarks(relax_model(select_decomposable(data, discrete = FALSE)))
}

peer_graph <- function(weights) which(unname(weights) != 0, arr.ind = TRUE)

table_relaxed <- function(sets = relaxing_sets()) {
  need_packages("qgraph")
  by_row(sets, "data", function(data) {
    peer_time <- seconds(peer <- without_remarks(
      qgraph::ggmModSelect(stats::cor(data), nrow(data), verbose = FALSE)
    ), long = 0)
    time <- seconds(fit <- relaxed(data))
    peer <- without_remarks(fit_graphical(data, peer_graph(peer$graph)))
    list(
      "BIC below the decomposable model's" =
        fit$search$start_value - stats::BIC(fit),
      "BIC below ggmModSelect's" = round(stats::BIC(peer) - stats::BIC(fit), 2),
      seconds = time, ggmModSelect = peer_time, ratio = time / peer_time
    )
  })
}

table_relaxed_planted <- function() {
  need_packages("qgraph")
  cases <- list(
    "ring of 30" = list(igraph::make_ring(30), 0.4, 500),
    "ring of 100" = list(igraph::make_ring(100), 0.4, 1000),
    "6 x 6 grid" = list(square_grid(6), 0.24, 500),
    "10 x 10 grid" = list(square_grid(10), 0.24, 1000),
    "20 x 25 grid" = list(igraph::make_lattice(c(20, 25)), 0.24, 2000)
  )
  by_row(cases, "graph", function(case) {
    data <- rows_of_graph(case[[3L]], case[[1L]], case[[2L]])
    truth <- as.matrix(igraph::as_adjacency_matrix(case[[1L]])) != 0
    f1 <- function(found) 2 * sum(found & truth) / (sum(found) + sum(truth))
    ours <- function(criterion) {
      fit <- relax_model(select_decomposable(data, criterion), criterion)
      f1(as.matrix(igraph::as_adjacency_matrix(igraph::as.igraph(fit))) != 0)
    }
    time <- seconds(by_bic <- ours("bic"), long = 0)
    list(
      rows = case[[3L]], "F1, BIC" = by_bic, "F1, EBIC" = ours("ebic"),
      "F1, EBICglasso" = if (ncol(data) <= 100L) {
        f1(
          without_remarks(qgraph::EBICglasso(stats::cor(data), nrow(data))) != 0
        )
      } else {
        NA_real_
      },
      "seconds, BIC" = time
    )
  })
}

# Every graph is fitted by loglin().
table_relaxed_reinis <- function() {
  counts <- stats::xtabs(
    Freq ~ ., utils::read.csv(data_file("classic", "reinis.csv"))
  )
  pairs <- utils::combn(6L, 2L)
  values <- vapply(0:32767, function(bits) {
    edges <- pairs[, bitwAnd(bits, 2^(0:14)) > 0]
    cliques <- igraph::max_cliques(
      igraph::make_graph(c(edges), n = 6L, directed = FALSE)
    )
    fit <- stats::loglin(
      counts, lapply(cliques, as.integer),
      eps = 1e-6, iter = 200L, print = FALSE
    )
    fit$lrt - log(sum(counts)) * fit$df
  }, 0)
  value_of <- function(fit) {
    stats::deviance(fit) - log(sum(counts)) * stats::df.residual(fit)
  }
  best <- select_decomposable(counts)
  by_row(
    list(decomposable = best, relaxed = relax_model(best)), "model",
    function(fit) {
      list(
        "BIC above the least of all graphs" =
          round(value_of(fit) - min(values), 4),
        "graphs that are better" = sum(values < value_of(fit) - 1e-4)
      )
    }
  )
}
