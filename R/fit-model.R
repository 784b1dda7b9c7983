# A decomposable model as it is stored. Its distribution is `data`, which has
# the variables, and `statistics`; see data-stored.R for `rows`. A model of
# incomplete rows has `em`.

model_format <- 3L

new_model <- function(data, edges, fit, adjust_df,
                      statistics = tabulate_statistics(data, edges)) {
  variables <- stored_variables(data)
  structure(
    list(
      steps = steps_table(data$names), log_likelihood = fit$log_likelihood,
      n_parameters = fit$n_parameters, adjust_df = adjust_df, search = NULL,
      tree = fit$tree,
      input = new_graph_input(length(data$names), edges, variables$names),
      data = variables, statistics = statistics, rows = stored_rows(data),
      format = model_format
    ),
    class = "decomposable_model"
  )
}

no_steps <- list(
  from = numeric(), to = numeric(), sign = numeric(), statistic = numeric(),
  df = numeric(), separators = list()
)

steps_table <- function(names, steps = no_steps, values = numeric()) {
  list2DF(list(
    step = seq_along(steps$from),
    action = c("remove", "add")[1L + (steps$sign > 0)],
    from = names[steps$from], to = names[steps$to],
    separator = steps$separators, statistic = steps$statistic, df = steps$df,
    p_value = chi_squared_p(steps$statistic, steps$df), criterion = values
  ))
}

chi_squared_p <- function(statistic, df) {
  p <- stats::pchisq(statistic, pmax(df, 1), lower.tail = FALSE)
  replace(p, which(df <= 0), 1)
}

is_incomplete <- function(model) !is.null(model[["em"]])

# The model in today's format. It checks no more than that takes.
current_model <- function(x, arg = "object") {
  check_result(x, "decomposable_model", arg, newest = model_format)
  if (x$format < model_format) migrate_model(x) else x
}

# Formats 1 and 2 have the rows and the user's whole table in `data`, and
# statistics only if the rows are incomplete.
migrate_model <- function(x) {
  data <- x$data
  .Call(C_check_rows, data)
  check_variables(data)
  if (is.null(x[["statistics"]])) {
    x$statistics <- tabulate_statistics(data, x$input$edges)
  }
  data$source <- if (!is.null(data$source)) list(whole = data$source)
  x[c("data", "rows", "format")] <- list(
    stored_variables(data), stored_rows(data), model_format
  )
  x
}

# The model in today's format, with all but its rows checked.
check_model <- function(x, arg = "object") {
  x <- current_model(x, arg)
  .Call(C_check_tree, x$input, x$tree)
  .Call(C_check_statistics, x$data, x$statistics)
  check_variables(x$data)
  is_sound <- c(
    data = identical(x$data$names, x$input$names),
    steps = is.data.frame(x$steps) &&
      all(c("from", "to", "criterion") %in% names(x$steps)),
    log_likelihood = is_number(x$log_likelihood),
    n_parameters = is_number(x$n_parameters),
    adjust_df = isTRUE(x$adjust_df) || isFALSE(x$adjust_df),
    search = is.null(x$search) || is_sound_search(x$search)
  )
  if (!all(is_sound)) {
    abort_damaged(names(is_sound)[!is_sound][[1L]])
  }
  invisible(x)
}

# The C core checks the statistics as it reads them.
#' @rawNamespace
#' S3method(as_distribution, decomposable_model, model_distribution)
model_distribution <- function(x, smooth = NULL, arg = "object") {
  x <- current_model(x, arg)
  check_variables(x$data)
  distribution <- new_distribution(
    x$data, list(x$statistics),
    smooth = chosen_smoothing(smooth, x[["smooth"]])
  )
  distribution$fit <- x
  distribution
}

is_sound_search <- function(search) {
  is.list(search) && is.matrix(search$start) && is_string(search$direction) &&
    (is.null(search$settings) || is.list(search$settings))
}

# What without_rows() worked out while the model had its rows.
kept_figure <- function(model, name) {
  figure <- if (is.list(model$figures)) model$figures[[name]]
  if (!is.list(figure)) {
    abort_damaged("figures")
  }
  deep_copy(figure)
}
