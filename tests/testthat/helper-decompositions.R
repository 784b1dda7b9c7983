# Which of the definition's conditions hold, for bags of positions in a forest.
oracle_decomposition <- function(adjacent, bags, parent) {
  holds <- vapply(bags, function(bag) {
    seq_len(nrow(adjacent)) %in% bag
  }, logical(nrow(adjacent)))
  dim(holds) <- c(nrow(adjacent), length(bags))
  child <- which(parent > 0)
  shared <- holds[, child, drop = FALSE] & holds[, parent[child], drop = FALSE]
  list(
    n_parts = rowSums(holds) - rowSums(shared),
    is_bare = adjacent & tcrossprod(holds) == 0
  )
}

is_decomposition <- function(adjacent, bags, parent) {
  found <- oracle_decomposition(adjacent, bags, parent)
  all(found$n_parts == 1, !found$is_bare)
}
