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

cars <- transform(mtcars[c(1, 4, 6, 9)], am = factor(am))
cars$hp[c(3, 9, 20)] <- NA
cars$am[c(5, 9)] <- NA
best <- select_decomposable(iris)
taxa <- stats::cophenetic(stats::hclust(stats::dist(swiss[1:9, ])))
taxa[[3L]] <- taxa[[3L]] / 4
set.seed(1)
posterior <- model_posterior(HairEyeColor, iterations = 20000)
mixture <- mix_decomposable(iris, response = "Petal.Width", members = 2)
network <- read_network(
  system.file("extdata", "chest.bif", package = "chordal")
)
square <- ~ Fertility:Agriculture + Agriculture:Education + Education:Catholic +
  Catholic:Fertility
graphical <- fit_graphical(swiss, square)
sales <- data.frame(
  day = as.Date("2020-01-01") + seq(0L, 310L, 10L), cash = mtcars$mpg,
  card = mtcars$qsec, total = mtcars$mpg + mtcars$qsec
)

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
  mixed_model = stepwise_select(iris),
  best_model = best,
  incomplete_model = select_decomposable(cars),
  rank_model = select_decomposable(airquality[1:4], transform = "rank"),
  model_summary = summary(best),
  model_query = query_model(best, c("Species", "Petal.Width")),
  model_posterior = posterior,
  posterior_summary = summary(posterior),
  optimal_triangulation = optimal_triangulation(ring, "table_size", 1:5),
  dissection = minimal_triangulation(ring, "dissection"),
  suspect_pairs = suspect_pairs(taxa),
  rowless_model = without_rows(best),
  dated_model = select_decomposable(sales),
  mixture = mixture,
  mixture_summary = summary(mixture),
  mixture_prediction = predict(mixture, iris[c(1, 51, 101), ]),
  imputed_sets = impute_missing(select_decomposable(cars), draws = 2),
  network = network,
  network_summary = summary(network),
  marginals = query_marginals(network, given = list(xray = "abnormal")),
  gaussian_graphical = graphical,
  graphical_summary = summary(graphical),
  loglinear = fit_graphical(
    UCBAdmissions, ~ Admit:Gender + Admit:Dept + Gender:Dept
  ),
  optimal_subtriangulation = optimal_subtriangulation(ring, "weight"),
  nice_decomposition = nice_decomposition(clique_tree(ring[1:4, ])),
  coloring = solve_chordal(ring[1:4, ], "coloring")
), file)
