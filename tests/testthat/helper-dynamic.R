# The forest that a dynamic graph maintains, in the form of a clique tree.
live_tree <- function(d) {
  packed <- .Call(C_live_tree, d$pointer)
  cliques <- unname(
    split(packed$members, rep(seq_along(packed$size), packed$size))
  )
  used <- vapply(cliques, `[[`, 0L, 1) > 0
  list(
    cliques = cliques[used],
    separators = Map(utils::head, cliques, packed$separator_size)[used],
    parent = c(0L, cumsum(used))[packed$parent + 1][used]
  )
}

oracle_flippable <- function(adjacent) {
  pairs <- pairs_where(matrix(TRUE, nrow(adjacent), nrow(adjacent)))
  can <- vapply(seq_len(nrow(pairs)), function(i) {
    oracle_can_flip(adjacent, pairs[i, 1], pairs[i, 2])
  }, NA)
  with_edges(adjacent & FALSE, pairs[can, ])
}

# Whether the graph, its forest and every answer agree with brute force.
agrees_with <- function(d, adjacent) {
  flippable <- oracle_flippable(adjacent)
  u <- c(row(adjacent))
  v <- c(col(adjacent))
  listed <- function(edges) with_edges(adjacent & FALSE, edges)
  all(
    identical(adjacency(d), adjacent),
    is_clique_tree_of(adjacent, live_tree(d)),
    identical(can_insert(d, u, v), c(flippable & !adjacent)),
    identical(can_remove(d, u, v), c(flippable & adjacent)),
    identical(listed(insertable_edges(d)), flippable & !adjacent),
    identical(listed(removable_edges(d)), flippable & adjacent)
  )
}

# Each random operation applies one change to `d`, and returns what brute force
# says the graph then is, or NULL if what it saw was wrong.
refusal_of <- function(code) {
  tryCatch(
    {
      force(code)
      NULL
    },
    chordal_not_chordal = function(error) error$hole
  )
}

random_flips <- function(d, adjacent, inserts) {
  pairs <- pairs_where(adjacent != inserts)
  pairs <- pairs[sample.int(
    nrow(pairs), min(nrow(pairs), sample(c(1, 1, 3), 1))
  ), , drop = FALSE]
  hole <- refusal_of((if (inserts) insert_edge else remove_edge)(d, pairs))
  changed <- adjacent
  for (i in seq_len(nrow(pairs))) {
    changed <- with_edges(changed, pairs[i, ], inserts)
    if (!oracle_chordal(changed)) {
      return(if (is_hole(changed, hole)) adjacent)
    }
  }
  if (identical(last_change(d)[[2 - inserts]], pairs)) changed
}

random_fill <- function(d, adjacent) {
  ends <- sample(nrow(adjacent), 2)
  required <- paper_required(adjacent, ends[[1]], ends[[2]])
  listed <- required_edges(d, ends[[1]], ends[[2]])
  insert_edge(d, ends[[1]], ends[[2]], repair = "fill")
  if (identical(listed[, 2], required) && all(listed[, 1] == ends[[1]])) {
    with_edges(adjacent, cbind(ends[[1]], c(required, ends[[2]])))
  }
}

random_new_vertex <- function(d, adjacent) {
  new <- nrow(adjacent) + 1
  wanted <- sample(new - 1, sample(0:min(4, new - 1), 1))
  asked <- with_edges(
    rbind(cbind(adjacent, FALSE), FALSE),
    cbind(wanted, rep(new, length(wanted)))
  )
  repair <- sample(c("none", "fill", "drop"), 1)
  hole <- refusal_of(insert_vertex(d, neighbors = wanted, repair = repair))
  if (!is.null(hole)) {
    return(if (repair == "none" && is_hole(asked, hole)) adjacent)
  }
  grown <- adjacency(d)
  change <- last_change(d)
  is_right <- all(
    is_tight(asked, grown),
    identical(grown[-new, -new], adjacent),
    setequal(change$added[, 2], which(grown[new, ])),
    setequal(change$dropped[, 2], which(asked[new, ] & !grown[new, ])),
    switch(repair,
      none = identical(grown, asked),
      fill = all(grown[asked]),
      drop = all(asked[grown])
    )
  )
  if (is_right) grown
}

random_removed_vertex <- function(d, adjacent) {
  v <- sample(nrow(adjacent), 1)
  remove_vertex(d, v)
  if (setequal(last_change(d)$removed[, 2], which(adjacent[v, ]))) {
    adjacent[-v, -v]
  }
}

# The number of the first step that goes wrong, or 0. The graph grows denser and
# sparser in turn, so that components join and split.
first_wrong_step <- function(n, steps) {
  d <- dynamic_chordal(n)
  adjacent <- matrix(FALSE, n, n)
  for (step in seq_len(steps)) {
    grows <- (step %/% 40) %% 2 == 0
    size <- nrow(adjacent)
    odds <- c(1 + 5 * grows, 7 - 6 * grows, grows, size < n + 3, size > n - 2)
    adjacent <- switch(sample(5, 1, prob = odds),
      random_flips(d, adjacent, TRUE),
      random_flips(d, adjacent, FALSE),
      random_fill(d, adjacent),
      random_new_vertex(d, adjacent),
      random_removed_vertex(d, adjacent)
    )
    if (is.null(adjacent) || !agrees_with(d, adjacent)) {
      return(step)
    }
  }
  0
}
