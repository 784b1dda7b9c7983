# An oracle for src/infer: a model's parameters as release 0.1.0 found them, in
# R. It reads the training rows at every call, and gives an empty cell the
# overall mean.

# list(data, smooth, column, discrete, continuous, parents, regressions, root).
# The two lists of variables, and each list of parents, are in the network's
# order. `root` is the first variable of each continuous one's connected set;
# its discrete parents are all that the set depends on.
as_network <- function(model, smooth) {
  data <- model_data(check_model(model))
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

# Numbers that are equal exactly for equal rows of `codes`.
oracle_cell_keys <- function(codes, n_levels) {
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
  keys <- oracle_cell_keys(codes, data$n_levels[variables])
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
  keys <- oracle_cell_keys(rbind(cells$codes, codes), cells$n_levels)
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

# A variable's covariances with those before it follow from its parents'.
fitted_covariance <- function(network) {
  names <- network$data$names[sort(network$continuous)]
  covariance <- matrix(
    0, length(names), length(names),
    dimnames = list(names, names)
  )
  for (v in network$continuous) {
    fit <- network$regressions[[v]]
    on <- network$column[fit$on]
    own <- network$column[[v]]
    shared <- drop(covariance[, on, drop = FALSE] %*% fit$slopes)
    covariance[own, ] <- covariance[, own] <- shared
    covariance[own, own] <- sum(shared[on] * fit$slopes) + fit$sd^2
  }
  covariance
}

# The continuous variables for each row of `codes`, with standardised residuals
# from `noise(n)`.
continuous_given_cells <- function(network, codes, noise) {
  values <- matrix(0, nrow(codes), length(network$continuous))
  centers <- numeric(ncol(values))
  for (v in network$continuous) {
    fit <- network$regressions[[v]]
    cell <- find_cells(
      fit$cells, codes[, network$column[fit$given], drop = FALSE]
    )
    values[, network$column[[v]]] <- fit$intercepts[cell] +
      fit$sd * noise(nrow(codes)) +
      values[, network$column[fit$on], drop = FALSE] %*% fit$slopes
    centers[[network$column[[v]]]] <- fit$center
  }
  values + rep(centers, each = nrow(codes))
}

all_cells <- function(n_levels) {
  if (length(n_levels) == 0L) {
    matrix(1L, 1L, 0L)
  } else {
    arrayInd(seq_len(prod(n_levels)), n_levels)
  }
}

# A probability and means for every cell of all discrete variables.
full_joint <- function(network) {
  data <- network$data
  discrete <- sort(network$discrete)
  codes <- all_cells(data$n_levels[discrete])
  weight <- rep(1, nrow(codes))
  for (v in discrete) {
    family <- network$column[c(network$parents[[v]], v)]
    weight <- weight *
      conditional_probability(network, v, codes[, family, drop = FALSE])
  }
  mean <- continuous_given_cells(network, codes, function(n) 0)
  colnames(mean) <- data$names[sort(network$continuous)]
  cells <- lapply(discrete, function(v) {
    data$levels[[v]][codes[, network$column[[v]]]]
  })
  list(
    cells = stats::setNames(cells, data$names[discrete]), weight = weight,
    mean = mean, covariance = fitted_covariance(network)
  )
}
