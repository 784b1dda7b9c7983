# The constraints on a selection, and the start that they imply.

# list(keep, forbid, max_clique), with edges as positions.
check_model_space <- function(constraints, data) {
  p <- length(data$names)
  keep <- constraint_edges(constraints$keep, data, "keep")
  forbid <- constraint_edges(constraints$forbid, data, "forbid")
  max_clique <- check_count(constraints$max_clique, "max_clique", 1, Inf)
  refuse_edges(
    keep, has_edges(forbid, keep, p), data, "`keep` and `forbid` both have"
  )
  list(keep = keep, forbid = forbid, max_clique = min(max_clique, p))
}

# The same, and the `start`.
check_constraints <- function(constraints, data, direction) {
  p <- length(data$names)
  space <- check_model_space(constraints, data)
  keep <- space$keep
  forbid <- space$forbid
  if (is.null(constraints$start)) {
    start <- sparsest_start(keep, forbid, data)
    if (direction == "backward") {
      start <- densest_start(start, forbid, data)
    }
  } else {
    start <- as_variable_edges(constraints$start, data, "start")
    check_decomposable(start, data, "start")
    refuse_edges(
      keep, !has_edges(start, keep, p), data, "`start` lacks, and `keep` has,"
    )
    refuse_edges(
      forbid, has_edges(start, forbid, p), data,
      "`start` and `forbid` both have"
    )
    constant <- setdiff(which(data$n_levels == 1L), keep)
    is_at_constant <- start[, 1L] %in% constant | start[, 2L] %in% constant
    start <- start[!is_at_constant, , drop = FALSE]
  }
  if (space$max_clique < p) {
    check_clique_sizes(start, p, space$max_clique)
  }
  c(list(start = start), space)
}

constraint_edges <- function(graph, data, arg, current = no_edges) {
  edges <- as_variable_edges(graph, data, arg, current)
  names <- if (nrow(edges) == 0L) names_in_constraint(graph, data)
  if (length(names) > 0L) {
    warn("no_edges", c(
      "{.arg {arg}} holds no edge, so it has no effect.",
      paste(
        "Join the ends of an edge with a colon, as in",
        "{.code ~ {paste(c(names, '.')[1:2], collapse = ':')}}."
      )
    ))
  }
  edges
}

# The variables that a formula or a list of cliques speaks of. `~ .^1` asks for
# no edge in so many words.
names_in_constraint <- function(graph, data) {
  if (is.vector(graph, "list")) {
    members <- unlist(graph)
    if (is.numeric(members)) data$names[members] else as.character(members)
  } else if (inherits(graph, "formula")) {
    if (identical(graph[[2L]], quote(.))) "." else setdiff(all.vars(graph), ".")
  }
}

refuse_edges <- function(edges, is_wrong, data, problem) {
  if (any(is_wrong)) {
    wrong <- vertex_labels(edges[is_wrong, , drop = FALSE], data)
    abort("contradiction", c(
      "{problem} {format_edges(wrong)}.", "Change one of the two."
    ), edges = wrong)
  }
}

largest_clique <- function(edges, p) {
  max(chordal_tree(new_graph_input(p, edges), "start")$size)
}

check_clique_sizes <- function(start, p, max_clique) {
  largest <- largest_clique(start, p)
  if (largest > max_clique) {
    abort("contradiction", c(
      paste(
        "The first model has a clique of {largest}, but",
        "{.arg max_clique} is {max_clique}."
      ),
      "Give a sparser {.arg start} or {.arg keep}, or select forward."
    ))
  }
}

# Edges of the graph with the hidden vertex, as edges among the variables,
# together with `more`.
visible_edges <- function(edges, more) {
  edges <- edges[edges[, 1L] > 1L & edges[, 2L] > 1L, , drop = FALSE] - 1L
  input <- new_graph_input(max(edges, more, 0L), rbind(edges, more))
  sort_edges(simple_edges(input))
}

# An elimination order that fills no barred pair. Whether there is one is
# NP-hard to say, so the search backtracks only so far.
order_avoiding <- function(input, barred, most_tries = 2000L) {
  order <- .Call(C_avoiding_order, input, barred, most_tries)
  if (is.null(order)) {
    abort("contradiction", c(
      paste(
        "Found no decomposable model with the edges of {.arg keep} and",
        "none of {.arg forbid}."
      ),
      "Relax them, or give such a model as {.arg start}."
    ))
  }
  order
}

# `keep`, and as few more edges as make it decomposable.
sparsest_start <- function(keep, forbid, data, objective = "fill") {
  if (nrow(keep) == 0L) {
    return(keep)
  }
  hidden <- with_hidden_vertex(keep, data)
  continuous <- which(data$n_levels == 0L)
  barred <- rbind(
    forbid + 1L, cbind(rep.int(1L, length(continuous)), continuous + 1L)
  )
  graph <- build_igraph(hidden, hidden$edges)
  fill <- fill_edges(minimal_triangulation(graph, objective = objective))
  if (any(has_edges(barred, fill, hidden$n))) {
    order <- order_avoiding(hidden, barred)
    fill <- fill_edges(minimal_triangulation(graph, order = order))
  }
  start <- visible_edges(fill, keep)
  check_decomposable(start, data, "keep")
  start
}

# A maximal decomposable graph that holds `sparsest` and avoids `forbid`.
densest_start <- function(sparsest, forbid, data) {
  varying <- which(data$n_levels != 1L)
  allowed <- pairs_within(varying, length(varying))
  p <- length(data$names)
  if (nrow(forbid) > 0L) {
    allowed <- allowed[!has_edges(forbid, allowed, p), , drop = FALSE]
    hidden <- with_hidden_vertex(allowed, data)
    # Edges that must stay come first, then those far from forbidden ones.
    n_forbidden <- tabulate(forbid, p)
    weights <- ifelse(
      has_edges(sparsest, allowed, p), 1,
      -n_forbidden[allowed[, 1L]] - n_forbidden[allowed[, 2L]]
    )
    n_hidden <- nrow(hidden$edges) - nrow(allowed)
    tree <- .Call(C_keep_heaviest, hidden, c(rep(2, n_hidden), weights))$tree
    is_kept <- utils::tail(.Call(C_covered_edges, hidden, tree), nrow(allowed))
    allowed <- allowed[is_kept, , drop = FALSE]
  }
  start <- visible_edges(allowed + 1L, sparsest)
  if (nrow(start) > nrow(allowed)) {
    check_decomposable(start, data, "keep")
  }
  start
}

# A sparse model within `space`, from check_model_space(). Where the sparsest
# has too large a clique, a narrower one may not.
feasible_start <- function(space, data) {
  p <- length(data$names)
  start <- sparsest_start(space$keep, space$forbid, data)
  if (space$max_clique == p) {
    return(start)
  }
  if (largest_clique(start, p) > space$max_clique) {
    start <- sparsest_start(space$keep, space$forbid, data, "width")
  }
  if (largest_clique(start, p) > space$max_clique) {
    abort("contradiction", c(
      paste(
        "Found no decomposable model with the edges of {.arg keep} and cliques",
        "of at most {count_of(space$max_clique, 'variable')}."
      ),
      "Keep fewer edges, or raise {.arg max_clique}."
    ))
  }
  start
}
