# A distribution is a value, and all that the verbs need:
#
#   data        the variables; see data-stored.R
#   components  each the statistics of a decomposable model, or new_tables()
#   weights     by component; positive
#   members     by component. Evidence reweights the components of one member,
#               which stand together, and the members' answers are averaged
#   smooth      imaginary rows for each component that has statistics
#   scales      the margins, if means are wanted on the scale of the data
#   relations   see distribution-relations.R
#   average     what it is called, if it is not one model
#   resmooth    for tables that were estimated: gives it with another `smooth`
#   response    the name of the variable that predict() takes by default
#   interval_scale   a factor on the normal scores of that one's intervals
#   smooth_in_draws  in place of `smooth`, for new rows
#   fit         the object that it came from, which may have rows
new_distribution <- function(data, components, weights = 1,
                             members = seq_along(components), smooth = 0) {
  list(
    data = data, components = components, weights = weights, members = members,
    smooth = smooth
  )
}

# By variable: `families` has it and then its parents, as positions, and
# `tables` its probabilities, with itself varying fastest. `order` is an
# elimination order of the moral graph.
new_tables <- function(families, tables, order) {
  list(families = families, tables = tables, order = order)
}

# `levels` is a named list.
discrete_variables <- function(levels) {
  list(
    names = names(levels), n_levels = unname(lengths(levels)),
    levels = unname(levels), type = rep("factor", length(levels)), n_rows = 0L,
    total = 0
  )
}

# A `smooth` of NULL is the object's own.
as_distribution <- function(x, smooth = NULL, arg = "object") {
  UseMethod("as_distribution")
}

#' @export
as_distribution.default <- function(x, smooth = NULL, arg = "object") {
  abort_argument(arg, "a model, a posterior, a mixture or a network", x)
}

chosen_smoothing <- function(smooth, own = NULL) {
  check_number(if (is.null(smooth)) c(own, 0)[[1L]] else smooth, "smooth")
}

# The distribution of the first argument of a verb.
distribution_of <- function(x, smooth, arg) {
  distribution <- as_distribution(if (!missing(x)) x, smooth, arg)
  if (is.null(distribution$fit)) {
    distribution$fit <- x
  }
  with_relations(distribution, distribution$fit[["relations"]])
}

# The variables, and with them the fit's own rows unless there are new ones.
data_for <- function(newdata, distribution) {
  if (is.null(newdata)) {
    observed_data(distribution$fit, "Give {.arg newdata}.")
  } else {
    distribution$data
  }
}

has_given_tables <- function(distribution) {
  !is.null(distribution$components[[1L]]$tables) &&
    is.null(distribution$resmooth)
}

with_smoothing <- function(distribution, smooth) {
  if (is.null(distribution$resmooth)) {
    replace(distribution, "smooth", smooth)
  } else {
    distribution$resmooth(smooth)
  }
}

# What may make an impossible combination of levels possible.
smoothing_advice <- function(distribution) {
  if (has_given_tables(distribution)) {
    "Its tables have zeros there; check the evidence."
  } else {
    "Allow for unseen combinations with {.code smooth = 1}."
  }
}

with_relations <- function(distribution, relations) {
  if (is.null(relations)) {
    return(distribution)
  }
  check_relations(relations, distribution$data)
  distribution$relations <- relations$equations
  if (!is.null(relations$statistics)) {
    distribution$plain <- distribution
    distribution[c("components", "weights", "members")] <- list(
      list(relations$statistics), 1, 1L
    )
  }
  distribution
}

check_relations <- function(relations, data) {
  is_sound <- function(equation) {
    is.list(equation) && is_number(equation$constant) &&
      is.numeric(equation$coefficients) &&
      length(equation$coefficients) == length(equation$variables) &&
      all(equation$variables %in% which(data$n_levels == 0L))
  }
  if (!is.list(relations) || !all(vapply(relations$equations, is_sound, NA))) {
    abort_damaged("relations")
  }
}

# A density is that of the model as it was selected.
without_relations <- function(distribution) {
  if (is.null(distribution$plain)) distribution else distribution$plain
}
