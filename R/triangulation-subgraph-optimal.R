#' The heaviest chordal subgraph, with a proof
#'
#' Finds the chordal subgraph that keeps the most edges, or the most weight.
#' That is NP-hard, so the search has a time limit. It returns the best maximal
#' subgraph that it has found, and an upper bound that it has proved. If the two
#' meet, the result is optimal.
#'
#' @section Method:
#' Biconnected components are solved apart. Every chordless cycle loses an edge,
#' so a packing of such cycles gives the bound, and the search branches on the
#' edges of a short one. It takes turns with the local search of
#' [maximal_subtriangulation()]. A component of up to 17 vertices that resists
#' is solved by dynamic programming over its cliques, in at most
#' `getOption("chordal.proof_memory")` bytes.
#'
#' Expect a proof within seconds if each component has at most 16 vertices, or
#' loses at most about 15 edges. Far beyond that, `value` is much closer to the
#' optimum than `upper_bound` is.
#'
#' The default of [maximal_subtriangulation()] is always completed, so the call
#' takes at least as long as that. It neither reads nor changes R's random seed.
#' Two runs differ only if `time_limit` ends one of them.
#'
#' @inheritParams maximal_subtriangulation
#' @inheritParams optimal_triangulation
#' @param weights As in [maximal_subtriangulation()], but none may be negative.
#' @return A `subtriangulation`, as from [maximal_subtriangulation()], with
#'   these fields too:
#'   * `upper_bound`: no chordal subgraph has a greater `value`.
#'   * `optimal`: whether `value` equals `upper_bound`.
#'
#'   Sums of weights are compared to 12 significant digits.
#' @references Kangas, Koivisto and Niinimäki (2014). Learning chordal Markov
#'   networks by dynamic programming. *Advances in Neural Information Processing
#'   Systems* 27.
#' @seealso [optimal_triangulation()], which adds edges instead.
#' @examples
#' optimal_subtriangulation(igraph::make_graph("Zachary"))
#'
#' strong <- Harman74.cor$cov
#' strong[strong < 0.42] <- 0
#' dropped_edges(optimal_subtriangulation(strong, weights = strong))
#'
#' # Too hard for the time: the optimum lies between the bounds.
#' cube <- igraph::make_lattice(c(5, 5, 5))
#' optimal_subtriangulation(cube, time_limit = 0.2)
#' @export
optimal_subtriangulation <- function(graph, weights = NULL, time_limit = 60) {
  started <- proc.time()[["elapsed"]]
  time_limit <- check_number(time_limit, "time_limit", most = Inf)
  weighted <- as_weighted_input(graph, weights)
  negative <- match(TRUE, weighted$weights < 0)
  if (!is.na(negative)) {
    abort("bad_input", c(
      "{.arg weights} is {weighted$weights[[negative]]} for edge {negative}.",
      "A proof needs weights of at least 0; for correlations, use {.fn abs}."
    ))
  }
  seconds <- time_limit - (proc.time()[["elapsed"]] - started)
  best <- prove_subgraph(weighted$input, weighted$weights, seconds)
  result <- new_subtriangulation(
    best$core, weighted$input, "optimal", best$value, !is.null(weights)
  )
  result$upper_bound <- best$value + best$gap
  result$optimal <- result$upper_bound == result$value
  result
}

# `stages` are those of proof_stages in src/subgraph/proof.h.
prove_subgraph <- function(input, weights, seconds, stages = 0L) {
  bytes <- optimal_request("fill")$bytes
  .Call(
    C_subtriangulate_optimally, input, weights,
    list(seconds = seconds, bytes = bytes, stages = stages)
  )
}
