# What R code relies on in the variables of a stored object. The C core checks
# the rest.

check_variables <- function(data) {
  if (!is.list(data) || !has_sound_labels(data)) {
    abort_damaged("data")
  }
  if (!is.null(data$margins) && !has_sound_margins(data)) {
    abort_damaged("margins")
  }
}

has_sound_labels <- function(data) {
  p <- length(data$n_levels)
  all(
    is.character(data$names), length(data$names) == p, is.character(data$type),
    length(data$type) == p, is.list(data$levels), is_number(data$total),
    identical(lengths(data$levels), data$n_levels),
    is.null(data$declared) || is_list_of_lists(data$declared, p),
    is.null(data$domain) || has_sound_domain(data$domain),
    isTRUE(data$n_rows > 0L) || has_sound_moments(data)
  )
}

has_sound_domain <- function(domain) {
  is.list(domain) && is.numeric(domain$least) && is.numeric(domain$greatest)
}

has_sound_moments <- function(data) {
  is.matrix(data$covariance) && is.numeric(data$means) &&
    length(data$means) == nrow(data$covariance)
}

model_kind <- function(data) {
  if (!any(data$n_levels == 0L)) {
    "discrete"
  } else if (any(data$n_levels > 1L)) {
    "mixed"
  } else {
    "Gaussian"
  }
}
