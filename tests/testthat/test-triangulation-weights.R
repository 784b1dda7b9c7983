strength <- abs(stats::cor(mtcars))

test_that("a matrix, an attribute and a vector are the same weights", {
  filter <- function(graph, weights) {
    maximal_subtriangulation(graph, weights = weights, max_clique = 3)
  }
  result <- filter(strength, strength)
  kept <- igraph::as.igraph(result)
  expect_equal(igraph::E(kept)$weight, strength[igraph::as_edgelist(kept)])
  expect_equal(sum(igraph::E(kept)$weight), result$value)
  expect_equal(igraph::ecount(kept), 2 * 11 - 3)
  graph <- igraph::graph_from_adjacency_matrix(strength, "max", weighted = TRUE)
  others <- list(
    filter(strength, "weight"), filter(graph, "weight"),
    filter(strength, strength[lower.tri(strength)]),
    filter(strength > 0, strength[11:1, 11:1]), filter(graph, unname(strength))
  )
  for (other in others) {
    expect_identical(dropped_edges(other), dropped_edges(result))
    expect_equal(other$value, result$value)
  }
})

test_that("a matrix keeps its values, unless they only mark the edges", {
  strong <- strength * (strength > 0.6)
  kept <- igraph::as.igraph(maximal_subtriangulation(strong))
  expect_equal(igraph::E(kept)$weight, strong[igraph::as_edgelist(kept)])
  marked <- igraph::as.igraph(maximal_subtriangulation(strong > 0))
  expect_length(igraph::edge_attr_names(marked), 0L)
  skip_if_not_installed("Matrix")
  sparse <- Matrix::Matrix(strong, sparse = TRUE)
  expect_equal(
    maximal_subtriangulation(sparse, weights = sparse)$value,
    maximal_subtriangulation(strong, weights = strong)$value
  )
})

test_that("a repeated edge takes its entry of a matrix once", {
  graph <- graph_of("12 12 23 33")
  expect_equal(
    maximal_subtriangulation(graph, weights = matrix(2, 3, 3))$value, 4
  )
})

test_that("weights of the wrong form are refused", {
  refused <- function(weights, message) {
    expect_refused(
      maximal_subtriangulation(strength, weights = weights), message
    )
  }
  refused("size", "no edge attribute")
  refused(strength[-1, -1], "11 by 11")
  refused(replace(strength, 2L, 5), "mirror")
  refused(replace(strength, 2L, NA), "finite")
  refused(`dimnames<-`(strength, list(letters[1:11], NULL)), "no row")
})

test_that("the scale of the weights does not matter", {
  karate <- igraph::make_graph("Zachary")
  dropped <- function(scale) {
    dropped_edges(maximal_subtriangulation(karate, weights = scale * 1:78))
  }
  expect_identical(dropped(2^1015), dropped(1))
  expect_identical(dropped(2^-1000), dropped(1))
})
