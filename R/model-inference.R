# Exact inference on a network, for many rows at once. Variables are eliminated
# from the last to the first, and each hands its message to its last parent,
# whose family holds all the message's variables.

take_cases <- function(evidence, rows) {
  list(
    codes = evidence$codes[rows, , drop = FALSE],
    values = evidence$values[rows, , drop = FALSE]
  )
}

# The discrete variables that some row leaves unobserved, by variable.
is_ever_hidden <- function(network, evidence) {
  is_hidden <- logical(length(network$column))
  is_hidden[sort(network$discrete)] <- colSums(is.na(evidence$codes)) > 0
  is_hidden
}

# Applies `compute`, which gives a matrix, to as many rows at a time as memory
# allows when each becomes `copies` cases.
in_chunks <- function(network, evidence, copies, compute) {
  n_levels <- ifelse(
    is_ever_hidden(network, evidence), network$data$n_levels, 1
  )
  widths <- vapply(seq_along(n_levels), function(v) {
    family <- c(network$parents[[v]], v)
    is_continuous <- network$data$n_levels[[v]] == 0L
    if (is_continuous) {
      set <- network$regressions[[network$root[[v]]]]$given
      prod(n_levels[set]) * (length(family)^2 + length(n_levels))
    } else {
      prod(n_levels[family]) * length(family)
    }
  }, 0)
  rows <- seq_len(nrow(evidence$codes))
  size <- max(1, 2^23 %/% (copies * (max(widths) + length(n_levels))))
  parts <- lapply(split(rows, (rows - 1L) %/% size), function(part) {
    compute(take_cases(evidence, part))
  })
  unname(do.call(rbind, c(list(matrix(0, 0L, copies)), parts)))
}

# A copy of all rows for each of the `cells` of `variables`, the rows varying
# fastest. `is_consistent` marks the copies that agree with what was observed.
expand_evidence <- function(network, evidence, variables, cells) {
  n <- nrow(evidence$codes)
  cases <- take_cases(evidence, rep.int(seq_len(n), nrow(cells)))
  columns <- network$column[variables]
  imposed <- cells[rep(seq_len(nrow(cells)), each = n), , drop = FALSE]
  differs <- cases$codes[, columns, drop = FALSE] != imposed
  cases$codes[, columns] <- imposed
  c(cases, list(is_consistent = rowSums(differs, na.rm = TRUE) == 0))
}

# 0 for a row of -Inf, so that subtracting it is safe.
row_maxima <- function(x) {
  maxima <- x[cbind(seq_len(nrow(x)), max.col(x, "first"))]
  replace(maxima, maxima == -Inf, 0)
}

# The log probability or density of each row's observed values. A message is a
# matrix of logarithms, with a column for each cell of its `variables`.
log_evidence <- function(network, evidence) {
  is_hidden <- is_ever_hidden(network, evidence)
  inbox <- vector("list", length(is_hidden))
  total <- numeric(nrow(evidence$codes))
  roots <- unique(network$root[network$continuous])
  for (v in rev(c(network$discrete, roots))) {
    message <- if (network$data$n_levels[[v]] == 0L) {
      continuous_message(network, evidence, v, is_hidden)
    } else {
      discrete_message(network, evidence, v, is_hidden, inbox[[v]])
    }
    inbox[v] <- list(NULL)
    last <- utils::tail(message$variables, 1L)
    if (length(last) == 0L) {
      total <- total + message$values[, 1L]
    } else {
      inbox[[last]] <- c(inbox[[last]], list(message))
    }
  }
  total
}

continuous_message <- function(network, evidence, root, is_hidden) {
  given <- network$regressions[[root]]$given
  hidden <- given[is_hidden[given]]
  cells <- all_cells(network$data$n_levels[hidden])
  cases <- expand_evidence(network, evidence, hidden, cells)
  values <- integrate_continuous(network, cases, root)
  list(variables = hidden, values = matrix(values, ncol = nrow(cells)))
}

