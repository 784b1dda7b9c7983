#' Merge cliques that overlap much
#'
#' A chordal graph with little fill has many cliques that differ by a few
#' vertices. Where each clique costs a dense computation, as in a semidefinite
#' program or a supernodal factorisation, one larger clique can be cheaper than
#' two such.
#'
#' The clique and parent whose merger saves most are merged first, until none
#' saves anything. That is a heuristic: the total never rises, but need not be
#' least. For k cliques and a convex cost the time is about O(k log k).
#'
#' @inheritParams clique_tree
#' @param cost A function that gives the cost of a clique from its size. It is
#'   asked about all sizes up to the number of vertices. `Inf` forbids a size.
#' @return The [clique_tree()] of a chordal graph that contains that of `x`.
#' @references Garstka, Cannon and Goulart (2020). A clique graph based merging
#'   strategy for decomposable SDPs. *IFAC World Congress*.
#' @examples
#' tree <- clique_tree(minimal_triangulation(igraph::make_lattice(c(20, 20))))
#' sum(lengths(tree$cliques)^3)
#' sum(lengths(merge_cliques(tree)$cliques)^3)
#'
#' # With an overhead for each clique, small ones merge too.
#' merge_cliques(tree, function(size) 1000 + size^3)
#' @export
merge_cliques <- function(x, cost = function(size) size^3) {
  packed <- packed_tree(x)
  costs <- costs_by_size(cost, packed$input$n)
  new_clique_tree(
    packed$input, .Call(C_merge_cliques, packed$input, packed$tree, c(0, costs))
  )
}

# The function need not take a vector, but is far faster if it does. One that
# only seems to, as with max(), shows in the length or at the two ends.
costs_by_size <- function(cost, n) {
  if (!is.function(cost)) {
    abort_argument("cost", "a function of a clique's size", cost)
  }
  sizes <- as.double(seq_len(n))
  one_by_one <- function(sizes) unlist(lapply(sizes, cost), use.names = FALSE)
  costs <- tryCatch(suppressWarnings(cost(sizes)), error = function(cause) NULL)
  ends <- unique(c(min(n, 1L), n))
  if (length(costs) != n || !identical(costs[ends], one_by_one(sizes[ends]))) {
    costs <- one_by_one(sizes)
  }
  if (n > 0L && (!is.numeric(costs) || length(costs) != n || anyNA(costs))) {
    abort("bad_input", c(
      "{.arg cost} does not give one number for each size from 1 to {n}.",
      "Return {.code Inf} for a size that is not allowed."
    ))
  }
  as.double(costs)
}
