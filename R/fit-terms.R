# The generators of a hierarchical log-linear model: the maximal sets of
# variables that interact, as rising positions.

# Those that `graph` names, or else the cliques of its `edges`. Each variable is
# in one, and a constant is on its own.
as_generators <- function(graph, edges, data) {
  p <- length(data$names)
  terms <- if (inherits(graph, "formula")) {
    formula_terms(graph[[2L]], data$names)
  } else if (is.vector(graph, "list")) {
    lapply(graph, function(term) {
      if (is.character(term)) match(as_text(term), data$names) else term
    })
  } else {
    .Call(C_maximal_cliques, new_graph_input(p, edges))
  }
  varies <- data$n_levels > 1L
  maximal_terms(c(lapply(terms, function(term) term[varies[term]]), 1:p), p)
}

maximal_terms <- function(terms, p) {
  members <- as.integer(unlist(terms))
  owner <- rep.int(seq_along(terms), lengths(terms))
  rows <- order(owner, members)
  rows <- rows[!duplicated(owner[rows] * as.double(p) + members[rows])]
  .Call(C_maximal_sets, unname(split(members[rows], owner[rows])), p)
}

# formula_edges() has accepted the formula.
formula_terms <- function(node, names) {
  terms <- lapply(call_leaves(node, c("+", "(")), function(term) {
    clique <- clique_names(term, names)
    if (is.null(clique)) {
      expand_term(term, names)
    } else {
      list(match(as_text(clique), names))
    }
  })
  maximal_terms(unlist(terms, recursive = FALSE), length(names))
}

expand_term <- function(term, names) {
  if (identical(term, quote(.))) {
    return(as.list(seq_along(names)))
  }
  left <- formula_terms(term[[2L]], names)
  if (is_call_to(term, "^")) {
    power <- if (is.name(term[[3L]])) Inf else floor(term[[3L]])
    if (power >= length(left)) {
      return(list(unlist(left)))
    }
    check_term_count(choose(length(left), power))
    return(utils::combn(left, power, unlist, simplify = FALSE))
  }
  right <- formula_terms(term[[3L]], names)
  if (is_call_to(term, "-")) {
    return(Reduce(without_term, right, left))
  }
  check_term_count(as.double(length(left)) * length(right))
  Map(c, rep(left, each = length(right)), rep(right, length(left)))
}

check_term_count <- function(count) {
  if (count > 1e6) {
    abort("limit", c(
      "{.arg graph} expands to {format_count(count)} terms.",
      "A model may have a million."
    ))
  }
}

# Takes away an interaction, and all that hold it.
without_term <- function(terms, removed) {
  holds <- vapply(terms, function(term) all(removed %in% term), NA)
  smaller <- lapply(terms[holds], function(term) {
    lapply(removed, function(v) term[term != v])
  })
  c(terms[!holds], unlist(smaller, recursive = FALSE))
}

# A model's generators, or else the cliques of its graph.
model_terms <- function(model) {
  terms <- model[["generators"]]
  if (is.null(terms)) .Call(C_maximal_cliques, model$input) else terms
}
