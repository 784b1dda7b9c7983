# How triangulations and subtriangulations print and summarise themselves.

describe_triangulation <- function(x) {
  check_tree_result(x, "triangulation", "n_fill")
  c(
    if (identical(x$method, "elimination_game")) {
      "A triangulation by the elimination game, which need not be minimal"
    } else {
      sprintf("A minimal triangulation (method \"%s\")", x$method)
    },
    paste0(
      "  ", count_of(x$n_fill, "fill edge"), " added to ",
      format_size(x$input$n, count_tree_edges(x$tree) - x$n_fill)
    ),
    paste0("  ", format_cliques(x$tree), " (width ", x$width, ")"),
    if (!is.null(x$table_size)) {
      paste("  total table size", format(x$table_size, big.mark = ","))
    },
    if (identical(x$method, "optimal")) describe_proof(x)
  )
}

describe_proof <- function(x) {
  for (field in c("value", "lower_bound")) {
    if (!is_number(x[[field]])) {
      abort_damaged(field)
    }
  }
  if (!is_string(x[["objective"]]) || !x$objective %in% objectives) {
    abort_damaged("objective")
  }
  what <- c(
    fill = "the least fill", width = "the treewidth",
    table_size = "the least table size"
  )[[x$objective]]
  bounds <- vapply(c(x$lower_bound, x$value), format, "", big.mark = ",")
  if (x$lower_bound == x$value) {
    sprintf("  proved optimal: %s is %s", what, bounds[[2L]])
  } else {
    paste("  not proved:", what, "is from", bounds[[1L]], "to", bounds[[2L]])
  }
}

# Results that release 0.2.0 saved have no `value`, `weighted` or `max_clique`.
describe_subtriangulation <- function(x) {
  check_tree_result(x, "subtriangulation", "n_dropped")
  cap <- x[["max_clique"]]
  c(
    paste0(
      "A maximal chordal subgraph",
      if (is_number(cap) && cap < Inf) paste(" with cliques of at most", cap),
      sprintf(" (method \"%s\")", x$method)
    ),
    paste0(
      "  ", count_of(x$n_dropped, "edge"), " dropped from ",
      format_size(x$input$n, count_tree_edges(x$tree) + x$n_dropped)
    ),
    if (isTRUE(x[["weighted"]])) {
      paste("  weight kept", format_field(x, "value"))
    },
    paste0("  ", format_cliques(x$tree), " (width ", x$width, ")"),
    if (identical(x$method, "optimal")) describe_upper_bound(x)
  )
}

# A number of a result, as text.
format_field <- function(x, field) {
  if (!is_number(x[[field]])) {
    abort_damaged(field)
  }
  format(x[[field]], big.mark = ",")
}

describe_upper_bound <- function(x) {
  what <- if (isTRUE(x[["weighted"]])) "weight" else "edges"
  bounds <- c(format_field(x, "value"), format_field(x, "upper_bound"))
  if (x$value == x$upper_bound) {
    paste("  proved optimal: no chordal subgraph keeps more", what)
  } else {
    sprintf(
      "  not proved: the most %s that can be kept is from %s to %s",
      what, bounds[[1L]], bounds[[2L]]
    )
  }
}

#' @export
print.triangulation <- function(x, ...) {
  cat_lines(
    describe_triangulation(x),
    "Use fill_edges(), clique_tree(), as.igraph() or plot()."
  )
  invisible(x)
}

#' @export
print.subtriangulation <- function(x, ...) {
  cat_lines(
    describe_subtriangulation(x),
    "Use dropped_edges(), clique_tree(), as.igraph() or plot()."
  )
  invisible(x)
}

#' @export
print.chordal_sandwich <- function(x, ...) {
  cat_lines(describe_sandwich(x))
  invisible(x)
}

describe_sandwich <- function(x) {
  c(
    "$lower", describe_subtriangulation(x$lower),
    "$upper", describe_triangulation(x$upper)
  )
}

#' @rdname chordal_summary
#' @export
summary.triangulation <- function(object, ...) {
  description <- describe_triangulation(object)
  cholesky <- cholesky_cost(object$tree)
  summary <- summarise_tree(c(description, paste(
    "  a Cholesky factor in this order has",
    count_of(cholesky[["entries"]], "entry", "entries"), "and takes",
    count_of(cholesky[["operations"]], "operation")
  )), object$tree)
  summary$cholesky <- cholesky
  summary
}

# A clique gives the factor a column of each length past its separator's.
cholesky_cost <- function(tree) {
  lengths_to <- function(k) choose(k + 1, 2)
  squares_to <- function(k) k * (k + 1) * (2 * k + 1) / 6
  c(
    entries = sum(lengths_to(tree$size) - lengths_to(tree$separator_size)),
    operations = sum(squares_to(tree$size) - squares_to(tree$separator_size))
  )
}

#' @rdname chordal_summary
#' @export
summary.subtriangulation <- function(object, ...) {
  summarise_tree(describe_subtriangulation(object), object$tree)
}

#' @rdname chordal_summary
#' @export
summary.chordal_sandwich <- function(object, ...) {
  new_summary(describe_sandwich(object))
}
