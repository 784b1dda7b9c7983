# A fit stores the list of data-input.R in two parts: its variables as `data`,
# which is all that a distribution needs, and its `rows`, which may be dropped.

row_fields <- c("codes", "values", "weights", "source", "kept")

stored_variables <- function(data) {
  data <- with_observed_rows(data)
  deep_copy(data[!names(data) %in% row_fields])
}

# Whole numbers take half the room as integers, so `values` may be a list of
# columns.
stored_rows <- function(data) {
  data <- with_observed_rows(data)
  rows <- data[names(data) %in% row_fields]
  rows$weights <- deep_copy(rows$weights)
  source <- rows$source
  if (!is.null(source) && !is.list(source)) {
    abort_damaged("rows")
  }
  is_whole <- which(data$n_levels == 0L) %in%
    source$variables[vapply(source$parts, is.integer, NA)]
  if (any(is_whole)) {
    rows$values <- lapply(seq_along(is_whole), function(j) {
      if (is_whole[[j]]) as.integer(data$values[, j]) else data$values[, j]
    })
  }
  rows
}

has_rows <- function(fit) !is.null(fit[["rows"]])

# The data as the model was fitted to them.
model_data <- function(fit, advice = NULL) {
  data <- observed_data(fit, advice)
  if (has_latent_scores(data)) with_latent_scores(data) else data
}

# Both parts of a fit together again. `advice` says what to do without rows.
observed_data <- function(fit, advice = NULL) {
  if (!has_rows(fit)) {
    abort("no_rows", c(
      if (identical(fit$data$n_rows, 0L)) {
        "This needs rows, and {.cls {class(fit)[[1L]]}} was fitted to none."
      } else {
        "This needs the model's rows, which {.fn without_rows} has taken out."
      },
      c(advice, "Use the model as it was fitted.")[[1L]]
    ))
  }
  if (!is.list(fit$rows)) {
    abort_damaged("rows")
  }
  data <- c(fit$data, fit$rows)
  if (is.list(data$values)) {
    count <- length(data$values)
    if (!all(lengths(data$values) == data$n_rows)) {
      abort_damaged("values")
    }
    data$values <- as.double(unlist(data$values, use.names = FALSE))
    dim(data$values) <- c(data$n_rows, count)
  }
  for (field in c("codes", "values")) {
    if (!identical(nrow(data[[field]]), data$n_rows)) {
      abort_damaged(field)
    }
  }
  .Call(C_check_rows, data)
  data
}

drop_stored_rows <- function(fit) {
  if (!identical(fit$data$n_rows, 0L)) {
    fit$rows <- NULL
    if (!is.null(fit$data$margins)) {
      fit$data$margins <- lapply(fit$data$margins, thin_margin)
    }
  }
  fit
}
