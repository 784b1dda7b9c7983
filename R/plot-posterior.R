#' Plot a posterior over models
#'
#' `which = "edges"` draws the edges whose probability is at least `least`, the
#' wider the more probable. Those below 0.5 are dashed. In a mixed model,
#' discrete variables are squares. A large graph is thinned as by
#' [plot.decomposable_model()].
#'
#' `which = "chains"` draws each chain's criterion and number of edges over
#' time, with the warm-up shaded. After it, chains that have converged overlap
#' in one level band.
#'
#' @inheritParams plot.decomposable_model
#' @param x A result of [model_posterior()].
#' @param which `"edges"` or `"chains"`.
#' @param main The title, or `NULL` for the default.
#' @param least The least probability of an edge that is drawn.
#' @return `x`, invisibly.
#' @examples
#' set.seed(1)
#' posterior <- model_posterior(swiss, iterations = 200000)
#' plot(posterior)
#' plot(posterior, "chains")
#' @export
plot.model_posterior <- function(x, which = "edges", layout = NULL,
                                 labels = NULL, main = NULL, ..., focus = NULL,
                                 least = 0.1) {
  check_posterior(x)
  which <- check_choice(which, c("edges", "chains"), "which")
  if (is.null(main)) {
    main <- paste0(
      if (which == "edges") "Probabilities of edges" else "Chains",
      if (!x$converged) " (not converged)"
    )
  }
  if (which == "chains") {
    draw_chains(x, main)
  } else {
    least <- check_number(least, "least", most = 1)
    shown <- x$edges[x$edges$probability >= least & x$edges$probability > 0, ]
    ends <- match(c(shown$from, shown$to), x$best$data$names)
    found <- list(edges = matrix(ends, ncol = 2L), strength = shown$probability)
    draw_model(x$best, layout, labels, main, focus, found, probability_layers)
  }
  invisible(x)
}

probability_layers <- function(edges, probability, ...) {
  band <- findInterval(probability, c(0.5, 0.9)) + 1L
  styles <- list(
    colour = c("grey60", "#56B4E9", inks$strong),
    type = c("22", "solid", "solid"),
    label = c("below 0.5", "0.5 to 0.9", "0.9 or more")
  )
  lapply(1:3, function(k) {
    edge_layer(
      edges[band == k, , drop = FALSE], styles$colour[[k]],
      0.6 + 3.4 * probability[band == k], styles$type[[k]], styles$label[[k]]
    )
  })
}

draw_chains <- function(x, main) {
  before <- graphics::par(
    mfrow = c(2L, 1L), mar = c(2, 4.5, 0.5, 1.5), oma = c(2, 0, 3, 0)
  )
  on.exit(graphics::par(before))
  # In posteriors that release 0.2.0 saved, the warm-up was half of a chain.
  warm_up <- if (is.null(x[["warm_up"]])) x$iterations / 2 else x$warm_up
  draw_trace(x$trace$criterion, x$iterations, warm_up, x$best$search$criterion)
  draw_trace(x$trace$n_edges, x$iterations, warm_up, "Edges")
  graphics::title(main, outer = TRUE)
  graphics::mtext("Proposals", side = 1L, line = 0.5, outer = TRUE)
}

# The scale is set by what follows the warm-up, which would dwarf it.
draw_trace <- function(values, iterations, warm_up, label) {
  time <- iterations * seq_len(nrow(values)) / nrow(values)
  limits <- range(values[time > warm_up, ])
  graphics::plot(
    NULL,
    xlim = c(0, iterations), ylim = limits + c(-0.1, 0.3) * diff(limits),
    xlab = "", ylab = label, xaxt = "n", bty = "l"
  )
  region <- graphics::par("usr")
  graphics::rect(
    0, region[[3L]], warm_up, region[[4L]],
    col = "grey93", border = NA
  )
  ticks <- unique(round(graphics::axTicks(1L)))
  graphics::axis(1L, ticks, format_count(ticks))
  graphics::matlines(
    time, values,
    lty = "solid", lwd = 0.7,
    col = grDevices::palette.colors(8L)[c(6L, 7L, 4L, 8L, 2L, 3L)]
  )
}
