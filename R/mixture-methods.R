# How a mixture prints and draws itself, and the generics of one model.

#' @export
print.decomposable_mixture <- function(x, ...) {
  check_mixture(x)
  cat_lines(
    describe_mixture(x),
    if (nrow(x$edges) > 0L) {
      c("The edges that most of the weight has:", format_shares(x$edges, 6L))
    },
    "Use $edges, $components, predict(), simulate(), impute_missing() or plot()."
  )
  invisible(x)
}

describe_mixture <- function(x) {
  sizes <- unique(range(tabulate(x$components$member)))
  n_members <- max(x$components$member)
  c(
    paste(
      "A mixture of decomposable models of",
      count_of(length(x$data$names), "variable"), "and",
      count_of(x$data$total, "observation")
    ),
    paste0(
      "  ", count_of(n_members, "member"), " of ",
      paste(sizes, collapse = " to "),
      if (identical(sizes, 1L)) " component" else " components", "; ",
      round(sum(x$components$weight * x$components$n_edges), 1L),
      " edges in each, on average"
    ),
    if (length(x$response) == 1L) paste("  tuned for", x$response),
    if (n_members == 1L) {
      paste("  weights", toString(sprintf("%.2f", x$components$weight)))
    }
  )
}

format_shares <- function(edges, most) {
  shown <- utils::head(edges, most)
  format_columns(
    share = sprintf("%.2f", shown$share),
    edge = paste(shown$from, shown$to, sep = "--"),
    n_more = nrow(edges) - most
  )
}

#' Look at a mixture
#'
#' `plot()` draws the share of the weight that has each edge, or each component's
#' own graph. An edge in a mixture says less than in one model: what the
#' components' means explain needs no edge, and an average of members keeps weak
#' ones on purpose.
#'
#' @inheritParams plot.model_posterior
#' @param x,object A result of [mix_decomposable()].
#' @param which `"edges"`, or `"components"` for up to 12 of the heaviest member.
#'   The default is the latter if there is only one member.
#' @param least The least share that is drawn. The default keeps the picture to
#'   about two edges for each variable.
#' @return `plot()` gives `x`, invisibly; `summary()` a [chordal_summary] with
#'   `edges` and `components`; and `tidy()` the data frame `x$edges`.
#' @examples
#' set.seed(1)
#' plot(mix_decomposable(swiss, members = 8))
#' plot(mix_decomposable(iris[1:4], members = 1))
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

#' @rdname plot.decomposable_mixture
#' @export
summary.decomposable_mixture <- function(object, ...) {
  check_mixture(object, "object")
  result <- new_summary(
    describe_mixture(object),
    edges = deep_copy(object$edges), components = deep_copy(object$components)
  )
  structure(result, class = c("mixture_summary", class(result)))
}

#' @export
print.mixture_summary <- function(x, ...) {
  cat_lines(
    x$description, "", "Edges, by their share of the weight ($edges):",
    format_shares(x$edges, summary_rows)
  )
  print_first_rows(x$components, "Components ($components):")
  invisible(x)
}

#' @rdname plot.decomposable_mixture
#' @exportS3Method generics::tidy
tidy.decomposable_mixture <- function(x, ...) { # nolint: object_name_linter.
  deep_copy(check_mixture(x)$edges)
}

#' @export
nobs.decomposable_mixture <- function(object, ...) {
  check_mixture(object, "object")$data$total
}

refuse_mixture <- function(object, ...) {
  abort("not_applicable", c(
    "A mixture is many models, and this function takes one.",
    paste(
      "Give it a {.fn component_model}. Compare mixtures by",
      "{.fn cross_validate}, and use {.fn predict} for fitted values."
    )
  ))
}

#' @export
coef.decomposable_mixture <- refuse_mixture

#' @export
fitted.decomposable_mixture <- refuse_mixture

#' @export
residuals.decomposable_mixture <- refuse_mixture

#' @export
logLik.decomposable_mixture <- refuse_mixture

#' @export
deviance.decomposable_mixture <- refuse_mixture

#' @export
df.residual.decomposable_mixture <- refuse_mixture
