#' A chordal graph that stays chordal as it changes
#'
#' `dynamic_chordal()` makes a graph that [insert_edge()] and its relatives
#' change in place, and that [can_insert()] and its relatives query. Assigning
#' it to another name does not copy it; `copy_chordal()` does.
#'
#' The graph is held as its clique forest, in memory linear in its size. Up to
#' `getOption("chordal.table_limit", 8000)` vertices, the first query of each
#' kind also builds a table of pairs, which takes up to 2 n^2 bytes and from
#' then on answers in constant time. Building it takes O(n^2) time if cliques
#' are small, and O(n^3 / 64) at worst. A change of many edges at once drops the
#' table where building it again is quicker than mending it. Larger graphs
#' answer by walking the forest.
#'
#' The object survives [saveRDS()] and a trip to a parallel worker, where it is
#' an independent copy.
#'
#' @param x A chordal graph in any form that [check_chordal()] takes, or a
#'   result of this package; or the number of vertices, or the names, of a graph
#'   without edges.
#' @param d A dynamic graph.
#' @param ... Not used.
#' @return An object of class `dynamic_chordal`. `as.igraph()` and
#'   [clique_tree()] give its present state. Vertices and edges that came from
#'   `x` keep their attributes, an edge even if it is removed and put back.
#' @references
#' Mezzini (2012). Fully dynamic algorithm for chordal graphs with O(1)
#' query-time and O(n^2) update-time. *Theoretical Computer Science*.
#'
#' Berry, Sigayret and Spinrad (2005). Faster dynamic algorithms for chordal
#' graphs, and an application to phylogeny. *Graph-Theoretic Concepts in
#' Computer Science*.
#' @seealso `vignette("dynamic", package = "chordal")`
#' @examples
#' d <- dynamic_chordal(c("a", "b", "c", "d"))
#' insert_edge(d, c("a", "b", "c"), c("b", "c", "d"))
#' can_insert(d, "a", c("c", "d"))
#'
#' before <- copy_chordal(d)
#' insert_edge(d, "a", "d", repair = "fill")
#' d
#' before
#' @export
dynamic_chordal <- function(x) {
  input <- if (missing(x) || !is.atomic(x) || is.matrix(x)) {
    as_graph_input(x, "x")
  } else {
    input_without_edges(x)
  }
  check_is_chordal(input, "x")
  origin <- input[c("n", "edges", "attributes")]
  if (length(input$attributes$edge) == 0L) {
    origin$edges <- origin$edges[0L, , drop = FALSE]
  }
  new_dynamic(.Call(C_new_dynamic, input, origin))
}

new_dynamic <- function(pointer) {
  structure(list(pointer = pointer), class = "dynamic_chordal")
}

input_without_edges <- function(x) {
  if (is.character(x) || is.factor(x)) {
    return(new_graph_input(length(x), integer(), check_vertex_names(x, "x")))
  }
  n <- check_count(x, "x", most = Inf)
  check_graph_size(n, 0, "x")
  new_graph_input(n, integer())
}

pointer_of <- function(d, arg = "d") {
  if (missing(d) || !inherits(d, "dynamic_chordal") || !is.list(d)) {
    abort_argument(arg, "a graph from `dynamic_chordal()`", if (!missing(d)) d)
  }
  d[["pointer"]]
}

#' @rdname dynamic_chordal
#' @export
copy_chordal <- function(d) {
  record <- .Call(C_copy_record, pointer_of(d))
  new_dynamic(.Call(C_handle_for_record, record))
}

# The present graph as an input. It depends on the graph alone, not on the
# changes that led to it.
dynamic_input <- function(d) {
  pointer <- pointer_of(d, "x")
  record <- .Call(C_copy_record, pointer)
  origin <- record$origin
  check_stored_input(origin)
  n <- .Call(C_describe_dynamic, pointer)$n
  ids <- record$ids[seq_len(n)]
  edges <- sort_edges(.Call(C_dynamic_edges, pointer))
  input <- new_graph_input(n, edges, record$names[seq_len(n)])
  attributes <- origin$attributes
  attributes$vertex <- take_rows(
    attributes$vertex, replace(ids, ids > origin$n, NA)
  )
  if (length(attributes$edge) > 0L) {
    key <- function(edges) {
      complex(
        real = pmin(edges[, 1L], edges[, 2L]),
        imaginary = pmax(edges[, 1L], edges[, 2L])
      )
    }
    rows <- match(key(matrix(ids[edges], ncol = 2L)), key(origin$edges))
    attributes$edge <- take_rows(attributes$edge, rows)
  }
  input$attributes <- attributes
  input
}

#' @rdname dynamic_chordal
#' @export
as.igraph.dynamic_chordal <- function(x, ...) {
  input_as_igraph(dynamic_input(x))
}

# Positions in a dynamic graph, without a pass over all its names.
dynamic_positions <- function(pointer, vertices, arg) {
  if (missing(vertices)) {
    abort("bad_input", "{.arg {arg}} is missing; give a vertex.")
  }
  vertices <- check_vertex_type(vertices, arg)
  positions <- .Call(C_find_vertices, pointer, vertices)
  if (anyNA(positions)) {
    state <- .Call(C_describe_dynamic, pointer)
    abort_unknown_vertex(
      vertices[is.na(positions)][[1L]], state$n, state$is_named, arg
    )
  }
  positions
}

dynamic_position <- function(pointer, vertex, arg) {
  position <- dynamic_positions(pointer, vertex, arg)
  if (length(position) != 1L) {
    abort_argument(arg, "one vertex", vertex)
  }
  position
}

# list(u, v) of equal length. Without `v`, `u` is a two-column table of edges.
dynamic_pairs <- function(pointer, u, v) {
  if (missing(v) && !missing(u) && identical(ncol(u), 2L)) {
    ends <- list(u[, 1L, drop = TRUE], u[, 2L, drop = TRUE])
    if (is.data.frame(u) && .Call(C_describe_dynamic, pointer)$is_named) {
      ends <- lapply(ends, as_labels)
    }
    return(dynamic_pairs(pointer, ends[[1L]], ends[[2L]]))
  }
  u <- dynamic_positions(pointer, u, "u")
  v <- dynamic_positions(pointer, v, "v")
  if (length(u) == 1L) {
    u <- rep.int(u, length(v))
  } else if (length(v) == 1L) {
    v <- rep.int(v, length(u))
  } else if (length(u) != length(v)) {
    abort("bad_input", c(
      "{.arg u} has {length(u)} vertices, and {.arg v} has {length(v)}.",
      "Give as many of each, or just one of either."
    ))
  }
  list(u = u, v = v)
}

#' @rawNamespace S3method(clique_tree, dynamic_chordal, dynamic_tree)
dynamic_tree <- function(x) {
  input <- dynamic_input(x)
  new_clique_tree(input, chordal_tree(input, "x"))
}
