#' Missing values and ranks
#'
#' Every function that takes `data` can use incomplete rows, with `na = "em"`,
#' and can model ranks in place of values, with `transform = "rank"`. The two go
#' together or alone.
#'
#' @section Missing values:
#' `na = "em"` takes values as missing at random: whether one is missing may
#' depend on what its row has, but not on what the row lacks. `NA`, `NaN` and
#' blank text are missing. Rows and columns with no observed value are dropped,
#' and a column with one distinct value is a constant.
#'
#' A graph is fitted by the EM algorithm, which never lowers the likelihood of
#' the observed values. That is what `logLik()` gives and the criteria use, with
#' `nobs()` counting every row. The model's field `em` has the log-likelihood of
#' each round in `trace`, and `converged`; a fit that has not converged also
#' gives a warning. The maximum can be a local one. A message names any column
#' that is never observed at some level of a neighbour, as the data then cannot
#' determine its distribution there.
#'
#' @section Selection:
#' A search is run on data that the current model completes, its result is
#' fitted by EM, and so on until the graph stays the same. Single edges are then
#' added or removed by the likelihood of the observed values. Greedy searches of
#' up to ten variables take every step that way, unless the rows are many. No
#' model of incomplete data is proved best, and more `effort` can now and then
#' give a worse one. The order of the rows and columns has no say in it.
#'
#' Few rows can mislead, so a search asks more where they are few:
#'
#' * If a share f of the rows has both ends of an edge, the edge must improve
#'   the criterion by 2 (1 - f) log(1 / f), after a correction for small
#'   samples. Columns that are never observed together get no edge.
#' * A clique of continuous variables is at most so large that twice as many
#'   rows as it has variables can be expected to have them all.
#'
#' The `statistic` of a step is the likelihood ratio of the observed values. In
#' a large model it comes from the variables nearest the edge, and with many
#' rows from fits to the completed data, so that only the last value of
#' `criterion`
#' is exact. [model_at()] gives the exact fit after any step.
#'
#' @section Ranks:
#' `transform = "rank"` fits a Gaussian copula. Each continuous column, and each
#' ordered factor with more than two levels, is replaced by the normal scores of
#' its mid-ranks, `qnorm(rank(x) / (n + 1))`. A monotone change of a column then
#' changes no edge, and a rating scale costs one parameter for each edge.
#' `logLik()`, `coef()` and `tidy()` are those of the scores.
#'
#' A tied value says only that its score lies in an interval (Hoff 2007). Where
#' ties matter, as on a rating scale or at a spike, scores are drawn within
#' their intervals under a cautiously selected model, and every model is then
#' fitted to those. Correlations are polychoric ones, and tests and intervals
#' allow for what the ties hide. The draws follow from the data alone, so a call
#' repeats and leaves the seed as it was. No such model is proved best, and a
#' dependence too weak for the cautious model is estimated too near zero.
#'
#' Predictions, intervals, draws and imputations go back through the column's
#' quantiles. They are values that the column has, in its own type, and a
#' prediction is a median rather than a mean.
#'
#' @section Exact relations:
#' No clique can hold numbers with an exact linear relation, such as a total and
#' its parts. A search that meets one warns and leaves an edge out, but
#' predictions, imputations and draws keep the relation; a density is that of
#' the model without it. Under ranks a value that follows from a relation is
#' kept within its column's range. A relation that leaves over a millionth of a
#' standard deviation is fitted like any other.
#'
#' A factor that is nested in another has pairs of levels that never occur.
#' Smoothing gives them a small probability; to draw none, use
#' `simulate(fit, smooth = 0)`.
#'
#' @references Dempster, Laird and Rubin (1977). Maximum likelihood from
#'   incomplete data via the EM algorithm. *Journal of the Royal Statistical
#'   Society B* 39, 1--38.
#'
#'   Friedman (1997). Learning belief networks in the presence of missing values
#'   and hidden variables. *International Conference on Machine Learning* 14.
#'
#'   Hoff (2007). Extending the rank likelihood for semiparametric copula
#'   estimation. *Annals of Applied Statistics* 1, 265--283.
#'
#'   Liu, Lafferty and Wasserman (2009). The nonparanormal. *Journal of Machine
#'   Learning Research* 10, 2295--2328.
#' @seealso [impute_missing()], `vignette("missing", package = "chordal")`
#' @examples
#' fit <- select_decomposable(airquality[1:4], na = "em", transform = "rank")
#' nobs(fit)
#' predict(fit, data.frame(Temp = 90), "Ozone", interval = "prediction")
#' @name missing_values
NULL

# What the argument `na` does to the rows.

has_missing <- function(data) {
  .Call(C_any_missing_code, data$codes) || anyNA(data$values)
}

