# A Bayesian network as it is stored:
#
#   data          the variables; see discrete_variables()
#   families      by variable: it and then its parents, as positions
#   tables        by variable: its probabilities, in the order of its family
#   order, tree   the junction tree, as an elimination order and packed
#   log_constant  what the given factors summed to

new_bayes_network <- function(levels, families, tables, log_constant = 0,
                              junction = choose_junction(levels, families)) {
  structure(
    list(
      data = discrete_variables(levels), families = families, tables = tables,
      order = junction$order, tree = junction$tree, log_constant = log_constant,
      format = result_format
    ),
    class = c("bayes_network", "chordal_distribution")
  )
}

cut_into <- function(values, sizes) {
  Map(
    function(end, size) values[end - size + seq_len(size)], cumsum(sizes), sizes
  )
}

# The graph in which the variables of each scope are adjacent.
scope_input <- function(n, scopes, names = NULL) {
  input <- new_graph_input(
    n, pairs_within(as.integer(unlist(scopes)), lengths(scopes)), names
  )
  input$edges <- simple_edges(input)
  input
}

# list(order, tree). A round of search costs about as much for each clique as a
# query does for ten thousand cells, and ten rounds bring most of the gain. The
# seed is fixed, so that a network does not depend on R's generator.
choose_junction <- function(levels, scopes) {
  states <- as.double(lengths(levels))
  input <- scope_input(length(levels), scopes)
  search <- function(effort) {
    found <- .Call(C_triangulate_small, input, list(
      objective = match("table_size", objectives) - 1L,
      log_states = log(states), effort = effort, dissects = FALSE, seed = 1L
    ))
    found$cells <- .Call(C_count_table_cells, found$tree, states)$cells
    found
  }
  found <- search(0)
  cells <- sum(found$cells)
  effort <- floor(min(
    cells / 300 / max(length(found$cells), 20), 10 * max(1, sqrt(cells / 1e8)),
    100
  ))
  # No search brings a tree of more cells within the limit.
  if (effort > 0 && cells < 1e14) {
    found <- search(effort)
  }
  check_limit(
    "table_cells", max(found$cells), "cells",
    "The largest clique of the network's junction tree"
  )
  found[c("order", "tree")]
}

# The network that is proportional to a product of factors. `scopes` list the
# variables of each, the fastest first.
network_from_factors <- function(levels, scopes, factors,
                                 junction = choose_junction(levels, scopes)) {
  found <- .Call(
    C_factorise, unname(lengths(levels)), scopes, factors, junction$order
  )
  if (found$log_constant == -Inf) {
    abort("bad_input", c(
      "The product of the factors is zero everywhere.",
      "They make no distribution."
    ))
  }
  new_bayes_network(
    levels, found$families, found$tables, found$log_constant, junction
  )
}

# A two-column matrix of parents and children.
network_arcs <- function(families) {
  members <- unlist(families)
  child <- rep.int(seq_along(families), lengths(families))
  cbind(members, child, deparse.level = 0L)[members != child, , drop = FALSE]
}

# The variables of one directed cycle in its order, or none.
find_cycle <- function(families) {
  arcs <- network_arcs(families)
  dag <- igraph::make_graph(as.vector(t(arcs)), n = length(families))
  parts <- igraph::components(dag, mode = "strong")
  if (all(parts$csize == 1)) {
    return(integer())
  }
  inside <- parts$membership == which.max(parts$csize)
  arc <- arcs[inside[arcs[, 1L]] & inside[arcs[, 2L]], , drop = FALSE][1L, ]
  as.integer(igraph::shortest_paths(dag, arc[[2L]], arc[[1L]])$vpath[[1L]])
}

describe_cycle <- function(names) {
  paste("the cycle", format_items(names, " -> ", 12L), "->", names[[1L]])
}

# "given a = x, b = y", for a column of the table of a family.
describe_column <- function(levels, family, column) {
  parents <- levels[family[-1L]]
  if (length(parents) == 0L) {
    return("")
  }
  states <- mapply(`[[`, parents, arrayInd(column, lengths(parents)))
  paste(" given", format_items(paste(names(parents), "=", states)))
}

# The same table with its parents in the opposite order.
reverse_parents <- function(table, states) {
  if (length(states) < 3L) {
    return(table)
  }
  c(aperm(array(table, states), c(1L, length(states):2L)))
}

has_sound_levels <- function(data) {
  is.list(data) && is.character(data$names) && is.list(data$levels) &&
    length(data$names) == length(data$levels) &&
    identical(lengths(data$levels), data$n_levels)
}

check_network <- function(x) {
  network_distribution(x)
  check_network_tables(x[["families"]], x[["tables"]], x$data$n_levels)
  invisible(x)
}

check_network_tables <- function(families, tables, states) {
  members <- unlist(families)
  owner <- rep.int(seq_along(families), lengths(families))
  if (!is.list(families) || !is.integer(members) ||
    !all(members %in% seq_along(states)) ||
    !identical(members[!duplicated(owner)], seq_along(states))) {
    abort_damaged("families")
  }
  cells <- round(exp(c(rowsum(log(states[members]), owner))))
  if (!is.list(tables) || !identical(as.double(lengths(tables)), cells)) {
    abort_damaged("tables")
  }
}

network_levels <- function(x) {
  stats::setNames(lapply(x$data$levels, as.character), x$data$names)
}

# The core checks the tables as it reads them.
#' @rawNamespace S3method(as_distribution, bayes_network, network_distribution)
network_distribution <- function(x, smooth = NULL, arg = "object") {
  check_format(if (is.list(x)) x[["format"]], result_format)
  if (!has_sound_levels(x[["data"]])) {
    abort_damaged("data")
  }
  if (chosen_smoothing(smooth) > 0) {
    abort("not_applicable", c(
      "{.arg smooth} adds to counts, and a network has only probabilities.",
      "Leave it out."
    ))
  }
  new_distribution(x$data, list(new_tables(x$families, x$tables, x$order)))
}
