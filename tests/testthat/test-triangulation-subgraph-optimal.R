# A graph on n vertices is a number, with a bit for each pair.
n <- if (on_cran()) 6L else 7L
bit_of <- matrix(0L, n, n)
bit_of[upper.tri(bit_of)] <- as.integer(2^(seq_len(choose(n, 2L)) - 1L))
bit_of <- bit_of + t(bit_of)

# Those with no induced cycle of four or more, the most edges first.
chordal_masks <- local({
  masks <- 0L
  size <- 0L
  for (bit in bit_of[upper.tri(bit_of)]) {
    masks <- c(masks, masks + bit)
    size <- c(size, size + 1L)
  }
  masks <- masks[order(-size)]
  paths <- as.matrix(expand.grid(rep(list(seq_len(n)), 3L)))
  for (k in 4:n) {
    paths <- cbind(paths[rep(seq_len(nrow(paths)), each = n), ], seq_len(n))
    paths <- paths[apply(paths, 1L, anyDuplicated) == 0L, ]
    cycles <- apply(paths, 1L, function(p) sum(bit_of[cbind(p, p[c(2:k, 1)])]))
    spans <- apply(paths, 1L, function(p) sum(bit_of[p, p]) / 2)
    for (span in unique(spans)) {
      masks <- masks[!bitwAnd(masks, span) %in% cycles[spans == span]]
    }
  }
  masks
})

# Without weights the first that fits is best.
brute_force <- function(graph, weights = NULL) {
  bits <- bit_of[igraph::as_edgelist(graph)]
  fits <- function(masks) masks[bitwAnd(masks, sum(bits)) == masks]
  if (is.null(weights)) {
    return(sum(bitwAnd(fits(chordal_masks)[[1L]], bits) > 0L))
  }
  max((outer(fits(chordal_masks), bits, bitwAnd) > 0L) %*% weights)
}

stage_values <- function(graph, weights) {
  vapply(1:2, function(stages) {
    found <- prove_subgraph(as_graph_input(graph), weights, 60, stages)
    if (found$gap == 0) found$value else NA
  }, 0)
}

test_that("the oracle counts the chordal graphs", {
  expect_length(chordal_masks, if (n == 6L) 18154L else 617675L)
})

test_that("the optimum is that of brute force on all small graphs", {
  graphs <- Filter(function(graph) igraph::vcount(graph) <= n, atlas())
  expect_all(graphs, function(graph) {
    is_chordal <- igraph::is_chordal(graph)$chordal
    best <- if (is_chordal) igraph::ecount(graph) else brute_force(graph)
    result <- optimal_subtriangulation(graph)
    values <- c(result$value, result$upper_bound, stage_values(graph, NULL))
    result$optimal && all(values == best)
  })
})

test_that("and on weighted ones, with zeros and ties", {
  withr::local_seed(1)
  for (i in 1:40) {
    graph <- igraph::sample_gnm(n, 2L * n - sample(0:2, 1L))
    m <- igraph::ecount(graph)
    weights <- if (i %% 2L == 0L) stats::rexp(m) else sample(0:2, m, TRUE) + 0
    result <- optimal_subtriangulation(graph, weights)
    expect_true(result$optimal && is_maximal_subtriangulation(graph, result))
    expect_equal(
      c(result$value, stage_values(graph, weights)),
      rep(brute_force(graph, weights), 3L)
    )
  }
})

test_that("branching and the recurrence agree on larger graphs", {
  withr::local_seed(2)
  for (i in 1:20) {
    graph <- igraph::sample_gnp(11, stats::runif(1, 0.25, 0.7))
    values <- stage_values(graph, stats::runif(igraph::ecount(graph)))
    expect_equal(values[[1L]], values[[2L]])
    expect_false(anyNA(values))
  }
})

test_that("the karate club is proved, alone and in copies that touch", {
  karate <- igraph::make_graph("Zachary")
  result <- optimal_subtriangulation(karate)
  expect_equal(c(result$value, result$upper_bound), c(68, 68))
  expect_output(print(result), "proved optimal")
  chain <- igraph::add_edges(karate + karate + karate, c(1, 35, 35, 69))
  expect_equal(optimal_subtriangulation(chain)$upper_bound, 3 * 68 + 2)
})

test_that("a bound holds whenever the time runs out", {
  withr::local_seed(3)
  graph <- igraph::sample_gnp(14, 0.5)
  weights <- stats::runif(igraph::ecount(graph))
  best <- optimal_subtriangulation(graph, weights)$value
  for (seconds in c(0, 0.001, 0.003, 0.01)) {
    found <- prove_subgraph(as_graph_input(graph), weights, seconds, 1L)
    expect_gte(found$value + found$gap, best - 1e-9)
  }
  hard <- igraph::sample_gnp(80, 0.3)
  result <- optimal_subtriangulation(hard, time_limit = 0.05)
  expect_false(result$optimal)
  expect_gt(result$upper_bound, result$value)
  expect_true(is_maximal_subtriangulation(hard, result))
  expect_output(print(result), "not proved")
})

test_that("bad input is refused, and failures leak nothing", {
  ring <- igraph::make_ring(4)
  expect_refused(optimal_subtriangulation(ring, c(1, -1, 1, 1)), "abs")
  expect_refused(optimal_subtriangulation(ring, time_limit = -1), "time_limit")
  petersen <- igraph::make_graph("Petersen")
  expect_clean_failures(
    function() optimal_subtriangulation(petersen, 1:15),
    every = 20
  )
})
