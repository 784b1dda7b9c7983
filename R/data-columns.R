# The columns of a model's data, and of other rows that are laid out as they
# are: list(codes, values).

# Each variable's column in `codes` or in `values`.
data_columns <- function(data) {
  is_continuous <- data$n_levels == 0L
  ifelse(is_continuous, cumsum(is_continuous), cumsum(!is_continuous))
}

row_weights <- function(data) {
  if (is.null(data$weights)) rep(1, data$n_rows) else data$weights
}

# A variable's codes, or its values on the model's scale.
stored_column <- function(rows, data, v, column = data_columns(data)[[v]]) {
  rows[[if (data$n_levels[[v]] == 0L) "values" else "codes"]][, column]
}

# The same on the data's scale, and in the type that it came in.
restore_column <- function(rows, data, v, column = data_columns(data)[[v]],
                           is_draw = FALSE) {
  stored <- stored_column(rows, data, v, column)
  if (data$n_levels[[v]] == 0L) {
    as_quantity(to_data_scale(stored, data, v, is_draw), prototype_of(data, v))
  } else {
    restore_type(stored, data, v)
  }
}

# `values` in the type of a plain `column`.
as_type_of <- function(values, column) {
  if (is.integer(column)) {
    most <- .Machine$integer.max
    values <- pmax(pmin(round(as.double(values)), most), -most)
  }
  as.vector(values, typeof(column))
}

# A discrete variable's values in the type that it came in.
restore_type <- function(codes, data, v) {
  levels <- data$levels[[v]]
  declared <- data$declared[[v]]
  mode <- declared[["mode"]]
  if (data$type[[v]] != "factor" && !is.null(declared[["numbers"]])) {
    as_quantity(declared[["numbers"]][codes], declared[["prototype"]])
  } else if (data$type[[v]] != "factor") {
    as.vector(levels, c(mode, data$type[[v]])[[1L]])[codes]
  } else if (identical(mode, "character")) {
    levels[codes]
  } else {
    restore_factor(codes, levels, declared)
  }
}

# With the levels that the column declared, so that the two can be compared.
restore_factor <- function(codes, levels, declared) {
  all_levels <- union(as_text(declared[["levels"]]), levels)
  structure(
    match(levels, all_levels)[codes],
    levels = all_levels,
    class = c(intersect("ordered", declared[["class"]]), "factor")
  )
}

# How the C core is to score the data.
score_options <- function(adjust_df, prior = NULL) {
  kernel <- getOption("chordal.kernel", "auto")
  list(
    adjust_df = adjust_df, prior = if (is.null(prior)) 0 else prior,
    kernel = check_choice(
      kernel, c("auto", "portable", "popcnt", "avx2", "avx512"),
      "options(chordal.kernel)"
    )
  )
}
