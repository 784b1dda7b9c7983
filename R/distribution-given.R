# The argument `given`: one row of evidence, which may be soft.

# A value is far out this many standard deviations from its column's mean.
far_out <- 100

as_given <- function(given, distribution) {
  data <- distribution$data
  variables <- check_given(given, data)
  given <- stats::setNames(as.list(given), data$names[variables])
  is_soft <- is_soft_evidence(given, data$levels[variables])
  evidence <- as_evidence(list2DF(given[!is_soft], 1L), data, arg = "given")
  for (name in names(evidence$unseen)) {
    abort_unknown_level(
      evidence$unseen[[name]]$levels, data$levels[[match(name, data$names)]],
      name, "given"
    )
  }
  if (any(is_soft)) {
    evidence$likelihoods <- vector("list", length(data$names))
    evidence$likelihoods[variables[is_soft]] <- Map(
      as_likelihood, given[is_soft], variables[is_soft], list(data)
    )
  }
  report_far_values(evidence, distribution)
  evidence
}

# Returns the positions of the variables.
check_given <- function(given, data) {
  if (is.data.frame(given) && nrow(given) != 1L) {
    abort("bad_input", c(
      "{.arg given} must have one row, not {format_count(nrow(given))}.",
      "For many rows at once, use {.fn predict}."
    ))
  }
  names <- names(given)
  if (length(given) > 0L && (is.null(names) || any(is_blank(names)))) {
    abort_argument("given", "a named list or a data frame of one row", given)
  }
  variables <- distinct_variables(names, data, "given")
  sizes <- lengths(given)
  wrong <- which(sizes == 0L | (sizes > 1L & data$n_levels[variables] == 0L))
  if (length(wrong) > 0L) {
    abort("bad_input", paste(
      "{.arg given} must have one value for {.val {names[[wrong[[1L]]]]}},",
      "not {sizes[[wrong[[1L]]]]}."
    ))
  }
  variables
}

# One number with a name may be a level that was picked from a named vector.
is_soft_evidence <- function(given, levels) {
  is_soft <- lengths(given) > 1L
  for (i in which(!is_soft & lengths(lapply(given, names)) > 0L)) {
    is_soft[[i]] <- is.numeric(given[[i]]) &&
      names(given[[i]]) %in% levels[[i]] &&
      !number_labels(given[[i]]) %in% levels[[i]]
  }
  is_soft
}

# Of a set of levels, or of numbers named by level.
as_likelihood <- function(value, v, data) {
  is_likelihood <- is.numeric(value) && !is.null(names(value))
  codes <- new_codes(
    if (is_likelihood) names(value) else without_missing_codes(value), data, v,
    "given"
  )
  is_seen <- !seq_along(codes) %in% attr(codes, "unseen")$rows
  if (anyNA(codes[is_seen]) || (is_likelihood && anyDuplicated(names(value)))) {
    abort("bad_input", c(
      paste(
        "{.arg given} has a missing or repeated level for",
        "{.val {data$names[[v]]}}."
      ),
      "Give one level, several, or a number for each that is named by it."
    ))
  }
  weights <- if (is_likelihood) as.double(value) else rep(1, length(codes))
  if (!all(is.finite(weights) & weights >= 0)) {
    abort("bad_input", paste(
      "The likelihood of {.val {data$names[[v]]}} in {.arg given} must be",
      "finite, and not negative."
    ))
  }
  replace(numeric(data$n_levels[[v]]), codes[is_seen], weights[is_seen])
}

report_far_values <- function(evidence, distribution) {
  if (length(evidence$values) == 0L) {
    return(invisible())
  }
  data <- distribution$data
  far <- .Call(
    C_far_variables, data, distribution$components[[1L]], evidence, far_out
  )
  note_columns(
    data, far, "far_out",
    "a value that is far out: over 100 standard deviations from the mean.",
    "The model has seen nothing like it. Check the units."
  )
}

