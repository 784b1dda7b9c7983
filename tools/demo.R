# Installs what is missing and the package, and runs its main jobs on real data:
#
#   Rscript tools/demo.R

source("tools/setup.R")
need_packages("mlbench")
install_chordal()
library(chordal)

show <- function(code) {
  cat("\n> ", deparse1(substitute(code)), "\n", sep = "")
  seconds <- system.time(value <- code)[["elapsed"]]
  print(value)
  cat(sprintf("[%.2f s]\n", seconds))
}

grid <- igraph::make_lattice(c(300, 300))
karate <- igraph::make_graph("Zachary")
dna <- get(utils::data("DNA", package = "mlbench"))

show(tri <- minimal_triangulation(grid))
show(clique_tree(tri))
show(igraph::ecount(as.igraph(tri)))
show(check_chordal(karate))
show(maximal_subtriangulation(karate))
show(fit <- forward_select(dna))
show(head(fit$steps))
show(table(predicted = predict(fit, dna, "Class"), observed = dna$Class))
show(backward_select(swiss)$steps)
