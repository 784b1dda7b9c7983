# What estimate_edges() gives, for a model that was fitted by iteration. It
# needs no rows.

# Each edge of a log-linear model gets whole fits, if their tables have no more
# than this many cells in all.
most_refitted_cells <- 2e6

graphical_edges <- function(model, level) {
  edges <- model$input$edges
  total <- model[["totals"]]
  if (length(total) != nrow(edges)) {
    total <- rep(model$data$total, nrow(edges))
  }
  total <- total * information_shares(model$data, edges)
  reach <- stats::qnorm((1 + level) / 2)
  found <- if (is.null(model[["tables"]])) {
    wald_estimates(.Call(C_gaussian_edges, model), total, reach)
  } else {
    is_exact <- length(model$tables) * nrow(edges) <= most_refitted_cells
    removal_estimates(
      .Call(C_edge_losses, model, edges, is_exact), total, reach
    )
  }
  log_p <- stats::pchisq(
    found$statistic, found$df,
    lower.tail = FALSE, log.p = TRUE
  )
  c(found, list(
    from = edges[, 1L], to = edges[, 2L], log_p = log_p, total = total,
    interaction_df = 0 * total, interaction_log_p = 0 * total
  ))
}

# As information_share() in src/data/dataset.h.
information_shares <- function(data, edges) {
  if (!has_latent_scores(data)) {
    return(1)
  }
  kept <- data$reliability[data_columns(data)]
  pmax(kept[edges[, 1L]] * kept[edges[, 2L]], 0.1)
}

wald_estimates <- function(found, total, reach) {
  z <- atanh(found[, 1L])
  error <- sqrt(found[, 2L] / total)
  list(
    statistic = (z / error)^2, df = rep(1, length(z)),
    measure = rep(match("partial correlation", edge_measures), length(z)),
    estimate = found[, 1L], low = tanh(z - reach * error),
    high = tanh(z + reach * error)
  )
}

# The root of the statistic is about normal, with a standard deviation of 1.
removal_estimates <- function(found, total, reach) {
  statistic <- 2 * total * found[, 1L]
  df <- found[, 2L]
  root <- sqrt(statistic)
  strength <- function(root) sqrt(-expm1(-pmax(root, 0)^2 / total))
  log_odds <- found[, 3L]
  is_odds <- is.finite(log_odds) & root > 1e-3
  spread <- reach * abs(log_odds) / root
  least_root <- sqrt(pmax(statistic - df + 1, 0)) - reach
  list(
    statistic = statistic, df = df,
    measure = match(
      ifelse(is_odds, "log odds ratio", "strength"), edge_measures
    ),
    estimate = ifelse(is_odds, log_odds, strength(root)),
    low = ifelse(is_odds, log_odds - spread, strength(least_root)),
    high = ifelse(is_odds, log_odds + spread, strength(root + reach))
  )
}
