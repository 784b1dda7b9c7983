# Reaches every C entry point on small inputs, for valgrind. With the argument
# "torture", R collects garbage at every allocation within an entry point.

library(chordal)

routines <- names(getDLLRegisteredRoutines("chordal")$.Call)
reached <- new.env()
tortures <- "torture" %in% commandArgs(trailingOnly = TRUE)

# Stands in for .Call() in the package's functions, whose imports come before
# base.
watched_call <- function(routine, ...) {
  list(...)
  reached[[routine$name]] <- TRUE
  before <- gctorture(tortures)
  on.exit(gctorture(before))
  .Call(routine, ...)
}

package <- new.env(parent = asNamespace("chordal"))
package$.Call <- watched_call
for (file in list.files("R", full.names = TRUE)) {
  sys.source(file, package)
}

exercise_graphs <- quote({
  graph <- igraph::make_lattice(c(3, 4))
  igraph::V(graph)$name <- letters[1:12]
  for (method in triangulation_methods) {
    minimal_triangulation(graph, method, 12:1)
  }
  for (method in c("min_degree", "min_fill", "lex_bfs")) {
    elimination_order(graph, method)
  }
  upper <- minimal_triangulation(
    graph,
    objective = "table_size", states = 1:12, effort = 1
  )
  lower <- maximal_subtriangulation(graph, weights = 1:17)
  stopifnot(
    is_minimal_triangulation(graph, as.igraph.triangulation(upper)),
    is_maximal_subtriangulation(graph, maximal_subtriangulation(graph))
  )
  describe_subtriangulation(lower)
  list(
    check_chordal(graph), clique_atoms(graph), sample_chordal(9),
    elimination_game(graph, 1:12)
  )
  edge_sequence(UScitiesD)
})

exercise_dynamic <- quote(for (limit in c(0, 100)) {
  options(chordal.table_limit = limit)
  d <- dynamic_chordal(5)
  insert_edge(d, 1:4, 2:5)
  list(can_insert(d, 1, 3), removable_edges(d), required_edges(d, 1, 5))
  try(insert_edge(d, 1, 5), silent = TRUE)
  suppressMessages(insert_vertex(d, "x", c(1, 5), "fill"))
  for (i in 1:12) remove_vertex(insert_vertex(d, "y", 1:6, "drop"), "y")
  insert_edge(d, 1, 5, "fill")
  dynamic_input(copy_chordal(unserialize(serialize(d, NULL))))
  .Call(C_live_tree, d$pointer)
})

exercise_models <- quote({
  for (data in list(Titanic, iris, mtcars[c(1, 3:7, 10:11)])) {
    fit <- suppressMessages(stepwise_select(data, effort = 1))
    edge_tests(model_at(suppressMessages(backward_select(data)), 1))
  }
  forward_select(iris[1:3], function(u, v, separator) 1)
  .Call(C_arm_faults, 0L, 0L)
  .Call(C_live_blocks)
})

for (code in list(exercise_graphs, exercise_dynamic, exercise_models)) {
  eval(code, package)
}
missed <- setdiff(routines, names(reached))
if (length(missed) > 0L) {
  stop("Not reached: ", toString(missed))
}
cat("Reached all", length(routines), "entry points.\n")
