# How models and criteria print and summarise themselves.

#' @export
print.chordal_criterion <- function(x, ...) {
  cat_lines(
    paste("A criterion for selection:", describe_criterion(as_criterion(x)))
  )
  invisible(x)
}

describe_fit <- function(x) {
  x <- check_fitted(x, "x")
  is_graphical <- inherits(x, "graphical_model")
  c(
    paste(
      if (is_graphical) "A graphical" else "A decomposable",
      model_kind(x$data), "model of",
      count_of(x$input$n, "variable"),
      "and", count_of(x$data$total, "observation")
    ),
    if (is_graphical) describe_graphical(x) else describe_search(x),
    paste0(
      "  ", count_of(nrow(x$input$edges), "edge"), "; ",
      if (is_iterative(x)) "triangulated, ", format_cliques(x$tree)
    ),
    sprintf(
      "  log-likelihood %.2f with %s parameters; BIC %s", x$log_likelihood,
      format(x$n_parameters, big.mark = ","), format_score(stats::BIC(x))
    )
  )
}

#' @export
print.decomposable_model <- function(x, ...) {
  model <- current_model(x, "x")
  cat_lines(
    describe_fit(model), format_sets(clique_tree(model)$cliques, "clique"),
    "Use $steps, summary(), plot(), predict() or coef()."
  )
  invisible(x)
}
