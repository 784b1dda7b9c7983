# How models and criteria print and summarise themselves.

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

# The lines of print() that say how a model was selected.
describe_search <- function(x) {
  search <- x$search
  if (is.null(search)) {
    return(NULL)
  }
  if (is.null(x$optimal) && search$direction == "best") {
    return(paste0(
      "  ", count_of(nrow(x$steps), "step"), " along the path to a model ",
      "selected by ", search$criterion
    ))
  }
  if (is.null(x$optimal)) {
    return(paste0(
      "  ", search$direction, " selection by ", search$criterion, ", in ",
      count_of(nrow(x$steps), "step")
    ))
  }
  if (isTRUE(x$optimal)) {
    settings <- search$settings
    is_free <- NROW(settings$keep) + NROW(settings$forbid) == 0L &&
      isTRUE(settings$max_clique >= x$input$n)
    return(paste0(
      "  proved best by ", search$criterion, ": no decomposable model ",
      if (!is_free) "within the constraints ", "is better"
    ))
  }
  c(
    paste0("  the best found by ", search$criterion, ", but not proved best"),
    paste0("  ", describe_more_effort(x))
  )
}

describe_more_effort <- function(x) {
  search <- x$search
  effort <- search$settings$effort
  if (is_incomplete(x)) {
    "with missing values, no effort can prove it"
  } else if (has_latent_scores(x$data)) {
    "with tied ranks, no effort can prove it"
  } else if (isTRUE(
    search$largest_part <= .Call(C_limits)[["proved_variables"]]
  )) {
    "effort = Inf would find the best model and prove it"
  } else if (isTRUE(search$last_gain <= effort / 2 && effort >= 2)) {
    paste(
      "the last", count_of(effort - search$last_gain, "round"), "of", effort,
      "gained nothing, so a higher effort may bring little"
    )
  } else {
    "a higher effort takes longer, and may well find a better model"
  }
}
