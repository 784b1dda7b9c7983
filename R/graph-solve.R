#' Colourings, cliques, independent sets and covers
#'
#' Solves four problems exactly that are NP-hard on other graphs. The time is
#' linear in the graph, or in the clique tree if `x` has one.
#'
#' | `problem` | Finds | `certificate` |
#' |---|---|---|
#' | `"coloring"` | The fewest colours for neighbours to differ | A clique |
#' | `"clique"` | The largest or heaviest clique | A colouring |
#' | `"independent_set"` | The largest or heaviest set with no edge | A cover |
#' | `"clique_cover"` | The fewest cliques that hold all vertices | Such a set |
#'
#' No colouring has fewer colours than a clique has vertices, and no cover has
#' fewer cliques than an independent set has vertices. So a certificate of the
#' same size proves the solution best.
#'
#' For a triangulation, the answer is that of the filled graph. Its colouring
#' and its independent set are valid for the input too, but need not be best.
#'
#' @inheritParams clique_tree
#' @param problem One of the four above.
#' @param weights For `"clique"` and `"independent_set"`: a number for each
#'   vertex, named or in vertex order, or the name of a vertex attribute. A
#'   vertex whose weight is not positive is never chosen.
#' @return A list of class `chordal_solution`:
#'   * `value`: the number of colours, cliques or vertices, or the weight.
#'   * `solution`: a set of vertices, or for each vertex the number of its
#'     colour or its clique.
#'   * `certificate`: without `weights`, the dual solution, in the same form.
#' @references Gavril (1972). Algorithms for minimum coloring, maximum clique,
#'   minimum covering by cliques, and maximum independent set of a chordal
#'   graph. *SIAM Journal on Computing*.
#'
#'   Frank (1976). Some polynomial algorithms for certain graphs and
#'   hypergraphs. *Fifth British Combinatorial Conference*.
#' @examples
#' # Meetings that overlap: how many rooms, and which are best kept for one?
#' start <- c(a = 9, b = 9.5, c = 10, d = 11, e = 12)
#' end <- c(10.5, 11.5, 11, 13, 13)
#' overlap <- outer(start, end, "<") & t(outer(start, end, "<"))
#' solve_chordal(overlap, "coloring")
#' solve_chordal(overlap, "independent_set", weights = end - start)
#' @export
solve_chordal <- function(x, problem, weights = NULL) {
  problem <- check_choice(
    if (!missing(problem)) problem, names(solution_titles), "problem"
  )
  finds_set <- problem %in% c("clique", "independent_set")
  if (!is.null(weights) && !finds_set) {
    abort("bad_input", c(
      "Problem {.val {problem}} takes no {.arg weights}.",
      "They are for {.val clique} and {.val independent_set}."
    ))
  }
  packed <- packed_tree(x)
  input <- packed$input
  numbers <- check_vertex_weights(weights, input)
  found <- .Call(
    C_solve_on_tree, input, packed$tree, numbers,
    problem %in% c("coloring", "clique")
  )
  answers <- list(
    vertex_labels(found$set, input), stats::setNames(found$parts, input$names)
  )
  structure(
    list(
      value = sum(numbers[found$set]), solution = answers[[2L - finds_set]],
      certificate = if (is.null(weights)) answers[[1L + finds_set]],
      problem = problem
    ),
    class = "chordal_solution"
  )
}

solution_titles <- c(
  coloring = "A colouring with the fewest colours",
  independent_set = "A best independent set", clique = "A best clique",
  clique_cover = "A cover by the fewest cliques"
)

check_vertex_weights <- function(weights, input) {
  if (is.null(weights)) {
    return(rep(1, input$n))
  }
  numbers <- weights
  if (is_string(weights)) {
    numbers <- unname(input$attributes$vertex[[as.character(weights)]])
  }
  if (!is.numeric(numbers) || length(numbers) != input$n ||
    !all(is.finite(numbers))) {
    abort_argument("weights", paste(
      "a finite number for each of the", input$n,
      "vertices, or the name of such an attribute"
    ), weights)
  }
  if (!is.null(names(numbers))) {
    places <- check_order(names(numbers), input, "names(weights)")
    numbers <- numbers[order(places)]
  }
  as.double(numbers)
}

#' @export
print.chordal_solution <- function(x, ...) {
  title <- solution_titles[match(x$problem, names(solution_titles))]
  cat_lines(
    paste0(title, ": ", format(x$value, big.mark = ",")),
    paste("  $solution:", format_items(x$solution, most = 20L)),
    if (!is.null(x$certificate)) {
      paste("  $certificate:", format_items(x$certificate, most = 20L))
    }
  )
  invisible(x)
}
