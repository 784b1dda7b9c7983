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
    count <- default_members(data, components_for(0.5, data), opt("m", 28))
  }
  kinds <- data.frame(
    by_tree = c(FALSE, TRUE, FALSE, TRUE, FALSE, TRUE, FALSE),
    multiple = c(0.5, 0.3, 1, 0.12, 0.25, 0.6, 0.05)
  )
  plans <- lapply(seq_len(min(count, max(ceiling(count / 2), 7))), function(i) {
    kind <- kinds[(i - 1L) %% nrow(kinds) + 1L, ]
    member_plan(
      c(components, components_for(kind$multiple, data))[[1L]],
      penalty = opt("pen", c(4, 4))[[i %% 2L + 1L]], discount = opt("disc", 0.75),
      by_tree = kind$by_tree, rounds = if (kind$by_tree) 0L else 2L,
      imaginary_rows = if (i <= nrow(kinds)) 1 else 0.3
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
  list(
    members = members, plans = plans,
    weights = stacking_weights(members, problem, opt("prior", 1))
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
    sizes <- pmin(round(best * opt("sizes", c(1, 2, 4))), components_for(0.8, data))
  }
  if (is.null(count)) {
    count <- default_members(data, max(sizes), 24)
  }
  plans <- Map(
    joint_plan, rep_len(sizes, count), rep_len(member_penalties, count),
    list(data)
  )
  members <- fit_members(data, problem, plans)
  prior <- opt("jp", 0.5) * sum(problem$held_out) / count
  list(
    members = members, plans = plans,
    weights = stacking_weights(members, problem, prior)
  )
}

# One more cluster must add this share to what those before it gained.
least_cluster_gain <- 0.12

# The best of several starts, run until they settle.
fit_clusters <- function(components, data, problem) {
  starts <- if (components > 1) c(1, 1, 0.7, 0.7, 0.5, 0.3) else 1
  plans <- lapply(starts, function(column_share) {
    member_plan(
      components, max(log(data$total / components), 2),
      rounds = 30L, searches = 5L, column_share = column_share
    )
  })
  members <- fit_members(data, problem, plans)
  best <- which.max(vapply(members, `[[`, 0, "log_likelihood"))
  list(members = members[best], plans = plans[best], weights = 1)
}

# Real clusters are seldom normal, so a density goes on gaining a little from
# more. The number is the last before two that gain little on held-out rows.
choose_clusters <- function(data, problem) {
  scores_with <- function(count) {
    drop(held_out_scores(fit_clusters(count, data, problem)$members, problem))
  }
  chosen <- 1
  first <- reached <- scores_with(1)
  counts <- problem$held_out[problem$held_out > 0]
  for (count in seq_len(components_for(0.5, data))[-1L]) {
    if (count > chosen + 2 || length(counts) == 0L) {
      break
    }
    gains <- scores_with(count) - reached
    error <- sqrt(sum((gains - counts * sum(gains) / sum(counts))^2 / counts))
    if (sum(gains) > max(least_cluster_gain * sum(reached - first), 2 * error)) {
      chosen <- count
      reached <- reached + gains
    }
  }
  chosen
}

one_clustering <- function(data, problem, components) {
  if (is.null(components)) {
    components <- choose_clusters(data, problem)
  }
  problem$held_out[] <- 0
  fit_clusters(components, data, problem)
}
