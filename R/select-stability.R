#' How often is each edge selected?
#'
#' Selects a model on each of `times` samples of the rows. An edge that is
#' rarely chosen rests on weak evidence.
#'
#' A bootstrap sample repeats rows, which looks like dependence: it makes false
#' edges seem stable, most of all under `criterion = "test"`. Halves drawn
#' without replacement do not, though with half the rows they miss more of the
#' weak edges. Whole `weights` and the cells of a table are drawn as that many
#' observations.
#'
#' @section Workers:
#' Where a [future::plan()] is set, the work goes to its workers, along with the
#' global variables and packages that your functions use, and this package's
#' options. Each worker uses one thread unless `options(chordal.threads =)` says
#' otherwise. [set.seed()] gives the same result under any plan, and without
#' the package future.
#'
#' @inheritParams forward_select
#' @param data A data frame, a matrix or a contingency table.
#' @param times The number of samples.
#' @param select The function that selects a model from data. It gets a data
#'   frame, and `weights`, `na` and `transform` if it takes them.
#' @param ... Passed to `select`.
#' @param resample `"bootstrap"` draws as many rows as there are, with
#'   replacement; `"half"` draws half of them, without.
#' @return A data frame with the columns `from`, `to` and `frequency`, the share
#'   of samples whose model has the edge. The most frequent edge is first, and
#'   edges never chosen are left out.
#' @references Meinshausen and Bühlmann (2010). Stability selection. *Journal of
#'   the Royal Statistical Society B* 72, 417--473.
#' @seealso [cross_validate()]
#' @examples
#' set.seed(1)
#' edge_stability(swiss, times = 20, resample = "half")
#' @export
edge_stability <- function(data, times = 100, select = stepwise_select, ...,
                           weights = NULL, discrete = NULL, na = "omit",
                           transform = "none", resample = "bootstrap") {
  refuse_regression(if (!missing(data)) data, times)
  times <- check_count(times, "times", least = 1)
  check_select(select)
  resample <- check_choice(resample, c("bootstrap", "half"), "resample")
  data <- as_observed_data(data, weights, discrete, na, transform)
  check_can_resample(data)
  data$source <- NULL
  chosen <- run_jobs(
    seq_len(times), sample_edges,
    data = data, resample = resample, select = select, arguments = list(...),
    settings = reading_settings(na, transform),
    functions = list(select, ...), task = "Resampling"
  )
  warn_of_singular_rows(chosen, "samples")
  pass_on_warnings(chosen, "samples", function(kind) {
    kind %in% c("chordal_no_edges", "chordal_sparse_table")
  })
  if (resample == "bootstrap" && chosen[[1L]]$is_by_tests) {
    warn("bootstrap_tests", c(
      "Bootstrap samples repeat rows, so tests find edges even in pure noise.",
      "Use {.code resample = \"half\"}."
    ))
  }
  edge_frequencies(lapply(chosen, `[[`, "edges"), data$names)
}

edge_frequencies <- function(chosen, names) {
  input <- new_graph_input(length(names), do.call(rbind, chosen))
  count <- tabulate(.Call(C_first_occurrences, input), nrow(input$edges))
  rows <- utils::head(
    order(-count, input$edges[, 1L], input$edges[, 2L]), sum(count > 0L)
  )
  data.frame(
    from = names[input$edges[rows, 1L]], to = names[input$edges[rows, 2L]],
    frequency = count[rows] / length(chosen)
  )
}

# The weight of each row in one sample.
draw_sample <- function(data, resample) {
  if (resample == "bootstrap") {
    stats::rmultinom(1L, round(data$total), row_weights(data))[, 1L]
  } else if (has_counts(data)) {
    draw_from_counts(data$weights, ceiling(data$total / 2))
  } else {
    row_weights(data) *
      draw_from_counts(rep(1, data$n_rows), ceiling(data$n_rows / 2))
  }
}

sample_edges <- function(number, data, resample, select, arguments, settings) {
  found <- select_on_rows(
    data, draw_sample(data, resample), select, arguments, settings
  )
  model <- found$model
  list(
    edges = as_variable_edges(model, data, "select()"),
    warnings = found$warnings,
    is_by_tests = inherits(model, "decomposable_model") &&
      identical(model$search$rule$name, "test")
  )
}