discrete_message <- function(network, evidence, v, is_hidden, received) {
  n_levels <- network$data$n_levels
  family <- c(network$parents[[v]], v)
  hidden <- family[is_hidden[family]]
  cells <- all_cells(n_levels[hidden])
  n <- nrow(evidence$codes)
  observed <- evidence$codes[, network$column[family], drop = FALSE]
  codes <- observed[rep.int(seq_len(n), nrow(cells)), , drop = FALSE]
  codes[, is_hidden[family]] <- cells[rep(seq_len(nrow(cells)), each = n), ]
  values <- matrix(log(conditional_probability(network, v, codes)), n)
  if (!is_hidden[[v]]) {
    return(list(variables = hidden, values = values))
  }
  values[which(codes[, length(family)] != observed[, length(family)])] <- -Inf
  for (message in received) {
    # The last variable varies slowest, so it is the key's first digit.
    digits <- rev(match(message$variables, hidden))
    column <- 1 + cell_keys(
      cells[, digits, drop = FALSE], n_levels[hidden[digits]]
    )
    values <- values + message$values[, column, drop = FALSE]
  }
  dim(values) <- c(length(values) / n_levels[[v]], n_levels[[v]])
  largest <- row_maxima(values)
  list(
    variables = hidden[-length(hidden)],
    values = matrix(largest + log(rowSums(exp(values - largest))), n)
  )
}

# For the connected continuous variables below `root`, in cases whose discrete
# parents are all known: the log density of those observed, or the mean of
# `target`.
#
# The exponent is a quadratic form in each family and a constant 1, which comes
# first. Observed values are moved into that constant.
integrate_continuous <- function(network, cases, root, target = NULL) {
  members <- network$continuous[network$root[network$continuous] == root]
  forms <- solved <- vector("list", length(network$column))
  log_density <- 0
  for (v in rev(members)) {
    fit <- network$regressions[[v]]
    form <- residual_form(network, cases, v)
    if (!is.null(forms[[v]])) {
      form <- form + forms[[v]]
      forms[v] <- list(NULL)
    }
    own <- dim(form)[[2L]]
    is_observed <- !is.na(cases$values[, network$column[[v]]])
    pivot <- form[, own, own] + is_observed
    cross <- matrix(form[, own, -own], length(pivot))
    solved[v] <- list(if (!is.null(target)) -cross / pivot)
    rest <- form[, -own, -own, drop = FALSE] - row_squares(cross) / pivot
    log_density <- log_density - log(fit$sd) - log(pivot) / 2 -
      is_observed * log(2 * pi) / 2
    if (v == root) {
      log_density <- log_density - rest[, 1L, 1L] / 2
    } else {
      last <- fit$on[[length(fit$on)]]
      forms[[last]] <- add_form(
        forms[[last]], rest, fit$on, c(network$regressions[[last]]$on, last)
      )
    }
  }
  if (is.null(target)) {
    log_density
  } else {
    back_substitute(network, solved, members, target)
  }
}

# For each row x of a matrix, the outer product of x with itself.
row_squares <- function(x) {
  k <- seq_len(ncol(x))
  array(
    x[, rep(k, ncol(x))] * x[, rep(k, each = ncol(x))],
    c(nrow(x), ncol(x), ncol(x))
  )
}

residual_form <- function(network, cases, v) {
  fit <- network$regressions[[v]]
  family <- c(fit$on, v)
  centers <- vapply(network$regressions[family], `[[`, 0, "center")
  n <- nrow(cases$values)
  values <- cases$values[, network$column[family], drop = FALSE] -
    rep(centers, each = n)
  weights <- rep(c(-fit$slopes, 1), each = n)
  cell <- find_cells(
    fit$cells, cases$codes[, network$column[fit$given], drop = FALSE]
  )
  constant <- rowSums(values * weights, na.rm = TRUE) - fit$intercepts[cell]
  row_squares(cbind(constant, is.na(values) * weights) / fit$sd)
}

add_form <- function(total, form, variables, family) {
  if (is.null(total)) {
    total <- array(0, c(nrow(form), length(family) + 1L, length(family) + 1L))
  }
  index <- c(1L, 1L + match(variables, family))
  total[, index, index] <- total[, index, index, drop = FALSE] + form
  total
}

# An observed variable comes out as 0, which is right: it is in the constants.
back_substitute <- function(network, solved, members, target) {
  means <- matrix(0, nrow(solved[[target]]), length(network$continuous))
  for (v in members[seq_len(match(target, members))]) {
    on <- network$column[network$regressions[[v]]$on]
    means[, network$column[[v]]] <- rowSums(
      solved[[v]] * cbind(1, means[, on, drop = FALSE])
    )
  }
  means[, network$column[[target]]] + network$regressions[[target]]$center
}
