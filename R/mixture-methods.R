# How a mixture prints and draws itself, and the generics of one model.

#' @export
print.decomposable_mixture <- function(x, ...) {
  check_mixture(x)
  cat_lines(
    describe_mixture(x),
    if (nrow(x$edges) > 0L) {
      c("The edges that most of the weight has:", format_shares(x$edges, 6L))
    },
"Use $edges, $components, predict(), simulate(), impute_missing(), plot()."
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
