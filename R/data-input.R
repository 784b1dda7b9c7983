# The one way in for data. Every form becomes a list of plain vectors:
#
#   names       of the variables
#   n_levels    by variable; 0 if continuous, 1 if constant
#   levels      by variable: its labels, or NULL
#   type        by variable: "factor", "logical" or "numeric", as it came
#   declared    by variable: a factor's attributes as it came, or under ranks
#               the `mode` of text and integers, or see data-quantities.R; may
#               be absent
#   domain      of the continuous variables: see data-domain.R; may be absent
#   n_rows      0 for a covariance matrix
#   total       the number of observations
#   weights     positive row counts, or NULL
#   codes       a column of levels, counted from 1, for each discrete variable
#   values      a column for each continuous variable
#   covariance  divided by `total`, and `means`: in place of rows
#   margins     by variable, if `values` are normal scores: see data-ranks.R
#   source      the rest of the user's table: see data-source.R; may be absent
#   kept        the rows of `source` that are used; absent if all are
#
# Under `na = "em"`, `codes` and `values` have NA for what is missing, except in
# a constant. Every row and every variable has an observed value.
#
# Models store this list (data-stored.R), so it is part of the saved format.

as_model_data <- function(...) with_latent_scores(as_observed_data(...))

# The same with a row for each of the user's, whatever ties their ranks have.
as_observed_data <- function(data, weights = NULL, discrete = NULL, na = "omit",
                             transform = "none") {
  na <- check_choice(na, c("omit", "level", "fail", "em"), "na")
  is_ranked <- check_choice(transform, c("none", "rank"), "transform") == "rank"
  if (missing(data)) {
    abort("bad_input", "{.arg data} is missing; give a data frame.")
  }
  refuse_regression(data)
  if (is.list(data) && !is.data.frame(data) && "cov" %in% names(data)) {
    return(data_from_covariance(data, weights, discrete, is_ranked))
  }
  rows <- handle_missing(prepare_rows(data, weights, discrete, is_ranked), na)
  check_total(rows)
  report_groups(data)
  result <- encode_rows(rows)
  review_columns(result, rows)
  if (is_ranked) {
    result <- rank_continuous(result, rows)
  } else {
    suggest_ranks(result, rows, grouping_columns(data))
    result <- review_domain(result, rows)
  }
  result <- declare_quantities(result, rows)
  if (is_count_table(data)) {
    review_counts(result)
  } else {
    review_weights(result, rows)
    result$kept <- rows$kept
    result$source <- pack_source(data, result)
  }
  result
}

# For a function's first two arguments, where one who knows lm() puts a formula
# and the data.
refuse_regression <- function(first, second = NULL) {
  formula <- if (inherits(second, "formula") && length(second) == 3L) {
    second
  } else if (inherits(first, "formula")) {
    first
  }
  if (is.null(formula) && !is.data.frame(second)) {
    return(invisible())
  }
  response <- c(if (length(formula) == 3L) all.vars(formula[[2L]]), "y")[[1L]]
  abort("bad_input", c(
    paste(
      "A model is of all the columns together, so it takes the data first, and",
      "no formula with a response."
    ),
    paste(
      "Give just the data frame, with the columns that you want. Name the",
      "response afterwards, as in",
      "{.code predict(fit, newdata, {format_value(response)})}."
    )
  ), response = response)
}

# The rows that count, with every column a factor or numbers. They gain the
# fields by column that drop_columns() lists.
prepare_rows <- function(data, weights, discrete, is_ranked) {
  rows <- as_rows(data, weights)
  rows$is_forced <- check_discrete(discrete, rows$names)
  rows$declared <- rows$scales <- vector("list", length(rows$names))
  factors <- which(rows$is_factor)
  rows$declared[factors] <- lapply(rows$columns[factors], attributes)
  if (is_ranked) {
    rows <- number_ordered_columns(declare_modes(rows))
  }
  rows <- categorise_columns(label_forced_columns(rows))
  if (!is_count_table(data)) {
    rows$is_explained <- review_file_shape(rows)
  }
  drop_rows(rows, rows$weights == 0)
}

# Whether two models were fitted to the same numbers, in any form.
is_same_data <- function(data, other) {
  fields <- setdiff(
    names(c(data, other)), c("source", "kept", "declared", "domain")
  )
  numbers <- function(x) lapply(fields, function(field) x[[field]])
  identical(numbers(data), numbers(other))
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

encode_rows <- function(rows) {
  is_discrete <- is_discrete_column(rows)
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
  if (length(pairs) > 0L) {
    levels[pairs] <- two_value_levels(
      rows$profile[pairs, , drop = FALSE], rows$type[pairs]
    )
  }
  # The value that becomes level 2. NaN copies a factor's codes, and Inf makes a
  # constant.
  greater <- ifelse(
    rows$profile[, "n_values"] == 2, rows$profile[, "greatest"], Inf
  )
  greater[rows$is_factor & lengths(levels) > 1L] <- NaN
  list(
    names = rows$names, n_levels = lengths(levels), levels = levels,
    type = rows$type, n_rows = rows$n,
    total = if (is.null(rows$weights)) as.double(rows$n) else sum(rows$weights),
    weights = rows$weights,
    codes = .Call(
      C_encode_columns, rows$columns, rows$n, which(is_discrete),
      greater[is_discrete]
    ),
    values = continuous_values(rows, which(!is_discrete)),
    declared = rows$declared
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
