#' Draw a Bayesian network
#'
#' Draws the arcs from top to bottom, and on request each variable's
#' probabilities under some evidence. An observed variable has another colour. A
#' network of over 500 variables gets the sizes of its junction tree instead,
#' unless `variables` picks a part.
#'
#' @param x A [bayes_network].
#' @param given Evidence, as in [query_marginals()].
#' @param marginals Whether to draw the probabilities, as bars. Of more than six
#'   levels, the five most probable are shown.
#' @param variables The variables to draw, with the arcs between them. The
#'   probabilities are still those of the whole network.
#' @param layout A matrix with a row of two coordinates for each variable drawn,
#'   or a function of an igraph that gives one.
#' @param main The title.
#' @param ... Not used.
#' @return `x`, invisibly.
#' @examples
#' file <- system.file("extdata", "chest.bif", package = "chordal")
#' chest <- read_network(file)
#' plot(chest)
#' plot(chest, given = list(xray = "abnormal", smoker = "no"))
#' @export
plot.bayes_network <- function(x, given = NULL, marginals = !is.null(given),
                               variables = NULL, layout = NULL,
                               main = "Bayesian network", ...) {
  warn_of_unused_arguments(...)
  data <- check_network(x)$data
  marginals <- check_flag(marginals, "marginals")
  shown <- seq_along(data$names)
  if (length(variables) > 0L) {
    shown <- distinct_variables(variables, data, "variables")
  }
  arcs <- matrix(match(network_arcs(x$families), shown), ncol = 2L)
  arcs <- arcs[stats::complete.cases(arcs), , drop = FALSE]
  if (is_too_large(length(shown), nrow(arcs))) {
    draw_sizes(clique_tree(x)$tree$size, main)
    return(invisible(x))
  }
  nodes <- list(
    names = shorten(data$names[shown], 24L),
    is_observed = shown %in% check_given(given, data),
    bars = if (marginals) lapply(query_marginals(x, given, shown), main_levels)
  )
  places <- if (is.null(layout)) {
    layered_layout(length(shown), arcs)
  } else {
    list(xy = check_layout(layout, length(shown), arcs), steps = arcs)
  }
  before <- open_canvas(main)
  on.exit(graphics::par(before))
  draw_network(nodes, places, is.null(layout))
  if (any(nodes$is_observed)) {
    draw_legend("observed", fill = inks$highlight, border = inks$marked)
  }
  invisible(x)
}

main_levels <- function(probabilities) {
  names(probabilities) <- shorten(names(probabilities), 14L)
  if (length(probabilities) <= 6L) {
    return(probabilities)
  }
  kept <- sort(order(-probabilities)[1:5])
  c(probabilities[kept], others = sum(probabilities[-kept]))
}

# Sugiyama's layers. An arc across several is a path of `steps` through bends,
# whose places follow the vertices' in `xy`.
layered_layout <- function(n, arcs) {
  dag <- igraph::make_graph(as.vector(t(arcs)), n = n)
  # A vertex with no more parents than children sinks to just above those.
  layers <- -igraph::layout_with_sugiyama(dag)$layout[, 2L]
  children <- split(arcs[, 2L], factor(arcs[, 1L], seq_len(n)))
  may_sink <- lengths(children) >= pmax(tabulate(arcs[, 2L], n), 1L)
  for (v in intersect(order(-layers), which(may_sink))) {
    layers[[v]] <- min(layers[children[[v]]]) - 1
  }
  found <- igraph::layout_with_sugiyama(
    dag, match(layers, sort(unique(layers)))
  )
  list(
    xy = rbind(found$layout, found$layout.dummy),
    steps = igraph::as_edgelist(found$extd_graph, names = FALSE)
  )
}

# Half the width and height of each node in inches, for text of size 1.
node_halves <- function(nodes) {
  inches <- function(text) graphics::strwidth(text, "inches")
  width <- inches(nodes$names) + inches("nn")
  if (!is.null(nodes$bars)) {
    width <- pmax(width, vapply(nodes$bars, function(bars) {
      max(inches(names(bars))) + inches("nnn100.0%")
    }, 0))
  }
  lines <- 1.3 + if (is.null(nodes$bars)) 0 else lengths(nodes$bars)
  cbind(width, lines * 1.6 * graphics::strheight("M", "inches")) / 2
}

# Moves the points of each layer apart, in their order and as little as
# possible, until their boxes have room within the width that the fullest needs.
spread_layers <- function(xy, half_widths) {
  layers <- split(order(xy[, 1L]), xy[order(xy[, 1L]), 2L])
  room <- 2 * half_widths + 0.08
  width <- max(vapply(layers, function(layer) sum(room[layer]), 0))
  wanted <- (xy[, 1L] - min(xy[, 1L])) / max(diff(range(xy[, 1L])), 1e-9)
  for (layer in layers) {
    packed <- cumsum(room[layer]) - room[layer] / 2
    shift <- stats::isoreg(wanted[layer] * width - packed)$yf
    xy[layer, 1L] <- packed + pmin(pmax(shift, 0), width - sum(room[layer]))
  }
  xy
}

