# The one way in for data. Every form becomes a list of plain vectors:
#
#   names       of the variables
#   n_levels    by variable; 0 if continuous, 1 if constant
#   levels      by variable: its labels, or NULL
#   type        by variable: "factor", "logical" or "numeric", as it came
#   declared    by variable: a factor's attributes as it came; may be absent
#   n_rows      0 for a covariance matrix
#   total       the number of observations
#   weights     positive row counts, or NULL
#   codes       a column of levels, counted from 1, for each discrete variable
#   values      a column for each continuous variable
#   covariance  divided by `total`, and `means`: in place of rows
#
# Models store this list, so its fields are part of the saved format.

as_model_data <- function(data, weights = NULL, discrete = NULL, na = "omit") {
  na <- check_choice(na, c("omit", "level", "fail"), "na")
  if (missing(data)) {
    abort("bad_input", "{.arg data} is missing; give a data frame.")
  }
  if (is.list(data) && !is.data.frame(data) && "cov" %in% names(data)) {
    return(data_from_covariance(data, weights, discrete))
  }
  rows <- as_rows(data, weights)
  is_forced <- check_discrete(discrete, rows$names)
  declared <- vector("list", length(rows$names))
  factors <- which(rows$is_factor)
  declared[factors] <- lapply(rows$columns[factors], attributes)
  rows <- categorise_columns(rows, is_forced %in% TRUE)
  rows <- drop_rows(rows, rows$weights == 0)
  rows <- handle_missing(rows, is_forced, na)
  check_total(rows)
  result <- c(encode_rows(rows, is_forced), list(declared = declared))
  review_columns(result, rows)
  result
}

check_total <- function(rows) {
  if (rows$n > 1L && !is.null(rows$weights) && sum(rows$weights) < 1.5) {
    abort("bad_input", c(
      "The counts or {.arg weights} add up to {signif(sum(rows$weights), 3L)}.",
      "If they are proportions, multiply them by the number of observations."
    ))
  }
}

# By variable: TRUE if it must be discrete, FALSE if it must not, or NA.
check_discrete <- function(discrete, names) {
  if (is.null(discrete) || isTRUE(discrete) || isFALSE(discrete)) {
    return(rep(if (is.null(discrete)) NA else discrete, length(names)))
  }
  if (!is.character(discrete) && !is.factor(discrete)) {
    abort_argument("discrete", "TRUE, FALSE or column names", discrete)
  }
  chosen <- variable_positions(discrete, names, "discrete")
  replace(rep(NA, length(names)), chosen, TRUE)
}

variable_positions <- function(variables, names, arg) {
  variables <- as_text(variables)
  positions <- match(variables, names)
  if (anyNA(positions)) {
    abort("bad_input", c(
      paste(
        "{.arg {arg}} has {format_value(variables[is.na(positions)][[1L]])},",
        "which is not a variable."
      ),
      "The variables are {format_items(names)}."
    ))
  }
  positions
}

# A matrix with a row for each column: its range, its missing values, its number
# of values up to 11, and whether those are whole.
profile_columns <- function(rows) {
  if (rows$n == 0L) {
    abort(
      "bad_input", "{.arg data} has no rows, or none with a positive weight."
    )
  }
  profile <- t(
    .Call(C_profile_columns, rows$columns, rows$n, seq_along(rows$names))
  )
  colnames(profile) <- c(
    "least", "greatest", "n_missing", "n_values", "is_whole"
  )
  is_infinite <- profile[, "least"] == -Inf | profile[, "greatest"] == Inf
  if (any(is_infinite)) {
    abort("bad_input", c(
      "{name_columns(rows$names[is_infinite])} an infinite value.",
      "Replace it, with NA if it is unknown."
    ))
  }
  profile
}

is_discrete_column <- function(rows, is_forced) {
  n_values <- rows$profile[, "n_values"]
  rows$type != "numeric" | rows$is_factor | n_values <= 1 |
    (n_values == 2 & !is_forced %in% FALSE)
}

