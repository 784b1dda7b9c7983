#' A maximal chordal subgraph
#'
#' A subtriangulation drops edges from a graph until it is chordal. It is
#' *maximal* if no dropped edge can be put back. Both methods give a maximal
#' one. Keeping the most edges or the most weight is NP-hard, and only
#' [optimal_subtriangulation()] proves that.
#'
#' * `"auto"` takes the best of several starts: the search of Dearing, Shier and
#'   Warner; where that is quick, `"incremental"` and edges in most triangles
#'   first; with `weights`, the heaviest insertable edge first, and the best
#'   vertex to the best clique. A graph of up to 20,000 edges, or any under a
#'   `max_clique`, then gets a local search of a few hundredths of a second.
#'   Passing `weights` never keeps less weight than leaving them out.
#' * `"incremental"` is algorithm IMS, in O(nm) time. Vertices arrive in
#'   `order`, and each one's edges are tried in the order in which their other
#'   ends arrived.
#'
#' `chordal_sandwich()` runs IMS and IMT on one order, which gives a chordal
#' graph on either side of the input.
#'
#' @section Effort:
#' The local search anneals regions of the clique tree, and solves small
#' subtrees exactly. `effort` buys more of it, and is never worse than none. Up
#' to 40,000 edges, an effort of 100 takes under a second; past that the time
#' grows with the edges. With an `effort` the result is random, and [set.seed()]
#' reproduces it. Without, R's seed is neither read nor changed.
#'
#' @section Filtering a correlation matrix:
#' A complete graph is chordal already, so limit its cliques:
#' `maximal_subtriangulation(S, weights = abs(S), max_clique = 4)` keeps 3n - 6
#' edges, as many as the TMFG of Massara, Di Matteo and Aste, but need not be
#' planar. `max_clique = 2` gives the heaviest spanning forest.
#'
#' @inheritParams check_chordal
#' @param method `"auto"` or `"incremental"`.
#' @param order All vertices, by name or position. For `"auto"` it breaks ties.
#' @param weights For `"auto"`, one of:
#'   * the name of an edge attribute. A matrix's values are `"weight"`.
#'   * a symmetric matrix, matched to the vertices by name if both have names.
#'   * a number for each edge, in the order of `igraph::E()` or of the data
#'     frame's rows. For a matrix the order is that of
#'     `graph[lower.tri(graph) & graph != 0]`.
#'
#'   The numbers of a repeated edge add up. Edges of negative weight are wanted
#'   least, but are kept where the result would not be maximal without them. The
#'   attribute `weight` is used only if you pass it.
#' @param effort For `"auto"`: how much more local search to do.
#' @param max_clique For `"auto"`: the most vertices in a clique. The result is
#'   maximal among the subgraphs within that cap.
#' @param x A subtriangulation.
#' @param ... Not used.
#' @return `maximal_subtriangulation()` gives a list of class
#'   `subtriangulation`:
#'   * `order`: a perfect elimination order of the result.
#'   * `n_dropped`: the number of dropped edges.
#'   * `value`: the weight kept if `weighted`, and otherwise the number of
#'     edges kept.
#'   * `width`: the size of the largest clique, less one.
#'   * `method` and `max_clique`: as given.
#'
#'   `dropped_edges()` gives a two-column matrix of vertices, and `as.igraph()`
#'   the subgraph with the input's attributes. Unless the input has an attribute
#'   `weight`, that holds the values of a matrix of `weights`, or else those of
#'   a matrix `graph` that is not all 0 and 1. `chordal_sandwich()` gives a list
#'   of the subtriangulation `lower` and the triangulation `upper`.
#' @references
#' Dearing, Shier and Warner (1988). Maximal chordal subgraphs. *Discrete
#' Applied Mathematics*.
#'
#' Berry, Heggernes and Villanger (2006). A vertex incremental approach for
#' maintaining chordality. *Discrete Mathematics*.
#'
#' Massara, Di Matteo and Aste (2016). Network filtering for big data:
#' triangulated maximally filtered graph. *Journal of Complex Networks*.
#' @seealso [optimal_subtriangulation()], [is_maximal_subtriangulation()],
#'   [minimal_triangulation()]
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' sub <- maximal_subtriangulation(karate)
#' sub
#' dropped_edges(sub)
#'
#' ring <- igraph::make_ring(4)
#' dropped_edges(maximal_subtriangulation(ring, weights = c(5, 1, 5, 5)))
#'
#' strength <- abs(cor(mtcars))
#' maximal_subtriangulation(strength, weights = strength, max_clique = 3)
#'
#' chordal_sandwich(karate)
#' @export
maximal_subtriangulation <- function(graph, method = "auto", order = NULL,
                                     weights = NULL, effort = 0,
                                     max_clique = Inf) {
  method <- check_choice(method, c("auto", "incremental"), "method")
  effort <- check_count(effort, "effort")
  max_clique <- check_count(max_clique, "max_clique", 1, Inf)
  weighted <- as_weighted_input(graph, weights)
  input <- weighted$input
  order <- check_order(order, input)
  if (method == "auto") {
    found <- .Call(C_subtriangulate, input, list(
      order = order, weights = weighted$weights, effort = effort,
      max_clique = min(max_clique, .Machine$integer.max),
      seed = if (effort > 0) draw_seed() else 0L
    ))
    new_subtriangulation(
      found$core, input, method, found$value, !is.null(weights), max_clique
    )
  } else if (is.null(weights) && effort == 0 && max_clique == Inf) {
    incremental_subtriangulation(input, order)
  } else {
    abort("bad_input", c(
      paste(
        "Method {.val incremental} takes no {.arg weights}, {.arg effort} or",
        "{.arg max_clique}."
      ),
      "Use {.code method = \"auto\"} with them."
    ))
  }
}

new_subtriangulation <- function(core, input, method, value = core$n_edges,
                                 weighted = FALSE, max_clique = Inf) {
  new_chordal_result("subtriangulation", core, input, method, list(
    n_dropped = core$n_input_edges - core$n_edges, value = value,
    weighted = weighted, max_clique = max_clique
  ))
}

incremental_subtriangulation <- function(input, order) {
  core <- .Call(C_drop_incrementally, input, order)
  new_subtriangulation(core, input, "incremental")
}

#' @rdname maximal_subtriangulation
#' @export
dropped_edges <- function(x) {
  check_result(x, "subtriangulation")
  rows <- simple_edge_rows(x$input)
  rows <- rows[!.Call(C_covered_edges, x$input, x$tree)[rows]]
  vertex_labels(sort_edges(x$input$edges[rows, , drop = FALSE]), x$input)
}

#' @rdname maximal_subtriangulation
#' @export
as.igraph.subtriangulation <- function(x, ...) {
  check_result(x, "subtriangulation")
  tree_as_igraph(x$input, x$tree)
}

#' @rdname maximal_subtriangulation
#' @export
chordal_sandwich <- function(graph, order = NULL) {
  input <- as_graph_input(graph)
  order <- check_order(order, input)
  upper <- .Call(C_triangulate, input, "incremental", order)
  structure(
    list(
      lower = incremental_subtriangulation(input, order),
      upper = new_triangulation(upper, input, "incremental")
    ),
    class = "chordal_sandwich"
  )
}

#' @export
as.igraph.chordal_sandwich <- function(x, ...) {
  abort("bad_input", c(
    "A sandwich holds two graphs.", "Take its {.code $lower} or {.code $upper}."
  ))
}
