# Single moves, judged by the likelihood of the observed values.
#
# Moves are lists of vectors: `from`, `to`, `sign` (1 adds an edge and -1
# removes it), `separators`, and from completed data `statistic`, `df` and
# `gain`. If a share f of the rows has a clique in full, completed data show
# about f times the observed statistic of an edge that their model lacks, and
# 1 / f times that of an edge that it has.

# A batch of moves is judged on this many values in all, or on whole models if
# they have no more variables than `whole_variables`.
judged_values <- 2e5
whole_variables <- 10L

# The number of variables to judge each of so many moves on.
window_size <- function(data, n_moves) {
  max(judged_values %/% (max(n_moves, 1) * data$n_rows), whole_variables *
    (length(data$names) <= whole_variables))
}

# The clique, and up to `size` in all of the variables with most edges to it.
window_around <- function(clique, edges, p, size) {
  if (size >= p) {
    return(seq_len(p))
  }
  is_in <- replace(logical(p), clique, TRUE)
  while (sum(is_in) < size) {
    links <- tabulate(edges[is_in[edges[, 2:1]] & !is_in[c(edges)]], p)
    if (all(links == 0L)) {
      break
    }
    nearest <- order(-links)[seq_len(min(sum(links > 0L), size - sum(is_in)))]
    is_in[nearest] <- TRUE
  }
  which(is_in)
}

is_edge_of <- function(edges, pair) {
  edges[, 1L] %in% pair & edges[, 2L] %in% pair
}

flip_edge <- function(edges, pair) {
  is_pair <- is_edge_of(edges, pair)
  if (any(is_pair)) edges[!is_pair, , drop = FALSE] else rbind(edges, pair)
}

# Fits models to windows of the data. It remembers the log-likelihood that each
# `reached`, as successive moves share models, and sums the `work` of the fits.
new_fitter <- function(data) {
  list2env(list(data = data, reached = numeric(), work = 0))
}

# `edges` are among the variables of the window.
window_log_likelihood <- function(fitter, window, edges) {
  edges <- sort_edges(matrix(match(edges, window), ncol = 2L))
  key <- paste(c(window, 0L, edges), collapse = " ")
  if (!key %in% names(fitter$reached)) {
    found <- fit_roughly(take_variables(fitter$data, window), edges)
    fitter$reached[[key]] <- found$log_likelihood
    fitter$work <- fitter$work + 30 * length(found$trace) * length(window) * fitter$data$n_rows
  }
  fitter$reached[[key]]
}

# The likelihood ratio of move i from `edges`, from two fits to a window of
# `size` variables. NA if either has no maximum.
move_statistic <- function(fitter, edges, moves, i, size) {
  data <- fitter$data
  clique <- move_clique(moves, i, data)
  window <- window_around(clique, edges, length(data$names), size)
  is_inside <- edges[, 1L] %in% window & edges[, 2L] %in% window
  pair <- clique[1:2]
  without <- edges[is_inside & !is_edge_of(edges, pair), , drop = FALSE]
  max(0, 2 * (window_log_likelihood(fitter, window, rbind(without, pair)) -
    window_log_likelihood(fitter, window, without)))
}

# The ends of move i, and then its separator.
move_clique <- function(moves, i, data) {
  c(moves$from[[i]], moves$to[[i]], match(moves$separators[[i]], data$names))
}

# fit_by_em(), and its `log_likelihood`, which is NA if it has no maximum.
fit_roughly <- function(data, edges) {
  found <- fit_by_em(data, edges, NULL, 200L, rough_tolerance(data))
  found$log_likelihood <- if (is.null(found$singular)) {
    found$trace[[length(found$trace)]]
  } else {
    NA_real_
  }
  found
}

# The statistic at which a chi-squared test would be about right: Bartlett's
# and Williams' corrections both divide it by 1 + c / n, where c grows with the
# variables and the cells of the clique.
small_sample_factor <- function(data, moves, n) {
  clique_product <- function(x) {
    x[moves$from] * x[moves$to] * separator_products(x, moves, data)
  }
  cells <- clique_product(pmax(data$n_levels, 1L))
  1 + (2 + lengths(moves$separators) + cells / 2) / n
}

# By move: the product of `x` over the variables of its separator.
separator_products <- function(x, moves, data) {
  members <- match(unlist(moves$separators), data$names)
  sums <- c(0, cumsum(log(x[members])))
  exp(diff(sums[c(0L, cumsum(lengths(moves$separators))) + 1L]))
}

# The gains of the moves, had they these statistics. For BDeu this is the
# approximation of Cheeseman and Stutz (1996). `n_seen` observations have both
# ends of each edge.
observed_gains <- function(moves, statistic, n_seen, data, request) {
  if (is_by_function(request)) {
    return(moves$gain)
  }
  if (!is_by_tests(request)) {
    return(moves$gain + moves$sign * (statistic - moves$statistic))
  }
  corrected <- statistic / small_sample_factor(data, moves, n_seen)
  log_p <- stats::pchisq(
    corrected, pmax(moves$df, 1),
    lower.tail = FALSE, log.p = TRUE
  )
  moves$sign * (request$log_level - log_p * (moves$df > 0))
}

# The kinds follow criterion_settings().
is_by_tests <- function(request) request$kind == 2L
is_by_function <- function(request) request$kind == 3L

# Puts the observed `statistic`, and the gain that follows, into the moves. One
# that is NA gets its share of the completed statistic.
with_observed <- function(moves, statistic, shares, data, request) {
  share <- shares[cbind(moves$from, moves$to)]
  statistic <- ifelse(is.na(statistic), share * moves$statistic, statistic)
  moves$gain <- observed_gains(
    moves, statistic, share * data$total, data, request
  )
  moves$statistic <- statistic
  moves
}

# Moves that are made one after another from `edges`, as the observed values
# judge them.
observe_path <- function(moves, edges, task) {
  data <- task$data
  statistic <- moves$statistic
  size <- window_size(data, length(statistic))
  for (i in seq_along(statistic)) {
    statistic[[i]] <- move_statistic(task$fitter, edges, moves, i, size)
    edges <- flip_edge(edges, c(moves$from[[i]], moves$to[[i]]))
  }
  with_observed(moves, statistic, task$shares, data, task$request)
}
