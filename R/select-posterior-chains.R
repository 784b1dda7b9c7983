# Running the chains of a posterior, and judging whether they ran long enough. A
# sweep is as many proposals as there are free pairs.

# In fewer sweeps, a chain cannot get from a sparse start to the good models.
least_sweeps <- 100

# So many of the best models enter predictions with their own probabilities.
n_weighted_models <- 64L

# The limits of `converged`.
most_mcse <- 0.02
most_rhat <- 1.05

draw_starts <- function(task, count) {
  lapply(seq_len(count), function(chain) {
    list(
      edges = if (chain == 1L) task$request$best else draw_sparse_start(task),
      is_annealed = chain > 1L, seed = draw_seed()
    )
  })
}

# Kept edges that are not decomposable can be completed in several ways, and the
# other constraints may leave no path between those. Shuffling the variables
# gives the chains different ones, so that they then disagree.
draw_sparse_start <- function(task) {
  order <- sample.int(length(task$data$names))
  rename <- function(edges, names) sort_edges(array(names[edges], dim(edges)))
  space <- task$space
  for (field in c("keep", "forbid")) {
    space[[field]] <- rename(space[[field]], order(order))
  }
  shuffled <- lapply(task$data[c("names", "n_levels")], `[`, order)
  tryCatch(
    rename(feasible_start(space, shuffled), order),
    chordal_contradiction = function(condition) task$request$best,
    chordal_not_chordal = function(condition) task$request$best
  )
}

# list(iterations, records, edges, ess, models, draws, doubt).
run_chains <- function(task, starts, iterations) {
  is_short <- iterations < least_sweeps * sum(task$is_free)
  if (is_short) {
    starts <- lapply(starts, replace, 1:2, starts[[1L]][1:2])
  }
  has_workers <- count_workers() > 0L
  records <- do.call(c, run_jobs(
    if (has_workers) lapply(starts, list) else list(starts), sample_chains,
    data = task$data[names(task$data) != "source"],
    request = c(
      task$request,
      iterations = iterations, is_alone = length(starts) == 1L
    ),
    task = if (has_workers) "Sampling models"
  ))
  pooled <- .Call(
    C_pool_chains, records, formula_names(task$data$names), n_weighted_models
  )
  run <- c(
    list(
      iterations = iterations, records = records, draws = pooled$draws,
      models = c(pooled$models, pooled["probability"])
    ),
    edge_estimates(pooled$edges, records, task$is_free)
  )
  run$doubt <- if (is_short) {
    paste("a chain needs at least", least_sweeps, "proposals for each pair")
  } else if (any(task$is_free)) {
    find_doubt(run)
  }
  run
}

sample_chains <- function(starts, data, request) {
  .Call(C_sample_chains, data, request, starts)
}

formula_names <- function(names) {
  quoted <- function(name) deparse(as.name(name), backtick = TRUE)
  enc2utf8(vapply(names, quoted, "", USE.NAMES = FALSE))
}

# The batches say nothing of models that no chain met. So each error is widened
# by what one more independent draw could change, and a draw is taken to need at
# least two sweeps.
edge_estimates <- function(estimates, records, is_free) {
  probability <- estimates[, 1L]
  spread <- sum(probability * (1 - probability))
  variance <- estimates[, 2L]^2
  n_sweeps <- sum(vapply(records, `[[`, 0, "time")) / max(sum(is_free), 1)
  n_draws <- max(min(n_sweeps / 2, spread / sum(variance), na.rm = TRUE), 1)
  mcse <- pmin(sqrt(variance + is_free / n_draws^2), 0.5)
  list(
    edges = data.frame(probability, mcse, rhat = estimates[, 3L]),
    ess = max(spread / sum(mcse^2), n_draws, na.rm = TRUE)
  )
}

# Why the run has not converged, or NULL.
find_doubt <- function(run) {
  worst <- function(values, limit, name) {
    sprintf(
      "the %s of %s is above %s, and reaches %.3g", name,
      count_of(sum(values > limit), "edge"), limit, max(values)
    )
  }
  if (any(run$edges$rhat > most_rhat)) {
    paste("they disagree:", worst(run$edges$rhat, most_rhat, "R-hat"))
  } else if (any(run$edges$mcse > most_mcse)) {
    worst(run$edges$mcse, most_mcse, "standard error")
  } else if (any(abs(run$models$probability - run$models$time) > 0.1)) {
    "their time in the best models does not match those models' odds"
  } else if (length(run$records) == 1L &&
    run$records[[1L]]$n_round_trips < 10) {
    "one chain alone, unless it is long, cannot show that it left its mode"
  }
}

warn_of_doubt <- function(run) {
  if (!is.null(run$doubt)) {
    warn("not_converged", c(
      paste(
        "The chains have not converged in",
        "{count_of(run$iterations, 'iteration')}: {run$doubt}."
      ),
      paste(
        "Raise {.arg iterations}, run several {.arg chains}, or narrow the",
        "models by {.arg max_clique} or {.code criterion = \"ebic\"}."
      )
    ))
  }
}

# Each run starts afresh, so the last is the one that asking for its length
# would give. The runs before it take less time than it does.
run_long_enough <- function(task, starts) {
  iterations <- 2e4
  repeat {
    run <- run_chains(task, starts, iterations)
    growth <- needed_growth(run, sum(task$is_free))
    if (growth < 2) {
      return(run)
    }
    iterations <- signif(iterations * growth, 2L)
  }
}

# The factor by which a run should be longer. Small errors, and the tall ladder
# of a long run, are worth some work on each chain; convergence is worth more.
needed_growth <- function(run, n_free) {
  work <- max(vapply(run$records, `[[`, 0, "work"))
  within <- function(wanted, most_work) {
    if (wanted > 1) min(max(1.5 * wanted, 2), 16, most_work / work) else 1
  }
  mcse <- max(run$edges$mcse, 0)
  max(
    within(max((mcse / 0.005)^2, 2e4 * n_free / run$iterations), 2e8),
    within((mcse / 0.01)^2, 1.2e9),
    if (!is.null(run$doubt)) within(max((mcse / 0.015)^2, 2), 1.7e9)
  )
}
