total_cost <- function(tree, cost) sum(vapply(lengths(tree$cliques), cost, 0))

test_that("merging gives a supergraph, in which no merger saves anything", {
  costs <- list(
    function(size) size^3, function(size) 30 + size^2, sqrt,
    function(size) if (size > 5) Inf else 1, function(size) max(size, 4)^2
  )
  expect_all(random_graphs(if (on_cran()) 8 else 30, 4:16), function(graph) {
    tree <- clique_tree(minimal_triangulation(graph))
    all(vapply(costs, function(cost) {
      merged <- merge_cliques(tree, cost)
      savings <- vapply(which(merged$parent > 0), function(k) {
        pair <- merged$cliques[c(k, merged$parent[[k]])]
        total_cost(list(cliques = pair), cost) - cost(
          length(Reduce(union, pair))
        )
      }, 0)
      all(
        is_clique_tree_of(adjacency(merged), merged),
        adjacency(merged) >= adjacency(tree), savings <= 0,
        total_cost(merged, cost) <= total_cost(tree, cost),
        na.rm = TRUE
      )
    }, NA))
  })
})

test_that("a grid's cubes fall by 15%", {
  tree <- clique_tree(minimal_triangulation(igraph::make_lattice(c(40, 40))))
  cube <- function(size) size^3
  expect_lt(
    total_cost(merge_cliques(tree), cube), 0.85 * total_cost(tree, cube)
  )
  expect_refused(merge_cliques(tree, 3), "a function")
  expect_refused(merge_cliques(tree, function(size) NA), "one number")
})
