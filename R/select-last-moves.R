# A greedy search on the likelihood of the observed values. Completed data say
# which moves might gain, and only those are fitted. See select-observed.R.
#
# A `task` is list(data, request, shares, is_seen, fitter): incomplete data, the
# request of a search, shares_together(), observed_matrix() and new_fitter().

# The search stops after this much work in EM, or more where the rows are many,
# or after listing this many moves.
most_judging_work <- function(data) max(5e8, 2e4 * data$n_rows)
most_listed_moves <- 1e6

# Goes on from `edges`, for at most `max_steps`. Returns list(edges, moves,
# singular). Without `completed` data it finds them afresh at each step, and has
# no limit on its work.
take_last_moves <- function(task, edges, max_steps, completed = NULL) {
  is_thorough <- is.null(completed)
  judge <- new_judge(task, is_thorough)
  if (!is_thorough) {
    max_steps <- min(max_steps, 1 + most_listed_moves %/% length(task$shares))
  }
  taken <- list()
  visited <- list(sort_edges(edges))
  gained <- 0
  while (length(taken) < max_steps) {
    if (is_thorough) {
      completed <- complete_under(task$data, fit_roughly(task$data, edges))
    }
    move <- best_move(task, hopeful_moves(task, completed, edges), edges, judge)
    if (is.null(move) || passes_limit(move, gained, task$request)) {
      break
    }
    after <- sort_edges(flip_edge(edges, c(move$from, move$to)))
    if (any(vapply(visited, identical, NA, after))) {
      break
    }
    edges <- after
    gained <- gained + move$gain
    visited <- c(visited, list(edges))
    taken <- c(taken, list(move))
  }
  list(
    edges = edges, moves = Reduce(join_moves, taken), singular = judge$singular
  )
}

# See divergence_limit().
passes_limit <- function(move, gained, request) {
  if (move$sign > 0) {
    gained >= request$gain_limit
  } else {
    !request$adds && gained + move$gain < request$gain_limit
  }
}

complete_under <- function(data, fit) {
  completed_data(new_distribution(data, list(fit$statistics)))
}

join_moves <- function(moves, more) {
  if (is.null(more)) moves else Map(c, moves, more[names(moves)])
}

# The moves that the request allows and that might gain, each with its `hope`.
# A first sieve takes the separator to be missing independently of the rest.
hopeful_moves <- function(task, completed, edges) {
  signs <- c(1, -1)[c(task$request$adds, task$request$removes)]
  moves <- Reduce(join_moves, lapply(signs, function(sign) {
    moves <- edge_moves(completed, edges, sign > 0, task$request)
    c(moves, list(sign = rep(sign, length(moves$from))))
  }))
  data <- task$data
  moves$share <- task$shares[cbind(moves$from, moves$to)]
  in_full <- moves$share * separator_products(diag(task$shares), moves, data)
  moves <- with_hopes(moves, in_full, completed$noise, task)
  in_full <- vapply(seq_along(moves$from), function(i) {
    share_in_full(task$is_seen, move_clique(moves, i, data), data)
  }, 0)
  with_hopes(moves, in_full, completed$noise, task)
}

# `hope` is the most favourable statistic that the observed values are likely to
# give a move, if these shares of the rows have its clique in full. Drops the
# moves that would not gain even so.
with_hopes <- function(moves, in_full, noise, task) {
  total <- task$data$total
  root <- sqrt(pmax(moves$statistic, 0)) +
    moves$sign * 1.5 * sqrt(noise * pmax(1 - in_full, 0))
  # A strong dependence is diluted on the scale of its correlation.
  r_squared <- pmin(-expm1(-root^2 / total) / (moves$share * in_full), 1)
  moves$hope <- ifelse(
    moves$sign > 0, -total * moves$share * log1p(-r_squared),
    in_full * pmax(root, 0)^2
  )
  gains <- net_gains(moves, moves$hope, task)
  take_rows(moves, which(gains > least_gain(task$request)))
}

least_gain <- function(request) if (request$takes_losses) -Inf else 0

# What a move gains beyond a margin that every edge must clear, and that grows
# as fewer rows have both its ends: its likelihood ratio is then inflated, and
# rests on the values being missing at random.
net_gains <- function(moves, statistic, task) {
  data <- task$data
  request <- task$request
  n_seen <- moves$share * data$total
  if (request$takes_losses) {
    return(observed_gains(moves, statistic, n_seen, data, request))
  }
  margin <- -2 * (1 - moves$share) * log(moves$share)
  if (is_by_tests(request)) {
    margin <- margin / 2
  } else {
    statistic <- statistic * small_sample_factor(data, moves, data$total) /
      small_sample_factor(data, moves, n_seen)
  }
  gains <- observed_gains(moves, statistic, n_seen, data, request)
  ifelse(moves$share > 0, gains - moves$sign * margin, -moves$sign * Inf)
}

# What a search remembers: the statistics that it has `found`, which change
# little while an edge's separator stays, the fitter's work at which it must
# `stop`, and a clique that proved `singular`.
new_judge <- function(task, is_thorough) {
  work <- if (is_thorough) Inf else most_judging_work(task$data)
  list2env(list(
    found = numeric(), size = if (is_thorough) Inf,
    stop = task$fitter$work + work
  ))
}

# The best of the moves, or NULL if none gains.
best_move <- function(task, moves, edges, judge) {
  bar <- least_gain(task$request)
  keys <- paste(moves$from, moves$to, vapply(moves$separators, toString, ""))
  is_known <- keys %in% names(judge$found)
  moves$hope[is_known] <- judge$found[keys[is_known]]
  hoped <- net_gains(moves, moves$hope, task)
  if (is.null(judge$size)) {
    judge$size <- window_size(task$data, 2 * length(keys))
  }
  best <- NULL
  for (i in order(-hoped, na.last = NA)) {
    if (hoped[[i]] <= bar || task$fitter$work > judge$stop) {
      break
    }
    statistic <- move_statistic(task$fitter, edges, moves, i, judge$size)
    judge$found[[keys[[i]]]] <- statistic
    move <- take_rows(moves, i)
    if (is.na(statistic)) {
      judge$singular <- move_clique(moves, i, task$data)
    }
    gain <- net_gains(move, statistic, task)
    if (isTRUE(gain > bar)) {
      bar <- gain
      best <- with_observed(
        move, statistic, task$shares, task$data, task$request
      )
    }
  }
  best
}
