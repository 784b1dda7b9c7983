# The picture of a graph: layers of edges, dots, and names that do not overlap.

# `layers` are drawn in order. `shape` has the edges that decide the layout, and
# `highlighted` vertices are drawn as squares, and `emphasised` ones with a bold
# rim. `rank` orders the vertices' claims to a name, and `caption` says what the
# caller has left out. Edges of `shape` with a greater `pull` are shorter.
draw_graph <- function(input, layers, layout, labels, main,
                       shape = layers[[1L]]$edges,
                       highlighted = NULL, highlight_label = NULL,
                       sizes = NULL, rank = order(-tabulate(shape, input$n)),
                       caption = NULL, emphasised = NULL,
                       empty = "No vertices", pull = NULL) {
  n <- input$n
  wanted <- wanted_labels(labels, input, rank)
  xy <- if (n > 0L && !is.null(layout)) check_layout(layout, n, shape)
  before <- open_canvas(main)
  on.exit(graphics::par(before))
  if (n == 0L) {
    draw_caption(caption)
    return(graphics::text(0.5, 0.5, empty))
  }
  if (is.null(xy)) {
    xy <- default_layout(n, shape, graphics::par("pin"), pull)
  }
  margin <- c(-1, 1) * max(0.03, min(0.12, 0.35 / sqrt(n))) *
    max(diff(range(xy[, 1L])), diff(range(xy[, 2L])), 1e-9)
  graphics::plot.window(
    range(xy[, 1L]) + margin, range(xy[, 2L]) + margin,
    asp = 1
  )
  n_edges <- sum(vapply(layers, function(layer) nrow(layer$edges), 0L))
  for (layer in layers) {
    draw_edges(xy, layer, max(0.4, min(1, sqrt(60 / n_edges))))
  }
  dots <- list(
    names = as.character(vertex_labels(seq_len(n), input)), sizes = sizes,
    is_square = seq_len(n) %in% highlighted,
    is_bold = seq_len(n) %in% emphasised
  )
  n_named <- draw_vertices(xy, dots, wanted, shape)
  draw_caption(c(caption, if (n_named < wanted$expected) {
    paste(format_count(n_named), "of", format_count(wanted$expected), "named")
  }))
  draw_graph_legend(layers, if (any(dots$is_square)) highlight_label, sizes)
}

# The distance from each point to the nearest other one.
nearest_gaps <- function(xy) {
  vapply(seq_len(nrow(xy)), function(v) {
    sqrt(min((xy[-v, 1L] - xy[v, 1L])^2 + (xy[-v, 2L] - xy[v, 2L])^2, Inf))
  }, 0)
}

# Short names go inside the vertices if there is room, and others beside them.
# Returns how many were drawn.
draw_vertices <- function(xy, dots, wanted, edges) {
  diameter <- 0.375 * graphics::par("cxy")[[2L]] # of a dot of size 1
  room <- nearest_gaps(xy) / diameter
  scale <- min(1, min(room) / 3.8)
  fits_inside <- length(wanted$vertices) == nrow(xy) && is.null(dots$sizes) &&
    max(nchar(dots$names, "width")) <= 3L && scale >= 0.6
  size <- if (fits_inside) {
    3.4 * scale
  } else {
    min(1.6, max(0.4, stats::median(room) / 3))
  }
  if (!is.null(dots$sizes)) {
    size <- 1.7 * size * sqrt(dots$sizes / max(dots$sizes))
  }
  size <- size * (1 + 0.15 * dots$is_square)
  graphics::points(
    xy,
    pch = ifelse(dots$is_square, 22L, 21L), cex = size,
    lwd = min(1, max(size)) + 2.5 * dots$is_bold,
    bg = ifelse(dots$is_square, inks$highlight, inks$vertex),
    col = ifelse(dots$is_square, inks$marked, inks$strong)
  )
  if (fits_inside) {
    graphics::text(xy, labels = dots$names, cex = 0.85 * scale)
    nrow(xy)
  } else {
    draw_labels(xy, size * diameter / 2, dots$names, wanted, edges)
  }
}

draw_graph_legend <- function(layers, highlight_label, sizes) {
  layers <- Filter(
    function(layer) !is.null(layer$label) && nrow(layer$edges) > 0L, layers
  )
  point_label <- if (length(sizes) > 0L) {
    paste("cliques of up to", max(sizes))
  } else {
    highlight_label
  }
  field <- function(name) {
    unlist(lapply(layers, function(layer) layer[[name]][[1L]]))
  }
  for_point <- function(value) rep(value, length(point_label))
  draw_legend(
    c(field("label"), point_label),
    col = c(
      field("colour"),
      for_point(if (is.null(sizes)) inks$marked else inks$strong)
    ),
    lty = c(field("type"), for_point("blank")), lwd = 2,
    pch = c(
      rep(NA, length(layers)), for_point(if (is.null(sizes)) 22L else 21L)
    ),
    pt.bg = if (is.null(sizes)) inks$highlight else inks$vertex, pt.cex = 1.5,
    pt.lwd = 1
  )
}
