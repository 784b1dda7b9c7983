#' What is said about awkward data
#'
#' Every function that takes `data` looks for the usual slips of recording and
#' of reading a file. It guesses at no remedy: the data are used as they are,
#' and a warning or a message says what to do. Each has the class `chordal_`
#' and a kind from below, so one that does not apply can be silenced alone.
#'
#' Codes that a column from the package haven declares missing are missing.
#' Lists and matrix columns such as `Surv` objects are errors.
#'
#' @section Dates, times and 64-bit integers:
#' Columns of the classes `Date`, `POSIXct`, `POSIXlt`, `difftime`, `hms` and
#' `integer64` are modelled as numbers: days or seconds since 1970, or the
#' duration's own units. Predictions, imputations and draws come back in the
#' column's own type, units and time zone, with dates and integers rounded. New
#' rows may use other units or zones. Coefficients, residuals and the moments of
#' [query_model()] are those of the numbers; [query_marginals()] gives a list of
#' the `mean` in its own type and the `sd` as a duration.
#'
#' @section Spikes, bounds and whole numbers:
#' A continuous column is modelled as normal, so its predictions, imputations
#' and draws can be any number. A warning names those that are negative where
#' the data never are, that leave the range of a proportion or a short scale, or
#' that are fractions in a column of whole numbers. `transform = "rank"` keeps
#' all of these, and is also the cure for a column with one value in most rows.
#'
#' @section Warnings:
#' | Kind | What was seen |
#' |---|---|
#' | `header_row` | A title above the header, or units below it |
#' | `no_header` | Names that look like a row of data |
#' | `total_row` | A last row labelled as a total or a mean |
#' | `one_column` | A file that was not split at its separator |
#' | `byte_order_mark`, `encoding` | A file read in the wrong encoding |
#' | `numbers_as_text` | Decimal commas, or a word among numbers |
#' | `similar_levels` | Levels alike but for case, spaces or encoding |
#' | `identifier` | Another whole number or level in nearly every row |
#' | `counts_as_variable` | A column `Freq` that is not the `weights` |
#' | `survey_weights` | Weights or cells that seem not to be counts |
#' | `spike` | A continuous column with one value in most rows |
#' | `impossible_values` | Results of a sign or kind that the data lack |
#' | `rounded` | 64-bit integers past 2^53 |
#' | `looks_like_covariance` | A symmetric matrix given as rows |
#' | `not_positive_definite` | A `cov` that no rows could have given |
#'
#' @section Messages:
#' | Kind | What was seen |
#' |---|---|
#' | `rows_omitted` | Incomplete rows, and the levels lost with them |
#' | `empty_columns`, `empty_rows` | Nothing but missing values |
#' | `constant` | A column with one value |
#' | `looks_coded`, `labelled` | Numbers that may be codes; see `discrete` |
#' | `ordinal`, `skewed` | Columns that suit `transform = "rank"` |
#' | `grouped` | A grouped tibble, whose groups are pooled |
#' | `weights_column` | A column that equals the `weights` |
#'
#' @seealso [forward_select()] for the forms of `data`, [missing_values]
#' @examples
#' numbered <- cbind(iris, row = 1:150)
#' tryCatch(forward_select(numbered), chordal_identifier = conditionMessage)
#'
#' fit <- suppressMessages(
#'   forward_select(mtcars),
#'   classes = "chordal_looks_coded"
#' )
#' @name data_checks
NULL

# Columns that are probably not what the user thinks. Nothing is guessed: each
# is used as it is, with a word on the remedy.

review_columns <- function(data, rows) {
  report_constants(data)
  is_continuous <- data$n_levels == 0L
  is_whole <- is_continuous & rows$profile[, "is_whole"] == 1 &
    lengths(rows$scales) == 0L & !is_temporal(rows)
  is_labelled <- is_continuous & is_fully_labelled(rows)
  looks_coded <- is_whole & rows$profile[, "n_values"] %in% 3:10 &
    2 * rows$profile[, "n_values"] <= rows$n
  note_columns(
    data, is_labelled, "labelled",
    "a label for each value, but numbers that are taken as continuous.",
    "To use the labels as categories, name the columns in {.arg discrete}."
  )
  note_columns(
    data, looks_coded & !is_labelled, "looks_coded",
    "a few whole values, taken as continuous.",
    "If they are codes for categories, name them in {.arg discrete}."
  )
  review_levels(data, rows)
  flag_columns(
    data, looks_like_identifier(data, rows, is_whole), "identifier",
    "a different value in nearly every row, like an identifier.",
    "Drop identifiers before you select a model."
  )
  flag_columns(
    data,
    is.null(data$weights) & data$type == "numeric" &
      data$names %in% c("Freq", "freq", "FREQ"),
    "counts_as_variable",
    "the name of a column of counts, but is used as a variable.",
    "If it holds counts, pass its name as {.arg weights}."
  )
}

report_constants <- function(data) {
  if (any(data$n_levels == 1L)) {
    inform("constant", paste(
      "{name_columns(data$names[data$n_levels == 1L])} only one value, and so",
      "no edges in a selected model."
    ))
  }
}

