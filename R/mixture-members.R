# Choosing, fitting and weighing the members of a mixture; see
# src/learn/members.h. All members are tested on the same held-out rows.

held_out_share <- 0.2
most_held_out_rows <- 3000

# Imaginary rows for each component, spread evenly over all cells.
mixture_smoothing <- 0.3

new_mixture_problem <- function(data, response, max_clique) {
  c(score_options(adjust_df = TRUE), list(
    response = c(response, 0L)[[1L]],
    max_clique = min(max_clique, length(data$names)),
    smooth = mixture_smoothing, held_out = numeric(data$n_rows)
  ))
}

# By row: how much of its weight is held out.
draw_held_out <- function(data) {
  weights <- row_weights(data)
  share <- min(held_out_share, most_held_out_rows / data$n_rows)
  if (has_counts(data)) {
    as.double(draw_from_counts(weights, floor(share * data$total)))
  } else {
    weights * (sample.int(data$n_rows) <= share * data$n_rows)
  }
}

# See `member_plan` in src/learn/members.h.
member_plan <- function(components, penalty, by_tree = FALSE, discount = 0,
                        rounds = 4L, searches = 2L, tunes = FALSE,
                        column_share = 0.5, imaginary_rows = 1) {
  c(as.list(environment()), list(is_bootstrap = FALSE, seed = draw_seed()))
}

# Each plan with a seed of its own.
reseeded <- function(plans) {
  lapply(plans, function(plan) replace(plan, "seed", draw_seed()))
}

# On threads, or as jobs of the `future` plan.
fit_members <- function(data, problem, plans) {
  has_workers <- count_workers() > 0L
  do.call(c, run_jobs(
    if (has_workers) lapply(plans, list) else list(plans), fit_some_members,
    data = data[names(data) != "source"], problem = problem,
    task = if (has_workers) "Fitting members"
  ))
}

fit_some_members <- function(plans, data, problem) {
  .Call(C_fit_members, data, problem, plans)
}

# By held-out row and member: its weight times its log density.
held_out_scores <- function(members, problem) {
  logs <- do.call(cbind, lapply(members, `[[`, "tested"))
  problem$held_out[problem$held_out > 0] * replace(logs, !is.finite(logs), 0)
}

# The weights that give the held-out rows the greatest density (Smyth and
# Wolpert 1999), if each member had explained `prior` more of them.
stacking_weights <- function(members, problem, prior) {
  logs <- do.call(cbind, lapply(members, `[[`, "tested"))
  weights <- rep(1 / length(members), length(members))
  is_used <- is.finite(rowSums(logs))
  if (!any(is_used)) {
    return(weights)
  }
  logs <- logs[is_used, , drop = FALSE]
  counts <- problem$held_out[problem$held_out > 0][is_used]
  largest <- logs[cbind(seq_along(counts), max.col(logs, "first"))]
  densities <- exp(logs - largest)
  for (round in seq_len(50L)) {
    ratios <- crossprod(densities, counts / (densities %*% weights))
    weights <- proportions(weights * drop(ratios) + prior)
  }
  weights
}

# An average of members is wider than its errors are. This is the factor on an
# interval's normal scores that goes most of the way to suiting the held-out
# rows, and less where they are few. Rare kinds of row need the rest.
interval_scale <- function(members, weights) {
  below <- do.call(cbind, lapply(members, `[[`, "below")) %*% weights
  scores <- abs(stats::qnorm(pmin(pmax(below[!is.na(below)], 1e-9), 1 - 1e-9)))
  if (length(scores) == 0L) {
    return(1)
  }
  levels <- c(0.85, 0.9, 0.95)
  ratios <- stats::quantile(scores, levels) / stats::qnorm((1 + levels) / 2)
  1 + 0.7 * (mean(ratios) - 1) * length(scores) / (length(scores) + 20)
}
