test_that("one vertex's pairs are its row of all pairs", {
  withr::local_seed(1)
  graph <- sample_chordal(25, 4, 0.4, connected = FALSE)
  adjacent <- adjacency(graph)
  flippable <- oracle_flippable(adjacent)
  for (limit in c(0, 100)) {
    withr::local_options(chordal.table_limit = limit)
    d <- dynamic_chordal(graph)
    expect_all(1:25, function(v) {
      identical(
        insertable_edges(d, v)[, 2], which(flippable[v, ] & !adjacent[v, ])
      ) &&
        identical(
          removable_edges(d, v)[, 2], which(flippable[v, ] & adjacent[v, ])
        )
    })
  }
})

test_that("required edges go to the inner vertices of chordless paths", {
  withr::local_seed(2)
  expect_all(1:40, function(i) {
    graph <- sample_chordal(8, 3, connected = FALSE)
    adjacent <- adjacency(graph)
    paths <- lapply(igraph::all_simple_paths(graph, 1, 2), as.integer)
    chordless <- Filter(
      function(p) sum(adjacent[p, p]) == 2 * length(p) - 2, paths
    )
    inner <- setdiff(unlist(chordless), c(1, 2, which(adjacent[1, ])))
    setequal(required_edges(dynamic_chordal(graph), 1, 2)[, 2], inner)
  })
})

test_that("queries recycle one vertex and take no pairs", {
  d <- dynamic_chordal(graph_of("12 23 34"))
  expect_identical(can_insert(d, 1:4, 1), c(FALSE, FALSE, TRUE, FALSE))
  expect_identical(can_remove(d, integer(), 1), logical())
  expect_refused(can_insert(d, 1, 5), "5, which is not a vertex")
  expect_refused(can_insert(d, 1, "2"), "no vertex names")
  expect_refused(can_insert(igraph::make_ring(3), 1, 2), "dynamic_chordal")
})

test_that("too many pairs are refused before they are listed", {
  expect_refused(insertable_edges(dynamic_chordal(1e5)), "edges", "limit")
})

test_that("failures leak nothing", {
  for (limit in c(0, 100)) {
    withr::local_options(chordal.table_limit = limit)
    expect_clean_failures(function() {
      d <- dynamic_chordal(
        data.frame(from = c("a", "b", "c"), to = c("b", "c", "d"))
      )
      list(
        insertable_edges(d), can_remove(d, "a", "b"), required_edges(d, 1, 4)
      )
    })
  }
})
