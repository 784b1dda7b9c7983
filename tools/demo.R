# Installs what is missing and the package, and runs its main jobs on real data:
#
#   Rscript tools/demo.R

source("tools/setup.R")
need_packages(c("MASS", "mlbench"))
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
votes <- get(utils::data("HouseVotes84", package = "mlbench"))
crabs <- MASS::crabs[-3]

show(tri <- minimal_triangulation(grid))
show(clique_tree(tri))
show(check_chordal(karate))
show(maximal_subtriangulation(karate))
show(optimal_triangulation(karate, "width"))
show(optimal_subtriangulation(karate))

show(fit <- select_decomposable(dna))
show(table(predicted = predict(fit, dna, "Class"), observed = dna$Class))

show(fit <- select_decomposable(votes))
show(head(impute_missing(fit), 3))

show(fit <- select_decomposable(crabs))
show(query_model(fit, c("sp", "sex"), given = list(CL = 35, RW = 14.5)))
set.seed(1)
show(mean(cross_validate(crabs, response = "sex")$error))

boston <- MASS::Boston
is_held_out <- seq_len(nrow(boston)) %% 5L == 0L
show(mixture <- mix_decomposable(boston[!is_held_out, ], response = "medv"))
show(head(predict(mixture, boston[is_held_out, ], interval = "prediction"), 3))
show(head(impute_missing(airquality)))

show(relax_model(select_decomposable(Harman74.cor)))
show(maximal_subtriangulation(
  Harman74.cor$cov,
  weights = abs(Harman74.cor$cov), max_clique = 4
))

chest <- system.file("extdata", "chest.bif", package = "chordal")
show(network <- read_network(chest))
show(most_probable(network, given = list(xray = "abnormal")))
