# Columns from SPSS, Stata and SAS, as the package haven gives them. They are
# read by their attributes, so haven need not be loaded.

is_labelled <- function(column) {
  inherits(column, "haven_labelled")
}

# A labelled column as a plain vector, with NA for the codes that stand for a
# missing value. Any other column stays as it is.
without_missing_codes <- function(column) {
  if (!is_labelled(column)) {
    return(column)
  }
  plain <- as.vector(unclass(column))
  is_missing <- plain %in% attr(column, "na_values")
  range <- attr(column, "na_range")
  if (length(range) == 2L) {
    is_missing <- is_missing | (plain >= range[[1L]] & plain <= range[[2L]])
  }
  replace(plain, which(is_missing), NA)
}

# Makes the labelled columns plain, and keeps each one's `value_labels`.
unlabel_columns <- function(rows) {
  rows$value_labels <- vector("list", length(rows$names))
  if (is.list(rows$columns)) {
    others <- which(!rows$is_factor)
    objects <- others[vapply(rows$columns[others], is.object, NA)]
    for (j in objects[vapply(rows$columns[objects], is_labelled, NA)]) {
      rows$value_labels[j] <- list(attr(rows$columns[[j]], "labels"))
      rows$columns[[j]] <- without_missing_codes(rows$columns[[j]])
    }
  }
  rows
}

# By column: whether each of its values has a label.
is_fully_labelled <- function(rows) {
  result <- lengths(rows$value_labels) > 0L
  result[result] <- vapply(which(result), function(j) {
    all(rows$columns[[j]] %in% c(rows$value_labels[[j]], NA, NaN))
  }, NA)
  result
}
