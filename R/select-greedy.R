#' Select a decomposable model
#'
#' A decomposable model has a chordal graph on the variables; a missing edge
#' says that two variables are independent given the rest. These functions
#' change one edge at a time, keep the graph chordal, and always take the best
#' step:
#'
#' * `forward_select()` adds edges, starting from none.
#' * `backward_select()` removes edges, starting from all.
#' * `stepwise_select()` does either, starting from none.
#'
#' Equal gains go to the pair that is first by column position. All pairs are
#' scored once, in O(N p^2) time for N rows and p variables; after that a step
#' scores only the pairs that it changes. A greedy search need not find the best
#' model, and its p-values take no account of the selection. A stepwise search
#' stops rather than return to a model that it has visited.
#'
#' @section Data:
#' Factor, character and logical columns are discrete, as are numeric ones with
#' at most two values. Other numeric columns are continuous. Discrete data give
#' a log-linear model, continuous data a Gaussian one, and both together a
#' homogeneous conditional Gaussian one. A mixed model is decomposable only if
#' no chordless path of continuous variables joins two discrete ones.
#'
#' Blank text is missing, unused levels are ignored, and a constant column gets
#' no edges. A clique of continuous variables is never chosen if one of them is
#' a linear function of the rest, to within 1e-10 of its variance. Data that
#' look mistaken are pointed out; see [data_checks].
#'
#' @section Formulas:
#' A formula names edges. A dot stands for each other variable in turn.
#'
#' | Formula | Edges |
#' |---|---|
#' | `~ a:b:c + c:d` | Those of the two cliques |
#' | `~ y:.` | From `y` to every other variable |
#' | `~ y:(. - a)` | The same, but for `a` |
#' | `~ (a + b):(c + d)` | Between the two groups |
#' | `~ .^.`, `~ .^1` | All, and none |
#' | `~ .^. - a:b` | All but one |
#'
#' @section Effort:
#' In each round, every variable and up to five near it lose their edges, which
#' are then chosen again with some chance; the change stays if the criterion
#' improves. [set.seed()] reproduces the result, and under one seed more effort
#' is never worse. `steps` is then a path of single chordal moves from the start
#' to the final model, along which the criterion need not always fall. Effort
#' needs a criterion that gives each model a value of its own, which tests,
#' `"kl"` and `adjust_df` do not.
#'
#' @param data A data frame, a matrix or a contingency table; or
#'   `list(cov =, n.obs =)` with the unbiased covariance that [cov.wt()] gives,
#'   and optionally its `center`.
#' @param criterion `"bic"`, `"aic"`, `"ebic"`, `"bdeu"`, `"test"` or `"kl"`; an
#'   object that sets their parameters; or a function. See [criteria].
#' @param start The first model: a chordal graph, a formula or a fitted model.
#'   The default is the graph nearest to the empty or the complete one that
#'   `keep` and `forbid` allow.
#' @param keep,forbid Edges that are in every model visited, and in none. Give a
#'   two-column matrix of names or positions, a graph or a formula.
#' @param max_clique The most variables in one clique.
#' @param max_steps The most steps to take.
#' @param weights A count for each row, or the name of the column that holds
#'   them.
#' @param discrete `TRUE` to take all columns as discrete, or the names of
#'   numeric columns to take so. `FALSE` takes numbers with two values as
#'   continuous.
#' @param na `"omit"` drops rows with missing values, `"level"` makes missing a
#'   category of discrete columns, named `"(missing)"`, and `"fail"` is an
#'   error. `"em"` uses every row, taking values as missing at random; see
#'   [missing_values].
#' @param transform `"rank"` fits a Gaussian copula: continuous columns and
#'   ordered factors enter as the normal scores of their ranks.
#' @param adjust_df Whether degrees of freedom leave out empty cells, as gRim's
#'   do. A step then counts the non-empty rows and columns in each cell of its
#'   separator, and a model the non-empty cells of its cliques and separators.
#'   The two need not add up. So `steps$criterion`, which follows the steps, can
#'   part from `BIC()`; and `steps$p_value` is a sounder test than `anova()`.
#' @param effort The number of rounds of local search after the greedy one.
#' @return A [decomposable_model]. Its `steps` is a data frame with a row for
#'   each step: `step`, `action` (`"add"` or `"remove"`), `from`, `to`,
#'   `separator` (a list), the likelihood-ratio `statistic` with its `df` and
#'   `p_value`, and the value of the `criterion` after the step. The p-value is
#'   chi-squared, except under [criterion_test()], which calibrates it.
#' @references Mezzini (2012). Fully dynamic algorithm for chordal graphs with
#'   O(1) query-time and O(n^2) update-time. *Theoretical Computer Science*.
#'
#'   Lauritzen (1996). *Graphical Models*. Oxford University Press.
#' @seealso [fit_decomposable()], [edge_stability()],
#'   `vignette("models", package = "chordal")`
#' @examples
#' forward_select(Titanic)$steps
#' backward_select(swiss)
#' stepwise_select(iris, max_clique = 3)
#' @export
forward_select <- function(data, criterion = "bic", start = NULL, keep = NULL,
                           forbid = NULL, max_clique = Inf, max_steps = Inf,
                           weights = NULL, discrete = NULL, na = "omit",
                           adjust_df = FALSE, transform = "none") {
  select_model(
    "forward", as_model_data(data, weights, discrete, na, transform),
    criterion,
    list(start = start, keep = keep, forbid = forbid, max_clique = max_clique),
    max_steps, adjust_df
  )
}