# Leaves the columns' profile in `rows$profile`. Only "em" leaves a value
# missing.
handle_missing <- function(rows, na) {
  rows$profile <- profile_columns(rows)
  if (all(rows$profile[, "n_missing"] == 0)) {
    return(rows)
  }
  if (na == "fail") {
    abort("missing_values", c(
      "{name_columns(rows$names[incomplete_columns(rows)])} missing values.",
      "Set {.arg na} to {.val em}, {.val omit} or {.val level}."
    ))
  }
  rows <- drop_empty_columns(rows)
  rows <- switch(na,
    em = drop_empty_rows(rows),
    level = level_missing_values(rows),
    omit = omit_incomplete_rows(rows, incomplete_columns(rows))
  )
  rows$profile <- profile_columns(rows)
  rows
}

incomplete_columns <- function(rows) {
  which(rows$profile[, "n_missing"] > 0)
}

count_missing_by_row <- function(rows, columns) {
  count <- integer(rows$n)
  for (j in columns) {
    count <- count + is.na(column_of(rows, j))
  }
  count
}

is_empty_row <- function(rows) {
  count_missing_by_row(rows, incomplete_columns(rows)) == length(rows$names)
}

drop_empty_columns <- function(rows) {
  empty <- which(rows$profile[, "n_values"] == 0)
  if (length(empty) == length(rows$names)) {
    abort("missing_values", "Every value of {.arg data} is missing.")
  }
  if (length(empty) == 0L) {
    return(rows)
  }
  inform("empty_columns", paste(
    "{name_columns(rows$names[empty])} only missing values, and",
    if (length(empty) == 1L) "was dropped." else "were dropped.",
    if (empty[[1L]] <= length(rows$names) - length(empty)) {
      "The positions of variables count only the other columns."
    }
  ), columns = rows$names[empty])
  drop_columns(rows, empty)
}

drop_empty_rows <- function(rows) {
  is_empty <- is_empty_row(rows)
  if (any(is_empty)) {
    inform(
      "empty_rows",
      "Omitted {count_of(sum(is_empty), 'row')} with no observed value."
    )
  }
  drop_rows(rows, is_empty)
}

level_missing_values <- function(rows) {
  n_empty <- sum(is_empty_row(rows))
  if (n_empty > 0L) {
    inform("empty_rows", paste(
      "Every column is missing in {count_of(n_empty, 'row')}; drop blank rows",
      "of a file, or they count as data."
    ))
  }
  incomplete <- incomplete_columns(rows)
  levelled <- incomplete[is_discrete_column(rows)[incomplete]]
  rows <- replace_columns(rows, levelled, with_missing_level)
  rows$type[levelled] <- "factor"
  omit_incomplete_rows(rows, setdiff(incomplete, levelled))
}

with_missing_level <- function(column) {
  column <- as_category(column)
  label <- utils::tail(make.unique(c(levels(column), "(missing)")), 1L)
  levels(column) <- c(levels(column), label)
  replace(column, is.na(column), label)
}

omit_incomplete_rows <- function(rows, incomplete) {
  is_incomplete <- count_missing_by_row(rows, incomplete) > 0L
  worst <- rows$names[incomplete[order(-rows$profile[incomplete, "n_missing"])]]
  if (all(is_incomplete)) {
    abort("missing_values", c(
      paste(
        "{.arg data} has no complete row.",
        "{name_columns(worst)} missing values, the first the most."
      ),
      "Use every row with {.code na = \"em\"}, or drop the worst columns."
    ), columns = worst)
  }
  if (any(is_incomplete)) {
    lost <- lost_levels(rows, is_incomplete)
    inform("rows_omitted", c(
      paste(collapse = " ", c(
        "Omitted {format_count(sum(is_incomplete))} of",
        "{count_of(rows$n, 'row')}",
        if (!is.null(rows$weights)) {
          "({count_of(sum(rows$weights[is_incomplete]), 'observation')})"
        },
        "with missing values in {format_items(worst, most = 5L)}"
      )),
      if (length(lost) > 0L) {
        "With them went every row of {format_items(lost, '; ', 3L)}."
      },
      "To use every row, set {.code na = \"em\"}."
    ))
  }
  drop_rows(rows, is_incomplete)
}

# Text such as 'Class "a", "b"' for each discrete column that loses levels with
# those rows, the one that loses most first.
lost_levels <- function(rows, is_dropped) {
  discrete <- which(is_discrete_column(rows))
  lost <- lapply(discrete, function(j) {
    column <- column_of(rows, j)
    plain <- unclass(column)
    is_lost <- !plain[is_dropped] %in% c(NA, NaN, unique(plain[!is_dropped]))
    if (any(is_lost)) levels(as_category(column[is_dropped][is_lost]))
  })
  shown <- utils::head(order(-lengths(lost)), sum(lengths(lost) > 0L))
  vapply(shown, function(i) {
    paste(
      rows$names[[discrete[[i]]]],
      format_items(encodeString(lost[[i]], quote = "\""), most = 6L)
    )
  }, "")
}
