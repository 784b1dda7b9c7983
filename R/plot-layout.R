# Where the vertices go. No layout here uses random numbers.

check_layout <- function(layout, n, edges) {
  if (is.function(layout)) {
    layout <- layout(bare_igraph(n, edges))
  }
  if (!is.numeric(layout) || !identical(dim(layout), c(as.integer(n), 2L)) ||
    !all(is.finite(layout))) {
    abort_argument(
      "layout", paste("a matrix of", n, "rows and 2 columns"), layout
    )
  }
  layout
}

bare_igraph <- function(n, edges) {
  build_igraph(list(n = n), edges)
}

# Lays out each component alone, packs them, and fills a region of that width
# and height.
default_layout <- function(n, edges, region, pull = NULL) {
  graph <- bare_igraph(n, edges)
  if (any(pull > 0)) {
    graph <- igraph::set_edge_attr(graph, "length", value = edge_lengths(pull))
  }
  members <- split(seq_len(n), igraph::components(graph)$membership)
  members <- members[order(-lengths(members))]
  parts <- lapply(members, function(vertices) {
    if (length(vertices) < 3L) {
      cbind(seq_along(vertices) - 1, 0)
    } else {
      component_layout(igraph::induced_subgraph(graph, vertices))
    }
  })
  aspect <- region[[1L]] / region[[2L]]
  xy <- pack_in_rows(parts, aspect)[order(unlist(members)), , drop = FALSE]
  extent <- apply(xy, 2L, function(x) diff(range(x))) + 1
  stretch <- aspect * extent[[2L]] / extent[[1L]]
  xy[, 1L] <- xy[, 1L] * min(1.5, max(stretch, 0.5))
  xy
}

# About 1 for the stronger edges, and up to five times that for the others.
edge_lengths <- function(pull) {
  strong <- stats::quantile(pull[pull > 0], 0.8, names = FALSE)
  pmin(pmax(strong / pull, 0.8), 3)^1.5
}

# With edges of about length 1, and a corner at the origin.
component_layout <- function(graph) {
  is_branching <- igraph::vcount(graph) > 40L && check_chordal(graph)$chordal
  xy <- if (is_branching) disc_layout(graph) else spring_layout(graph)
  sweep(xy, 2L, apply(xy, 2L, min))
}

# Kamada and Kawai's layout. It starts from the distances to a few far-flung
# vertices (Brandes and Pich, 2007), which untangles it.
spring_layout <- function(graph) {
  n <- igraph::vcount(graph)
  # A slight spiral parts the vertices that have the same distances.
  turns <- 2.4 * seq_len(n)
  lengths <- igraph::edge_attr(graph, "length")
  start <- pivot_coordinates(graph, lengths) +
    0.1 * cbind(sin(turns), cos(turns))
  xy <- igraph::layout_with_kk(
    graph,
    coords = start * sqrt(n) / max(abs(start)) / 2,
    maxiter = max(25L * n, min(200L * n, 20000L)), weights = lengths
  )
  ends <- igraph::as_edgelist(graph)
  spans <- xy[ends[, 1L], , drop = FALSE] - xy[ends[, 2L], , drop = FALSE]
  xy <- stats::prcomp(xy)$x / stats::median(sqrt(rowSums(spans^2)))
  longest <- max(diff(range(xy[, 1L])), diff(range(xy[, 2L])))
  spread_apart(as_points(xy), min(0.9, 0.55 * longest / sqrt(n)))
}

pivot_coordinates <- function(graph, lengths) {
  n <- igraph::vcount(graph)
  distances <- matrix(0, n, min(n, 25L))
  nearest <- rep(Inf, n)
  for (k in seq_len(ncol(distances))) {
    distances[, k] <- igraph::distances(
      graph, which.max(nearest),
      weights = lengths
    )
    nearest <- pmin(nearest, distances[, k])
  }
  squares <- scale(distances^2, scale = FALSE)
  axes <- svd(squares - rowMeans(squares), 2L, 0L)
  scaled <- sweep(axes$u, 2L, axes$d[1:2], "*")
  scaled * max(distances) / max(abs(scaled)) / 2
}

# The parts' coordinates one below another, moved so that the parts stand in
# rows of about that ratio of width to height.
pack_in_rows <- function(parts, aspect) {
  sizes <- vapply(parts, function(xy) apply(xy, 2L, max) + 1, c(0, 0))
  row_width <- max(sizes[1L, ], sqrt(aspect * sum(sizes[1L, ] * sizes[2L, ])))
  corner <- c(0, 0)
  row_height <- 0
  for (i in seq_along(parts)) {
    if (corner[[1L]] + sizes[1L, i] > row_width) {
      corner <- c(0, corner[[2L]] + row_height)
      row_height <- 0
    }
    parts[[i]] <- sweep(parts[[i]], 2L, corner, "+")
    corner[[1L]] <- corner[[1L]] + sizes[1L, i]
    row_height <- max(row_height, sizes[2L, i])
  }
  xy <- do.call(rbind, parts)
  cbind(xy[, 1L], -xy[, 2L])
}