# Stretches the places over the region, in inches. Returns them with the largest
# `size` of text at which no two boxes meet.
fit_boxes <- function(xy, half, region) {
  unit <- apply(xy, 2L, function(x) {
    if (diff(range(x)) > 0) (x - min(x)) / diff(range(x)) else x * 0 + 0.5
  })
  dim(unit) <- dim(xy)
  boxes <- seq_len(nrow(half))
  for (size in 0.92^(0:30)) {
    margin <- size * apply(half, 2L, max)
    xy <- t(margin + t(unit) * (region - 2 * margin))
    meet <- function(axis, gap) {
      abs(outer(xy[boxes, axis], xy[boxes, axis], "-")) <
        size * (outer(half[, axis], half[, axis], "+") + gap)
    }
    if (all(region > 2 * margin) &&
      sum(meet(1L, 0.04) & meet(2L, 0.16)) == nrow(half)) {
      break
    }
  }
  list(xy = xy, size = size)
}

draw_network <- function(nodes, places, is_layered) {
  half <- node_halves(nodes)
  n <- nrow(half)
  n_bends <- nrow(places$xy) - n
  if (is_layered) {
    places$xy <- spread_layers(places$xy, c(half[, 1L], numeric(n_bends)))
  }
  region <- graphics::par("pin")
  graphics::plot.window(
    c(0, region[[1L]]), c(0, region[[2L]]),
    xaxs = "i", yaxs = "i"
  )
  fitted <- fit_boxes(places$xy, half, region)
  half <- half * fitted$size
  draw_arrows(
    fitted$xy, places$steps, rbind(half, matrix(0, n_bends, 2L)), fitted$size,
    is_layered
  )
  draw_nodes(fitted$xy[seq_len(n), , drop = FALSE], half, nodes, fitted$size)
  if (fitted$size < 0.3) {
    draw_caption("draw a part with `variables`, or use a larger device")
  }
}

# From rim to rim, with a head where the step ends at a box. Between layers a
# step leaves by the bottom and arrives by the top, so that no box hides it.
draw_arrows <- function(xy, steps, half, size, is_layered) {
  span <- xy[steps[, 2L], , drop = FALSE] - xy[steps[, 1L], , drop = FALSE]
  rim <- function(ends, direction) {
    own <- half[ends, , drop = FALSE]
    offset <- if (is_layered) {
      own * cbind(0.8 * tanh(direction[, 1L] / 2), sign(direction[, 2L]))
    } else {
      reach <- own / pmax(abs(direction), 1e-9)
      direction * pmin(reach[, 1L], reach[, 2L])
    }
    xy[ends, , drop = FALSE] + offset
  }
  from <- rim(steps[, 1L], span)
  to <- rim(steps[, 2L], -span)
  graphics::segments(
    from[, 1L], from[, 2L], to[, 1L], to[, 2L],
    col = inks$edge, lwd = max(size, 0.5)
  )
  has_head <- half[steps[, 2L], 1L] > 0
  tip <- as_points(to)[has_head]
  back <- exp(1i * Arg(as_points(from - to)[has_head])) * 0.1 * max(size, 0.4)
  heads <- rbind(tip, tip + back * (1 + 0.3i), tip + back * (1 - 0.3i), NA)
  graphics::polygon(Re(heads), Im(heads), col = inks$edge, border = NA)
}

draw_nodes <- function(xy, half, nodes, size) {
  low <- xy - half
  high <- xy + half
  line <- 1.6 * size * graphics::strheight("M", "inches")
  fill <- ifelse(nodes$is_observed, inks$highlight, inks$vertex)
  graphics::rect(
    low[, 1L], low[, 2L], high[, 1L], high[, 2L], col = "white", border = NA
  )
  if (!is.null(nodes$bars)) {
    owner <- rep.int(seq_along(nodes$bars), lengths(nodes$bars))
    share <- unlist(nodes$bars, use.names = FALSE)
    y <- high[owner, 2L] - line * (0.8 + sequence(lengths(nodes$bars)))
    left <- low[owner, 1L]
    graphics::rect(
      left, y - 0.42 * line, left + 2 * half[owner, 1L] * share,
      y + 0.42 * line,
      col = ifelse(nodes$is_observed, "#EFC070", "#A9D3F0")[owner], border = NA
    )
    labels <- unlist(lapply(nodes$bars, names))
    graphics::text(
      left + line / 4, y, labels, adj = c(0, 0.5), cex = 0.9 * size
    )
    graphics::text(
      high[owner, 1L] - line / 4, y, sprintf("%.1f%%", 100 * share),
      adj = c(1, 0.5), cex = 0.9 * size
    )
  }
  border <- ifelse(nodes$is_observed, inks$marked, inks$strong)
  graphics::rect(
    low[, 1L], high[, 2L] - 1.3 * line, high[, 1L], high[, 2L], col = fill,
    border = border
  )
  graphics::rect(low[, 1L], low[, 2L], high[, 1L], high[, 2L], border = border)
  graphics::text(xy[, 1L], high[, 2L] - 0.65 * line, nodes$names, cex = size)
}
