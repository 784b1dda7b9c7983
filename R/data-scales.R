# Between a column's own scale and that of its normal scores.

# A continuous variable's numbers as the model sees them. Between the data's
# values the score is interpolated, and beyond them it is that of the nearest.
# Where it `extends`, it goes on there at the slope of the last unit of score.
to_model_scale <- function(x, data, v, extends = FALSE) {
  margin <- data$margins[[v]]
  if (is.null(margin)) {
    return(x)
  }
  values <- as.double(margin$values)
  scores <- stats::approx(
    values, margin$scores, x,
    rule = 2L, ties = "ordered"
  )$y
  beyond <- x - pmin(pmax(x, values[[1L]]), values[[length(values)]])
  if (!extends || !any(beyond != 0, na.rm = TRUE)) {
    return(scores)
  }
  ends <- range(margin$scores)
  inner <- stats::approx(margin$scores, values, ends + c(1, -1), rule = 2L)$y
  slopes <- min(diff(ends), 1) / abs(range(values) - inner)
  scores + beyond * slopes[1L + (beyond > 0)]
}

# The reverse, through the empirical quantiles, in the column's own type. Under
# many ties no one map can both give draws the data's frequencies and take each
# mid-rank's score back to its value, so all but draws keep the cuts between
# those.
to_data_scale <- function(x, data, v, is_draw = FALSE) {
  margin <- data$margins[[v]]
  if (is.null(margin)) {
    return(x)
  }
  cuts <- margin$cuts
  if (!is_draw && !isTRUE(margin$is_latent)) {
    room <- diff(margin$scores) / 4
    cuts <- pmax(cuts, utils::head(margin$scores, -1L) + room)
    cuts <- pmin(cuts, margin$scores[-1L] - room)
  }
  margin$values[findInterval(x, cuts) + 1L]
}
