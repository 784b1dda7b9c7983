#' A minimal triangulation
#'
#' A triangulation adds *fill* edges to a graph until it is chordal. It is
#' *minimal* if no fill edge can be left out. Every method here gives a minimal
#' triangulation, but minimal is not minimum: finding the least fill is NP-hard.
#' The default aims for a small result, and `effort` brings it closer still.
#'
#' @section Methods:
#' For n vertices, m edges, f fill edges in the elimination game and m' edges in
#' the result:
#'
#' | `method` | Algorithm | Time | `order` gives |
#' |---|---|---|---|
#' | `"auto"` | The best of a few orders, made minimal | See below | A bound |
#' | `"dissection"` | Nested dissection, made minimal | See below | Ties |
#' | `"mcs_m"` | MCS-M | O(nm) | Ties |
#' | `"lex_m"` | Lex-M | O(nm) | Ties |
#' | `"lb_triang"` | LB-Triang | O(nm') | The processing order |
#' | `"lb_treedecomp"` | The same result | O(nm) | The processing order |
#' | `"lb_dynamic"` | Dynamic LB-Triang | O(nm') | Ties |
#' | `"incremental"` | IMT | O(nm) | The order of arrival |
#' | `"thinning"` | Removal of fill | O(f(n + f) + m) | The elimination order |
#'
#' A bound means that the result lies inside `elimination_game(graph, order)`. A
#' tie goes to the vertex that is earliest in `order`.
#'
#' The named methods take the vertices in their own order unless given one. A
#' chordal graph is its own only minimal triangulation; all named methods but
#' `"incremental"` recognise that in linear time and stop. `"lb_triang"` and
#' `"lb_dynamic"` hold an n by n matrix of bits.
#'
#' `"auto"` orders by approximate minimum mean fill on a quotient graph. On
#' small graphs it also tries exact greedy rules. Where the cliques are large
#' for the size of the graph, as in a mesh of three dimensions, it also tries
#' nested dissection. For `"width"` it also sweeps a narrow front through the
#' graph, from one end and from a dissection's first separator. On strips, bars
#' and grids that comes within one of a cross-section. A sweep fills far more,
#' and is not taken past 100 million edges. It keeps the best for the objective.
#'
#' `"dissection"` finds a small set of vertices that separates the graph, puts
#' it last, and orders each side in the same way. It first takes out simplicial
#' vertices, twins and paths, and gives a part a greedy order where that is
#' better. On meshes it takes about O(m log n) time, a few times that of a
#' greedy order, for as little as half the fill. It runs on threads (see
#' [chordal-package]), draws none of R's random numbers, and gives the same
#' result on any number of threads.
#'
#' Both then split each clique that holds removable fill. They list no fill
#' edge, and their largest matrix of bits is the size of one clique. That takes
#' time close to linear on meshes, and cubic in a clique that a poor `order`
#' fills.
#'
#' @section Effort:
#' A round makes about one move per maximal clique, and at least 20. A move
#' triangulates a random piece of the clique tree again. The result is random,
#' and [set.seed()] reproduces it. Under one seed, more effort is never worse.
#' An effort of 100 usually reaches the optimum on graphs of a few hundred
#' vertices, but nothing proves that it has.
#'
#' @inheritParams check_chordal
#' @param method The algorithm; see below.
#' @param order All vertices, by name or position, the first to be processed
#'   first.
#' @param objective What `"auto"` and `"dissection"` make small: `"fill"`,
#'   `"width"`, or `"table_size"`, the sum over maximal cliques of the product
#'   of `states`.
#' @param states For `"table_size"`: each vertex's number of states, named or in
#'   vertex order. The default is the vertex attribute `states`.
#' @param effort The number of rounds of local search after `"auto"` or
#'   `"dissection"`.
#' @return A list of class `triangulation`:
#'   * `order`: a perfect elimination order of the result.
#'   * `n_fill`: the number of added edges.
#'   * `width`: the size of the largest clique, less one.
#'   * `method`: the method.
#'   * `table_size` and `log_table_size`, if `states` is given. The natural
#'     logarithm stays finite where the size is too large for a number.
#'
#'   Pass it to [fill_edges()], [clique_tree()], `as.igraph()` or `plot()`.
#' @references
#' Berry, Blair and Heggernes (2002). Maximum cardinality search for computing
#' minimal triangulations. *Graph-Theoretic Concepts in Computer Science*.
#'
#' Berry, Bordat, Heggernes, Simonet and Villanger (2006). A wide-range
#' algorithm for minimal triangulation from an arbitrary ordering. *Journal of
#' Algorithms*.
#'
#' Berry, Heggernes and Villanger (2006). A vertex incremental approach for
#' maintaining chordality. *Discrete Mathematics*.
#'
#' Karypis and Kumar (1998). A fast and high quality multilevel scheme for
#' partitioning irregular graphs. *SIAM Journal on Scientific Computing*.
#'
#' Mezzini (2012). Fully dynamic algorithm for chordal graphs with O(1)
#' query-time and O(n^2) update-time. *Theoretical Computer Science*.
#'
#' Sloan (1986). An algorithm for profile and wavefront reduction of sparse
#' matrices. *International Journal for Numerical Methods in Engineering*.
#' @seealso [is_minimal_triangulation()], [maximal_subtriangulation()]
#' @examples
#' grid <- igraph::make_lattice(c(8, 8))
#' minimal_triangulation(grid)
#' minimal_triangulation(grid, "mcs_m")$n_fill
#'
#' cube <- igraph::make_lattice(c(12, 12, 12))
#' minimal_triangulation(cube, "dissection")
#'
#' set.seed(1)
#' minimal_triangulation(grid, objective = "width", effort = 20)$width
#'
#' minimal_triangulation(
#'   igraph::make_ring(4),
#'   objective = "table_size", states = c(2, 10, 2, 10)
#' )$table_size
#' @export
minimal_triangulation <- function(graph, method = "auto", order = NULL,
                                  objective = "fill", states = NULL,
                                  effort = 0) {
  method <- check_choice(method, triangulation_methods, "method")
  objective <- check_choice(objective, objectives, "objective")
  effort <- check_count(effort, "effort")
  input <- as_graph_input(graph)
  order <- check_order(order, input)
  states <- check_states(states, input, objective)
  core <- if (method %in% c("auto", "dissection")) {
    .Call(C_triangulate_small, input, list(
      objective = match(objective, objectives) - 1L,
      log_states = if (!is.null(states)) log(states),
      order = order, effort = effort, dissects = method == "dissection",
      seed = if (effort > 0) draw_seed() else 0L
    ))
  } else if (objective == "fill" && effort == 0) {
    .Call(C_triangulate, input, method, order)
  } else {
    abort("bad_input", c(
      "Method {.val {method}} takes no {.arg objective} or {.arg effort}.",
      "Use method {.val auto} or {.val dissection} with them."
    ))
  }
  result <- new_triangulation(core, input, method)
  if (!is.null(states)) {
    result[c("table_size", "log_table_size")] <- table_size(core$tree, states)
  }
  result
}