#' @rdname forward_select
#' @export
backward_select <- function(data, criterion = "bic", start = NULL, keep = NULL,
                            forbid = NULL, max_clique = Inf, max_steps = Inf,
                            weights = NULL, discrete = NULL, na = "omit",
                            adjust_df = FALSE, transform = "none") {
  select_model(
    "backward", as_model_data(data, weights, discrete, na, transform),
    criterion,
    list(start = start, keep = keep, forbid = forbid, max_clique = max_clique),
    max_steps, adjust_df
  )
}

#' @rdname forward_select
#' @export
stepwise_select <- function(data, criterion = "bic", start = NULL, keep = NULL,
                            forbid = NULL, max_clique = Inf, max_steps = Inf,
                            weights = NULL, discrete = NULL, na = "omit",
                            effort = 0, adjust_df = FALSE, transform = "none") {
  select_model(
    "stepwise", as_model_data(data, weights, discrete, na, transform),
    criterion,
    list(start = start, keep = keep, forbid = forbid, max_clique = max_clique),
    max_steps, adjust_df, effort
  )
}

select_model <- function(direction, data, criterion, constraints, max_steps,
                         adjust_df, effort = 0) {
  criterion <- as_criterion(criterion)
  max_steps <- check_count(max_steps, "max_steps", most = Inf)
  adjust_df <- check_flag(adjust_df, "adjust_df")
  effort <- check_effort(effort, criterion, adjust_df)
  constraints <- check_constraints(constraints, data, direction)
  if (criterion$name == "test") {
    review_skew_for_tests(data)
  }
  request <- c(
    constraints, criterion_settings(criterion, data),
    score_options(adjust_df, criterion[["ess"]]),
    list(
      adds = direction != "backward", removes = direction != "forward",
      takes_losses = criterion$name == "kl" && direction != "stepwise",
      gain_limit = divergence_limit(
        criterion, data, constraints$start, direction
      ),
      max_steps = min(max_steps, .Machine$integer.max), effort = effort,
      seed = if (effort > 0) draw_seed() else 0L
    )
  )
  found <- if (has_missing(data)) {
    select_on_incomplete(data, request, "greedy")
  } else {
    .Call(C_select_steps, data, request)
  }
  check_start_fits(found$start, data, direction)
  if (criterion$name != "function" && any(found$steps$sign < 0)) {
    warn_of_sparse_table(data, found$start$tree, paste(
      "Strong edges may be removed first. Use {.fn select_decomposable} or",
      "{.fn forward_select}, or give a sparser {.arg start}."
    ))
  }
  warn_of_singular(found$singular, data)
  new_selected_model(found, data, request, criterion, direction)
}

