# Values written into the user's columns, which keep their types.

# Writes `values` into a column without changing its type or attributes; NA
# stands for one that the type cannot hold. A logical column of NA alone has no
# type yet. `codes` are what a labelled column's levels stand for.
fill_column <- function(column, rows, values, codes) {
  if (is.logical(column) && length(rows) == length(column)) {
    return(values)
  }
  if (is_quantity(column)) {
    return(replace(column, rows, as_quantity_like(values, column)))
  }
  fill_plain_column(column, rows, values, codes)
}

fill_plain_column <- function(column, rows, values, codes) {
  values <- without_quantity(values, is.numeric(column))
  kept <- attributes(column)
  plain <- as.vector(unclass(column))
  if (is.factor(column)) {
    labels <- category_labels(values)
    kept$levels <- c(kept$levels, setdiff(labels, as_text(kept$levels)))
    values <- match(labels, as_text(kept$levels))
  } else if (!is.null(codes) && (is_labelled(column) || is.numeric(column))) {
    values <- codes[as.character(values)]
  } else if (is.factor(values) || is.character(column)) {
    values <- category_labels(values)
  }
  plain[rows] <- suppressWarnings(as_type_of(values, plain))
  attributes(plain) <- kept
  plain
}