triangulation_methods <- c(
  "auto", "mcs_m", "lex_m", "lb_triang", "lb_treedecomp", "lb_dynamic",
  "incremental", "thinning", "dissection"
)

# In the order of the enum in src/triangulate/triangulate.h.
objectives <- c("fill", "width", "table_size")

# The states in vertex order.
check_states <- function(states, input, objective) {
  if (is.null(states) && objective != "table_size") {
    return(NULL)
  }
  if (is.null(states)) {
    states <- unname(input$attributes$vertex[["states"]])
  }
  if (!is.numeric(states) || length(states) != input$n) {
    wanted <- paste("one number for each of the", input$n, "vertices")
    abort_argument("states", wanted, states)
  }
  if (!is.null(names(states))) {
    states <- states[order(check_order(names(states), input, "names(states)"))]
  }
  wrong <- which(!is.finite(states) | states < 1)
  if (length(wrong) > 0L) {
    abort("bad_input", c(
      paste(
        "{.arg states} is {states[[wrong[[1L]]]]} for vertex",
        "{vertex_labels(wrong[[1L]], input)}."
      ),
      "Every vertex needs a finite number of states, at least 1."
    ))
  }
  as.double(states)
}

# The total table size and its logarithm.
table_size <- function(tree, states) {
  tables <- .Call(C_count_table_cells, tree, states)
  largest <- max(tables$logs, 0)
  list(sum(tables$cells), largest + log(sum(exp(tables$logs - largest))))
}