warn_of_singular <- function(variables, data) {
  is_known <- function() {
    is_reviewed_whole(data) && is_indefinite(data, which(data$n_levels == 0L))
  }
  if (length(variables) > 0L && !is_known()) {
    cause <- diagnose_singular(data, variables)
    warn("singular", c(
      "{cause$problem} The search left out the edges that would join them all.",
      paste(
        "Predictions and draws keep an exact relation among numbers. Else drop",
        "a redundant column, or set {.arg max_clique}."
      )
    ), columns = cause$columns)
  }
}

check_effort <- function(effort, criterion, adjust_df) {
  effort <- check_count(effort, "effort")
  if (effort > 0 && (adjust_df || criterion$name %in% c("test", "kl"))) {
    abort("bad_input", c(
      paste(
        "{.arg effort} cannot compare models under tests, {.val kl} or",
        "{.arg adjust_df}."
      ),
      "Use it with BIC, AIC, extended BIC, BDeu or a function."
    ))
  }
  effort
}

# The summed gain at which the divergence reaches its limit.
divergence_limit <- function(criterion, data, start, direction) {
  if (is.null(criterion[["divergence"]])) {
    return(if (direction == "backward") -Inf else Inf)
  }
  if (direction == "stepwise") {
    abort(
      "bad_input",
      "A limit on the divergence is for forward or backward selection."
    )
  }
  deviance <- stats::deviance(new_fitted_model(data, start, FALSE))
  if (is.infinite(deviance)) {
    abort("singular", c(
      "The saturated model is singular, so every divergence is infinite.",
      "Drop redundant columns, or stop by {.arg max_steps}."
    ))
  }
  deviance - 2 * data$total * criterion$divergence
}

check_start_fits <- function(fit, data, direction) {
  advice <- if (direction == "backward") {
    paste(
      "Use {.fn forward_select}, drop redundant columns, or give a",
      "sparser {.arg start}."
    )
  } else {
    "Drop redundant columns, or give a sparser {.arg start} or {.arg keep}."
  }
  check_fit(fit, data, advice)
}

new_selected_model <- function(found, data, request, criterion, direction) {
  steps <- found$steps
  model <- found[["model"]]
  if (is.null(model)) {
    fit <- found$final
    fit$log_likelihood <- found$start$log_likelihood +
sum(steps$sign * steps$statistic) / 2
    model <- new_model(data, found$edges, fit, request$adjust_df)
  }
  values <- criterion_path(model, criterion, request, found$start, steps$gain)
  model$steps <- steps_table(data$names, steps, values[-1L])
  model$steps$p_value <- move_p_values(
    steps$statistic, steps$df, steps$sign * steps$gain, request
  )
  model$search <- list(
    direction = direction, criterion = describe_criterion(criterion),
    start = request$start, start_value = values[[1L]],
    rule = if (criterion$name != "function") criterion
  )
  with_exact_relations(model, data, model$input$edges, found$singular)
}

# The criterion at the start and after each step. A penalised one is summed back
# from the end, where a huge first penalty cannot cost it precision. Adjusted
# degrees of freedom depend on the path, and so are summed from the start.
criterion_path <- function(model, criterion, request, start, gains) {
  still_to_gain <- rev(cumsum(rev(c(gains, 0))))
  switch(criterion$name,
    test = ,
    "function" = -cumsum(c(0, gains)),
    bdeu = -2 * start$log_marginal - cumsum(c(0, gains)),
    kl = pmax(stats::deviance(model) + still_to_gain, 0) /
      (2 * model$data$total),
    if (model$adjust_df) {
      penalised_value(start, request$start, request) - cumsum(c(0, gains))
    } else {
      penalised_value(model, model$input$edges, request) + still_to_gain
    }
  )
}
