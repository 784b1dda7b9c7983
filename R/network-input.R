#' Bayesian networks
#'
#' Makes a discrete Bayesian network from its tables, from a fit of bnlearn, or
#' from a model of this package. It answers [query_marginals()],
#' [query_model()], [most_probable()], `predict()`, `simulate()` and
#' [impute_missing()], all exactly.
#'
#' The network keeps its tables and a junction tree. The search for that tree
#' takes time in proportion to its size, and draws none of R's random numbers. A
#' tree with a clique past [chordal_limits] is refused.
#'
#' @param x One of these:
#'   * A list of arrays with named dimnames. Each has the probabilities of one
#'     variable, its first dimension, given its parents, the others. A variable
#'     without parents may be a named vector, under its name in the list.
#'     Columns must sum to 1 up to rounding, as in [read_network()].
#'   * A discrete `bn.fit` of bnlearn. A column that it could not estimate
#'     becomes uniform, with a warning.
#'   * A discrete model of this package. It becomes a network without
#'     v-structures, with the distribution that the model predicts by.
#'
#'   For the methods, a network.
#' @param object A network.
#' @param ... Not used.
#' @return A list of class `bayes_network`. Its field `log_constant` is 0 unless
#'   it was read from a product of factors.
#'
#'   `coef()` gives the list of tables, `as.igraph()` the directed graph with
#'   the vertex attribute `states`, and [clique_tree()] the junction tree.
#'   `summary()` adds the sizes of that tree's cliques.
#' @references Lauritzen and Spiegelhalter (1988). Local computations with
#'   probabilities on graphical structures and their application to expert
#'   systems. *Journal of the Royal Statistical Society B* 50, 157--224.
#' @seealso [read_network()], [write_network()], [plot.bayes_network()]
#' @examples
#' lawn <- bayes_network(list(
#'   rain = c(yes = 0.2, no = 0.8),
#'   wet = array(
#'     c(0.9, 0.1, 0.25, 0.75), c(2, 2),
#'     list(wet = c("yes", "no"), rain = c("yes", "no"))
#'   )
#' ))
#' lawn
#'
#' coef(bayes_network(select_decomposable(HairEyeColor)))
#' @export
bayes_network <- function(x) {
  if (missing(x)) {
    abort("bad_input", "{.arg x} is missing; give a list of tables.")
  }
  if (inherits(x, "bayes_network")) {
    check_network(x)
  } else if (inherits(x, "bn.fit")) {
    network_from_arrays(bnlearn_arrays(x))
  } else if (inherits(x, c("decomposable_model", "chordal_distribution"))) {
    network_from_model(x)
  } else if (is.list(x) && !is.data.frame(x) && length(x) > 0L) {
    network_from_arrays(unclass(x))
  } else {
    abort_argument("x", "a list of tables, a bn.fit or a discrete model", x)
  }
}

abort_network <- function(variable, problem, advice) {
  abort(
    "bad_input", c("The table of {.val {variable}} {problem}.", advice),
    variable = variable
  )
}

is_whole_text <- function(x) length(x) > 0L && !anyNA(x) && all(validEnc(x))

# The named dimnames of the i-th table, as UTF-8.
table_labels <- function(table, i, name) {
  labels <- if (is.null(dim(table))) list(names(table)) else dimnames(table)
  if (length(labels) > 0L && !isTRUE(nzchar(names(labels)[1L]))) {
    names(labels) <- c(name, names(labels)[-1L])
  }
  texts <- c(list(names(labels)), labels)
  is_labelled <- all(vapply(texts, is_whole_text, NA), nzchar(names(labels)))
  if (!is.numeric(table) || !is_labelled) {
    abort("bad_input", c(
      "Element {i} of {.arg x} is not a numeric array with named dimnames.",
      "Name each dimension by its variable, and each entry by its level."
    ))
  }
  stats::setNames(lapply(labels, enc2utf8), enc2utf8(names(labels)))
}

