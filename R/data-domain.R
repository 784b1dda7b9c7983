# What a normal distribution cannot follow: a value that most rows share, a
# bound, and whole numbers. Ranks follow all three. Data that are not ranked
# have a `domain`: by continuous variable, the `least` and the `greatest` value
# that seem possible, and whether all are whole.

rank_advice <- paste(
  "To keep each column's own values and their shares, set",
  "{.code transform = \"rank\"} in the model."
)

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
  place <- data_columns(data)
  problem <- function(column, v) {
    j <- place[[v]]
    x <- if (is_quantity(column)) {
      quantity_numbers(column, prototype_of(data, v))
    } else {
      column
    }
    is_seen <- function(found) any(found, na.rm = TRUE)
    if (is_seen(x < domain$least[j])) {
      paste("values below", domain$least[[j]])
    } else if (is_seen(x > domain$greatest[j])) {
      paste("values above", domain$greatest[[j]])
    } else if (!are_means && is_seen(domain$is_whole[j] & x != round(x))) {
      "fractions"
    } else {
      NA_character_
    }
  }
  is_checked <- is.list(domain) & data$n_levels[variables] == 0L
  problems <- as.character(unlist(
    Map(problem, columns[is_checked], variables[is_checked])
  ))
  names <- data$names[variables[is_checked]]
  if (!all(is.na(problems))) {
    by_problem <- vapply(split(names, problems), format_items, "", most = 5L)
    warn("impossible_values", c(
      paste(
        "The result has what the data never have:",
        "{paste(names(by_problem), 'in', by_problem, collapse = '; ')}."
      ),
      rank_advice
    ), columns = names[!is.na(problems)], problems = by_problem)
  }
}