# For a verb that would not notice by itself.
check_possible <- function(evidence, distribution) {
  log_density <- log_densities(distribution, evidence)
  if (log_density == -Inf) {
    abort_impossible(distribution, evidence)
  }
  invisible(log_density)
}

abort_impossible <- function(distribution, evidence) {
  data <- distribution$data
  is_given <- lengths(evidence$likelihoods) > 0L
  is_given <- c(is_given, logical(length(data$names) - length(is_given))) |
    is_fixed(evidence, data)
  suspects <- intersect(order(data$n_levels > 0L), which(is_given))
  culprits <- find_culprits(distribution, evidence, suspects)
  abort("zero_probability", c(
    paste(
      "{.arg given} has probability zero: the model rules out",
      "{format_given(evidence, data, culprits)}."
    ),
    if (all(data$n_levels[culprits] > 0L)) {
      smoothing_advice(distribution)
    } else {
      "Check the units."
    }
  ), columns = data$names[culprits])
}

# By variable: whether one row of evidence has its value.
is_fixed <- function(evidence, data) {
  is_discrete <- data$n_levels > 0L
  replace(
    replace(is_discrete, is_discrete, !is.na(evidence$codes)), !is_discrete,
    !is.na(evidence$values)
  )
}

format_given <- function(evidence, data, variables) {
  values <- vapply(variables, function(v) {
    likelihood <- evidence$likelihoods[[v]]
    if (is.null(likelihood)) {
      format(restore_column(evidence, data, v))
    } else if (any(likelihood > 0)) {
      format_items(data$levels[[v]][likelihood > 0], " or ")
    } else {
      "no level"
    }
  }, "")
  format_items(paste(data$names[variables], "=", values), " with ")
}

# Those of the `suspects` without any one of which the row would be possible, if
# of the others only the values of `kept` are known. Halving takes few tries.
find_culprits <- function(distribution, evidence, suspects, kept = integer()) {
  if (is_impossible_alone(distribution, evidence, kept)) {
    return(integer())
  }
  if (length(suspects) <= 1L) {
    return(suspects)
  }
  half <- seq_len(length(suspects) %/% 2L)
  early <- find_culprits(
    distribution, evidence, suspects[half], c(kept, suspects[-half])
  )
  c(
    early,
    find_culprits(distribution, evidence, suspects[-half], c(kept, early))
  )
}

is_impossible_alone <- function(distribution, evidence, variables) {
  is_discrete <- distribution$data$n_levels > 0L
  is_dropped <- !seq_along(is_discrete) %in% variables
  evidence$codes[, is_dropped[is_discrete]] <- NA
  evidence$values[, is_dropped[!is_discrete]] <- NA
  if (!is.null(evidence$likelihoods)) {
    evidence$likelihoods[is_dropped] <- list(NULL)
  }
  tryCatch(
    log_densities(distribution, evidence) == -Inf,
    chordal_limit = function(condition) FALSE
  )
}

# Rows that the engine has filled in, as a data frame.
rows_with_given <- function(rows, given, data, is_draw) {
  columns <- Map(
    function(v, column) restore_column(rows, data, v, column, is_draw),
    seq_along(data$names), data_columns(data)
  )
  names(columns) <- data$names
  list2DF(with_given_ranks(columns, given, data), nrow(rows$codes))
}

# A value's normal score need not lead back to it.
with_given_ranks <- function(columns, given, data) {
  ranked <- data$names[lengths(data$margins) > 0L]
  for (name in intersect(names(given), ranked)) {
    v <- match(name, data$names)
    value <- as_plain_column(without_missing_codes(given[[name]]), data, v)
    if (is_quantity(columns[[name]]) && !is.na(value)) {
      columns[[name]][] <- as_quantity(value, prototype_of(data, v))
      next
    }
    if (is.integer(columns[[name]])) {
      whole <- as_type_of(value, integer())
      value <- if (isTRUE(whole == value)) whole else value
    }
    if (!is.na(value)) {
      columns[[name]][] <- as.vector(value)
    }
  }
  columns
}
