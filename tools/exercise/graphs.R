graph <- igraph::make_lattice(c(3, 4))
igraph::V(graph)$name <- letters[1:12]
for (method in triangulation_methods) {
  minimal_triangulation(graph, method, 12:1)
}
minimal_triangulation(igraph::make_lattice(c(7, 7, 7)), "dissection")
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

strength <- abs(cor(swiss))
print(maximal_subtriangulation(strength, weights = strength, max_clique = 3))
print(optimal_subtriangulation(igraph::make_graph("Petersen"), 1:15))

filled <- minimal_triangulation(
  igraph::make_lattice(c(4, 4)), objective = "width"
)
solve_chordal(filled, "coloring")
solve_chordal(filled, "independent_set", 1:16)
merge_cliques(filled, sqrt)
check_decomposition(filled, nice_decomposition(filled))
nice_decomposition(data.frame("a", "b"))
file <- tempfile(fileext = ".td")
write_pace(filled, file)
check_decomposition(filled, file)
maximal_subtriangulation(igraph::make_ring(6), "incremental")
