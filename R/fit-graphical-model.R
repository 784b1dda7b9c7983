# A model on any graph as it is stored. It has the fields of a decomposable
# model (fit-model.R), but `tree` triangulates its graph, and
#
#   iterative   FALSE if it is decomposable, and was fitted as such
#   converged
#   generators  if it is discrete and iterative; see fit-terms.R
#   tables      then, in place of `statistics`: the probabilities of the tree's
#               cliques, one table after another
#   totals      of incomplete rows, by edge: the observations with both ends

graphical_format <- 1L

is_iterative <- function(model) isTRUE(model[["iterative"]])

# The model of either class, with all but its rows checked.
check_fitted <- function(x, arg = "object") {
  if (!missing(x) && inherits(x, "graphical_model")) {
    check_graphical_model(x, arg)
  } else {
    check_model(x, arg)
  }
}

# The C core checks the parameters as it reads them.
check_graphical_model <- function(x, arg = "object") {
  check_result(x, "graphical_model", arg, newest = graphical_format)
  .Call(C_check_tree, x$input, x$tree)
  check_variables(x$data)
  is_flag <- function(value) isTRUE(value) || isFALSE(value)
  is_sound <- c(
    data = identical(x$data$names, x$input$names),
    steps = is.data.frame(x$steps),
    log_likelihood = is_number(x$log_likelihood),
    n_parameters = is_number(x$n_parameters),
    converged = is_flag(x$converged), iterative = is_flag(x$iterative),
    adjust_df = isFALSE(x$adjust_df),
    generators = is.null(x[["tables"]]) || is.list(x[["generators"]]) &&
      all(vapply(x$generators, is.numeric, NA)) &&
      all(unlist(x$generators) %in% seq_along(x$data$names))
  )
  if (!all(is_sound)) {
    abort_damaged(names(is_sound)[!is_sound][[1L]])
  }
  invisible(x)
}

as_graphical_model <- function(fields, is_iterative, has_converged) {
  fields <- unclass(fields)
  fields[c("iterative", "converged", "steps", "format")] <- list(
    is_iterative, has_converged, relaxing_steps(), graphical_format
  )
  structure(fields, class = c("graphical_model", "chordal_distribution"))
}

relaxing_steps <- function(step = integer(), is_added = logical(),
                           from = character(), to = character(),
                           criterion = numeric()) {
  list2DF(list(
    step = step, action = c("remove", "add")[1L + is_added], from = from,
    to = to, criterion = criterion
  ))
}

#' @rawNamespace
#' S3method(as_distribution, graphical_model, graphical_distribution)
graphical_distribution <- function(x, smooth = NULL, arg = "object") {
  check_graphical_model(x, arg)
  smooth <- chosen_smoothing(smooth, x[["smooth"]])
  component <- if (is.null(x[["tables"]])) {
    x$statistics
  } else {
    .Call(C_family_tables, x, smooth / (x$data$total + smooth))
  }
  distribution <- new_distribution(x$data, list(component), smooth = smooth)
  distribution$resmooth <- if (!is.null(x[["tables"]])) {
    function(smooth) graphical_distribution(x, smooth, arg)
  }
  distribution
}

describe_graphical <- function(x) {
  c(
    if (!is.null(x$search)) {
      paste0(
        "  relaxed by ", x$search$criterion, " from ",
        format_score(x$search$start_value), ", in ",
        count_of(max(x$steps$step, 0L), "step")
      )
    },
    if (!x$converged) "  the fit did not converge"
  )
}
