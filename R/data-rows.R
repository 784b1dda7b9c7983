# Data frames, matrices and tables as rows: list(columns, names, n, weights,
# type, is_factor, was_text). `columns` is a list, or a numeric or logical
# matrix, which is not taken apart unless a column has to change.

as_rows <- function(data, weights) {
  rows <- if (is_count_table(data)) {
    if (!is.null(weights)) {
      abort(
        "bad_input", "A table holds its own counts; leave out {.arg weights}."
      )
    }
    rows_from_table(if (inherits(data, "ftable")) as.table(data) else data)
  } else if (is.data.frame(data)) {
    rows_from_frame(data)
  } else if (is.matrix(data) || inherits(data, "Matrix")) {
    rows_from_matrix(as.matrix(data))
  } else {
    abort_argument(
      "data", "a data frame, a matrix, a table or `list(cov =, n.obs =)`", data
    )
  }
  if (!is.null(weights)) {
    rows <- attach_weights(rows, weights)
  }
  if (length(rows$names) == 0L) {
    abort("bad_input", "{.arg data} has no variables.")
  }
  rows
}

is_count_table <- function(data) {
  inherits(data, c("table", "ftable")) || length(dim(data)) > 2L
}

variable_names <- function(names, count, arg = "data") {
  check_limit("variables", count, "variables", paste0("`", arg, "`"))
  if (is.null(names)) {
    return(sprintf("V%d", seq_len(count)))
  }
  names <- as_text(names)
  wrong <- which(is.na(names) | !nzchar(names) | duplicated(names))
  if (length(wrong) > 0L) {
    abort("bad_input", c(
      paste(
        "Column {wrong[[1L]]} of {.arg {arg}} has the empty or duplicated name",
        "{format_value(names[[wrong[[1L]]]])}."
      ),
      "Give each column a name of its own."
    ))
  }
  names
}

new_rows <- function(columns, names, n, weights = NULL) {
  count <- if (is.matrix(columns)) ncol(columns) else length(columns)
  names <- variable_names(names, count)
  type <- if (is.matrix(columns)) {
    rep(column_type(columns[0L]), count)
  } else {
    replace(vapply(columns, column_type, ""), lengths(columns) != n, "other")
  }
  if (any(type == "other")) {
    abort("bad_input", c(
      paste(
        "{name_columns(names[type == 'other'])} values that are not single",
        "numbers or categories, such as lists or matrices."
      ),
      paste(
        "Drop them, convert them with {.fn as.numeric} or {.fn factor}, or",
        "give each part of a matrix a column of its own."
      )
    ))
  }
  unlabel_columns(list(
    columns = columns, names = names, n = as.integer(n), weights = weights,
    type = replace(type, type == "text", "factor"),
    is_factor = type == "factor", was_text = type == "text"
  ))
}

# Papers print only one triangle of a correlation matrix.
with_both_triangles <- function(values) {
  is_half <- nrow(values) > 2L && anyNA(values) && (
    all(is.na(values[upper.tri(values)])) ||
      all(is.na(values[lower.tri(values)]))
  )
  if (is_half) ifelse(is.na(values), t(values), values) else values
}

review_symmetry <- function(values) {
  if (!is.double(values) || nrow(values) != ncol(values) || nrow(values) < 2L) {
    return(invisible())
  }
  values <- with_both_triangles(values)
  if (!all(values[1L, ] %in% 0:1) &&
    isSymmetric(values, check.attributes = FALSE)) {
    warn("looks_like_covariance", c(
      "{.arg data} is symmetric, but is taken as rows of observations.",
      "Give a covariance matrix as {.code list(cov = , n.obs = )}."
    ))
  }
}

# A matrix that was read from a file can have its row names as a first column.
rows_from_frame <- function(data) {
  plain <- number_quantities(unname(as.list(data)), names(data))
  rows <- new_rows(plain$columns, names(data), nrow(data))
  rows$prototypes <- plain$prototypes
  is_numeric <- rows$type == "numeric"
  if (sum(is_numeric) == rows$n && all(is_numeric[-1L])) {
    review_symmetry(do.call(cbind, rows$columns[is_numeric]))
  }
  rows
}

rows_from_matrix <- function(data) {
  review_symmetry(data)
  rows <- new_rows(data, colnames(data), nrow(data))
  if (is.character(data)) as_column_list(rows) else rows
}

