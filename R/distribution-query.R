#' The joint distribution of some variables
#'
#' Gives the exact distribution of any variables of a model, in one clique or
#' not, given the values of any others. The rest are summed or integrated out.
#'
#' Within a cell of the discrete `variables`, the continuous ones are normal
#' unless they depend on a discrete variable that is neither asked for nor
#' given. Then they are a mixture, and `mean` and `cov` are its exact moments.
#' Under `transform = "rank"` they are those of the normal scores; for the
#' data's own scale, summarise draws from [simulate.decomposable_model()].
#'
#' Values of probability zero are an error of class `chordal_zero_probability`
#' that names them. The time grows as the cells of the answer, times the
#' discrete variables that lie between those asked for. Tables are refused past
#' [chordal_limits].
#'
#' @inheritParams predict.decomposable_model
#' @param fit A distribution; see [predict.decomposable_model()].
#' @param variables Names or positions of variables.
#' @param given The evidence: a named list, or a data frame of one row. `NA` is
#'   unobserved. A discrete variable may have one level; several, of which one
#'   holds; or a likelihood, as numbers named by level, where a level that is
#'   not named has 0.
#' @return A list of class `model_query`:
#' * `prob`: an array over the discrete variables, in the order given, with
#'   their levels as dimnames; just 1 if there are none.
#' * `mean`: a matrix with a row for each cell of `prob`, and a column for each
#'   continuous variable.
#' * `cov`: an array of their covariance matrices; `cov[, , i]` is for cell `i`.
#'
#' `mean` and `cov` are `NULL` if no variable is continuous, and `NA` in a cell
#' of probability zero.
#' @inherit predict.decomposable_model references
#' @seealso [query_marginals()] for each variable on its own, and
#'   [predict.decomposable_model()] for one variable in many rows.
#' @examples
#' titanic <- forward_select(Titanic)
#' query_model(titanic, c("Class", "Sex"), given = list(Survived = "Yes"))
#'
#' flowers <- forward_select(iris)
#' answer <- query_model(
#'   flowers, c("Species", "Petal.Length", "Petal.Width"),
#'   given = list(Sepal.Length = 6)
#' )
#' answer
#' answer$cov[, , "virginica"]
#' @export
query_model <- function(fit, variables, given = NULL, smooth = NULL) {
  distribution <- distribution_of(fit, smooth, "fit")
  data <- distribution$data
  variables <- check_query(if (!missing(variables)) variables, data)
  evidence <- as_given(given, distribution)
  discrete <- variables[data$n_levels[variables] > 0L]
  names <- data$names[setdiff(variables, discrete)]
  found <- .Call(C_query, distribution, evidence, variables)
  if (is.null(found)) {
    abort_impossible(distribution, evidence)
  }
  answer <- list(prob = 1, mean = NULL, cov = NULL)
  if (length(discrete) > 0L) {
    answer$prob <- unclass(as_table(found$prob, data, discrete))
  }
  if (length(names) > 0L) {
    cells <- cell_labels(data, discrete)
    answer$mean <- structure(found$mean, dimnames = list(cells, names))
    answer$cov <- array(
      found$cov, c(length(names), length(names), length(found$prob)),
      list(names, names, cells)
    )
    report_ranked(names, data)
    report_units(setdiff(variables, discrete), data)
  }
  structure(answer, class = "model_query")
}

check_query <- function(variables, data) {
  if (length(variables) == 0L || !is.atomic(variables)) {
    abort_argument("variables", "names or positions of variables", variables)
  }
  variables <- distinct_variables(variables, data, "variables")
  n_levels <- data$n_levels[variables]
  check_limit(
    "table_cells", prod(pmax(n_levels, 1)) * max(sum(n_levels == 0L), 1)^2,
    "cells", "The table of `variables`"
  )
  variables
}

report_ranked <- function(names, data) {
  if (any(lengths(data$margins) > 0L)) {
    inform("normal_scores", c(
      "The moments of {format_items(names)} are those of normal scores.",
      paste(
        "For the data's own scale, use {.fn query_marginals} or",
        "{.code simulate(fit, 10000, given =)}."
      )
    ))
  }
}

#' @export
print.model_query <- function(x, digits = 3L, ...) {
  if (is.null(x$mean) && length(x$prob) <= 100L && length(dim(x$prob)) <= 2L) {
    print(x$prob, digits = digits)
    return(invisible(x))
  }
  has_cells <- !is.null(dim(x$prob))
  cells <- seq_along(x$prob)
  if (length(cells) > 20L) {
    cells <- order(x$prob, decreasing = TRUE)[1:20]
  }
  names <- utils::head(colnames(x$mean), if (has_cells) 4L else 20L)
  shown <- if (has_cells) {
    moments_by_cell(x, cells, names)
  } else {
    moments_by_variable(x, names)
  }
  print(shown, digits = digits, row.names = FALSE)
  and_more <- function(count, what) {
    if (count > 0L) paste("... and", count_of(count, what))
  }
  cat_lines(
    and_more(length(x$prob) - length(cells), "less probable cell"),
    and_more(length(colnames(x$mean)) - length(names), "more variable"),
    if (is.null(x$mean)) "See $prob." else "See $prob, $mean and $cov."
  )
  invisible(x)
}

moments_by_cell <- function(x, cells, names) {
  codes <- asplit(arrayInd(cells, dim(x$prob)), 2L)
  columns <- c(Map(`[`, dimnames(x$prob), codes), list(prob = x$prob[cells]))
  for (name in names) {
    columns <- c(columns, stats::setNames(
      list(x$mean[cells, name], sqrt(x$cov[name, name, cells])), c(name, "(sd)")
    ))
  }
  list2DF(lapply(columns, as.vector))
}

moments_by_variable <- function(x, names) {
  i <- seq_along(names)
  variances <- x$cov[cbind(i, i, 1L)]
  data.frame(variable = names, mean = x$mean[i], sd = sqrt(variances))
}
