# Edges as a two-column matrix of positions.

no_edges <- matrix(integer(), 0L, 2L)

# Edges of positions with the lesser end first, in rising order.
sort_edges <- function(edges) {
  low <- pmin(edges[, 1L], edges[, 2L])
  high <- pmax(edges[, 1L], edges[, 2L])
  cbind(low, high, deparse.level = 0L)[order(low, high), , drop = FALSE]
}

# All pairs within each of the sets that `members` lists one after another.
pairs_within <- function(members, sizes) {
  check_limit("listed_edges", sum(choose(sizes, 2)), "edges", "The graph")
  n_later <- rep.int(sizes, sizes) - sequence(sizes)
  cbind(
    rep.int(members, n_later),
    members[sequence(n_later, from = seq_along(members) + 1L)]
  )
}

edge_keys <- function(edges, p) {
  (edges[, 1L] - 1) * p + edges[, 2L]
}

has_edges <- function(edges, others, p) {
  edge_keys(others, p) %in% edge_keys(edges, p)
}
