test_that("a nice decomposition is one, and of the same width", {
  expect_all(random_graphs(if (on_cran()) 15 else 80, 4:14), function(graph) {
    filled <- minimal_triangulation(graph)
    nice <- nice_decomposition(filled)
    n <- igraph::vcount(graph)
    is_nice <- vapply(seq_along(nice$bags), function(k) {
      bag <- nice$bags[[k]]
      below <- nice$bags[nice$parent == k]
      v <- nice$vertex[[k]]
      switch(nice$type[[k]],
        leaf = length(bag) + length(below) == 0 && is.na(v),
        join = identical(below, list(bag, bag)) && is.na(v),
        introduce = v %in% bag && identical(below, list(setdiff(bag, v))),
        forget = identical(below, list(sort(c(bag, v))))
      )
    }, NA)
    all(
      is_nice, is_decomposition(adjacency(graph), nice$bags, nice$parent),
      nice$parent < seq_along(nice$parent), nice$parent[-1] > 0,
      length(nice$bags[[1]]) == 0, max(lengths(nice$bags)) == filled$width + 1,
      length(nice$bags) <= n * (2 * filled$width + 5),
      check_decomposition(graph, nice)$valid
    )
  })
})

test_that("its bags have names, and an empty graph has one leaf", {
  nice <- nice_decomposition(igraph::make_graph(~ b - a))
  expect_identical(nice$bags[[3]], c("b", "a"))
  expect_setequal(nice$vertex, c("a", "b", NA))
  expect_output(print(nice), "width 1, with 5 nodes")
  expect_identical(nice_decomposition(igraph::make_ring(0))$type, "leaf")
})

test_that("tree_graph() is the tree, with its bags and separators", {
  filled <- minimal_triangulation(igraph::make_lattice(c(4, 4)) + 1)
  for (x in list(clique_tree(filled), nice_decomposition(filled))) {
    tree <- tree_graph(x)
    ends <- igraph::as_edgelist(tree)
    members <- igraph::V(tree)$members
    expect_identical(members, x[[1]])
    expect_equal(ends, cbind(x$parent, seq_along(members))[x$parent > 0, ])
    expect_identical(
      igraph::E(tree)$separator,
      Map(intersect, members[ends[, 1]], members[ends[, 2]])
    )
    height <- igraph::layout_nicely(tree)[, 2]
    expect_true(all(height[ends[, 1]] == height[ends[, 2]] + 1))
  }
  expect_equal(igraph::vcount(tree_graph(igraph::make_full_graph(3))), 1)
  expect_equal(igraph::vcount(tree_graph(igraph::make_ring(0))), 0)
})
