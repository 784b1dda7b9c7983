# The way to selection from incomplete data, which is in src/learn.

# In the order of `incomplete_goal` in src/learn/incomplete.h.
incomplete_goals <- c("greedy", "best", "best_without_start", "one_round")

# What the search gives for complete data, with the fitted `model` besides.
select_on_incomplete <- function(data, request, goal) {
  request$forbid <- forbid_unseen(request$forbid, request$start, data, TRUE)
  found <- .Call(
    C_incomplete_steps, data, request, match(goal, incomplete_goals) - 1L
  )
  if (is.null(found$em) && length(found$singular) > 0L) {
    check_fit(found, data, paste(
      "Drop columns that are seldom observed, or start from a sparser model,",
      "as {.fn forward_select} does."
    ))
  }
  if (is.null(found$em)) {
    return(found)
  }
  check_em_fit(found$em, data)
  found$model <- new_fitted_model(
    data, found$edges, request$adjust_df, found$em
  )
  found$optimal <- FALSE
  # The start's fit is reckoned back from the end, through the observed moves.
  shift <- found$model$log_likelihood - found$start$log_likelihood -
    sum(found$steps$sign * found$steps$statistic) / 2
  found$start$log_likelihood <- found$start$log_likelihood + shift
  found$start$log_marginal <- found$start$log_marginal + shift
  found
}

# Completed data would invent evidence on pairs that no row has together.
forbid_unseen <- function(forbid, spared, data, says_so = FALSE) {
  shares <- .Call(C_shares_together, data)
  unseen <- unname(which(shares == 0 & upper.tri(shares), arr.ind = TRUE))
  unseen <- sort_edges(
    unseen[!has_edges(spared, unseen, length(data$names)), , drop = FALSE]
  )
  if (says_so && nrow(unseen) > 0L) {
    inform("never_together", paste(
      "Some columns are never observed in one row, so no edge joins them:",
      "{format_edges(vertex_labels(unseen, data))}."
    ), edges = vertex_labels(unseen, data))
  }
  unique(rbind(forbid, unseen))
}

# Complete data with the statistics that a model expects: a row for each cell,
# and the `covariance` within cells. Unless `in_data_units`, each continuous
# variable has mean 0 and variance 1.
completed_data <- function(data, statistics, in_data_units = FALSE) {
  filled <- .Call(C_completed_data, data, statistics)
  if (in_data_units) {
    is_continuous <- data$n_levels == 0L
    scale <- statistics$scale[is_continuous]
    filled$values <- t(
      t(filled$values) * scale + statistics$center[is_continuous]
    )
    filled$covariance <- filled$covariance * tcrossprod(scale)
    is_extreme <- abs(log10(scale)) > 140
    flag_columns(
      data, which(is_continuous)[is_extreme], "bad_input",
      "values whose squares overflow or vanish.", "Change their units.", abort
    )
  }
  c(data[setdiff(names(data), c(row_fields, "n_rows"))], filled)
}
