# Every function that release 0.2.0 exports, and its main methods, against that
# release.

export_inputs <- function() {
  set.seed(1)
  normal <- as.data.frame(gaussian_data(5000, 40))
  mixed <- planted_model(5000, 10, 15)$data
  taxa <- stats::dist(matrix(stats::runif(150 * 5), 150))
  list(
    grid = igraph::make_lattice(c(60, 60)),
    small_grid = igraph::make_lattice(c(6, 6)),
    random = igraph::sample_gnm(1000, 5000),
    chordal = sample_chordal(20000, max_clique = 6),
    small_chordal = sample_chordal(400, max_clique = 6),
    dag = igraph::sample_pa(1000, m = 3),
    normal = normal, tall = gaussian_data(20000, 100), mixed = mixed,
    binary = binary_data(5000, 60), holed = remove_values(mixed, 0.05),
    taxa = taxa, few_taxa = stats::as.dist(as.matrix(taxa)[1:50, 1:50])
  )
}

# Each build makes its own objects.
export_objects <- quote({
  options(chordal.threads = 1L)
  grDevices::pdf(NULL)
  triangulation <- minimal_triangulation(grid)
  filled <- as.igraph(triangulation)
  subgraph <- maximal_subtriangulation(random)
  kept <- as.igraph(subgraph)
  dynamic <- dynamic_chordal(small_chordal)
  u <- removable_edges(dynamic)[1L, 1L]
  v <- removable_edges(dynamic)[1L, 2L]
  fit <- forward_select(mixed)
  graph <- as.igraph(fit)
  gaussian <- forward_select(normal)
  discrete <- forward_select(binary)
  small <- forward_select(swiss)
  incomplete <- select_decomposable(holed)
  posterior <- model_posterior(swiss, iterations = 2000)
  row <- mixed[1L, ]
  pace <- tempfile(fileext = ".gr")
  write_pace(chordal, pace)
})

graph_calls <- alist(
  check_chordal(chordal), clique_tree(chordal), clique_atoms(grid),
  minimal_triangulation(grid), minimal_triangulation(random),
  minimal_triangulation(grid, objective = "width"),
  minimal_triangulation(random, "mcs_m"), optimal_triangulation(small_grid),
  elimination_order(grid), elimination_game(grid, 1:3600),
  chordal_sandwich(random, 1:1000), is_minimal_triangulation(grid, filled),
  maximal_subtriangulation(random),
  maximal_subtriangulation(random, weights = sqrt(1:5000)),
  is_maximal_subtriangulation(random, kept), fill_edges(triangulation),
  dropped_edges(subgraph), as.igraph(triangulation), summary(triangulation),
  plot(clique_tree(small)), moral_graph(dag), sample_chordal(20000),
  write_pace(chordal, pace), read_pace(pace), read_structure(pace),
  dynamic_chordal(chordal), copy_chordal(dynamic), can_insert(dynamic, 1, 400),
  can_remove(dynamic, u, v), insertable_edges(dynamic),
  removable_edges(dynamic), required_edges(dynamic, 1, 400),
  insert_edge(remove_edge(dynamic, u, v), u, v),
  last_change(dynamic),
  remove_vertex(insert_vertex(copy_chordal(dynamic), neighbors = 1), 401),
  edge_sequence(few_taxa), repair_dissimilarity(taxa), suspect_pairs(few_taxa)
)

model_calls <- alist(
  criterion_aic(), criterion_bdeu(), criterion_ebic(), criterion_kl(0.01),
  criterion_test(), forward_select(swiss), forward_select(tall),
  forward_select(mixed), forward_select(binary),
  forward_select(normal, transform = "rank"), backward_select(normal),
  stepwise_select(mixed), select_decomposable(swiss),
  select_decomposable(normal), select_decomposable(mixed),
  select_decomposable(holed), fit_decomposable(mixed, graph),
  fit_decomposable(holed, graph, na = "em"), model_at(fit, 10),
  model_posterior(swiss, iterations = 2000), cross_validate(mixed, 3),
  edge_stability(swiss, 20), predict(fit, row, 1L), predict(fit, row, 25L),
  predict(small, swiss, 1L), predict(fit, mixed, 1L), predict(fit, holed, 25L),
  predict(gaussian, normal, 1L), predict(discrete, binary, 1L),
  predict(fit, mixed, type = "log_density"), predict(posterior, swiss, 1L),
  query_model(fit, 1:2, as.list(row[20:25])), impute_missing(incomplete),
  impute_missing(incomplete, draws = 2), simulate(small, 10),
  simulate(fit, 20000),
  utils::capture.output(print(fit)), summary(fit), summary(posterior),
  plot(fit), coef(fit), logLik(fit), fitted(fit), residuals(fit), add1(fit),
  drop1(fit), anova(fit)
)

# Processor seconds for one evaluation, from a batch of at least 0.05 s.
batch_seconds <- function(call) {
  used <- function() sum(proc.time()[1:2])
  set.seed(1)
  start <- used()
  done <- 0
  suppressMessages(suppressWarnings(while (used() - start < 0.05) {
    for (i in seq_len(1 + done %/% 4)) eval(call, globalenv())
    done <- done + i
  }))
  (used() - start) / done
}

table_exports <- function(calls = c(graph_calls, model_calls), turns = 9L) {
  workers <- lapply(c(current_library(), release_library()), new_worker)
  on.exit(lapply(workers, parallel::stopCluster))
  untimed <- setdiff(
    in_worker(workers[[2L]], getNamespaceExports, "chordal"),
    unlist(lapply(c(graph_calls, model_calls), all.names))
  )
  if (length(untimed) > 0L) {
    stop("No call times ", toString(untimed), call. = FALSE)
  }
  prepare <- function(inputs, code) {
    list2env(inputs, globalenv())
    suppressMessages(suppressWarnings(eval(code, globalenv())))
    NULL
  }
  environment(prepare) <- globalenv()
  lapply(workers, in_worker, prepare, export_inputs(), export_objects)
  names(calls) <- paste0("`", vapply(calls, deparse1, ""), "`")
  by_row(calls, "call", function(call) {
    times <- replicate(
      turns, vapply(workers, in_worker, 0, batch_seconds, call)
    )
    list(
      ms = 1000 * stats::median(times[1L, ]),
      "over the release's" = stats::median(times[1L, ] / times[2L, ])
    )
  })
}
