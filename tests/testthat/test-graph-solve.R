chordal_atlas <- function() {
  Filter(function(graph) oracle_chordal(adjacency(graph)), atlas())
}

# By brute force over all subsets, which are the rows of `sets`.
oracle_problems <- function(adjacent, weights) {
  n <- nrow(adjacent)
  sets <- outer(0:(2^n - 1), 2^seq_len(n) / 2, function(a, b) a %/% b %% 2)
  inner <- rowSums(sets %*% adjacent * sets)
  kinds <- list(
    clique = inner == rowSums(sets) * (rowSums(sets) - 1), stable = inner == 0
  )
  fewest <- function(is_part) {
    covered <- 0
    count <- 0
    while (!(2^n - 1) %in% covered) {
      covered <- unique(c(outer(covered, which(is_part) - 1, bitwOr)))
      count <- count + 1
    }
    count
  }
  best <- function(weights) {
    vapply(kinds, function(is_kind) max((sets %*% weights)[is_kind]), 0)
  }
  unname(
    c(
      fewest(kinds$stable), fewest(kinds$clique), best(rep(1, n)), best(weights)
    )
  )
}

test_that("every problem is solved on all small chordal graphs", {
  withr::local_seed(1)
  graphs <- Filter(igraph::vcount, chordal_atlas())
  expect_all(graphs, function(graph) {
    graph <- igraph::permute(graph, sample.int(igraph::vcount(graph)))
    adjacent <- adjacency(graph)
    weights <- sample(-1:9, nrow(adjacent), TRUE) / 2
    tree <- clique_tree(graph)
    problems <- c("coloring", "clique_cover", "clique", "independent_set")
    found <- c(
      lapply(problems, solve_chordal, x = tree),
      lapply(problems[3:4], solve_chordal, x = graph, weights = weights)
    )
    is_set <- function(set, joined, value, weights = rep(1, nrow(adjacent))) {
      within <- adjacent[set, set, drop = FALSE]
      all(within[upper.tri(within)] == joined, sum(weights[set]) == value)
    }
    is_partition <- function(parts, joined, value) {
      together <- outer(parts, parts, "==") & upper.tri(adjacent)
      all(adjacent[together] == joined, setequal(parts, seq_len(value)))
    }
    values <- vapply(found, `[[`, 0, "value")
    is_joined <- c(FALSE, TRUE, TRUE, FALSE)
    all(
      values == oracle_problems(adjacent, weights),
      mapply(
        is_partition, lapply(found[1:2], `[[`, "solution"), is_joined[1:2],
        values[1:2]
      ),
      mapply(
        is_set, lapply(found[1:2], `[[`, "certificate"), is_joined[3:4],
        values[1:2]
      ),
      mapply(
        is_set, lapply(found[3:4], `[[`, "solution"), is_joined[3:4],
        values[3:4]
      ),
      mapply(
        is_partition, lapply(found[3:4], `[[`, "certificate"), is_joined[1:2],
        values[3:4]
      ),
      mapply(
        is_set, lapply(found[5:6], `[[`, "solution"), is_joined[3:4],
        values[5:6], list(weights)
      ),
      is.null(found[[5]]$certificate)
    )
  })
})

test_that("solutions use names, and bad input is refused", {
  path <- igraph::make_graph(~ a - b - c)
  path <- igraph::set_vertex_attr(path, "pay", value = c(1, 5, 2))
  expect_named(solve_chordal(path, "coloring")$solution, c("a", "b", "c"))
  for (weights in list("pay", c(b = 5, c = 2, a = 1))) {
    best <- solve_chordal(path, "independent_set", weights)
    expect_identical(best[1:2], list(value = 5, solution = "b"))
  }
  expect_output(print(solve_chordal(path, "clique")), "clique: 2.*certificate")
  expect_identical(solve_chordal(igraph::make_ring(0), "coloring")$value, 0)
  expect_refused(solve_chordal(path), "problem")
  expect_refused(solve_chordal(path, "coloring", 1:3), "takes no")
  expect_refused(solve_chordal(path, "clique", c(1, NA, 1)), "finite")
  expect_refused(solve_chordal(path, "clique", "cost"), "attribute")
})

test_that("a graph that is not chordal is refused with its hole", {
  clique <- function(x) solve_chordal(x, "clique")
  for (verb in c(clique, nice_decomposition, merge_cliques, tree_graph)) {
    fault <- expect_refused(verb(igraph::make_ring(5)), "cycle", "not_chordal")
    expect_setequal(fault$hole, 1:5)
    expect_refused(verb(), "missing")
  }
})

test_that("failures on a clique tree are clean", {
  grid <- igraph::make_lattice(c(4, 4))
  filled <- minimal_triangulation(grid)
  path <- withr::local_tempfile(fileext = ".td")
  write_pace(filled, path)
  expect_clean_failures(function() {
    solve_chordal(filled, "coloring")
    solve_chordal(filled, "clique_cover")
    nice_decomposition(filled)
    merge_cliques(filled, sqrt)
    check_decomposition(grid, path)
  }, every = 30)
})
