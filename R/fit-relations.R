# Finding a fit's exact relations; see distribution-relations.R.

# A derived variable is fitted with this much noise, in its standard deviations.
relation_noise <- 1e-5

# Wider data are searched only in the clique that a search had to leave out.
most_related_columns <- 300L

# Gives a fit of one graph its relations, if the data have any. `singular` is a
# clique that its search had to leave out.
with_exact_relations <- function(fit, data, edges = NULL, singular = NULL) {
  is_ranked <- !is.null(data$margins)
  equations <- if (is_ranked || length(singular) > 0L) {
    find_equations(with_observed_rows(data), singular)
  }
  if (length(equations) > 0L) {
    fit$relations <- list(
      equations = equations,
      statistics = if (!is_ranked) related_statistics(data, edges, equations)
    )
  }
  fit
}

find_equations <- function(data, singular = NULL) {
  is_number <- data$n_levels == 0L
  if (!is.null(data$margins)) {
    is_number <- is_number &
      !vapply(data$margins, function(margin) is.factor(margin$values), NA)
  }
  variables <- which(is_number)
  if (length(variables) > min(most_related_columns, data$total / 2)) {
    variables <- intersect(variables, singular)
  }
  if (length(variables) < 2L) {
    return(NULL)
  }
  if (data$n_rows == 0L) {
    return(equations_in(covariance_rows(data, variables), variables))
  }
  # A few rows nearly always show that there is none.
  few <- seq(1, data$n_rows, length.out = 4L * length(variables) + 50L)
  for (rows in list(unique(round(few)), seq_len(data$n_rows))) {
    numbers <- complete_numbers(data, variables, rows)
    is_enough <- nrow(numbers) > length(variables) + 2L
    equations <- if (is_enough) equations_in(numbers, variables)
    if (is_enough && length(equations) == 0L) {
      break
    }
  }
  equations
}

complete_numbers <- function(data, variables, rows) {
  numbers <- data$values[rows, data_columns(data)[variables], drop = FALSE]
  for (j in seq_along(variables)[!is.null(data$margins)]) {
    margin <- data$margins[[variables[[j]]]]
    numbers[, j] <- margin$values[findInterval(numbers[, j], margin$scores)]
  }
  numbers[stats::complete.cases(numbers), , drop = FALSE]
}

# Rows with the means of a covariance matrix, and a multiple of the matrix.
covariance_rows <- function(data, variables) {
  columns <- data_columns(data)[variables]
  parts <- eigen(stored_correlation(data, variables), symmetric = TRUE)
  root <- sqrt(diag(data$covariance))[columns] *
    t(t(parts$vectors) * sqrt(pmax(parts$values, 0)))
  t(cbind(root, -root) + data$means[columns])
}

# Each column that those before it determine is derived from them. A constant
# one has no equation.
equations_in <- function(numbers, variables) {
  center <- colMeans(numbers)
  gaps <- t(t(numbers) - center)
  unit <- pmax(apply(abs(gaps), 2L, max), .Machine$double.xmin)
  gaps <- t(t(gaps) / unit)
  found <- qr(gaps, tol = 2e-6)
  equations <- lapply(found$pivot[-seq_len(found$rank)], function(j) {
    slopes <- qr.coef(found, gaps[, j])
    parts <- which(abs(slopes) > 1e-6)
    slopes <- signif(slopes[parts] * unit[[j]] / unit[parts], 12L)
    list(
      variables = variables[c(j, parts)], coefficients = unname(c(1, -slopes)),
      constant = center[[j]] - sum(slopes * center[parts])
    )
  })
  Filter(function(equation) length(equation$variables) > 1L, equations)
}

# list(data, edges). The parts of each relation are a clique, and take over the
# neighbours of the derived variable, which then has no others.
related_model <- function(data, edges, equations) {
  links <- no_edges
  for (equation in equations) {
    derived <- equation$variables[[1L]]
    parts <- equation$variables[-1L]
    is_own <- edges[, 1L] == derived | edges[, 2L] == derived
    near <- setdiff(edges[is_own, ], c(derived, parts))
    edges <- rbind(
      edges[!is_own, , drop = FALSE], pairs_within(parts, length(parts)),
      cbind(rep(near, each = length(parts)), rep(parts, length(near)))
    )
    links <- rbind(links, cbind(derived, parts, deparse.level = 0L))
    data <- with_relation_noise(data, derived)
  }
  list(data = data, edges = rbind(decomposable_cover(edges, data), links))
}

# NULL if that model cannot be fitted.
related_statistics <- function(data, edges, equations) {
  related <- related_model(data, edges, equations)
  data <- related$data
  edges <- related$edges
  if (has_missing(data)) {
    return(fit_by_em(data, edges, is_rough = TRUE)$statistics)
  }
  tree <- chordal_tree(new_graph_input(length(data$names), edges), "graph")
  if (is.null(.Call(C_fit_tree, data, tree, score_options(FALSE))$singular)) {
    tabulate_statistics(data, edges)
  }
}

with_relation_noise <- function(data, v) {
  j <- data_columns(data)[[v]]
  if (data$n_rows == 0L) {
    data$covariance[j, j] <- data$covariance[j, j] * (1 + relation_noise^2)
  } else {
    column <- data$values[, j]
    spread <- diff(range(column, na.rm = TRUE)) / 4
    noise <- sin(seq_along(column)^2 * sqrt(v + 0.5))
    data$values[, j] <- column + relation_noise * spread * noise
  }
  data
}

# A continuous variable that the hidden vertex would have to be joined to gets
# its discrete neighbours joined instead, as it is eliminated before them.
decomposable_cover <- function(edges, data) {
  hidden <- with_hidden_vertex(edges, data)
  graph <- build_igraph(hidden, simple_edges(hidden))
  order <- elimination_order(graph, "min_fill")
  order <- order[order(c(2L, data$n_levels > 0L)[order])]
  fill <- fill_edges(minimal_triangulation(graph, order = order)) - 1L
  input <- new_graph_input(
    length(data$names), rbind(edges, fill[fill[, 1L] > 0L, , drop = FALSE])
  )
  simple_edges(input)
}
