test_that("each kind of seeded damage gets its reason and a witness", {
  withr::local_seed(2)
  seen <- character()
  pick <- function(items) items[[sample.int(length(items), 1)]]
  expect_all(random_graphs(if (on_cran()) 80 else 300, 5:12), function(graph) {
    tree <- clique_tree(minimal_triangulation(graph))
    k <- pick(seq_along(tree$cliques))
    v <- pick(seq_len(igraph::vcount(graph)))
    switch(sample(4, 1),
      tree$cliques[[k]] <- setdiff(tree$cliques[[k]], pick(tree$cliques[[k]])),
      tree$cliques[[k]] <- union(tree$cliques[[k]], v),
      tree$parent[[k]] <- pick(seq_len(k)) - 1,
      graph <- igraph::add_edges(graph, c(v, v %% igraph::vcount(graph) + 1))
    )
    truth <- oracle_decomposition(adjacency(graph), tree$cliques, tree$parent)
    found <- check_decomposition(graph, tree)
    seen <<- union(seen, c(found$reason, "none")[[1]])
    found$width == max(lengths(tree$cliques)) - 1 &&
      found$valid == is.null(found$reason) &&
      switch(c(found$reason, "none")[[1]],
        "vertex in no bag" = truth$n_parts[[found$witness]] == 0,
        "bags apart" = truth$n_parts[[found$witness]] > 1,
        "edge in no bag" = truth$is_bare[rbind(found$witness)],
        none = all(truth$n_parts == 1, !truth$is_bare)
      )
  })
  expect_length(seen, 4)
})

test_that("a file's bags are taken as they are", {
  path <- igraph::make_graph(~ a - b - c - d)
  check <- function(...) {
    text <- gsub(",", "\n", paste("s td 3 2 5", ..., sep = ","))
    unname(check_decomposition(path, file_with(text, ".td"))[-1])
  }
  bags <- "b 3 3 4,b 1 1 2,b 2 2 3"
  expect_identical(check(bags, "1 2,3 2"), list(1L, NULL, NULL))
  expect_identical(check(bags, "1 3,3 2"), list(1L, "bags apart", "b"))
  expect_identical(check(bags, "1 2"), list(1L, "bags apart", "c"))
  expect_identical(
    check(bags, "1 2,2 3,3 1"), list(1L, "cycle of bags", c(3L, 1L))
  )
  expect_identical(
    check("b 1 1 2,b 2,b 3 3 4,1 2,2 3"),
    list(1L, "edge in no bag", c("b", "c"))
  )
  expect_identical(
    check("b 1 1 2 3,b 2,b 3"), list(2L, "vertex in no bag", "d")
  )
  expect_identical(check("b 1 5,b 2,b 3"), list(0L, "unknown vertex", 5L))
  expect_refused(check("b 1 1"), "Line 2", "bad_file")
})

test_that("a check prints, and takes only decompositions", {
  ring <- igraph::make_ring(5)
  filled <- minimal_triangulation(ring)
  expect_output(print(check_decomposition(ring, filled)), "valid .* width 2")
  expect_output(print(check_decomposition(ring + 1, filled)), "no bag.*6")
  expect_refused(check_decomposition(ring, ring), "a clique tree")
  tree <- clique_tree(filled)
  tree$parent[[2]] <- 9
  expect_refused(check_decomposition(ring, tree), "parent", "damaged")
})
