# Integrating out continuous variables, for many rows at once.

# For the connected continuous variables below `root`, in cases whose discrete
# parents are all known: the log density of those observed, or the mean of
# `target`.
#
# The exponent is a quadratic form in a constant 1, which comes first, and the
# members of each family that some case hides. Observed values are moved into
# that constant.
integrate_continuous <- function(network, cases, root, target = NULL) {
  members <- network$continuous[network$root[network$continuous] == root]
  is_missing <- is.na(cases$values[, network$column[members], drop = FALSE])
  hidden <- members[colSums(is_missing) > 0]
  hidden_parents <- function(v) intersect(network$regressions[[v]]$on, hidden)
  forms <- solved <- vector("list", length(network$column))
  log_density <- 0
  for (v in rev(members)) {
    form <- residual_form(network, cases, v, hidden)
    is_observed <- !is.na(cases$values[, network$column[[v]]])
    log_density <- log_density - log(network$regressions[[v]]$sd) -
      is_observed * log(2 * pi) / 2
    on <- hidden_parents(v)
    if (!all(is_observed)) {
      form <- form + if (is.null(forms[[v]])) 0 else forms[[v]]
      forms[v] <- list(NULL)
      own <- dim(form)[[2L]]
      pivot <- form[, own, own] + is_observed
      cross <- matrix(form[, own, -own], length(pivot))
      solved[[v]] <- list(
        on = on, weights = if (!is.null(target)) -cross / pivot
      )
      form <- form[, -own, -own, drop = FALSE] - row_squares(cross) / pivot
      log_density <- log_density - log(pivot) / 2
    }
    if (length(on) == 0L) {
      log_density <- log_density - form[, 1L, 1L] / 2
    } else {
      last <- on[[length(on)]]
      forms[[last]] <- add_form(
        forms[[last]], form, on, c(hidden_parents(last), last)
      )
    }
  }
  if (is.null(target)) {
    log_density
  } else {
    back_substitute(network, solved, hidden, target)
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

residual_form <- function(network, cases, v, hidden) {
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
  linear <- (is.na(values) * weights)[, family %in% hidden, drop = FALSE]
  row_squares(cbind(constant, linear) / fit$sd)
}

add_form <- function(total, form, variables, family) {
  if (is.null(total)) {
    total <- array(0, c(nrow(form), length(family) + 1L, length(family) + 1L))
  }
  index <- c(1L, 1L + match(variables, family))
  total[, index, index] <- total[, index, index, drop = FALSE] + form
  total
}

# An observed value comes out as 0, which is right: it is in the constants.
back_substitute <- function(network, solved, hidden, target) {
  means <- matrix(0, nrow(solved[[target]]$weights), length(hidden))
  for (i in seq_len(match(target, hidden))) {
    step <- solved[[hidden[[i]]]]
    known <- cbind(1, means[, match(step$on, hidden), drop = FALSE])
    means[, i] <- rowSums(step$weights * known)
  }
  means[, match(target, hidden)] + network$regressions[[target]]$center
}
