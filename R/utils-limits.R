#' Limits on size
#'
#' Past one of these limits, a call stops with an error of class `chordal_limit`
#' before it allocates what the size would need. Within them, running out of
#' memory is an error too, and changes nothing.
#'
#' | What | Limit | Where |
#' |---|--:|---|
#' | Vertices | 100,000,000 | Any graph |
#' | Edges | 500,000,000 | Any input graph |
#' | Edges in one list | 250,000,000 | See below |
#' | Members over all cliques | 2,000,000,000 | Any clique tree |
#' | Vertices in a matrix of bits | 200,000 | See below |
#' | Taxa | 10,000 | Any dissimilarity |
#' | Variables | 30,000 | Any model, mixture or network |
#' | Variables in one proof | 18 | [select_decomposable()], `effort = Inf` |
#' | Variables in one posterior | 2,000 | `model_posterior()` |
#' | Cells in one table | 100,000,000 | Estimates, predictions, queries |
#' | Simulated values | 1,000,000,000 | `simulate()` |
#' | Bytes of text in one file | 2,000,000,000 | Any reader |
#'
#' Edges are listed by [fill_edges()], `as.igraph()`, [insertable_edges()],
#' [moral_graph()], [sample_chordal()], a dynamic graph and the three LB-Triang
#' methods. A matrix of bits holds the whole graph for `"lb_triang"` and
#' `"lb_dynamic"`, and one clique or piece for `"auto"`.
#'
#' Selection builds no table, so the limit on cells does not bind it. It refuses
#' only a start with more than 10^308 parameters. That limit does bind:
#' * the largest clique of a Bayesian network, and all the tables of its file;
#' * the whole junction tree of [fit_graphical()], where a Gaussian clique has
#'   one cell for each pair of its variables;
#' * the matrix of [complete_covariance()].
#'
#' [fit_graphical()] takes a million generators. [relax_model()] takes 10,000
#' variables, and passes over a discrete graph whose tree has more than 2^21
#' cells. The bags of [nice_decomposition()] count as cliques.
#' @examples
#' try(dynamic_chordal(1e9))
#' @name chordal_limits
NULL

# Refuses a size past the named limit of src/base/limits.c. `what` is the plural
# of what is counted, and `subject` is finished text that says who wants it.
check_limit <- function(name, wanted, what, subject) {
  most <- .Call(C_limits)[[name]]
  if (wanted > most) {
    abort("limit", c(
      "{subject} needs {format_count(wanted)} {what}.",
      "The limit is {format_count(most)}; see {.code ?chordal_limits}."
    ), limit = most)
  }
  invisible(wanted)
}
