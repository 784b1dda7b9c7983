#' An optimal triangulation, with a proof
#'
#' Finds the least fill, the treewidth, or the smallest total table size of a
#' junction tree. All three problems are NP-hard, so the search has a time
#' limit. It returns the best minimal triangulation that it has found, and a
#' lower bound that it has proved. If the two meet, the result is optimal.
#'
#' @section Method:
#' The graph is split at separators that some optimal triangulation has:
#' cliques, and for width those that are cliques but for one vertex, and for
#' fill those that lack one edge. On each piece, the local search of
#' [minimal_triangulation()] takes turns with an exact search, which builds
#' potential maximal cliques from parts of the graph that it has already
#' triangulated within a bound.
#'
#' For fill and table size, the exact search runs under a rising bound. The
#' bound on fill starts from chordless cycles that share no chord. For every
#' objective, the optima of ever larger minors raise the lower bound as time
#' allows.
#'
#' For the width of a large graph, the first bound comes from the minors of one
#' ball in it. Next come the results of `"dissection"` and `"auto"` in
#' [minimal_triangulation()], and then large pieces are dissected again and
#' again, with their ties broken anew.
#'
#' What can be proved depends on the number of minimal separators, more than on
#' size. Seconds are often enough for the treewidth of a graph with hundreds of
#' vertices, and for the fill or table size of a sparse graph whose largest
#' piece has about 60. Far beyond that, `value` is usually much closer to the
#' optimum than `lower_bound` is.
#'
#' @section Time and memory:
#' One greedy triangulation is always completed, so the call takes at least as
#' long as that. It can be interrupted, and shows its bounds as it goes.
#'
#' The exact searches together keep at most `getOption("chordal.proof_memory")`
#' bytes of tables, by default `2e9`, and take no piece of more than 4,096
#' vertices. Past either limit, the call returns the bounds that it can reach
#' without them, which may be before `time_limit`.
#'
#' The search neither reads nor changes R's random seed. Two runs differ only if
#' `time_limit` ends one of them.
#'
#' @inheritParams minimal_triangulation
#' @param objective What to minimise: `"fill"`, `"width"`, or `"table_size"`,
#'   the sum over maximal cliques of the product of `states`.
#' @param time_limit The most seconds to take, elapsed. It may be `Inf`.
#' @return A `triangulation`, as from [minimal_triangulation()], with these
#'   fields too:
#'   * `objective`: the objective.
#'   * `value`: its value for this triangulation.
#'   * `lower_bound`: no minimal triangulation has a smaller value. Nor has any
#'     other triangulation, unless a vertex has fewer than two `states`.
#'   * `optimal`: whether `value` equals `lower_bound`.
#'
#'   Table sizes are compared to 13 significant digits.
#' @references
#' Bodlaender and Koster (2006). Safe separators for treewidth. *Discrete
#' Mathematics*.
#'
#' Bodlaender, Heggernes and Villanger (2011). Faster parameterized algorithms
#' for minimum fill-in. *Algorithmica*.
#'
#' Bouchitté and Todinca (2001). Treewidth and minimum fill-in: grouping the
#' minimal separators. *SIAM Journal on Computing*.
#'
#' Tamaki (2017). Positive-instance driven dynamic programming for treewidth.
#' *European Symposium on Algorithms*.
#'
#' Tamaki (2023). A contraction-recursive algorithm for treewidth.
#' *International Symposium on Parameterized and Exact Computation*.
#' @seealso [minimal_triangulation()], which is fast and proves nothing.
#' @examples
#' grid <- igraph::make_lattice(c(5, 5))
#' optimal_triangulation(grid)
#' optimal_triangulation(grid, "width")$value
#' optimal_triangulation(grid, "table_size", states = rep(2:6, 5))
#'
#' # Too hard for the time: the optimum lies between the bounds.
#' cube <- igraph::make_lattice(c(7, 7, 7))
#' optimal_triangulation(cube, "width", time_limit = 0.2)
#' @export
optimal_triangulation <- function(graph, objective = "fill", states = NULL,
                                  time_limit = 60) {
  started <- proc.time()[["elapsed"]]
  objective <- check_choice(objective, objectives, "objective")
  time_limit <- check_number(time_limit, "time_limit", most = Inf)
  input <- as_graph_input(graph)
  states <- check_states(states, input, objective)
  seconds <- time_limit - (proc.time()[["elapsed"]] - started)
  request <- optimal_request(objective, states, seconds)
  best <- .Call(C_triangulate_optimally, input, request)
  result <- new_triangulation(best$core, input, "optimal")
  if (!is.null(states)) {
    result[c("table_size", "log_table_size")] <- table_size(result$tree, states)
  }
  value <- as.double(result[[objective_fields[[objective]]]])
  lower_bound <- if (best$is_optimal) value else min(best$lower_bound, value)
  result[c("objective", "value", "lower_bound", "optimal")] <-
    list(objective, value, lower_bound, lower_bound == value)
  result
}

objective_fields <- c(
  fill = "n_fill", width = "width", table_size = "table_size"
)

optimal_request <- function(objective, states = NULL, seconds = Inf) {
  bytes <- getOption("chordal.proof_memory", 2e9)
  list(
    objective = match(objective, objectives) - 1L, states = states,
    seconds = seconds,
    bytes = check_number(bytes, "options(chordal.proof_memory)", most = Inf)
  )
}
