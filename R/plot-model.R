#' Plot a decomposable model
#'
#' `which = "graph"` draws the model's graph. An edge is blue if the dependence
#' is positive and orange if it is negative, by the `estimate` of `tidy()` (see
#' [decomposable_model]), and grey if it has no sign, as at a factor of several
#' levels. The stronger the dependence, the wider the edge, and among up to 40
#' variables the shorter too. In a mixed model, discrete variables are squares.
#'
#' Past 60 variables, those without an edge are left out. Past 100, only the
#' best connected are named, and past 1,500 only they are drawn. Of more than
#' 5,000 edges, the 500 strongest are drawn. The caption says what the picture
#' leaves out, and `focus` shows any part in full.
#'
#' `which = "steps"` draws the criterion along the steps of the selection.
#'
#' @inheritParams plot_chordal
#' @param x A decomposable model.
#' @param which `"graph"` or `"steps"`.
#' @param ... Not used.
#' @param focus Names or positions of variables. Only they and their neighbours
#'   are drawn: given those, the rest says nothing more about them.
#' @return `x`, invisibly.
#' @examples
#' fit <- stepwise_select(mtcars)
#' plot(fit)
#' plot(fit, focus = "mpg")
#' plot(fit, "steps")
#' @export
plot.decomposable_model <- function(x, which = "graph", layout = NULL,
                                    labels = NULL,
                                    main = "Decomposable model", ...,
                                    focus = NULL) {
  x <- check_fitted(x, "x")
  if (check_choice(which, c("graph", "steps"), "which") == "steps") {
    draw_steps(x, main)
  } else {
    draw_model(x, layout, labels, main, focus)
  }
  invisible(x)
}

# `found` has `edges` among the model's variables, and their `strength`.
draw_model <- function(model, layout, labels, main, focus,
                       found = edge_strengths(model),
                       as_layers = signed_layers) {
  input <- model$input
  found$ties <- total_at(c(found$edges), rep(found$strength, 2L), input$n)
  named <- if (!is.null(labels) && !is.logical(labels)) {
    vertex_positions(labels, input, "labels")
  }
  centres <- if (!is.null(focus)) vertex_positions(focus, input, "focus")
  part <- part_to_draw(found, input, centres, named)
  kept <- part$vertices
  if (!is.null(layout) && !is.function(layout)) {
    layout <- check_layout(layout, input$n)[kept, , drop = FALSE]
  }
  edges <- matrix(match(found$edges[part$edges, ], kept), ncol = 2L)
  is_square <- model$data$n_levels[kept] > 0L &
    model_kind(model$data) == "mixed"
  # A lone discrete variable is most often the outcome.
  is_outcome <- is_square & sum(is_square) == 1L
  draw_graph(
    list(n = length(kept), names = input$names[kept]),
    as_layers(edges, found$strength[part$edges], found$sign[part$edges]),
    layout, if (is.null(named)) labels else match(named, kept), main,
    shape = edges, pull = found$strength[part$edges],
    highlighted = which(is_square),
    highlight_label = "discrete", emphasised = match(centres, kept),
    rank = order(!kept %in% centres, !is_outcome, -found$ties[kept]),
    caption = part$caption, empty = "No edges"
  )
}

# The `vertices` and the rows of `edges` that the picture has room for, and a
# `caption` that says so. The vertices `named` stay in any case.
part_to_draw <- function(found, input, centres, named) {
  edges <- found$edges
  vertices <- seq_len(input$n)
  caption <- NULL
  keep_only <- function(chosen, which) {
    vertices <<- sort(unique(c(chosen, centres, named)))
    caption <<- paste(
      format_count(length(vertices)), "of", count_of(input$n, "variable"), which
    )
  }
  if (!is.null(centres)) {
    around <- format_items(input$names[centres], most = 3L)
    keep_only(with_neighbours(centres, edges), paste("around", around))
  } else if (input$n > 60L && any(tabulate(edges, input$n) == 0L)) {
    keep_only(edges, "(those with an edge)")
  }
  if (length(vertices) > 1500L) {
    by_ties <- vertices[order(-found$ties[vertices])]
    keep_only(by_ties[1:100], "(the best connected)")
  }
  rows <- which(edges[, 1L] %in% vertices & edges[, 2L] %in% vertices)
  if (length(rows) > 5000L) {
    caption <- c(
      caption, paste("the 500 strongest of", count_of(length(rows), "edge"))
    )
    rows <- rows[order(-found$strength[rows])[1:500]]
  }
  list(vertices = vertices, edges = rows, caption = caption)
}

# A layer for each sign. Weak edges are pale as well as thin, so that the strong
# ones stand out where there are many.
signed_layers <- function(edges, strength, sign) {
  colours <- c(inks$edge, inks$strong, inks$marked)
  labels <- c("no sign", "positive", "negative")
  lapply(1:3, function(k) {
    rows <- which(sign == c(0, 1, -1)[[k]])
    edge_layer(
      edges[rows, , drop = FALSE], colours[[k]], 0.8 + 5 * strength[rows],
      label = labels[[k]], shade = 0.45 + 0.55 * strength[rows]
    )
  })
}

draw_steps <- function(model, main) {
  if (is.null(model$search)) {
    abort(
      "bad_input",
      "{.arg x} was fitted, not selected, so it has no steps to plot."
    )
  }
  values <- c(model$search$start_value, model$steps$criterion)
  steps <- seq_along(values) - 1L
  limits <- range(values[is.finite(values)], if (!any(is.finite(values))) 0)
  is_steep <- limits[[1L]] > 1 && limits[[2L]] > 100 * limits[[1L]]
  graphics::plot(
    steps, values,
    type = "l", col = inks$edge, xlab = "Step", ylab = model$search$criterion,
    main = main, bty = "l", xaxt = "n", ylim = limits,
    log = if (is_steep) "y" else ""
  )
  graphics::points(0, values[[1L]], col = inks$edge)
  graphics::axis(1L, unique(round(pretty(steps))))
  styles <- list(col = c(inks$strong, inks$marked), pch = c(16L, 4L))
  action <- match(model$steps$action, c("add", "remove"))
  graphics::points(
    steps[-1L], values[-1L],
    col = styles$col[action], pch = styles$pch[action],
    cex = if (length(steps) > 100L) 0.4 else 1
  )
  shown <- sort(unique(action))
  if (length(shown) > 0L) {
    graphics::legend(
      "top", c("edge added", "edge removed")[shown],
      col = styles$col[shown], pch = styles$pch[shown], bty = "n"
    )
  }
}

#' @rdname graphical_model
#' @export
plot.graphical_model <- function(x, ..., main = "Graphical model") {
  plot.decomposable_model(x, ..., main = main)
}
