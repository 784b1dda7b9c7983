# What a normal distribution cannot follow: a value that most rows share, a
# bound, and whole numbers. Ranks follow all three. Data that are not ranked
# have a `domain`: by continuous variable, the `least` and the `greatest` value
# that seem possible, and whether all are whole.

# Adds the `domain`, and warns of spikes.
review_domain <- function(data, rows) {
  is_continuous <- data$n_levels == 0L
  if (!any(is_continuous)) {
    return(data)
  }
  found <- .Call(C_describe_values, data$values, data$n_rows, data$weights)
  profile <- rows$profile[is_continuous, , drop = FALSE]
  is_plain <- !is_temporal(rows)[is_continuous]
  is_whole <- found$is_whole & is_plain
  is_short <- profile[, "n_values"] <= 10 &
    2 * profile[, "n_values"] <= data$n_rows
  is_scale <- is_short & is_whole
  # Of a few values, one is often in most rows, and does no harm.
  is_spike <- found$share > ifelse(is_short, 0.9, 0.5) &
    profile[, "n_values"] > 2 & data$total >= 20
  flag_columns(
    data, which(is_continuous)[is_spike], "spike",
    paste(
      "one value in most rows, which a normal distribution cannot have. That",
      "can put edges into noise."
    ),
    paste(
      "Set {.code transform = \"rank\"}, or {.fn cut} the values into",
      "categories."
    )
  )
  is_dated <- vapply(rows$prototypes, inherits, NA, c("Date", "POSIXt"))
  is_dated <- which(is_continuous) %in% which(is_dated)
  bounds <- natural_bounds(profile[, "least"], profile[, "greatest"], is_scale)
  data$domain <- list(
    least = replace(bounds$least, is_dated, -Inf),
    greatest = replace(bounds$greatest, is_dated, Inf), is_whole = is_whole
  )
  data
}

# A scale keeps its range, a column of one sign that sign, a proportion 1, and
# a percentage that reaches 100 that.
natural_bounds <- function(least, greatest, is_scale) {
  top <- rep(Inf, length(least))
  top[least >= 0 & greatest == 100] <- 100
  top[least >= 0 & greatest <= 1] <- 1
  top[greatest <= 0] <- 0
  list(
    least = unname(ifelse(is_scale, least, ifelse(least >= 0, 0, -Inf))),
    greatest = unname(ifelse(is_scale, greatest, top))
  )
}

# `columns` has results for the `variables`, on the data's scale. A mean of
# whole numbers is no single value, and need not be whole.
warn_of_impossible_values <- function(columns, data, variables,
                                      are_means = FALSE) {
  domain <- data[["domain"]]
  if (!is.list(domain)) {
    return(invisible())
  }
  place <- cumsum(data$n_levels == 0L)
  problems <- character()
  for (i in which(data$n_levels[variables] == 0L)) {
    v <- variables[[i]]
    x <- columns[[i]]
    if (is.object(x)) {
      x <- as_plain_column(x, data, v)
    }
    problem <- domain_problem(x, domain, place[[v]], are_means)
    if (!is.null(problem)) {
      problems[[data$names[[v]]]] <- problem
    }
  }
  if (length(problems) > 0L) {
    warning(impossible_values_condition(problems))
  }
}

domain_problem <- function(x, domain, j, are_means) {
  if (any(x < domain$least[j], na.rm = TRUE)) {
    paste("values below", domain$least[[j]])
  } else if (any(x > domain$greatest[j], na.rm = TRUE)) {
    paste("values above", domain$greatest[[j]])
  } else if (!are_means && isTRUE(domain$is_whole[j]) &&
    any(x != round(x), na.rm = TRUE)) {
    "fractions"
  }
}

# `problems` is named by column. The text has no markup, as that would take ten
# times as long as a small draw.
impossible_values_condition <- function(problems) {
  parts <- vapply(unique(problems), function(problem) {
    columns <- names(problems)[problems == problem]
    paste(problem, "in", format_items(columns, most = 5L))
  }, "")
  warningCondition(
    paste0(
      "The result has what the data never have: ",
      paste(parts, collapse = "; "), ".\nTo keep each column's own values and ",
      "their shares, set `transform = \"rank\"` in the model."
    ),
    columns = names(problems),
    class = c("chordal_impossible_values", "chordal_warning")
  )
}
