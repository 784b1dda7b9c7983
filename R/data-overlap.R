# How often variables are observed together.

# By row and variable: whether it is observed.
observed_matrix <- function(data) {
  is_continuous <- data$n_levels == 0L
  is_seen <- matrix(TRUE, data$n_rows, length(data$names))
  is_seen[, is_continuous] <- !is.na(data$values)
  is_seen[, !is_continuous] <- !is.na(data$codes)
  is_seen
}

warn_of_unseen_edges <- function(data, edges) {
  is_seen <- observed_matrix(data)
  is_unseen <- vapply(seq_len(nrow(edges)), function(i) {
    !any(is_seen[, edges[[i, 1L]]] & is_seen[, edges[[i, 2L]]])
  }, NA)
  if (any(is_unseen)) {
    unseen <- vertex_labels(edges[is_unseen, , drop = FALSE], data)
    warn("never_together", c(
      paste(
        "The model joins columns that are never observed in one row:",
        "{format_edges(unseen)}."
      ),
      "The data may not determine their dependence. Leave out those edges."
    ), edges = unseen)
  }
  report_unseen_levels(data, edges[!is_unseen, , drop = FALSE], is_seen)
}

# Fewer observations of a level can all lack a column by chance, and matter
# little.
least_reported_level <- 5

# A question that one group was never asked leaves that group's distribution of
# it to EM's start.
report_unseen_levels <- function(data, edges, is_seen) {
  ends <- rbind(edges, edges[, 2:1])
  ends <- ends[data$n_levels[ends[, 1L]] > 1L, , drop = FALSE]
  place <- data_columns(data)
  weights <- row_weights(data)
  gaps <- unlist(Map(function(u, v) {
    codes <- data$codes[, place[[u]]]
    levels <- setdiff(seq_len(data$n_levels[[u]]), codes[is_seen[, v]])
    rows <- which(codes %in% levels)
    counts <- rowsum(weights[rows], codes[rows])
    sprintf(
      "%s where %s is \"%s\"", data$names[[v]], data$names[[u]],
      data$levels[[u]][levels[counts >= least_reported_level]]
    )
  }, ends[, 1L], ends[, 2L]))
  if (length(gaps) > 0L) {
    inform("never_at_level", c(
      "No row has {format_items(gaps, '; ', 3L)}.",
      "What the model predicts there is a guess."
    ))
  }
}
