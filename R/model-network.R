# A fitted model as a directed network: each variable's distribution given its
# parents, which are its neighbours before it in a perfect order. A discrete
# variable has only discrete parents.

# Each variable's column in `codes` or in `values`.
data_columns <- function(data) {
  is_continuous <- data$n_levels == 0L
  ifelse(is_continuous, cumsum(is_continuous), cumsum(!is_continuous))
}

# list(data, smooth, column, discrete, continuous, parents, regressions, root).
# The two lists of variables, and each list of parents, are in the network's
# order. `root` is the first variable of each continuous one's connected set;
# its discrete parents are all that the set depends on.
as_network <- function(model, smooth) {
  data <- check_model(model)$data
  hidden <- with_hidden_vertex(model$input$edges, data)
  found <- .Call(C_check_chordal, hidden)
  if (is.null(found$order)) {
    abort_damaged("input")
  }
  order <- rev(found$order)[-1L] - 1L
  rank <- order(order)
  edges <- matrix(rank[hidden$edges[hidden$edges[, 1L] > 1L, ] - 1L], ncol = 2L)
  edges <- sort_edges(edges)
  network <- list(
    data = data, smooth = check_number(smooth, "smooth"),
    column = data_columns(data),
    discrete = order[data$n_levels[order] > 0L],
    continuous = order[data$n_levels[order] == 0L],
    parents = unname(
      split(order[edges[, 1L]], factor(order[edges[, 2L]], seq_along(order)))
    ),
    regressions = vector("list", length(order)), root = integer(length(order))
  )
  for (v in network$continuous) {
    fit <- network$regressions[[v]] <- fit_regression(network, v)
    network$root[[v]] <- if (length(fit$on) == 0L) {
      v
    } else {
      network$root[[fit$on[[1L]]]]
    }
  }
  network
}

row_weights <- function(data) {
  if (is.null(data$weights)) rep(1, data$n_rows) else data$weights
}

# Numbers that are equal exactly for equal rows of `codes`.
cell_keys <- function(codes, n_levels) {
  keys <- numeric(nrow(codes))
  bound <- 1
  for (j in seq_along(n_levels)) {
    if (bound * n_levels[[j]] > 2^53) {
      keys <- match(keys, keys) - 1
      bound <- as.double(length(keys))
    }
    keys <- keys * n_levels[[j]] + (codes[, j] - 1)
    bound <- bound * n_levels[[j]]
  }
  keys
}

# The non-empty cells of some discrete variables: their `codes` and `counts`,
# and the cell `of_row`.
tabulate_cells <- function(network, variables) {
  data <- network$data
  codes <- data$codes[, network$column[variables], drop = FALSE]
  keys <- cell_keys(codes, data$n_levels[variables])
  of_row <- match(keys, unique(keys))
  list(
    codes = codes[!duplicated(keys), , drop = FALSE], of_row = of_row,
    counts = if (data$n_rows == 0L) {
      data$total
    } else {
      rowsum(row_weights(data), of_row)[, 1L]
    },
    n_levels = data$n_levels[variables]
  )
}

# The cell of each row of `codes`; one past the last for an empty cell.
find_cells <- function(cells, codes) {
  if (all(cells$n_levels == 1L)) {
    return(rep(1L, nrow(codes)))
  }
  keys <- cell_keys(rbind(cells$codes, codes), cells$n_levels)
  known <- seq_len(nrow(cells$codes))
  match(keys[-known], keys[known], nomatch = length(known) + 1L)
}

# Smoothing spreads its count evenly over all cells, so margins stay consistent.
smoothed_counts <- function(network, cells, codes) {
  unname(c(cells$counts, 0))[find_cells(cells, codes)] +
    network$smooth / prod(cells$n_levels)
}

# P(v | parents) for each row of `codes`, whose columns are the parents and then
# v. It is 0 where the parents' cell is itself impossible.
conditional_probability <- function(network, v, codes) {
  parents <- network$parents[[v]]
  joint <- smoothed_counts(
    network, tabulate_cells(network, c(parents, v)), codes
  )
  given <- smoothed_counts(
    network, tabulate_cells(network, parents),
    codes[, seq_along(parents), drop = FALSE]
  )
  ifelse(joint > 0, joint / given, 0)
}

# The `center` of some continuous variables, their `offsets` from it in each
# non-empty cell and then in an empty one, and their `covariance` within cells.
within_moments <- function(network, cells, variables) {
  data <- network$data
  columns <- network$column[variables]
  if (data$n_rows == 0L) {
    return(list(
      center = data$means[columns], offsets = matrix(0, 2L, length(columns)),
      covariance = data$covariance[columns, columns, drop = FALSE]
    ))
  }
  weights <- row_weights(data)
  values <- data$values[, columns, drop = FALSE]
  center <- colSums(values * weights) / data$total
  values <- values - rep(center, each = data$n_rows)
  offsets <- rowsum(values * weights, cells$of_row) / cells$counts
  residuals <- (values - offsets[cells$of_row, , drop = FALSE]) * sqrt(weights)
  list(
    center = center, offsets = unname(rbind(offsets, 0)),
    covariance = crossprod(residuals) / data$total
  )
}

# v's regression `on` its continuous parents, with an intercept for each cell of
# the discrete ones, which are `given`. All is in deviations from the centers.
fit_regression <- function(network, v) {
  parents <- network$parents[[v]]
  is_continuous <- network$data$n_levels[parents] == 0L
  cells <- tabulate_cells(network, parents[!is_continuous])
  moments <- within_moments(network, cells, c(parents[is_continuous], v))
  last <- length(moments$center)
  factor <- tryCatch(
    chol(moments$covariance),
    error = function(cause) abort_damaged("data")
  )
  slopes <- if (last > 1L) {
    backsolve(factor, factor[-last, last], last - 1L)
  } else {
    numeric()
  }
  list(
    on = parents[is_continuous], given = parents[!is_continuous],
    cells = cells[c("codes", "n_levels")], slopes = slopes,
    sd = factor[last, last],
    intercepts = drop(moments$offsets %*% c(-slopes, 1)),
    center = moments$center[[last]]
  )
}

# All combinations of levels, the first varying fastest, as rows.
all_cells <- function(n_levels) {
  check_limit(
    "table_cells", prod(n_levels), "cells", "A table of these variables"
  )
  if (length(n_levels) == 0L) {
    matrix(1L, 1L, 0L)
  } else {
    arrayInd(seq_len(prod(n_levels)), n_levels)
  }
}

# A discrete variable's values in the type that it came in.
restore_type <- function(codes, data, v) {
  levels <- data$levels[[v]]
  switch(data$type[[v]],
    logical = as.logical(levels)[codes],
    numeric = as.double(levels)[codes],
    restore_factor(codes, levels, data$declared[[v]])
  )
}

# With the levels that the column declared, so that the two can be compared.
restore_factor <- function(codes, levels, declared) {
  all_levels <- union(as_text(declared[["levels"]]), levels)
  structure(
    match(levels, all_levels)[codes],
    levels = all_levels,
    class = c(intersect("ordered", declared[["class"]]), "factor")
  )
}