# Leaves no missing value, and the columns' profile in `rows$profile`.
handle_missing <- function(rows, is_forced, na) {
  rows$profile <- profile_columns(rows)
  incomplete <- which(rows$profile[, "n_missing"] > 0)
  if (length(incomplete) == 0L) {
    return(rows)
  }
  if (na == "fail") {
    abort("missing_values", c(
      "{name_columns(rows$names[incomplete])} missing values.",
      "Use {.code na = \"omit\"} or {.code na = \"level\"}."
    ))
  }
  if (na == "level") {
    levelled <- incomplete[is_discrete_column(rows, is_forced)[incomplete]]
    report_empty_rows(rows, incomplete)
    rows <- replace_columns(rows, levelled, with_missing_level)
    rows$type[levelled] <- "factor"
    incomplete <- setdiff(incomplete, levelled)
  }
  rows <- omit_incomplete_rows(rows, incomplete)
  rows$profile <- profile_columns(rows)
  rows
}

count_missing_by_row <- function(rows, columns) {
  count <- integer(rows$n)
  for (j in columns) {
    count <- count + is.na(column_of(rows, j))
  }
  count
}

report_empty_rows <- function(rows, incomplete) {
  n_empty <- sum(count_missing_by_row(rows, incomplete) == length(rows$names))
  if (n_empty > 0L) {
    inform("empty_rows", paste(
      "Every column is missing in {count_of(n_empty, 'row')}; drop blank rows",
      "of a file, or they count as data."
    ))
  }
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
      "Drop the worst columns, or use {.code na = \"level\"}."
    ), columns = worst)
  }
  if (any(is_incomplete)) {
    inform("rows_omitted", paste(collapse = " ", c(
      "Omitted {format_count(sum(is_incomplete))} of {count_of(rows$n, 'row')}",
      if (!is.null(rows$weights)) {
        "({count_of(sum(rows$weights[is_incomplete]), 'observation')})"
      },
      "with missing values in {format_items(worst, most = 5L)}"
    )))
  }
  drop_rows(rows, is_incomplete)
}

with_missing_level <- function(column) {
  column <- as_category(column)
  label <- utils::tail(make.unique(c(levels(column), "(missing)")), 1L)
  levels(column) <- c(levels(column), label)
  replace(column, is.na(column), label)
}

encode_rows <- function(rows, is_forced) {
  is_discrete <- is_discrete_column(rows, is_forced)
  levels <- vector("list", length(rows$names))
  factors <- which(rows$is_factor)
  if (length(factors) > 0L) {
    n_declared <- lengths(lapply(rows$columns[factors], attr, "levels"))
    n_values <- rows$profile[factors, "n_values"]
    rows <- replace_columns(
      rows, factors[n_declared != n_values | n_values > 10], as_category
    )
    levels[factors] <- lapply(rows$columns[factors], attr, "levels")
  }
  pairs <- which(is_discrete & !rows$is_factor)
  levels[pairs] <- two_value_levels(
    rows$profile[pairs, , drop = FALSE], rows$type[pairs]
  )
  # The value that becomes level 2; NaN copies a factor's codes.
  greater <- ifelse(
    rows$profile[, "n_values"] == 2, rows$profile[, "greatest"], Inf
  )
  greater[factors] <- NaN
  list(
    names = rows$names, n_levels = lengths(levels), levels = levels,
    type = rows$type, n_rows = rows$n,
    total = if (is.null(rows$weights)) as.double(rows$n) else sum(rows$weights),
    weights = rows$weights,
    codes = .Call(
      C_encode_columns, rows$columns, rows$n, which(is_discrete),
      greater[is_discrete]
    ),
    values = continuous_values(rows, which(!is_discrete))
  )
}

two_value_levels <- function(profile, type) {
  values <- rbind(profile[, "least"], profile[, "greatest"])
  labels <- number_labels(values)
  is_logical <- rep(type == "logical", each = 2L)
  labels[is_logical] <- as.character(values[is_logical] == 1)
  occurs <- row(values) <= rep(profile[, "n_values"], each = 2L)
  unname(split(labels[occurs], col(values)[occurs]))
}

continuous_values <- function(rows, chosen) {
  values <- if (!is.matrix(rows$columns)) {
    as.double(unlist(rows$columns[chosen], use.names = FALSE))
  } else if (length(chosen) == length(rows$names)) {
    as.double(rows$columns)
  } else {
    as.double(rows$columns[, chosen])
  }
  dim(values) <- c(rows$n, length(chosen))
  values
}
