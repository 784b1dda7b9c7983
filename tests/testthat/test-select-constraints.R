six <- random_data(100, rep(0, 6))
ring <- cbind(1:6, c(2:6, 1))
start_of <- function(select, ...) adjacency(select(..., max_steps = 0))

test_that("the default start is the nearest that the constraints allow", {
  empty <- matrix(FALSE, 6, 6)
  expect_true(
    oracle_minimal(
      with_edges(empty, ring), start_of(forward_select, six, keep = ring)
    )
  )
  forbid <- cbind(c(1, 3), c(2, 4))
  start <- start_of(backward_select, six, forbid = forbid, keep = cbind(1, 3:4))
  expect_true(oracle_maximal(with_edges(!diag(6), forbid, FALSE), start))
  expect_true(all(start[1, 3:4]))
  path <- start_of(
    forward_select, random_data(50, c(2, 0, 2)),
    keep = ~ x1:x2 + x2:x3
  )
  expect_true(path[1, 3])
})

test_that("a start is found exactly when one exists", {
  withr::local_seed(1)
  cycle <- with_edges(matrix(FALSE, 6, 6), ring)
  chords <- pairs_where(!cycle)
  triples <- utils::combn(9, 3, simplify = FALSE)
  solutions <- Filter(
    function(three) oracle_chordal(with_edges(cycle, chords[three, ])), triples
  )
  expect_all(1:40, function(i) {
    barred <- sample(9, 4)
    start <- tryCatch(
      start_of(forward_select, six, keep = ring, forbid = chords[barred, ]),
      chordal_contradiction = function(error) NULL
    )
    if (any(vapply(solutions, function(three) !any(three %in% barred), NA))) {
      oracle_minimal(cycle, start) && !any(start[chords[barred, ]])
    } else {
      is.null(start)
    }
  })
})

test_that("contradictions are errors that name the edges", {
  refused <- function(pattern, ..., select = forward_select) {
    expect_refused(select(six, ...), pattern, "contradiction")
  }
  refused("x1--x2", keep = ~ x1:x2, forbid = cbind("x2", "x1"))
  refused("lacks.*x1--x2", keep = ~ x1:x2, start = ~ x1:x3)
  refused("x1--x3", forbid = data.frame("x1", "x3"), start = ~ x1:x3)
  refused("clique of 3", keep = ~ x1:x2:x3, max_clique = 2)
  refused("clique of 6", max_clique = 3, select = backward_select)
  expect_refused(
    forward_select(six, start = ring), "minimal_triangulation", "not_chordal"
  )
})

test_that("constants stay isolated unless an edge is asked for", {
  data <- transform(six, k = 1)
  expect_false(any(quietly(start_of(backward_select, data))[7, ]))
  kept <- quietly(backward_select(data, keep = ~ x1:k))
  expect_true(adjacency(kept)[1, 7])
  expect_equal(logLik(kept), logLik(backward_select(six)))
})

test_that("a constant loses the edges that it has in the start", {
  fit <- suppressMessages(backward_select(cbind(swiss, k = 1), start = ~ .^.))
  expect_equal(igraph::degree(as.igraph(fit))[["k"]], 0)
  expect_equal(fit$steps, backward_select(swiss)$steps)
  expect_refused(forward_select(swiss, keep = c("a", "b")), "two-column")
})

test_that("an order avoids the barred pairs whenever a chordal graph does", {
  withr::local_seed(24)
  pairs <- t(utils::combn(7L, 2L))
  graph_of <- function(rows) {
    igraph::make_graph(t(pairs[rows, , drop = FALSE]), 7L, directed = FALSE)
  }
  outcomes <- replicate(40L, {
    role <- sample(rep(c("keep", "free", "bar"), c(10L, 4L, 7L)))
    fits <- vapply(0:15, function(bits) {
      added <- which(role == "free")[bitwAnd(bits, 2^(0:3)) > 0]
      igraph::is_chordal(graph_of(c(which(role == "keep"), added)))$chordal
    }, NA)
    kept <- graph_of(role == "keep")
    search <- function() {
      order_avoiding(as_graph_input(kept), pairs[role == "bar", ])
    }
    if (any(fits)) {
      fill <- fill_edges(elimination_game(kept, search()))
      expect_false(any(has_edges(pairs[role == "bar", ], fill, 7L)))
    } else {
      expect_error(search(), class = "chordal_contradiction")
    }
    any(fits)
  })
  expect_setequal(outcomes, c(TRUE, FALSE))
  ring <- as_graph_input(igraph::make_ring(6L))
  expect_clean_failures(function() order_avoiding(ring, cbind(1:3, 3:5)))
})
