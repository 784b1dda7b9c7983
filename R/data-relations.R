# Why a set of variables cannot be fitted as one clique.

# list(columns, problem): the names to blame, and a finished sentence.
diagnose_singular <- function(data, variables) {
  variables <- sort(variables)
  continuous <- variables[data$n_levels[variables] == 0L]
  if (is_indefinite(data, continuous)) {
    return(list(
      columns = data$names[variables],
      problem = paste(
        "The covariance matrix of", format_items(data$names[variables]),
        "is not positive definite, as can happen with pairwise correlations."
      )
    ))
  }
  related <- related_variables(data, continuous)
  if (is.null(related)) {
    related <- relation_within_cells(
      data, continuous, variables[data$n_levels[variables] > 1L]
    )
  }
  if (is.null(related)) {
    return(list(columns = data$names[variables], problem = paste(
      name_columns(data$names[variables]),
      "an exact linear relation, or too few rows for one clique."
    )))
  }
  list(
    columns = data$names[related], problem = describe_relation(data, related)
  )
}

describe_relation <- function(data, related) {
  names <- data$names[related]
  is_discrete <- data$n_levels[related] > 0L
  if (sum(!is_discrete) > 1L) {
    return(paste(name_columns(names), "an exact linear relation."))
  }
  paste0(
    name_columns(names[!is_discrete]), " only one value for each ",
    if (sum(is_discrete) == 1L) "level of " else "combination of ",
    format_items(encodeString(names[is_discrete], quote = "\"")), "."
  )
}

stored_correlation <- function(data, variables) {
  columns <- data_columns(data)[variables]
  stats::cov2cor(data$covariance[columns, columns, drop = FALSE])
}

# Whether a covariance matrix given as data could have come from no rows at all.
is_indefinite <- function(data, variables) {
  if (data$n_rows > 0L || length(variables) < 3L) {
    return(FALSE)
  }
  lifted <- stored_correlation(data, variables) + diag(1e-8, length(variables))
  is.null(tryCatch(chol(lifted), error = function(cause) NULL))
}

# The continuous variables that take part in a linear relation among these, or
# NULL if none does, or if so few rows would satisfy one anyway.
related_variables <- function(data, variables) {
  related <- .Call(C_related_variables, data, variables)
  if (length(related) > 0L) related
}

# Likewise for a relation whose constant depends on discrete variables. Those
# that it needs are among the result.
relation_within_cells <- function(data, continuous, discrete) {
  related_given <- function(given) related_variables(data, c(continuous, given))
  related <- if (length(discrete) > 0L) related_given(discrete)
  if (is.null(related)) {
    return(NULL)
  }
  for (v in discrete) {
    if (identical(related_given(setdiff(discrete, v)), related)) {
      discrete <- setdiff(discrete, v)
    }
  }
  sort(c(related, discrete))
}
