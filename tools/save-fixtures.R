# Saves one object of each class, as the installed version makes them. Run it
# once for each release whose stored formats differ from the last. Never change
# or remove a saved file: the tests make every later version open them all.

library(chordal)

file <- sprintf(
  "tests/testthat/fixtures/saved-%s.rds", utils::packageVersion("chordal")
)
stopifnot(!file.exists(file))

ring <- data.frame(from = letters[1:5], to = letters[c(2:5, 1)], weight = 1:5)
dynamic <- dynamic_chordal(ring[1:4, ])
insert_vertex(remove_vertex(dynamic, "a"), "\u00e9", c("b", "e"), "fill")

saveRDS(list(
  chordality = check_chordal(ring),
  triangulation = minimal_triangulation(ring, "lb_triang", states = 1:5),
  subtriangulation = maximal_subtriangulation(ring, weights = ring$weight),
  chordal_sandwich = chordal_sandwich(ring),
  clique_tree = clique_tree(ring[1:4, ]),
  clique_atoms = clique_atoms(ring),
  dynamic_chordal = dynamic,
  chordal_criterion = criterion_aic(3),
  chordal_summary = summary(clique_tree(ring[1:4, ])),
  discrete_model = forward_select(HairEyeColor),
  gaussian_model = backward_select(stats::cov.wt(swiss)),
  mixed_model = stepwise_select(iris)
), file)
