#' How sure is each edge?
#'
#' One selected model hides how many others fit nearly as well.
#' `model_posterior()` gives each decomposable model a probability proportional
#' to exp(-criterion / 2), and estimates the probability of each edge by Markov
#' chain Monte Carlo. With `"bdeu"` that is the exact posterior under a uniform
#' prior on the models. `"bic"` approximates it, and `"ebic"` adds a prior that
#' favours few edges, which suits many variables.
#'
#' @section Chains:
#' A chain takes the variables in turn. It proposes to add or remove each edge
#' at one, then to put some edges in the place of others, and now and then draws
#' afresh the clique to which the variable is joined. Every move keeps the model
#' decomposable.
#'
#' The first quarter of a chain is its warm-up, in which it heats and cools
#' again and again, and lists the best models of each mode that it finds. The
#' odds among those are known exactly. So when the chain later meets one, it
#' jumps to a fresh draw from the list, across any valley, and its time there
#' counts for their weighted mean. Modes that the list misses are left to a
#' ladder of up to 24 tempered copies that trade places.
#'
#' Each chain makes its own list. All know the best model that a search finds;
#' one starts there, and the others from the sparsest. With fewer than 100
#' proposals for each pair of variables, all start from the best, and the run
#' does not count as converged.
#'
#' Chains run on threads, or on the workers of a [future::plan()]. [set.seed()]
#' gives the same result either way. Memory does not grow with `iterations`: for
#' p variables, a chain takes at most 40 MB + 170 p^2 bytes, besides a copy of
#' the row numbers of discrete data.
#'
#' @section Convergence:
#' `converged` is `TRUE` if every edge has an `mcse` of at most 0.02 and an
#' `rhat` of at most 1.05, and the chains spent in each model about the time
#' that its criterion calls for. A single chain must also have crossed its whole
#' ladder ten times. Otherwise a warning says what failed. No diagnostic can see
#' a mode that neither the search nor any chain has found.
#'
#' `iterations = NULL` tries ever longer runs, until every `mcse` is at most
#' 0.005 or a limit on the work is reached: roughly a second for each chain
#' once every `mcse` is at most 0.01, and up to ten before. The limit is
#' counted, not timed.
#'
#' What decides convergence is how many models share the probability, more than
#' the number of variables. With the defaults, expect it up to about 25
#' variables, and up to about 35 if the model is sparse, with fewer than two
#' edges for each variable. Do not expect it for 30 or more strongly dependent
#' variables on a few hundred rows: their modes each hold millions of models,
#' too many to list, and longer runs help little. `max_clique` or `"ebic"` makes
#' such a posterior narrower.
#'
#' @inheritSection forward_select Data
#' @inheritParams select_decomposable
#' @param iterations The number of proposals of one chain, over all its tempered
#'   copies and with its warm-up; or `NULL` to choose enough.
#' @param chains The number of chains.
#' @param na As in [forward_select()]. With `"em"`, the chains run on the data
#'   as the best model completes them. That favours this model, the more
#'   so the more is missing; `models$criterion` is then of the completed data.
#' @return A list of class `model_posterior`:
#'
#'   * `edges`: a row for each pair of variables, the most probable first, with
#'     `from`, `to`, the `probability` that they are joined, its Monte Carlo
#'     standard error `mcse`, and the split R-hat `rhat`, which is near 1 if the
#'     chains agree.
#'   * `models`: the best of the models visited, up to 2 MB of them, with their
#'     `formula` as text, `criterion` and `probability`. Their odds are exact,
#'     and their sum is estimated. If no model was met in two half chains, the
#'     probabilities are too small to measure, and are 0.
#'   * `best`: the best model found, a [decomposable_model]. Up to 14 variables
#'     it is proved best, and up to 64 it is never worse than that of
#'     [select_decomposable()].
#'   * `converged`, the `iterations` that were run, and how many of them were
#'     the `warm_up`.
#'   * `ess`: the number of independent draws that would give the edges the same
#'     total squared error.
#'   * `chains`: a row for each, with the `rungs` of its ladder, its
#'     `round_trips` from a rung that ignores the data, if the ladder has one,
#'     and the `acceptance` rate on the rung that samples the posterior.
#'   * `trace`: the matrices `criterion` and `n_edges`, with a column for each
#'     chain and a row for each of 512 evenly spaced moments.
#' @references Giudici and Green (1999). Decomposable graphical Gaussian model
#'   determination. *Biometrika* 86, 785--801.
#'
#'   Syed, Bouchard-Côté, Deligiannidis and Doucet (2022). Non-reversible
#'   parallel tempering. *Journal of the Royal Statistical Society B* 84,
#'   321--350.
#' @seealso [summary.model_posterior()], [plot.model_posterior()],
#'   [edge_stability()], `vignette("posterior", package = "chordal")`
#' @examples
#' set.seed(1)
#' posterior <- model_posterior(swiss, iterations = 200000)
#' posterior
#' head(posterior$models)
#' @export
model_posterior <- function(data, criterion = "bic", iterations = NULL,
                            chains = 4, keep = NULL, forbid = NULL,
                            max_clique = Inf, weights = NULL, discrete = NULL,
                            na = "omit", transform = "none") {
  criterion <- as_model_criterion(criterion)
  if (!is.null(iterations)) {
    iterations <- check_count(iterations, "iterations", least = 1, most = 1e11)
  }
  chains <- check_count(chains, "chains", least = 1, most = 1000)
  data <- as_model_data(data, weights, discrete, na, transform)
  check_limit(
    "sampled_variables", length(data$names), "variables", "The posterior"
  )
  task <- new_posterior_task(
    data, criterion, list(keep = keep, forbid = forbid, max_clique = max_clique)
  )
  starts <- draw_starts(task, chains)
  run <- if (is.null(iterations)) {
    run_long_enough(task, starts)
  } else {
    run_chains(task, starts, iterations)
  }
  warn_of_doubt(run)
  new_posterior(task, run)
}

