# The covariance of a Gaussian graphical model, by scaling one edge at a time
# (Speed and Kiiveri 1986).
oracle_covariance <- function(given, edges, rounds = 2000L) {
  precision <- diag(1 / diag(given), nrow(given))
  for (round in seq_len(rounds)) {
    before <- precision
    for (pair in asplit(edges, 1L)) {
      precision[pair, pair] <- precision[pair, pair] +
        solve(given[pair, pair]) - solve(solve(precision)[pair, pair])
    }
    if (max(abs(precision - before)) < 1e-11) break
  }
  solve(precision)
}

random_pairs <- function(p, share) {
  pairs <- t(utils::combn(p, 2L))
  pairs[stats::runif(nrow(pairs)) < share, , drop = FALSE]
}

ring_pairs <- function(p) cbind(seq_len(p), c(seq_len(p)[-1L], 1L))

# Rows whose partial correlations are `strength` on the edges, and else 0.
rows_on_graph <- function(n, p, edges, strength = 0.3) {
  precision <- diag(p)
  precision[rbind(edges, edges[, 2:1])] <- -strength
  values <- matrix(stats::rnorm(n * p), n) %*% chol(solve(precision))
  as.data.frame(values)
}

random_table <- function(n_levels, mean_count) {
  labels <- lapply(n_levels, function(count) letters[seq_len(count)])
  counts <- stats::rpois(
    prod(n_levels), mean_count * stats::rexp(prod(n_levels))
  )
  as.table(array(
    counts, n_levels, stats::setNames(labels, LETTERS[seq_along(n_levels)])
  ))
}

oracle_loglin <- function(table, terms) {
  stats::loglin(
    table, c(terms, seq_along(dim(table))),
    fit = TRUE, eps = 1e-9, iter = 5000L, print = FALSE
  )
}

joined_pairs <- function(fit) {
  ends <- igraph::as_edgelist(as.igraph(fit), names = FALSE)
  paste(ends[, 1L], ends[, 2L])
}
