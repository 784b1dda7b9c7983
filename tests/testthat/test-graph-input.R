path <- adjacency(graph_of("12 23 34"))

test_that("loops, repeats and directions leave the simple graph", {
  expect_identical(adjacency(clique_tree(graph_of("12 22 23 34 32"))), path)
  arcs <- igraph::make_graph(c(1, 2, 2, 1, 2, 3, 4, 3))
  expect_message(result <- minimal_triangulation(arcs), "moral_graph")
  expect_identical(adjacency(result), path)
  expect_true(igraph::is_simple(as.igraph(result)))
  expect_identical(result$n_fill, 0)
})

test_that("a name is never taken for a position, nor the reverse", {
  graph <- igraph::set_vertex_attr(
    graph_of("12 13"), "name",
    value = c("3", "1", "2")
  )
  expect_identical(
    fill_edges(elimination_game(graph, c("3", "1", "2"))), cbind("1", "2")
  )
  expect_identical(elimination_game(graph, factor(c(3, 1, 2)))$n_fill, 1)
  expect_identical(elimination_game(graph, c(3, 1, 2))$n_fill, 0)
  expect_identical(
    clique_tree(data.frame(c(10, 20), c(20, 30)))$cliques,
    list(c("10", "20"), c("20", "30"))
  )
})

test_that("equal labels are one vertex, whatever their type or encoding", {
  names_of <- function(edges) igraph::V(as.igraph(clique_tree(edges)))$name
  expect_identical(
    names_of(data.frame(c(1e5, 1), c(2L, 100000L))), c("100000", "1", "2")
  )
  latin <- iconv("\u00e9", "UTF-8", "latin1")
  expect_identical(
    names_of(data.frame(c(latin, "a"), factor(c("b", "\u00e9")))),
    c("\u00e9", "a", "b")
  )
  expect_true(can_insert(dynamic_chordal(c("\u00e9", "a")), latin, "a"))
  expect_warning(names_of(data.frame("a", " a")), "strip.white")
})

test_that("matrices of every storage are ordinary graphs", {
  expect_identical(adjacency(clique_tree(-2.5 * path + diag(4))), path)
  skip_if_not_installed("Matrix")
  upper <- Matrix::sparseMatrix(
    c(1, 2, 3, 1), c(2, 3, 4, 4),
    x = c(1, 2, 3, 0), dims = c(4, 4)
  )
  forms <- list(
    upper, Matrix::t(upper), Matrix::forceSymmetric(upper),
    upper + Matrix::t(upper),
    Matrix::Matrix(path), Matrix::Matrix(path + 0, sparse = FALSE),
    Matrix::sparseMatrix(1:3, 2:4, symmetric = TRUE)
  )
  expect_all(forms, function(form) {
    identical(adjacency(suppressMessages(clique_tree(form))), path)
  })
  expect_identical(clique_tree(Matrix::Diagonal(2))$cliques, list(1L, 2L))
  expect_refused(
    check_chordal(Matrix::sparseMatrix(c(1, 3), c(2, 1), dims = c(3, 3))),
    "\\[3, 1\\]"
  )
})

test_that("what is no graph is refused, naming the cause", {
  named <- function(names) {
    igraph::set_vertex_attr(graph_of("12 23"), "name", value = names)
  }
  expect_refused(
    check_chordal(named(c("a", "b", "a"))), "duplicated vertex names: a"
  )
  expect_refused(check_chordal(named(c("a", NA, ""))), "vertex 2, 3")
  expect_refused(check_chordal(named(list(1, 2, 3:4))), "labels")
  expect_refused(check_chordal(matrix(0, 3, 2)), "3 by 2")
  expect_refused(check_chordal(matrix("a", 2, 2)), "character")
  expect_refused(check_chordal(replace(path, 3, TRUE)), "\\[3, 1\\].*mirror")
  expect_refused(check_chordal(replace(path, 7, NA)), "\\[3, 2\\].*NA")
  expect_refused(
    check_chordal(structure(diag(2), dimnames = list(1:2, 2:1))), "Row 1"
  )
  expect_refused(check_chordal(data.frame(a = 1)), "1 column")
  expect_refused(check_chordal(data.frame(c("a", ""), "b")), "row 2")
  expect_refused(check_chordal(data.frame(I(list(1, 2)), "b")), "labels")
  expect_refused(
    check_chordal(structure(list(), class = "igraph")), "igraph cannot read"
  )
  expect_refused(check_chordal("graph"), "igraph")
  expect_refused(check_chordal(), "missing")
  expect_refused(clique_tree(), "missing")
})

