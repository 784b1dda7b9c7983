# The user's data frame or matrix, less what a model's rows say already:
#
#   n_rows      of the table
#   attributes  of the table
#   variables   by column: the variable that gives its kept rows, or NA
#   parts       by column: all of it, if it has no such variable. Else the
#               elements that the levels and NA stand for, and its omitted rows
#   styles      by column: its attributes, if it has a variable
#
# Or list(whole = the table), where it is no plain table or was stored so.

pack_source <- function(table, data) {
  if (isS4(table) || !(is.data.frame(table) || is.atomic(table))) {
    return(list(whole = table))
  }
  n <- nrow(table)
  variables <- match(variable_names(colnames(table), ncol(table)), data$names)
  examples <- .Call(C_source_examples, table, n, variables, data)
  is_whole <- vapply(examples, is.null, NA)
  omitted <- if (!is.null(data$kept)) seq_len(n)[-data$kept]
  take <- function(j) {
    rows <- if (is_whole[[j]]) seq_len(n) else c(examples[[j]], omitted)
    if (is.matrix(table)) {
      .subset(table, (j - 1) * n + rows)
    } else if (is_whole[[j]]) {
      .subset2(table, j)
    } else {
      `attributes<-`(.subset(.subset2(table, j), rows), NULL)
    }
  }
  source <- list(
    n_rows = n, attributes = attributes(table),
    variables = replace(variables, is_whole, NA),
    parts = lapply(seq_along(examples), take)
  )
  if (is.data.frame(table)) {
    source$attributes$row.names <- .row_names_info(table, 0L)
    source$attributes$.internal.selfref <- NULL
    source$styles <- lapply(unname(unclass(table)), attributes)
    source$styles[is_whole] <- list(NULL)
  }
  deep_copy(source)
}

# The table as it was passed in.
unpack_source <- function(data) {
  source <- data$source
  if (!is.null(source$whole)) {
    return(source$whole)
  }
  tryCatch(
    {
      columns <- Map(
        unpack_column, source$parts, source$variables, list(data),
        data_columns(data)[source$variables]
      )
      for (j in which(lengths(source$styles) > 0L)) {
        attributes(columns[[j]]) <- source$styles[[j]]
      }
      table <- if (is.null(source$styles)) unlist(columns) else columns
      attributes(table) <- source$attributes
      table
    },
    simpleError = function(condition) abort_damaged("source")
  )
}

unpack_column <- function(part, v, data, place) {
  if (is.na(v)) {
    return(part)
  }
  stored <- stored_column(data, data, v, place)
  n_examples <- if (data$n_levels[[v]] > 0L) data$n_levels[[v]] + 1L else 0L
  column <- if (n_examples > 0L) {
    part[replace(stored, is.na(stored), n_examples)]
  } else {
    as.vector(stored, typeof(part))
  }
  if (is.null(data$kept)) {
    return(column)
  }
  omitted <- seq_len(data$source$n_rows)[-data$kept]
  c(column, part[n_examples + seq_along(omitted)])[order(c(data$kept, omitted))]
}

source_size <- function(data) {
  whole <- data$source$whole
  if (is.null(whole)) data$source$n_rows else nrow(whole)
}

source_labels <- function(data) {
  source <- data$source
  labels <- if (is.null(source$whole)) {
    c(source$attributes$row.names, source$attributes$dimnames[[1L]])
  } else {
    rownames(source$whole)
  }
  is_numbered <- is.null(labels) || (is.integer(labels) && anyNA(labels))
  as.character(if (is_numbered) seq_len(source_size(data)) else labels)
}
