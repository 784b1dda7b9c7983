# A mixture's edges, and the graphs of one member's components.

#' Look at a mixture
#'
#' `plot()` draws the share of the weight that has each edge, or each
#' component's own graph. An edge in a mixture says less than in one model: what
#' the components' means explain needs no edge, and an average of members keeps
#' weak ones on purpose.
#'
#' @inheritParams plot.model_posterior
#' @param x,object A result of [mix_decomposable()].
#' @param which `"edges"`, or `"components"` for up to 12 of the heaviest
#' member.   The default is the latter if there is only one member.
#' @param least The least share that is drawn. The default keeps the picture to
#'   about two edges for each variable.
#' @return `plot()` gives `x`, invisibly; `summary()` a [chordal_summary] with
#'   `edges` and `components`; and `tidy()` the data frame `x$edges`.
#' @examples
#' set.seed(1)
#' plot(mix_decomposable(swiss, members = 8))
#' plot(mix_decomposable(iris[1:4], members = 1))
#' @name plot.decomposable_mixture
#' @order 1
#' @export
plot.decomposable_mixture <- function(x, which = NULL, layout = NULL,
                                      labels = NULL, main = NULL, ...,
                                      focus = NULL, least = NULL) {
  check_mixture(x)
  if (is.null(which)) {
    which <- if (max(x$components$member) == 1L) "components" else "edges"
  }
  if (check_choice(which, c("edges", "components"), "which") == "components") {
    draw_components(x, layout, labels, main)
    return(invisible(x))
  }
  if (is.null(least)) {
    least <- max(x$edges$share[2L * length(x$data$names)], 0.1, na.rm = TRUE)
  }
  shown <- x$edges[x$edges$share >= check_number(least, "least", most = 1), ]
  ends <- match(c(shown$from, shown$to), x$data$names)
  draw_model(
    variables_to_draw(x$data), layout, labels,
    if (is.null(main)) "Share of the weight with each edge" else main, focus,
    list(edges = matrix(ends, ncol = 2L), strength = shown$share),
    probability_layers
  )
  invisible(x)
}

variables_to_draw <- function(data) {
  list(
    data = data,
    input = new_graph_input(length(data$names), no_edges, data$names)
  )
}

# The panels share one layout, so that they can be compared.
draw_components <- function(x, layout, labels, main) {
  components <- x$components
  heaviest <- which.max(rowsum(components$weight, components$member))
  own <- which(components$member == heaviest)
  shares <- proportions(components$weight[own])
  shown <- sort(utils::head(order(-shares), 12L))
  p <- length(x$data$names)
  if (is.null(layout)) {
    angles <- pi / 2 - 2 * pi * (seq_len(p) - 1) / p
    layout <- cbind(cos(angles), sin(angles))
  }
  before <- graphics::par(
    mfrow = rev(grDevices::n2mfrow(length(shown))),
    oma = c(0, 0, 2 * !is.null(main), 0)
  )
  on.exit(graphics::par(before))
  for (i in shown) {
    edges <- x$graphs[[own[[i]]]]
    draw_model(
      variables_to_draw(x$data), layout, labels,
      sprintf("Component %d: %.0f%%", own[[i]], 100 * shares[[i]]), NULL,
      list(edges = edges, strength = rep(1, nrow(edges))),
      function(edges, ...) list(edge_layer(edges, inks$strong))
    )
  }
  graphics::title(main, outer = TRUE)
}
