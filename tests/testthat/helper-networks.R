# A list of arrays, from random_tables().
random_arrays <- function(seed, ...) {
  x <- random_tables(seed, ...)
  own <- x$components[[1]]
  levels <- stats::setNames(x$data$levels, x$data$names)
  arrays <- Map(function(family, table) {
    array(table, unname(lengths(levels[family])), levels[family])
  }, own$families, own$tables)
  stats::setNames(arrays, names(levels))
}

# The product of arrays with named dimnames, over all of `levels`.
array_product <- function(arrays, levels) {
  cells <- as.matrix(expand.grid(levels))
  terms <- lapply(arrays, function(table) {
    c(table[cells[, names(dimnames(table)), drop = FALSE]])
  })
  array(Reduce(`*`, terms), unname(lengths(levels)), levels)
}

network_joint <- function(network) {
  arrays <- coef(network)
  array_product(arrays, lapply(arrays, function(table) dimnames(table)[[1]]))
}

chest_network <- function() {
  read_network(system.file("extdata", "chest.bif", package = "chordal"))
}