# The effort of the search for the first chain's start. With many variables,
# that of select_decomposable() would outlast the chains.
start_effort <- function(p) if (p <= 64L) 5 else if (p <= 150L) 1 else 0

# list(data, criterion, space, best, is_free, request). `is_free` is by pair, in
# the order of all_pairs(), and `data` are complete.
new_posterior_task <- function(data, criterion, constraints) {
  p <- length(data$names)
  space <- check_model_space(constraints, data)
  best <- best_model(data, criterion, space, start_effort(p))
  if (has_missing(data)) {
    space$forbid <- forbid_unseen(space$forbid, best$input$edges, data)
    inform("completed_data", paste(
      "The missing values are filled in under the best model, so the",
      "probabilities lean toward it."
    ))
    data <- completed_data(data, best$statistics, in_data_units = TRUE)
  }
  pairs <- all_pairs(p)
  is_constant <- data$n_levels == 1L
  list(
    data = data, criterion = criterion, space = space, best = best,
    is_free = !has_edges(rbind(space$keep, space$forbid), pairs, p) &
      !is_constant[pairs[, 1L]] & !is_constant[pairs[, 2L]] &
      space$max_clique > 1,
    request = c(
      space, criterion_settings(criterion, data),
      score_options(FALSE, criterion[["ess"]]), list(best = best$input$edges)
    )
  )
}

# In the order of pair_index() in src/posterior/posterior.h.
all_pairs <- function(p) {
  cbind(sequence(seq_len(p) - 1L), rep.int(seq_len(p), seq_len(p) - 1L))
}

new_posterior <- function(task, run) {
  names <- task$data$names
  pairs <- all_pairs(length(names))
  edges <- data.frame(
    from = names[pairs[, 1L]], to = names[pairs[, 2L]], run$edges
  )[order(-run$edges$probability, pairs[, 1L], pairs[, 2L]), ]
  rownames(edges) <- NULL
  by_chain <- function(field) sapply(run$records, `[[`, field)
  structure(
    list(
      edges = edges,
      models = list2DF(run$models[c("formula", "criterion", "probability")]),
      best = best_visited(task, run$models), converged = is.null(run$doubt),
      iterations = run$iterations, warm_up = run$iterations / 4, ess = run$ess,
      chains = data.frame(
        chain = seq_along(run$records), rungs = by_chain("n_rungs"),
        round_trips = by_chain("n_round_trips"),
        acceptance = by_chain("acceptance")
      ),
      trace = list(
        criterion = by_chain("criterion"), n_edges = by_chain("n_edges")
      ),
      average = c(
        models_to_average(run$models, run$draws),
        if (is_incomplete(task$best)) {
          list(completed = task$data[names(task$data) != "observed"])
        }
      ),
      format = model_format
    ),
    class = "model_posterior"
  )
}

best_visited <- function(task, models) {
  edges <- models$edges[[1L]]
  if (task$best$optimal || is_incomplete(task$best) ||
    identical(edges, task$best$input$edges)) {
    task$best
  } else {
    path_model(task$data, edges, task$criterion, task$space)
  }
}

# list(edges, weights). The best models have their own probabilities, and the
# draws that fell elsewhere share what is left.
models_to_average <- function(models, draws) {
  first <- seq_along(models$edges)
  weights <- models$probability[first]
  formulas <- unlist(lapply(draws, `[[`, "formula"))
  edges <- do.call(c, lapply(draws, `[[`, "edges"))
  others <- which(!formulas %in% models$formula[first[weights > 0]])
  counts <- tabulate(match(formulas, formulas)[others], length(formulas))
  weights <- c(weights, (1 - sum(weights)) * counts / max(length(others), 1L))
  is_used <- weights > 1e-6
  list(
    edges = c(models$edges, edges)[is_used],
    weights = weights[is_used] / sum(weights[is_used])
  )
}