# Whole numbers drawn from so narrow a range would repeat, but for a chance of
# about exp(-n^2 / (2 spread)).
looks_like_identifier <- function(data, rows, is_whole) {
  spread <- rows$profile[, "greatest"] - rows$profile[, "least"]
  n <- rows$n - rows$profile[, "n_missing"]
  is_numbering <- is_whole & n >= 10L & spread >= n - 1
  if (any(is_numbering)) {
    is_named_so <- has_pattern(data$names, "(^|[._ ])(id|ID|Id)$|[a-z](ID|Id)$")
    is_numbering <- is_numbering &
      (spread == n - 1 | n^2 > 20 * spread | is_named_so)
  }
  is_numbering[is_numbering] <- vapply(which(is_numbering), function(j) {
    column <- column_of(rows, j)
    anyDuplicated(column, incomparables = NA) == 0L &&
      all(column == round(column), na.rm = TRUE)
  }, NA)
  is_distinct <- rows$n >= 10L & data$n_levels > 0.9 * data$total
  is_numbering | replace(is_distinct, rows$is_explained, FALSE)
}

# Weights overstate the evidence by sum(w^2) / sum(w), unless they are counts.
review_weights <- function(data, rows) {
  weights <- data$weights
  if (is.null(weights) || all(weights == weights[[1L]])) {
    return(invisible())
  }
  inflation <- sum(weights^2) / data$total
  if (inflation > 1.1 && (has_fractions(weights) || !is_tally(data, rows))) {
    warn("survey_weights", c(
      paste(
        "{.arg weights} are counts, so {count_of(data$n_rows, 'row')} stand",
        "for {count_of(round(data$total), 'observation')}."
      ),
      paste(
        "If they are survey weights {.code w}, they are worth only",
        "{format_count(round(data$total / inflation))}, and that puts edges",
        "into noise: rescale them to {.code w * sum(w) / sum(w^2)}."
      )
    ))
  }
}

# Whole survey weights belong to rows that a table of counts would not have: all
# of them common, and some of them alike.
is_tally <- function(data, rows) {
  min(data$weights) < 10 || data$n_rows < 20L || (
    all(rows$profile[data$n_levels == 0L, "n_values"] <= 10) &&
      anyDuplicated(cbind(data$codes, data$values)) == 0L
  )
}

has_fractions <- function(counts) {
  any(abs(counts - round(counts)) > 1e-6)
}

# A table of survey weights adds up to a population, which is more than nearly
# any survey asks.
review_counts <- function(data) {
  if (data$total > 1e5 && has_fractions(data$weights)) {
    warn("survey_weights", c(
      paste(
        "The cells of {.arg data} are not whole, but are taken as counts of",
        "{count_of(round(data$total), 'observation')}."
      ),
      paste(
        "If they are sums of survey weights {.code w}, that puts edges into",
        "noise: tabulate {.code w * sum(w) / sum(w^2)}."
      )
    ))
  }
}

report_groups <- function(frame) {
  groups <- setdiff(names(attr(frame, "groups")), ".rows")
  if (inherits(frame, "grouped_df") && length(groups) > 0L) {
    inform("grouped", c(
      paste(
        "{.arg data} is grouped by {format_items(groups)}, but one model is",
        "fitted to all its rows and columns."
      ),
      "For a model of each group, use {.fn dplyr::group_map} or {.fn split}."
    ), columns = groups)
  }
}

# The package nlme makes an ordered factor of the subjects, just to plot them.
grouping_columns <- function(frame) {
  if (inherits(frame, "groupedData")) all.vars(attr(frame, "formula"))
}

suggest_ranks <- function(data, rows, groups) {
  # A table of two such columns costs (levels - 1)^2 parameters.
  is_long <- data$n_levels >= 5L & data$total < 100 * (data$n_levels - 1)^2 &
    !rows$is_forced %in% TRUE & !data$names %in% groups
  is_long[is_long] <- vapply(rows$declared[is_long], function(declared) {
    "ordered" %in% declared[["class"]]
  }, NA)
  note_columns(
    data, is_long, "ordinal",
    "many ordered levels, whose order is not used, so edges are hard to find.",
    "To use it, set {.code transform = \"rank\"}."
  )
  skewness <- rows$profile[data$n_levels == 0L, "skewness"]
  if (is_mostly_skewed(skewness)) {
    report_skew(data, skewness)
  }
}

is_skewed <- function(skewness) {
  abs(skewness) > 2
}

is_mostly_skewed <- function(skewness) {
  sum(is_skewed(skewness)) >= max(length(skewness) / 3, 2)
}

report_skew <- function(data, skewness) {
  note_columns(
    data, which(data$n_levels == 0L)[is_skewed(skewness)], "skewed",
    "a heavy skew, under which a Gaussian model finds false edges.",
    "To model their ranks, set {.code transform = \"rank\"}."
  )
}

# Tests lean on normality more than penalties do, so they are told of the skewed
# columns that suggest_ranks() passed over. One among normal columns does no
# harm, since a test of independence is exact if either end is normal.
review_skew_for_tests <- function(data) {
  if (is.null(data$margins) && length(data$values) > 0L) {
    skewness <- profile_columns(list(
      columns = data$values, n = data$n_rows,
      names = data$names[data$n_levels == 0L]
    ))[, "skewness"]
    n_not_normal <- sum(is_skewed(skewness), data$n_levels > 1L)
    if (n_not_normal > 1L && !is_mostly_skewed(skewness)) {
      report_skew(data, skewness)
    }
  }
}
