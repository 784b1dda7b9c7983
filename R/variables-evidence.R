# What a model is told: new rows, or the values that are given.

# list(codes, values, unseen), with NA for what is unobserved. The columns of
# the `ignored` variables are not read. `unseen` has an element for each
# variable with a level that was declared and never occurred; that is NA too.
as_evidence <- function(newdata, data, ignored = NULL, arg = "newdata") {
  if (is.null(newdata)) {
    return(own_rows(data))
  }
  newdata <- as_new_rows(newdata, arg)
  source <- replace(source_columns(newdata, data, arg), ignored, NA)
  ranked <- which(lengths(data$margins) > 0L & !is.na(source))
  evidence <- .Call(
    C_lay_out_rows, data, newdata, replace(source, ranked, NA), nrow(newdata)
  )
  unread <- c(evidence$unread, ranked)
  place <- if (length(unread) > 0L) data_columns(data)
  for (v in unread) {
    column <- new_column(newdata, source[[v]])
    if (data$n_levels[[v]] == 0L) {
      evidence$values[, place[[v]]] <- new_values(column, data, v, arg)
    } else {
      codes <- new_codes(column, data, v, arg)
      evidence$codes[, place[[v]]] <- codes
      evidence$unseen[[data$names[[v]]]] <- attr(codes, "unseen")
    }
  }
  evidence
}

as_new_rows <- function(newdata, arg = "newdata") {
  if (inherits(newdata, "Matrix")) {
    return(as.matrix(newdata))
  }
  if (!is.data.frame(newdata) && !is.matrix(newdata)) {
    abort_argument(arg, "a data frame or a matrix", newdata)
  }
  newdata
}

own_rows <- function(data) {
  if (is.null(data$codes)) {
    abort("no_rows", "The model has no rows; give {.arg newdata}.")
  }
  if (data$n_rows == 0L) {
    abort(
      "bad_input",
      "A model of a covariance matrix has no rows; give {.arg newdata}."
    )
  }
  data[c("codes", "values")]
}

# Each variable's column in `newdata`, or NA. A column that is ignored while a
# variable is absent may be a misspelling.
source_columns <- function(newdata, data, arg) {
  names <- variable_names(colnames(newdata), ncol(newdata), arg)
  source <- match(data$names, names)
  if (anyNA(source) && sum(!is.na(source)) < length(names)) {
    inform("unused_columns", paste(
      "{name_columns(setdiff(names, data$names))} no part in the model.",
      "Not in {.arg newdata}: {format_items(data$names[is.na(source)])}."
    ))
  }
  source
}

new_column <- function(newdata, j) {
  without_missing_codes(if (is.matrix(newdata)) newdata[, j] else newdata[[j]])
}

abort_column <- function(data, v, arg, wanted) {
  abort(
    "bad_input",
    "Column {.val {data$names[[v]]}} of {.arg {arg}} must hold {wanted}."
  )
}

new_values <- function(column, data, v, arg) {
  scale <- levels(data$margins[[v]]$values)
  if (!is.null(scale)) {
    column <- match_labels(column, scale, data, v, arg)
  } else if (!holds_numbers(column)) {
    abort_column(
      data, v, arg, paste("finite numbers or NA, not", first_non_number(column))
    )
  }
  to_model_scale(as.double(column), data, v)
}

# A column of NA alone may have any plain type.
holds_numbers <- function(column) {
  if (column_type(column) == "numeric") {
    !any(is.infinite(column))
  } else {
    NCOL(column) == 1L && !is.list(column) && all(is.na(column))
  }
}

# The attribute `unseen` is list(rows, levels), if there are any.
new_codes <- function(column, data, v, arg) {
  declared <- data$declared[[v]]
  stands_for <- match(column, declared[["codes"]])
  if (!is.factor(column) && !all(is.na(stands_for))) {
    column <- ifelse(
      is.na(stands_for), column, names(declared[["codes"]])[stands_for]
    )
  }
  labels <- union(data$levels[[v]], as_text(declared[["levels"]]))
  codes <- match_labels(column, labels, data, v, arg)
  rows <- which(codes > data$n_levels[[v]])
  structure(replace(codes, rows, NA), unseen = if (length(rows) > 0L) {
    list(rows = rows, levels = labels[unique(codes[rows])])
  })
}

match_labels <- function(column, levels, data, v, arg) {
  if (column_type(column) == "other") {
    abort_column(data, v, arg, "levels")
  }
  distinct <- unique(column)
  labels <- category_labels(distinct)
  codes <- match(labels, levels, incomparables = NA)
  unknown <- labels[is.na(codes) & !is.na(labels)]
  if (length(unknown) > 0L) {
    known <- if (data$n_levels[[v]] > 0L) data$levels[[v]] else levels
    abort_unknown_level(unknown[[1L]], known, data$names[[v]], arg)
  }
  codes[match(column, distinct)]
}

