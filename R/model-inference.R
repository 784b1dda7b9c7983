# Exact inference on a network, for many rows at once. Variables are eliminated
# from the last to the first, and each hands its message to its last parent,
# whose family holds all the message's variables.

take_cases <- function(evidence, rows) {
  list(
    codes = evidence$codes[rows, , drop = FALSE],
    values = evidence$values[rows, , drop = FALSE]
  )
}

# By variable: whether some row leaves it unobserved.
is_ever_hidden <- function(network, evidence) {
  is_hidden <- logical(length(network$column))
  is_hidden[sort(network$discrete)] <- colSums(is.na(evidence$codes)) > 0
  is_hidden[sort(network$continuous)] <- colSums(is.na(evidence$values)) > 0
  is_hidden
}

# By variable: about how many `numbers` its elimination takes for one row, and
# how many `copies` of the row, one for each cell of the hidden discrete
# variables that a continuous one depends on.
elimination_costs <- function(network, evidence) {
  is_hidden <- is_ever_hidden(network, evidence)
  n_levels <- ifelse(is_hidden, network$data$n_levels, 1)
  vapply(seq_along(n_levels), function(v) {
    family <- c(network$parents[[v]], v)
    if (network$data$n_levels[[v]] > 0L) {
      return(c(prod(n_levels[family]) * length(family), 1))
    }
    copies <- prod(n_levels[network$regressions[[network$root[[v]]]]$given])
    c(copies * (sum(is_hidden[family])^2 + length(family)), copies)
  }, c(numbers = 0, copies = 0))
}

# Applies `compute`, which gives a matrix, to each group of rows.
by_groups <- function(evidence, group, compute) {
  groups <- split(seq_along(group), group)
  parts <- lapply(groups, function(rows) compute(take_cases(evidence, rows)))
  rows <- order(unlist(groups, use.names = FALSE))
  unname(do.call(rbind, parts))[rows, , drop = FALSE]
}

# Rows that are worked on together all pay for what any of them hides. Where
# that costs more than a pass over the training data for each pattern of missing
# values, each pattern is worked on alone.
by_patterns <- function(network, evidence, compute) {
  is_missing <- cbind(is.na(evidence$codes), is.na(evidence$values))
  is_missing <- is_missing[, colSums(is_missing) > 0, drop = FALSE]
  keys <- cell_keys(is_missing + 1L, rep(2L, ncol(is_missing)))
  pattern <- match(keys, keys)
  setup <- length(network$column) * (network$data$n_rows + 2000)
  costs <- elimination_costs(network, evidence)
  together <- length(pattern) * sum(costs["numbers", ])
  by_groups(
    evidence, pattern * (together > sum(!duplicated(pattern)) * setup), compute
  )
}

# Takes as many rows at a time as memory allows when each becomes `copies`
# cases.
in_chunks <- function(network, evidence, copies, compute) {
  costs <- elimination_costs(network, evidence)
  width <- max(costs["numbers", ]) + max(costs["copies", ]) * ncol(costs)
  size <- max(1, 2^23 %/% (copies * width))
  by_groups(evidence, (seq_len(nrow(evidence$codes)) - 1L) %/% size, compute)
}

# A copy of all rows for each of the `cells` of `variables`, the rows varying
# fastest. `is_consistent` marks the copies that agree with what was observed.
expand_evidence <- function(network, evidence, variables, cells) {
  if (length(variables) == 0L) {
    return(c(evidence[c("codes", "values")], is_consistent = TRUE))
  }
  n <- nrow(evidence$codes)
  cases <- take_cases(evidence, rep.int(seq_len(n), nrow(cells)))
  columns <- network$column[variables]
  imposed <- cells[rep(seq_len(nrow(cells)), each = n), , drop = FALSE]
  is_other <- cases$codes[, columns, drop = FALSE] != imposed
  cases$codes[, columns] <- imposed
  c(cases, list(is_consistent = rowSums(is_other, na.rm = TRUE) == 0))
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