test_that("an order that repeats, omits or invents a vertex is refused", {
  graph <- data.frame(c("a", "b"), c("b", "c"))
  expect_refused(elimination_game(graph, c("a", "b", "b")), "repeats vertex b")
  expect_refused(elimination_game(graph, c(1, 3)), "omits vertex b")
  expect_refused(elimination_game(graph, c("a", "b", "z")), '"z"')
  expect_refused(elimination_game(graph, c(1, 2, NA)), "NA")
  expect_refused(elimination_game(graph, list(1, 2, 3)), "names or positions")
})

test_that("attributes come through to igraph", {
  graph <- graph_of("12 23 23 34 14", n = 5)
  igraph::V(graph)$size <- 5:1
  igraph::E(graph)$weight <- c(1, 2, 9, 3, 4)
  filled <- as.igraph(
    minimal_triangulation(igraph::set_graph_attr(graph, "title", "ring"))
  )
  expect_identical(
    igraph::edge_attr(filled), list(weight = c(1:4, NA_real_), fill = 1:5 == 5)
  )
  expect_identical(
    list(igraph::V(filled)$size, filled$title), list(5:1, "ring")
  )
  kept <- as.igraph(
    maximal_subtriangulation(graph, weights = igraph::E(graph)$weight)
  )
  expect_identical(igraph::E(kept)$weight, c(2, 3, 4))
})

test_that("a path, a star and isolated vertices of great size all finish", {
  skip_on_cran()
  n <- as.numeric(Sys.getenv("CHORDAL_LARGE_GRAPH", 1e5))
  graphs <- list(
    igraph::make_ring(n, circular = FALSE), igraph::make_star(n, "undirected"),
    igraph::make_star(n, "undirected", center = n),
    igraph::make_empty_graph(n, FALSE)
  )
  for (graph in graphs) {
    m <- igraph::ecount(graph)
    expect_all(
      triangulation_methods,
      function(method) minimal_triangulation(graph, method)$n_fill == 0
    )
    expect_all(
      c("min_degree", "min_fill", "mcs", "lex_bfs", "mcs_m", "lex_m"),
      function(method) {
        elimination_game(graph, elimination_order(graph, method))$n_fill == 0
      }
    )
    expect_identical(chordal_sandwich(graph)$lower$n_dropped, 0)
    expect_identical(
      maximal_subtriangulation(graph, weights = numeric(m))$n_dropped, 0
    )
    expect_true(
      is_maximal_subtriangulation(graph, maximal_subtriangulation(graph))
    )
    expect_true(
      is_minimal_triangulation(graph, minimal_triangulation(graph, effort = 5))
    )
    expect_length(clique_atoms(graph)$atoms, if (m == 0) n else m)
    d <- dynamic_chordal(graph)
    expect_equal(nrow(removable_edges(d)), m)
    expect_true(can_insert(remove_vertex(d, 1), 1, 3))
  }
})

test_that("labels that differ by a slip of typing are kept, with a warning", {
  path <- function(...) data.frame(from = c("Ulm", ..1), to = c(..2, "Trier"))
  expect_warning(
    tree <- clique_tree(path("Bonn", " Bonn")),
    class = "chordal_padded_labels"
  )
  expect_identical(tree$parent, c(0L, 0L))
  for (slip in c("BONN", "Bonn.")) {
    expect_warning(
      tree <- clique_tree(path("Bonn", slip)), slip,
      class = "chordal_similar_labels"
    )
    expect_identical(tree$parent, c(0L, 0L))
  }
  expect_silent(clique_tree(path("a", "A")))
})

test_that("a matrix with unequal mirror images is no graph", {
  expect_refused(check_chordal(rbind(1:2, 3:4)), "\\[1, 2\\].*differs")
  expect_true(check_chordal(path * (1 + 1e-9 * upper.tri(path)))$chordal)
})

