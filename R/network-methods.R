#' @rdname bayes_network
#' @export
coef.bayes_network <- function(object, ...) {
  warn_of_unused_arguments(...)
  levels <- network_levels(check_network(object))
  tables <- Map(function(table, family) {
    array(table, unname(lengths(levels[family])), levels[family])
  }, object$tables, object$families)
  stats::setNames(tables, names(levels))
}

#' @rdname bayes_network
#' @export
as.igraph.bayes_network <- function(x, ...) {
  data <- check_network(x)$data
  structure_as_igraph(list(
    n = length(data$names), ends = as.vector(t(network_arcs(x$families))),
    directed = TRUE, names = data$names, states = data$n_levels
  ))
}

#' @rawNamespace S3method(clique_tree, bayes_network, junction_tree)
junction_tree <- function(x) {
  data <- check_network(x)$data
  new_clique_tree(
    scope_input(length(data$names), x$families, data$names), x$tree
  )
}

describe_network <- function(x) {
  data <- check_network(x)$data
  cells <- .Call(C_count_table_cells, x$tree, as.double(data$n_levels))$cells
  free <- sum(lengths(x$tables) / data$n_levels * (data$n_levels - 1))
  c(
    paste0(
      "A Bayesian network of ", count_of(length(data$names), "variable"), ", ",
      count_of(sum(lengths(x$families) - 1), "arc"), " and ",
      count_of(free, "parameter")
    ),
    paste0(
      "  Junction tree: ", count_of(length(cells), "clique"), " with ",
      count_of(sum(cells), "cell"), ", ", format_count(max(cells, 0)),
      " in the largest"
    ),
    if (!identical(x$log_constant, 0)) {
      paste("  Log partition function:", format(x$log_constant))
    }
  )
}

#' @export
print.bayes_network <- function(x, ...) {
  description <- describe_network(x)
  names <- encodeString(x$data$names)
  shown <- utils::head(seq_along(names), 10L)
  families <- vapply(x$families[shown], function(family) {
    parents <- if (length(family) > 1L) format_items(names[family[-1L]])
    paste(c(names[[family[[1L]]]], parents), collapse = " | ")
  }, "")
  levels <- vapply(x$data$levels[shown], function(own) {
    format_items(encodeString(own), most = 5L)
  }, "")
  cat_lines(
    description, paste0("  ", format(shorten(families, 48L)), "  ", levels),
    if (length(names) > length(shown)) {
      paste("  ... and", format_count(length(names) - length(shown)), "more")
    },
    "Use query_marginals(), most_probable(), coef() or plot()."
  )
  invisible(x)
}

#' @rdname bayes_network
#' @export
summary.bayes_network <- function(object, ...) {
  description <- describe_network(object)
  entries <- unlist(object$tables)
  summarise_tree(c(description, paste0(
    "  Up to ", count_of(max(object$data$n_levels), "level"), " and ",
    count_of(max(lengths(object$families)) - 1, "parent"), "; ",
    format_count(sum(entries == 0)), " of ", format_count(length(entries)),
    " probabilities are 0"
  )), object$tree)
}

refuse_network <- function(object, ...) {
  abort("not_applicable", c(
    "A network has given tables, and no rows that it was fitted to.",
    "Score rows with {.code predict(x, newdata, type = \"log_density\")}."
  ))
}

#' @export
fitted.bayes_network <- refuse_network

#' @export
residuals.bayes_network <- refuse_network

#' @export
logLik.bayes_network <- refuse_network

#' @export
deviance.bayes_network <- refuse_network

#' @export
df.residual.bayes_network <- refuse_network

#' @export
nobs.bayes_network <- refuse_network
