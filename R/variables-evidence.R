# What a model is told: new rows, or the values that are given.

# list(codes, values, unseen), with NA for what is unobserved. The columns of
# the `ignored` variables are not read. `unseen` has an element for each
# variable with a level that was declared and never occurred; that is NA too.
# The ranks of the `extended` variables go on beyond the data's range.
as_evidence <- function(newdata, data, ignored = NULL, arg = "newdata",
                        extended = NULL) {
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
      evidence$values[, place[[v]]] <- to_model_scale(
        new_values(column, data, v, arg), data, v, v %in% extended
      )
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
  column <- as_plain_column(column, data, v)
  scale <- levels(data$margins[[v]]$values)
  if (!is.null(scale)) {
    column <- match_labels(column, scale, data, v, arg)
  } else if (!holds_numbers(column)) {
    abort_column(data, v, arg, paste(
      "finite", wanted_numbers(data, v), "or NA, not", first_non_number(column)
    ))
  }
  as.double(column)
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
  column <- as_plain_column(column, data, v)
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

# Code that makes NA of the levels that a model never saw.
relevelling <- function(name, levels) {
  column <- paste0("[[", deparse1(name), "]]")
  known <- if (length(levels) <= 10L) {
    deparse1(levels)
  } else {
    paste0("names(query_marginals(fit)", column, ")")
  }
  paste0("newdata", column, " <- factor(newdata", column, ", ", known, ")")
}

abort_unknown_level <- function(level, levels, name, arg) {
  plain <- compose_accents(plain_text(c(level, levels)))
  twin <- levels[plain[-1L] == plain[[1L]]]
  abort("unknown_level", c(
    paste(
      "Column {.val {name}} of {.arg {arg}} has the level {.val {level}},",
      "which the model never saw."
    ),
    "Its levels are {format_items(levels)}.",
    if (arg == "newdata") {
      "To take new levels as missing, set {.code {relevelling(name, levels)}}."
    } else {
      "Use NA for an unknown one."
    },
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
