posterior <- suppressWarnings(
  model_posterior(iris[seq(1, 150, 5), 3:5], iterations = 2000, chains = 2)
)
predict(posterior, iris[1:2, 3:5], "Species")

# One kind of move alone, as the tests of balance run it.
task <- chordal:::new_posterior_task(
  chordal:::as_model_data(swiss[1:4]), chordal:::as_model_criterion("bic"),
  list(max_clique = Inf)
)
.Call(chordal:::C_transitions, task$data, c(task$request, list(
  iterations = 50, move = 1L, beta = 1, seed = 1L
)))
path_model(
  as_model_data(swiss), cbind(1:2, 2:3), "bic", list(max_clique = Inf)
)