network_from_arrays <- function(arrays) {
  check_limit("variables", length(arrays), "variables", "The network")
  given_names <- c(names(arrays), character(length(arrays)))[seq_along(arrays)]
  labels <- Map(table_labels, unname(arrays), seq_along(arrays), given_names)
  levels <- do.call(c, lapply(labels, `[`, 1L))
  for (name in utils::head(names(levels)[duplicated(names(levels))], 1L)) {
    abort_network(
      name, "is given twice", "A table's first dimension is its own variable."
    )
  }
  families <- cut_into(
    match(unlist(lapply(labels, names)), names(levels)), lengths(labels)
  )
  tables <- Map(aligned_table, unname(arrays), labels, families, list(levels))
  cycle <- names(levels)[find_cycle(families)]
  if (length(cycle) > 0L) {
    abort_network(
      cycle[[1L]], paste("is on", describe_cycle(cycle)),
      "A Bayesian network must be acyclic."
    )
  }
  checked <- .Call(C_normalise_tables, tables, unname(lengths(levels)))
  for (v in utils::head(which(checked$column > 0L), 1L)) {
    sum <- format(checked$sum[[v]], digits = 4L)
    abort_network(names(levels)[[v]], paste0(
      if (sum == "NA") "has a negative or missing entry" else paste(
        "sums to", sum
      ),
      describe_column(levels, families[[v]], checked$column[[v]])
    ), "Probabilities must sum to 1 over the first dimension.")
  }
  new_bayes_network(levels, families, checked$tables)
}

# The entries, with each parent's levels in the order of its own table.
aligned_table <- function(table, labels, family, levels) {
  refuse <- function(...) {
    abort_network(
      names(labels)[[1L]], paste0(...),
      "Every variable needs one table, and the same levels in all."
    )
  }
  if (anyNA(family)) {
    refuse(
      "has the parent ", quote_name(names(labels)[is.na(family)][[1L]]),
      ", which has none"
    )
  }
  if (anyDuplicated(family)) {
    refuse(
      "has ", quote_name(names(labels)[duplicated(family)][[1L]]), " twice"
    )
  }
  places <- Map(function(own, wanted, name) {
    odd <- c(setdiff(own, wanted), own[duplicated(own)])
    if (length(odd) > 0L) {
      refuse(
        "has an unknown or repeated state of ", quote_name(name), ": ",
        quote_name(odd[[1L]])
      )
    }
    if (length(own) < length(wanted)) {
      refuse(
        "lacks the state ", quote_name(setdiff(wanted, own)[[1L]]), " of ",
        quote_name(name)
      )
    }
    match(wanted, own)
  }, unname(labels), levels[family], names(labels))
  values <- array(as.double(table), lengths(places))
  as.double(do.call(`[`, c(list(values), places)))
}

bnlearn_arrays <- function(fit) {
  arrays <- lapply(unclass(fit), function(node) if (is.list(node)) node$prob)
  for (name in utils::head(names(arrays)[lengths(arrays) == 0L], 1L)) {
    abort_network(name, "is missing", "Only a discrete bn.fit makes a network.")
  }
  is_partial <- vapply(arrays, anyNA, NA)
  if (any(is_partial)) {
    warn("uniform_columns", c(
      paste(
        "{.arg x} has no estimate for some parents of",
        "{format_items(names(which(is_partial)))}."
      ),
      "Those columns were made uniform; {.code method = \"bayes\"} avoids this."
    ))
  }
  lapply(arrays, function(table) replace(table, is.na(table), 1 / NROW(table)))
}

network_from_model <- function(fit) {
  distribution <- as_distribution(fit, arg = "x")
  if (!inherits(fit, c("decomposable_model", "graphical_model")) ||
    !all(fit$data$n_levels > 0L)) {
    abort("not_applicable", c(
      "{.arg x} is not one model of discrete variables.",
      "Fit one, with any continuous column cut into levels."
    ))
  }
  levels <- network_levels(fit)
  given <- distribution$components[[1L]]
  if (is.null(given$tables)) {
    return(network_from_cliques(fit, levels))
  }
  new_bayes_network(levels, given$families, given$tables)
}

# The factors are each clique's probabilities given its separator.
network_from_cliques <- function(fit, levels) {
  margins <- coef.decomposable_model(fit, smooth = NULL)
  tree <- .Call(C_unpack_tree, fit$input["n"], fit$tree)
  residuals <- Map(setdiff, tree$cliques, tree$separators)
  scopes <- Map(c, residuals, tree$separators)
  factors <- Map(function(margin, scope) {
    c(aperm(margin, names(levels)[scope]))
  }, unname(margins), scopes)
  rows <- vapply(residuals, function(own) prod(lengths(levels[own])), 0)
  network <- network_from_factors(
    levels, scopes, .Call(C_normalise_tables, factors, as.integer(rows))$tables,
    list(order = rev(unlist(residuals)), tree = fit$tree)
  )
  network$log_constant <- 0
  network
}
