# What the members of a mixture try. Each function here gives list(members,
# plans, weights); `components` and `count` are the user's, or NULL.

most_components <- 64L

# A member is noisy, and the average of many is not. So they have more
# components, and pay less for a parameter, than would be best for one alone.
member_penalties <- c(1.5, 3)

# So many components for each root of the rows, within bounds.
components_for <- function(multiple, data) {
  most <- min(most_components, max(data$n_rows %/% 4L, 1L))
  pmax(pmin(round(multiple * sqrt(data$total)), most), 1)
}

# Fewer members where each is slow.
default_members <- function(data, components, most) {
  work <- min(data$n_rows, 30000) * length(data$names) * components
  max(min(round(2e8 / work), most), 8)
}

# Members that part the rows by the response, by all columns, or not at all. The
# second half copy those of the first that predicted best.
members_for_response <- function(data, problem, components, count) {
  if (is.null(count)) {
    count <- default_members(data, components_for(0.5, data), 28)
  }
  # Imaginary rows widen a number's intervals, and averaging does so already.
  is_number <- data$n_levels[[problem$response]] == 0L
  shrinkage <- if (is_number) 0.15 else 1
  kinds <- data.frame(
    by_tree = c(FALSE, TRUE, FALSE, TRUE, FALSE, TRUE, FALSE),
    multiple = c(0.5, 0.3, 1, 0.12, 0.25, 0.6, 0.05)
  )
  plans <- lapply(seq_len(min(count, max(ceiling(count / 2), 7))), function(i) {
    kind <- kinds[(i - 1L) %% nrow(kinds) + 1L, ]
    member_plan(
      c(components, components_for(kind$multiple, data))[[1L]],
      penalty = member_penalties[[i %% 2L + 1L]], discount = 0.5,
      by_tree = kind$by_tree, rounds = if (kind$by_tree) 0L else 2L,
      imaginary_rows = (if (i <= nrow(kinds)) 1 else 0.3) * shrinkage
    )
  })
  members <- fit_members(data, problem, plans)
  if (count > length(plans)) {
    shares <- stacking_weights(members, problem, 0.3)
    spread <- (seq_len(count - length(plans)) - 0.5) / (count - length(plans))
    more <- reseeded(plans[findInterval(spread, cumsum(shares)) + 1L])
    members <- c(members, fit_members(data, problem, more))
    plans <- c(plans, more)
  }
  weights <- stacking_weights(members, problem, 1)
  list(
    members = members, plans = plans, weights = weights,
    interval_scale = if (is_number && count > 1) {
      interval_scale(members, weights)
    }
  )
}

joint_plan <- function(components, penalty, data) {
  member_plan(
    components, penalty,
    rounds = if (has_missing(data)) 8L else 4L, tunes = TRUE,
    imaginary_rows = 0.2
  )
}

# Doubles the components, for as long as the held-out rows gain by it.
choose_components <- function(data, problem) {
  most <- components_for(0.7, data)
  if (!any(problem$held_out > 0)) {
    return(1)
  }
  ladder <- unique(c(1, rev(ceiling(most / 2^(0:5)))))
  scores <- numeric()
  for (rungs in split(ladder, (seq_along(ladder) + 1L) %/% 2L)) {
    plans <- lapply(rungs, joint_plan, max(member_penalties), data)
    members <- fit_members(data, problem, plans)
    scores <- c(scores, colSums(held_out_scores(members, problem)))
    if (which.max(scores) < length(scores) - 1L) {
      break
    }
  }
  ladder[[which.max(scores)]]
}

members_for_all <- function(data, problem, components, count) {
  sizes <- components
  if (is.null(sizes)) {
    best <- choose_components(data, problem)
    sizes <- pmin(round(best * c(1, 2, 4)), components_for(0.8, data))
  }
  if (is.null(count)) {
    count <- default_members(data, max(sizes), 24)
  }
  plans <- Map(
    joint_plan, rep_len(sizes, count), rep_len(member_penalties, count),
    list(data)
  )
  members <- fit_members(data, problem, plans)
  prior <- sum(problem$held_out) / count / 2
  list(
    members = members, plans = plans,
    weights = stacking_weights(members, problem, prior)
  )
}

# An analysis of imputations should not inherit the shrinkage that is best for
# predicting them. So a member for one draw is more flexible, and runs longer.
plan_for_draws <- function(plan, data) {
  utils::modifyList(plan, list(
    is_bootstrap = TRUE, seed = draw_seed(), searches = 5L,
    rounds = as.integer(min(max(1e5 / data$n_rows, 12), 50)),
    components = max(plan$components, components_for(0.5, data)),
    column_share = sample(c(0.5, 1), 1L), imaginary_rows = 0.1
  ))
}

# One more cluster must add this share to what those before it gained.
least_cluster_gain <- 0.12

# The best of several starts, run until they settle.
fit_clusters <- function(components, data, problem) {
  starts <- if (components > 1) c(1, 1, 0.6, 0.3, 0, 0) else 1
  plans <- lapply(starts, function(column_share) {
    member_plan(
      components, max(log(data$total / components), 2),
      rounds = if (components > 1) 60L else 6L, searches = 6L,
      column_share = column_share, imaginary_rows = 0.3
    )
  })
  members <- fit_members(data, problem, plans)
  bic <- vapply(members, function(member) {
    log(data$total) * member$n_parameters - 2 * member$log_likelihood
  }, 0)
  best <- which.min(bic)
  list(
    members = members[best], plans = plans[best], weights = 1, bic = min(bic)
  )
}

# Real clusters are seldom normal, so the BIC goes on falling a little with
# more. The number is the last before two that gain little.
choose_clusters <- function(data, problem) {
  first <- chosen <- fit_clusters(1, data, problem)
  for (count in seq_len(components_for(0.5, data))[-1L]) {
    if (count > chosen$plans[[1L]]$components + 2) {
      break
    }
    found <- fit_clusters(count, data, problem)
    gained <- first$bic - chosen$bic
    if (chosen$bic - found$bic > least_cluster_gain * gained) {
      chosen <- found
    }
  }
  chosen
}

# Normal scores close the gaps between clusters. So a column keeps its own
# shape, unless its tails are so long that they would make clusters themselves.
with_cluster_scores <- function(data) {
  continuous <- which(data$n_levels == 0L)
  places <- tied_places(data, continuous)
  for (j in seq_along(continuous)) {
    values <- as.double(data$margins[[continuous[[j]]]]$values)
    values <- values / max(abs(values))
    is_seen <- !is.na(places[, j])
    weights <- proportions(row_weights(data)[is_seen])
    mean_of <- function(x) sum(weights * x[places[is_seen, j]])
    scores <- values - mean_of(values)
    scores <- scores / sqrt(mean_of(scores^2))
    if (abs(mean_of(scores^3)) < 1.5 && mean_of(scores^4) < 6 &&
      !is.unsorted(scores, strictly = TRUE)) {
      data$margins[[continuous[[j]]]]$scores <- scores
      data$values[, j] <- scores[places[, j]]
    }
  }
  data
}

one_clustering <- function(data, problem, components) {
  problem$held_out[] <- 0
  if (is.null(components)) {
    choose_clusters(data, problem)
  } else {
    fit_clusters(components, data, problem)
  }
}
