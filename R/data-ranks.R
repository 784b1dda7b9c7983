# Normal scores of mid-ranks, for a Gaussian copula (Liu, Lafferty and
# Wasserman 2009). A ranked variable is continuous, and has a margin:
#
#   values  its distinct values in increasing order, in the column's own type
#   scores  the normal score of each
#   cuts    the scores at which, in a draw, one value gives way to the next
#
# One with ties has `below`, the share of the data below each cut. If it
# `has_many_ties`, data-latent.R gives it other scores, and then it `is_latent`.

# Ties are many from this sum of the cubes of their shares, which is about the
# share of the variance that they hide.
least_tie_weight <- 1e-4

# without_rows() keeps about so many values of a margin.
most_kept_quantiles <- 1000L

# Under ranks every column comes back in its own type, a discrete one too.
declare_modes <- function(rows) {
  for (j in which(!rows$is_factor)) {
    mode <- typeof(column_of(rows, j))
    if (mode %in% c("integer", "character")) {
      rows$declared[[j]] <- list(mode = mode)
    }
  }
  rows
}

# Turns the ordered factors that are to be ranked into their levels' positions,
# and keeps each one's levels in `rows$scales`.
number_ordered_columns <- function(rows) {
  for (j in which(rows$is_factor & !rows$is_forced %in% TRUE)) {
    column <- rows$columns[[j]]
    labels <- levels(column)
    is_used <- tabulate(column, length(labels)) > 0L & !is_blank(labels)
    if (is.ordered(column) && sum(is_used) > 2L) {
      rows$scales[[j]] <- labels
      rows$columns[[j]] <- match(as.integer(column), replace(
        seq_along(labels), !is_used, 0L
      ))
      rows$is_factor[[j]] <- FALSE
      rows$type[[j]] <- "numeric"
    }
  }
  rows
}

# Replaces the continuous values by their scores, and adds `margins`.
rank_continuous <- function(data, rows) {
  data$margins <- vector("list", length(data$names))
  continuous <- which(data$n_levels == 0L)
  for (j in seq_along(continuous)) {
    v <- continuous[[j]]
    column <- as.vector(column_of(rows, v))
    sorted <- order(column, na.last = NA)
    in_order <- column[sorted]
    is_first <- c(TRUE, in_order[-1L] != in_order[-length(sorted)])
    values <- in_order[is_first]
    position <- replace(rep(NA, length(column)), sorted, cumsum(is_first))
    counts <- repeats <- tabulate(position, length(values))
    if (!is.null(data$weights)) {
      counts <- rowsum(data$weights[sorted], position[sorted])
    }
    margin <- new_margin(values, as.double(counts), counts >= 2 | repeats > 1L)
    if (!is.null(rows$scales[[v]])) {
      margin$values <- structure(
        values,
        levels = rows$scales[[v]], class = c("ordered", "factor")
      )
    }
    data$values[, j] <- margin$scores[position]
    data$margins[[v]] <- margin
  }
  data
}

# Ties leave the scores with a variance below 1. The cuts allow for that, so
# that draws take each value as often as the data do.
new_margin <- function(values, counts, is_tie) {
  total <- sum(counts)
  below <- cumsum(counts)
  scores <- stats::qnorm((below - counts / 2 + 0.5) / (total + 1))
  center <- sum(counts * scores) / total
  spread <- sqrt(sum(counts * (scores - center)^2) / total)
  below <- below[-length(below)] / total
  margin <- list(
    values = values, scores = scores,
    cuts = center + spread * stats::qnorm(below)
  )
  if (any(is_tie)) {
    margin$below <- below
    margin$has_many_ties <- sum((counts[is_tie] / total)^3) > least_tie_weight
  }
  margin
}

shares_below <- function(margin) {
  count <- length(margin$values)
  if (is.null(margin$below)) seq_len(count - 1L) / count else margin$below
}

# It keeps the extremes, and each value that many rows have.
thin_margin <- function(margin) {
  count <- length(margin$values)
  if (count <= 2L * most_kept_quantiles) {
    return(margin)
  }
  steps <- floor(c(0, shares_below(margin), 1) * most_kept_quantiles)
  ends <- unique(round(2^seq(0, log2(count / most_kept_quantiles), 0.5)))
  kept <- sort(unique(c(which(diff(steps) > 0), ends, count + 1L - ends)))
  gaps <- (kept[-1L] + kept[-length(kept)] - 1L) %/% 2L
  margin$values <- margin$values[kept]
  margin$scores <- margin$scores[kept]
  margin$cuts <- margin$cuts[gaps]
  margin$below <- margin$below[gaps]
  margin
}

has_sound_margins <- function(data) {
  is_sound <- function(margin) {
    count <- length(margin$values)
    identical(
      unname(lengths(margin[c("scores", "cuts")])), c(count, count - 1L)
    ) && is.double(margin$scores) && is.double(margin$cuts) &&
      identical(is.unsorted(margin$cuts), FALSE) &&
      length(margin$below) %in% c(0L, count - 1L)
  }
  is_list_of_lists(data$margins, length(data$n_levels)) &&
    all(vapply(data$margins[data$n_levels == 0L], is_sound, NA))
}
