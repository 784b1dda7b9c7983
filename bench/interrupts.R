# How soon long calls answer an interrupt.

# Seconds from a signal, sent after `delay`, until the call gives way.
interrupt_latency <- function(call, delay) {
  start <- Sys.time()
  system(sprintf("(sleep %g; kill -INT %d)", delay, Sys.getpid()), wait = FALSE)
  tryCatch(repeat call(), interrupt = function(condition) NULL)
  as.double(Sys.time() - start, units = "secs") - delay
}

table_interrupts <- function() {
  grid <- igraph::make_lattice(c(1000, 1000))
  random <- igraph::sample_gnm(20000, 100000)
  gaussian <- gaussian_data(2000, 3000)
  binary <- binary_data(5000, 5000)
  incomplete <- gaussian[, 1:200]
  incomplete[stats::runif(length(incomplete)) < 0.1] <- NA
  taxa <- stats::dist(gaussian[, 1:5])
  lattice <- igraph::make_lattice(c(50, 50))
  forest <- forward_select(gaussian[, 1:500], max_clique = 2)
  named <- lapply(stats::setNames(nm = method_names[-1L]), function(method) {
    function() minimal_triangulation(random, method)
  })
  calls <- c(named, list(
    auto = function() minimal_triangulation(grid),
    "auto with effort" = function() minimal_triangulation(random, effort = 10),
    dissection = function() minimal_triangulation(grid, "dissection"),
    min_fill = function() elimination_order(random, "min_fill"),
    "IMS" = function() maximal_subtriangulation(grid, "incremental"),
    "optimal_triangulation()" = function() optimal_triangulation(random),
    "edge_sequence()" = function() edge_sequence(taxa),
    "suspect_pairs()" = function() suspect_pairs(taxa),
    "forward, Gaussian" = function() forward_select(gaussian),
    "forward, binary" = function() forward_select(binary),
    "backward, Gaussian" = function() backward_select(gaussian[, 1:1000]),
    "backward, binary" = function() backward_select(binary[, 1:300]),
    "stepwise with effort" = function() {
      stepwise_select(binary[, 1:500], effort = 100)
    },
    "best model, Gaussian" = function() select_decomposable(gaussian[, 1:500]),
    "best model, binary" = function() select_decomposable(binary[, 1:500]),
    "best model, by proof" = function() {
      select_decomposable(gaussian[, 1:18], effort = Inf)
    },
    "best model, by EM" = function() select_decomposable(incomplete),
    "model_posterior()" = function() model_posterior(gaussian[, 1:100]),
    "best model, tied ranks" = function() {
      select_decomposable(round(gaussian[, 1:300]), transform = "rank")
    },
    "mix_decomposable()" = function() mix_decomposable(gaussian[, 1:200]),
    "fit_graphical()" = function() fit_graphical(gaussian[, 1:2500], lattice),
    "relax_model()" = function() relax_model(forest),
    "subgraph with effort" = function() {
      maximal_subtriangulation(random, effort = 1000)
    },
    "optimal_subtriangulation()" = function() optimal_subtriangulation(lattice)
  ))
  by_row(calls, "call", function(call) {
    list(
      "longest of three waits, seconds" = max(
        vapply(c(0.2, 0.7, 1.5), interrupt_latency, 0, call = call)
      )
    )
  })
}
