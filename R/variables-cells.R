# Tables over the cells of discrete variables.

as_table <- function(values, data, variables) {
  if (length(variables) == 0L) {
    return(values)
  }
  labels <- stats::setNames(data$levels[variables], data$names[variables])
  structure(
    values,
    dim = unname(lengths(labels)), dimnames = labels, class = "table"
  )
}

# The first variable varies fastest. NULL for no variables.
cell_labels <- function(data, variables) {
  Reduce(function(labels, levels) {
    paste(labels, rep(levels, each = length(labels)), sep = ":")
  }, data$levels[variables])
}