abort_unknown_level <- function(level, levels, name, arg) {
  plain <- compose_accents(plain_text(c(level, levels)))
  twin <- levels[plain[-1L] == plain[[1L]]]
  abort("unknown_level", c(
    paste(
      "Column {.val {name}} of {.arg {arg}} has the level {.val {level}},",
      "which the model never saw."
    ),
    "Its levels are {format_items(levels)}. Use NA for an unknown one.",
    if (length(twin) > 0L) {
      paste0(
        "Did you mean {.val {twin[[1L]]}}",
        if (!is_ascii(level)) ", whose letters may be encoded otherwise", "?"
      )
    }
  ))
}

# `effect` says what becomes of those values.
warn_of_unseen_levels <- function(unseen, effect = "counts as unobserved") {
  if (length(unseen) > 0L) {
    rows <- sort(unique(unlist(lapply(unseen, `[[`, "rows"))))
    warn("unseen_level", paste(
      "{name_columns(names(unseen))} a level that the model's data declared",
      "and never had, such as {.val {unseen[[1L]]$levels[[1L]]}}. It {effect}",
      "in {count_of(length(rows), 'row')} ({format_items(rows)})."
    ), rows = rows, columns = names(unseen))
  }
}

# One row of evidence, which must be possible.
as_given <- function(given, network) {
  data <- network$data
  evidence <- as_evidence(given_as_frame(given, data), data, arg = "given")
  for (name in names(evidence$unseen)) {
    abort_unknown_level(
      evidence$unseen[[name]]$levels, data$levels[[match(name, data$names)]],
      name, "given"
    )
  }
  if (length(given) > 0L && log_densities(network, evidence) == -Inf) {
    abort_impossible(network, evidence)
  }
  evidence
}

given_as_frame <- function(given, data) {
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
  wrong <- which(lengths(given) != 1L)
  if (length(wrong) > 0L) {
    abort("bad_input", paste(
      "{.arg given} must have one value for {.val {names[[wrong[[1L]]]]}},",
      "not {lengths(given)[[wrong[[1L]]]]}."
    ))
  }
  list2DF(stats::setNames(as.list(given), data$names[variables]), 1L)
}

# The positions of variables that are given by name or position.
distinct_variables <- function(variables, data, arg) {
  positions <- if (is.numeric(variables)) {
    vapply(variables, check_count, 0, arg, 1, length(data$names))
  } else {
    variable_positions(variables, data$names, arg)
  }
  repeated <- anyDuplicated(positions)
  if (repeated > 0L) {
    abort("bad_input", paste(
      "{.arg {arg}} has {.val {data$names[[positions[[repeated]]]]}} twice;",
      "give it once."
    ))
  }
  as.integer(positions)
}

abort_impossible <- function(network, evidence) {
  data <- network$data
  culprits <- find_culprits(network, evidence, order(data$n_levels > 0L))
  abort("zero_probability", c(
    paste(
      "{.arg given} has probability zero: the model rules out",
      "{format_given(evidence, data, culprits)}."
    ),
    if (all(data$n_levels[culprits] > 0L)) {
      "Allow for unseen combinations with {.code smooth = 1}."
    } else {
      "Check the units."
    }
  ), columns = data$names[culprits])
}

format_given <- function(evidence, data, variables) {
  values <- vapply(variables, function(v) {
    format(restore_column(evidence, data, v))
  }, "")
  format_items(paste(data$names[variables], "=", values), " with ")
}

# Those of the `suspects` without any one of which the row would be possible, if
# of the others only the values of `kept` are known. Halving takes few tries.
find_culprits <- function(network, evidence, suspects, kept = integer()) {
  if (is_impossible_alone(network, evidence, kept)) {
    return(integer())
  }
  if (length(suspects) == 1L) {
    return(suspects)
  }
  half <- seq_len(length(suspects) %/% 2L)
  early <- find_culprits(
    network, evidence, suspects[half], c(kept, suspects[-half])
  )
  c(early, find_culprits(network, evidence, suspects[-half], c(kept, early)))
}

is_impossible_alone <- function(network, evidence, variables) {
  is_discrete <- network$data$n_levels > 0L
  is_dropped <- !seq_along(is_discrete) %in% variables
  evidence$codes[, is_dropped[is_discrete]] <- NA
  evidence$values[, is_dropped[!is_discrete]] <- NA
  tryCatch(
    log_densities(network, evidence) == -Inf,
    chordal_limit = function(condition) FALSE
  )
}
