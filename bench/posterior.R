# The sampler of models: its speed, its memory, and how honest its errors are.

quiet_posterior <- function(...) {
  suppressMessages(suppressWarnings(chordal::model_posterior(...)))
}

# Flips of one pair that igraph can check for chordality in a second, which is
# the most that a sampler without a structure of its own could propose.
checks_per_second <- function(graph) {
  n <- igraph::vcount(graph)
  1 / seconds(igraph::is_chordal(igraph::add_edges(graph, sample.int(n, 2L))))
}

# One chain, timed as a whole call: with the search for its start.
table_posterior_speed <- function() {
  iterations <- 5e6
  sets <- list(
    Gaussian = gaussian_data(1000, 100), binary = binary_data(1000, 100),
    "DNA, columns 1 to 100" = mlbench_data("DNA")[1:100]
  )
  by_row(sets, "100 variables", function(data) {
    time <- system.time(
      posterior <- quiet_posterior(data, iterations = iterations, chains = 1)
    )[["elapsed"]]
    peer <- checks_per_second(igraph::as.igraph(posterior$best))
    list(
      "proposals a second" = iterations / time,
      "times is_chordal()'s rate" = iterations / time / peer,
      "effective draws a second" = posterior$ess / time
    )
  })
}

table_posterior_memory <- function() {
  data <- gaussian_data(1000, 100)
  counts <- c("1,000,000" = 1e6, "4,000,000" = 4e6, "16,000,000" = 1.6e7)
  by_row(counts, "iterations, at 100 variables", function(iterations) {
    list(MB = peak_memory(function(input) {
      suppressWarnings(
        chordal::model_posterior(input$data, "bic", input$iterations, 1)
      )
    }, list(data = data, iterations = iterations)))
  })
}

table_posterior_defaults <- function() {
  sets <- list(
    swiss = swiss, crabs = MASS::crabs[-3L], Glass = mlbench_data("Glass"),
    mtcars = mtcars, Boston = MASS::Boston,
    HouseVotes84 = mlbench_data("HouseVotes84")
  )
  by_row(sets, "data", function(data) {
    time <- system.time(posterior <- quiet_posterior(data))[["elapsed"]]
    list(
      variables = ncol(data), iterations = posterior$iterations,
      seconds = time, converged = format(posterior$converged),
      "greatest mcse" = max(posterior$edges$mcse),
      "effective draws a second" = posterior$ess / time,
      "BIC of best" = sprintf("%.4f", stats::BIC(posterior$best))
    )
  })
}

# Complete rows, with a numeric column of two values as a factor.
ordinary_tables <- function() {
  need_packages("psych")
  tables <- list(
    Boston = MASS::Boston,
    nltcs = utils::read.csv(
      data_file("discrete", "nltcs.train.data.gz"),
      header = FALSE
    ),
    HouseVotes84 = mlbench_data("HouseVotes84"),
    Vehicle = mlbench_data("Vehicle")[1:18],
    bfi = stats::na.omit(psych::bfi[1:25]),
    Ionosphere = mlbench_data("Ionosphere")[3:34],
    Soybean = mlbench_data("Soybean"), Sonar = mlbench_data("Sonar")[1:60]
  )
  lapply(tables, function(data) {
    is_binary <- lengths(lapply(data, unique)) == 2L
    replace(data, is_binary, lapply(data[is_binary], factor))
  })
}

# Default runs on one thread, under different seeds.
independent_runs <- function(data, count = 3L) {
  before <- options(chordal.threads = 1L)
  on.exit(options(before))
  lapply(seq_len(count), function(seed) {
    set.seed(seed)
    time <- system.time(posterior <- suppressMessages(suppressWarnings(
      chordal::model_posterior(data)
    )))
    list(
      edges = posterior$edges, converged = posterior$converged,
      seconds = time[["user.self"]]
    )
  })
}

# A column for each run.
edge_columns <- function(runs, field) {
  sapply(runs, function(run) {
    run$edges[[field]][order(run$edges$from, run$edges$to)]
  })
}

mean_seconds <- function(runs) mean(vapply(runs, `[[`, 0, "seconds"))

# The independent draws that would give the edges as much spread between runs.
draws_per_second <- function(runs) {
  shares <- edge_columns(runs, "probability")
  centre <- rowMeans(shares)
  sum(centre * (1 - centre)) / sum(apply(shares, 1L, stats::var)) /
    mean_seconds(runs)
}

# The greatest difference on an edge between converged runs, in their errors.
greatest_disagreement <- function(runs) {
  runs <- Filter(function(run) run$converged, runs)
  if (length(runs) < 2L) {
    return(NA_real_)
  }
  shares <- edge_columns(runs, "probability")
  errors <- edge_columns(runs, "mcse")
  max(utils::combn(length(runs), 2L, function(two) {
    gap <- abs(shares[, two[[1L]]] - shares[, two[[2L]]])
    max(gap / sqrt(rowSums(errors[, two]^2)), na.rm = TRUE)
  }))
}

compare_runs <- function(runs, released) {
  n_converged <- function(runs) sum(vapply(runs, `[[`, NA, "converged"))
  list(
    "converged, of 3" = n_converged(runs),
    "the release's" = n_converged(released),
    "time over its" = mean_seconds(runs) / mean_seconds(released),
    "draws a second" = draws_per_second(runs),
    "over its" = draws_per_second(runs) / draws_per_second(released),
    "greatest disagreement" = greatest_disagreement(runs)
  )
}

table_posterior_mixing <- function() {
  by_row(ordinary_tables(), "data", function(data) {
    c(
      list(variables = ncol(data)),
      compare_runs(independent_runs(data), in_release(independent_runs, data))
    )
  })
}

# Against enumeration, over the edges of probability from 0.02 to 0.98.
table_posterior_errors <- function() {
  oracle <- new.env()
  for (file in c("helper-models.R", "helper-posterior.R")) {
    sys.source(file.path("tests", "testthat", file), oracle)
  }
  sets <- list(
    swiss = swiss, crabs = MASS::crabs[c(1:2, 4:7)],
    "mtcars, columns 1 to 6" = mtcars[1:6]
  )
  by_row(sets, "data", function(data) {
    exact <- oracle$exact_posterior(data)
    is_open <- abs(exact$edges - 0.5) < 0.48
    lapply(
      c("within 2 mcse, 10,000 iterations" = 1e4, "100,000" = 1e5),
      function(iterations) {
        mean(replicate(100L, {
          posterior <- quiet_posterior(data, iterations = iterations)
          edges <- posterior$edges
          is_near <- abs(oracle$edge_errors(posterior, exact)) <= 2 * edges$mcse
          is_near[is_open[paste(edges$from, edges$to)]]
        }))
      }
    )
  })
}