test_that("a file of another shape is not silently taken for edges", {
  file <- withr::local_tempfile()
  utils::write.csv(structure(2 * path, dimnames = list(1:4, 1:4)), file)
  tables <- list(
    utils::read.csv(file), utils::read.csv(file, row.names = 1),
    as.data.frame(path)
  )
  for (table in tables) {
    expect_refused(check_chordal(table), "adjacency matrix")
  }
  expect_true(check_chordal(as.matrix(tables[[2]]))$chordal)
  utils::write.csv(data.frame(a = 1:4, b = c(2:4, 1)), file)
  expect_warning(check_chordal(utils::read.csv(file)), "row numbers")
  expect_true(check_chordal(data.frame(1:3, 2:4, 1))$chordal)
})

test_that("any further column becomes an edge attribute", {
  edges <- data.frame(1:4, I(c(2, 3, 4, 1)), 1, 2, 3, factor("red"))
  edges[[5]] <- matrix(1:8, 4)
  names(edges) <- c("a", "b", "w", "w", "", "fill")
  expect_identical(
    igraph::edge_attr(as.igraph(minimal_triangulation(edges))),
    list(
      w = c(1, 1, 1, 1, NA), w.1 = c(2, 2, 2, 2, NA),
      V5 = list(c(1L, 5L), c(2L, 6L), c(3L, 7L), c(4L, 8L), NULL),
      fill = 1:5 == 5
    )
  )
  expect_identical(check_chordal(data.frame(I(1e5), 100000L))$order, "100000")
})

test_that("every result with one graph stands for that graph", {
  graph <- graph_of("12 23 34")
  for (result in list(check_chordal(graph), clique_atoms(graph))) {
    expect_identical(adjacency(clique_tree(result)), path)
  }
  expect_refused(clique_tree(chordal_sandwich(graph)), "lower")
})

test_that("a triangulation without edges has the attribute `fill`", {
  tri <- minimal_triangulation(igraph::make_empty_graph(2, directed = FALSE))
  expect_identical(igraph::edge_attr(as.igraph(tri)), list(fill = logical()))
})

test_that("a solver's estimate is a graph, though not quite symmetric", {
  rough <- (path + 2 * diag(4)) * (1 + 0.01 * upper.tri(path))
  expect_identical(adjacency(clique_tree(rough)), path)
  for (place in c(3, 9)) {
    expect_identical(
      adjacency(clique_tree(replace(rough, place, 1e-6))),
      replace(path, c(3, 9), TRUE)
    )
  }
  expect_refused(clique_tree(replace(rough, 9, 0.5)), "A \\+ t\\(A\\)")
  skip_if_not_installed("glasso")
  for (penalty in c(0, 0.01, 0.3)) {
    found <- suppressWarnings(glasso::glasso(stats::cor(mtcars), penalty))$wi
    expect_identical(
      minimal_triangulation(found)$tree,
      minimal_triangulation(found + t(found))$tree
    )
  }
})

test_that("a spam matrix is read as its dense form", {
  skip_if_not_installed("spam")
  expect_identical(adjacency(clique_tree(spam::as.spam(path + 0))), path)
  expect_length(clique_tree(spam::spam(0, 3, 3))$cliques, 3)
  arcs <- spam::as.spam(rbind(c(0, 0, 1), c(0, 0, 1), 0))
  expect_equal(igraph::ecount(moral_graph(arcs)), 3)
  d <- unname(as.matrix(UScitiesD))
  expect_equal(repair_dissimilarity(spam::as.spam(d)), repair_dissimilarity(d))
})

test_that("stored zeros are pointed out", {
  skip_if_not_installed("Matrix")
  stored <- Matrix::sparseMatrix(
    c(1, 2, 1, 3), c(2, 3, 3, 3),
    x = c(1, 1, 0, 0), symmetric = TRUE
  )
  expect_message(
    elimination_order(stored), "1 zero .*drop0",
    class = "chordal_stored_zeros"
  )
  expect_silent(elimination_order(Matrix::drop0(stored)))
})
