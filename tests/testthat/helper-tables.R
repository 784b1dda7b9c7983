# Seeded networks of given tables, and their whole joint distribution.
random_tables <- function(seed, n = 6, most_parents = 3, n_levels = 1:3) {
  withr::local_seed(seed)
  sizes <- n_levels[sample.int(length(n_levels), n, replace = TRUE)]
  place <- sample(n)
  families <- lapply(seq_len(n), function(v) {
    before <- which(place < place[[v]])
    c(v, utils::head(before[sample.int(length(before))], most_parents))
  })
  tables <- lapply(families, function(family) {
    numbers <- matrix(stats::rexp(prod(sizes[family])), sizes[[family[[1]]]])
    is_zero <- stats::runif(length(numbers)) < 0.2 & row(numbers) > 1
    c(proportions(replace(numbers, is_zero, 0), 2))
  })
  levels <- lapply(sizes, function(size) letters[seq_len(size)])
  names(levels) <- paste0("x", seq_len(n))
  as_test_object(new_distribution(
    discrete_variables(levels), list(new_tables(families, tables, sample(n)))
  ))
}

# An array over all variables, times the likelihoods, which are named.
table_joint <- function(x, likelihoods = list()) {
  sizes <- x$data$n_levels
  cells <- arrayInd(seq_len(prod(sizes)), sizes)
  own <- x$components[[1]]
  terms <- Map(function(family, table) {
    array(table, sizes[family])[cells[, family, drop = FALSE]]
  }, own$families, own$tables)
  soft <- Map(function(name, likelihood) {
    likelihood[cells[, match(name, x$data$names)]]
  }, names(likelihoods), likelihoods)
  array(Reduce(`*`, c(terms, soft)), sizes)
}
