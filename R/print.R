# Print methods. Each fits on a screen, and ends with how to get at the rest.

cat_lines <- function(...) {
  lines <- c(...)
  width <- getOption("width")
  is_long <- nchar(lines, "width", allowNA = TRUE) > width
  lines[which(is_long)] <- paste0(
    strtrim(lines[which(is_long)], width - 3L), "..."
  )
  writeLines(lines)
}

format_size <- function(n_vertices, n_edges) {
  paste(
    count_of(n_vertices, "vertex", "vertices"), "and", count_of(n_edges, "edge")
  )
}

count_tree_edges <- function(tree) {
  sum(choose(tree$size, 2) - choose(tree$separator_size, 2))
}

format_cliques <- function(tree) {
  paste0(
    count_of(length(tree$size), "maximal clique"), ", the largest of size ",
    format_count(max(tree$size, 0L))
  )
}

# The first few of some sets of vertices, one to a line.
format_sets <- function(sets, label, most = 6L) {
  shown <- vapply(utils::head(sets, most), format_items, "")
  c(
    sprintf("  %s %d: %s", label, seq_along(shown), shown),
    if (length(sets) > most) {
      paste("  ... and", format_count(length(sets) - most), "more")
    }
  )
}

#' @export
print.chordality <- function(x, ...) {
  cat_lines(describe_chordality(x))
  invisible(x)
}

describe_chordality <- function(x) {
  check_result(x, "chordality")
  if (isTRUE(x$chordal)) {
    c(
      "The graph is chordal.",
      paste("  $order, a perfect elimination order:", format_items(x$order))
    )
  } else {
    c(
      "The graph is not chordal.",
      paste("  $hole, a chordless cycle:", format_cycle(x$hole))
    )
  }
}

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
    }
  )
}

describe_subtriangulation <- function(x) {
  check_tree_result(x, "subtriangulation", "n_dropped")
  c(
    sprintf("A maximal chordal subgraph (method \"%s\")", x$method),
    paste0(
      "  ", count_of(x$n_dropped, "edge"), " dropped from ",
      format_size(x$input$n, count_tree_edges(x$tree) + x$n_dropped)
    ),
    paste0("  ", format_cliques(x$tree), " (width ", x$width, ")")
  )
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

describe_clique_tree <- function(x) {
  check_clique_tree(x)
  c(
    paste(
      "The clique tree of a chordal graph with",
      format_size(x$input$n, count_tree_edges(x$tree))
    ),
    paste0(
      "  ", format_cliques(x$tree), ", in ",
      count_of(sum(x$parent == 0L), "tree")
    )
  )
}

#' @export
print.clique_tree <- function(x, ...) {
  cat_lines(
    describe_clique_tree(x), format_sets(x$cliques, "clique"),
    "Use $cliques, $separators, $parent or plot()."
  )
  invisible(x)
}

#' @export
print.clique_atoms <- function(x, ...) {
  cat_lines(
    describe_atoms(x), format_sets(x$atoms, "atom"),
    "Use $atoms, $separators or plot()."
  )
  invisible(x)
}

describe_atoms <- function(x) {
  check_result(x, "clique_atoms")
  paste(
    "A decomposition into", count_of(length(x$atoms), "atom"), "by",
    count_of(length(x$separators), "clique separator")
  )
}

describe_dynamic <- function(x) {
  state <- .Call(C_describe_dynamic, pointer_of(x, "x"))
  paste("A dynamic chordal graph with", format_size(state$n, state$n_edges))
}

#' @export
print.dynamic_chordal <- function(x, ...) {
  change <- Filter(nrow, last_change(x))
  cat_lines(
    describe_dynamic(x),
    sprintf("  last %s: %s", names(change), vapply(change, format_edges, "")),
    "Use can_insert(), insert_edge(), clique_tree(), as.igraph() or plot()."
  )
  invisible(x)
}

#' @export
print.chordal_criterion <- function(x, ...) {
  cat_lines(
    paste("A criterion for selection:", describe_criterion(as_criterion(x)))
  )
  invisible(x)
}

describe_fit <- function(x) {
  check_model(x, "x")
  c(
    paste(
      "A decomposable", model_kind(x$data), "model of",
      count_of(x$input$n, "variable"),
      "and", count_of(x$data$total, "observation")
    ),
    if (!is.null(x$search)) {
      paste0(
        "  ", x$search$direction, " selection by ", x$search$criterion, ", in ",
        count_of(nrow(x$steps), "step")
      )
    },
    paste0(
      "  ", count_of(nrow(x$input$edges), "edge"), "; ", format_cliques(x$tree)
    ),
    sprintf(
      "  log-likelihood %.2f with %s parameters; BIC %s", x$log_likelihood,
      format(x$n_parameters, big.mark = ","), format_score(stats::BIC(x))
    )
  )
}

#' @export
print.decomposable_model <- function(x, ...) {
  cat_lines(
    describe_fit(x), format_sets(clique_tree(x)$cliques, "clique"),
    "Use $steps, summary(), plot(), predict() or coef()."
  )
  invisible(x)
}