rows_from_table <- function(data) {
  if (!is.numeric(data) || !all(is.finite(data) & data >= 0)) {
    abort(
      "bad_input", "The counts in {.arg data} must be finite, and not negative."
    )
  }
  cells <- which(data > 0)
  index <- arrayInd(cells, dim(data))
  labels <- dimnames(provideDimnames(data))
  names <- names(labels)
  if (!is.null(names)) {
    names[!nzchar(names)] <- paste0("V", which(!nzchar(names)))
  }
  columns <- lapply(seq_along(labels), function(j) {
    structure(index[, j], levels = labels[[j]], class = "factor")
  })
  new_rows(columns, names, length(cells), as.double(data[cells]))
}

column_of <- function(rows, j) {
  if (is.matrix(rows$columns)) rows$columns[, j] else rows$columns[[j]]
}

as_column_list <- function(rows) {
  rows$columns <- lapply(seq_along(rows$names), column_of, rows = rows)
  rows
}

# `make_factor` is applied to the chosen columns.
replace_columns <- function(rows, chosen, make_factor) {
  if (length(chosen) > 0L) {
    rows <- as_column_list(rows)
    rows$columns[chosen] <- lapply(rows$columns[chosen], make_factor)
    rows$is_factor[chosen] <- TRUE
  }
  rows
}

drop_rows <- function(rows, is_dropped) {
  if (any(is_dropped)) {
    rows$columns <- if (is.matrix(rows$columns)) {
      rows$columns[!is_dropped, , drop = FALSE]
    } else {
      take_rows(rows$columns, !is_dropped)
    }
    rows$weights <- rows$weights[!is_dropped]
    rows$kept <- (if (is.null(rows$kept)) seq_len(rows$n) else rows$kept)[
      !is_dropped
    ]
    rows$n <- sum(!is_dropped)
  }
  rows
}

drop_columns <- function(rows, j) {
  by_column <- intersect(names(rows), c(
    "names", "type", "is_factor", "was_text", "is_forced", "declared", "scales",
    "value_labels", "is_explained", "prototypes"
  ))
  rows$profile <- rows$profile[-j, , drop = FALSE]
  rows[by_column] <- take_rows(rows[by_column], -j)
  rows$columns <- if (is.matrix(rows$columns)) {
    rows$columns[, -j, drop = FALSE]
  } else {
    rows$columns[-j]
  }
  rows
}

# The column that holds the counts is no variable, whether it is named or its
# values are given.
attach_weights <- function(rows, weights) {
  source <- NULL
  if (is.character(weights) && length(weights) == 1L) {
    source <- variable_positions(weights, rows$names, "weights")
    weights <- column_of(rows, source)
    if (rows$type[[source]] == "factor") {
      abort("bad_input", c(
        paste(
          "{name_columns(rows$names[[source]])} the {.arg weights}, so it must",
          "hold numbers, not {first_non_number(weights)}."
        ),
        "Mend that value, or pass over a title or units when reading the file."
      ))
    }
  }
  weights <- without_missing_codes(weights)
  rows$weights <- check_row_weights(weights, rows$n)
  if (is.null(source) && !all(weights %in% 0:1)) {
    source <- Find(
      function(j) identical(as.double(column_of(rows, j)), rows$weights),
      which(rows$type == "numeric")
    )
    if (!is.null(source)) {
      inform("weights_column", paste(
        "Column {.val {rows$names[[source]]}} holds the {.arg weights}, so it",
        "is not a variable."
      ))
    }
  }
  if (is.null(source)) rows else drop_columns(rows, source)
}

check_row_weights <- function(weights, n) {
  if (!is.numeric(weights) || length(weights) != n) {
    wanted <- paste("a column's name, or a count for each of the", n, "rows")
    abort_argument("weights", wanted, weights)
  }
  wrong <- match(TRUE, !is.finite(weights) | weights < 0 | weights > 2^53)
  if (!is.na(wrong)) {
    abort("bad_input", c(
      "{.arg weights} is {weights[[wrong]]} in row {wrong}.",
      "Weights are counts, from 0 to 2^53.",
      if (is.na(weights[[wrong]])) "Drop the row, or give it the weight 0."
    ))
  }
  as.double(weights)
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
# of values up to 11, whether those are whole, and its skewness.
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
    "least", "greatest", "n_missing", "n_values", "is_whole", "skewness"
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

is_discrete_column <- function(rows) {
  n_values <- rows$profile[, "n_values"]
  rows$type != "numeric" | rows$is_factor | n_values <= 1 |
    (n_values == 2 & !rows$is_forced %in% FALSE)
}

# What to quote of a column that should have held finite numbers.
first_non_number <- function(column) {
  if (column_type(column) == "other") {
    return(paste0("an object of class <", class(column)[[1L]], ">"))
  }
  values <- as.vector(column[!is.na(column)])
  is_word <- !is.finite(suppressWarnings(as.double(values)))
  format_value(values[which.max(is_word)])
}
