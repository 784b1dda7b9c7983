# Latent scores, which stand in for ranks with many ties. They are drawn by the
# code in src/learn/latent.h.
#
# Data with them have the fields of a row for each latent draw, their own rows
# in `observed`, and by continuous column a `reliability`. Only the observed
# rows are stored, as the same draws follow from them again.

observed_fields <- c("n_rows", "codes", "values", "weights")

has_latent_scores <- function(data) !is.null(data$reliability)

# The first time, it moves the margins to the latent scale.
with_latent_scores <- function(data) {
  tied <- which(vapply(data$margins, function(margin) {
    isTRUE(margin$has_many_ties)
  }, NA))
  if (length(tied) == 0L) {
    return(data)
  }
  columns <- data_columns(data)[tied]
  places <- tied_places(data, tied)
  found <- draw_latent_scores(data, tied, places)
  for (i in seq_along(tied)[!has_latent_scores(data)]) {
    v <- tied[[i]]
    margin <- on_latent_scale(
      data$margins[[v]], found$means[[v]], found$cuts[[v]]
    )
    data$margins[[v]] <- margin
    data$values[, columns[[i]]] <- margin$scores[places[, i]]
  }
  data$observed <- data[observed_fields]
  data[observed_fields] <- found$rows[observed_fields]
  data$reliability <- found$reliability
  data
}

# A column for each of these variables: its values' places in its margin.
tied_places <- function(data, variables) {
  columns <- data_columns(data)[variables]
  matrix(as.integer(unlist(Map(
    function(margin, j) match(data$values[, j], margin$scores),
    data$margins[variables], columns
  ))), data$n_rows)
}

# Each column is first turned the way that its content says, so that a
# decreasing change of it changes only the signs of its draws.
draw_latent_scores <- function(data, tied, places) {
  columns <- data_columns(data)[tied]
  by_row <- function(x) rep(x, each = data$n_rows)
  middle <- by_row((apply(places, 2L, max, na.rm = TRUE) + 1) / 2)
  data$values <- round(data$values, 9L)
  data$values[, columns] <- places - middle
  signs <- .Call(C_canonical_signs, data)
  data$values <- data$values * by_row(signs)
  data$values[, columns] <- data$values[, columns] + middle
  found <- .Call(C_latent_scores, data, tied, score_options(FALSE))
  found$rows$values <- found$rows$values * rep(signs, each = found$rows$n_rows)
  for (v in tied[signs[columns] < 0]) {
    found$means[[v]] <- -rev(found$means[[v]])
    found$cuts[[v]] <- -rev(found$cuts[[v]])
  }
  found
}

# The scores must differ, and each must lie between its cuts.
on_latent_scale <- function(margin, means, cuts) {
  scores <- cummax(means) + 1e-12 * seq_along(means)
  margin$scores <- scores
  margin$is_latent <- TRUE
  margin$cuts <- pmin(
    pmax(cuts, utils::head(scores, -1L) + 5e-13), scores[-1L]
  )
  margin
}

with_observed_rows <- function(data) {
  if (!is.null(data$observed)) {
    data[observed_fields] <- data$observed
    data$observed <- NULL
  }
  data
}
