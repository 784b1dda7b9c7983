#' Select the best decomposable model
#'
#' Finds the decomposable model with the least value of a criterion. The model
#' has a chordal graph on the variables, in which a missing edge says that two
#' variables are independent given the rest. Up to 14 variables the result is
#' proved best. Beyond that it is the best that a thorough search finds, and is
#' never worse than that of [stepwise_select()].
#'
#' The result is the same on every run: R's random seed is neither read nor
#' changed.
#'
#' @section Proofs:
#' Dynamic programming compares all models of p variables in O(4^p) time and
#' O(3^p) memory, after all 2^p sets of variables are scored. `effort = Inf`
#' does so for up to 18 variables, and refuses more at once.
#'
#' | Variables | Time, roughly | Memory |
#' |--:|--:|--:|
#' | 14 | 0.3 s | 26 MB |
#' | 16 | 4 s | 230 MB |
#' | 17 | 15 s | 0.7 GB |
#' | 18 | 1 minute | 2.1 GB |
#'
#' Constant columns do not count. Where `forbid` leaves groups of variables that
#' can share only a variable or a clique of kept edges, each group is solved
#' apart, and only the largest counts. With `max_clique = 2`, discrete or
#' Gaussian data of any size get the best forest, which is proved best too.
#'
#' @section Larger models:
#' The search starts from stepwise selection. Each round then
#'
#' * anneals regions of up to 62 variables, by moves that keep them chordal;
#' * replaces small subtrees of the clique tree by the best that fit in their
#'   places;
#' * takes variables out and puts them back;
#' * ends with stepwise selection, so that no single edge can improve the model.
#'
#' The time grows in proportion to `effort`, and more effort is never worse. The
#' default takes under a second for 100 variables, a few seconds for 1,000, and
#' a minute or so for 10,000. `print()` says whether the last rounds still
#' gained.
#'
#' @section What the best model is not:
#' It need not be the true model, and its p-values take no account of the
#' selection. See [model_posterior()] and [edge_stability()] for how sure its
#' edges are, and [cross_validate()] for how well it predicts.
#'
#' With fewer rows than variables, BIC and AIC reward large cliques of
#' continuous variables that fit by chance, and a thorough search finds them.
#' Use `"ebic"` there, or set `max_clique`. A clique with at least half as many
#' continuous variables as there are rows gets a warning of class
#' `chordal_overfit`.
#'
#' With missing values the search runs on completed data, and no model is proved
#' best; see [missing_values].
#'
#' @inheritSection forward_select Data
#' @inheritSection forward_select Formulas
#' @inheritParams forward_select
#' @param criterion `"bic"`, `"aic"`, `"ebic"` or `"bdeu"`, or an object that
#'   sets their parameters. See [criteria].
#' @param keep,forbid Edges that the model must have, and must not have. Give a
#'   two-column matrix of names or positions, a graph or a formula. The kept
#'   edges need not be chordal.
#' @param smooth The number of imaginary observations by which predictions,
#'   queries and draws from the model are smoothed, unless they are told
#'   otherwise. It has no part in the selection. See
#'   [predict.decomposable_model()].
#' @param effort The number of rounds of search where there is no proof. `Inf`
#'   insists on a proof, and 0 stops after stepwise selection.
#' @return A [decomposable_model] with these fields besides:
#'
#'   * `optimal`: `TRUE` if no model within the constraints is better, and
#'     `FALSE` if that is not proved.
#'   * `steps`: a path to the model from the kept edges, as in
#'     [forward_select()]. Each step adds one edge and keeps the graph chordal;
#'     the criterion need not fall at each. Kept edges that are not decomposable
#'     start with as few of the model's others as make them so.
#'   * `smooth`, as it was given.
#' @references Kangas, Koivisto and Niinimaki (2014). Learning chordal Markov
#'   networks by dynamic programming. *Advances in Neural Information Processing
#'   Systems* 27.
#'
#'   Chow and Liu (1968). Approximating discrete probability distributions with
#'   dependence trees. *IEEE Transactions on Information Theory* 14, 462--467.
#' @seealso [forward_select()] for greedy searches under any criterion,
#'   [fit_decomposable()], `vignette("models", package = "chordal")`
#' @examples
#' fit <- select_decomposable(iris)
#' fit
#' BIC(stepwise_select(iris)) - BIC(fit)
#'
#' select_decomposable(swiss, forbid = ~ Fertility:Catholic, max_clique = 3)
#'
#' # 24 variables are too many for a proof.
#' select_decomposable(Harman74.cor)
#' @export
select_decomposable <- function(data, criterion = "bic", keep = NULL,
                                forbid = NULL, max_clique = Inf, weights = NULL,
                                discrete = NULL, na = "em", transform = "none",
                                smooth = 1, effort = 5) {
  criterion <- as_model_criterion(criterion)
  smooth <- check_number(smooth, "smooth")
  effort <- check_count(effort, "effort", most = Inf)
  data <- as_model_data(data, weights, discrete, na, transform)
  if (effort == Inf && has_missing(data)) {
    warn("no_proof", c(
      "A model of data with missing values cannot be proved best.",
      "For a proof on the complete rows, set {.code na = \"omit\"}."
    ))
  }
  if (effort == Inf && has_latent_scores(data)) {
    warn("no_proof", c(
      "A model of tied ranks cannot be proved best.",
      "The search is exact, but for scores that are drawn within the ties."
    ))
  }
  model <- best_model(
    data, criterion,
    list(keep = keep, forbid = forbid, max_clique = max_clique), effort
  )
  warn_of_overfit(model)
  model$smooth <- smooth
  model
}

# As a clique's size nears the number of rows, its likelihood has no bound.
warn_of_overfit <- function(model) {
  data <- model$data
  is_continuous <- data$n_levels == 0L
  edges <- model$input$edges
  is_within <- is_continuous[edges[, 1L]] & is_continuous[edges[, 2L]]
  size <- largest_clique(edges[is_within, , drop = FALSE], model$input$n)
  if (size >= max(data$total / 2, 4)) {
    warn("overfit", c(
      paste(
        "The model has a clique of {size} continuous variables, from only",
        "{format_count(round(data$total))} rows. It may predict new rows badly."
      ),
      "Set {.arg max_clique}, or try {.code criterion = \"ebic\"}."
    ))
  }
}

# A criterion that gives each model a value of its own.
as_model_criterion <- function(criterion) {
  criterion <- as_criterion(criterion)
  if (!criterion$name %in% c("bic", "aic", "ebic", "bdeu")) {
    abort("bad_input", c(
      paste(
        "{.arg criterion} cannot be {describe_criterion(criterion)}, which",
        "cannot say that one model is the best."
      ),
      paste(
        "Use {.val bic}, {.val aic}, {.val ebic} or {.val bdeu}, or select",
        "with {.fn stepwise_select}."
      )
    ))
  }
  criterion
}

# The search on data from as_model_data(). `start` is a decomposable
# model within the constraints, as a matrix of positions.
best_model <- function(data, criterion, constraints, effort, start = NULL) {
  criterion <- as_model_criterion(criterion)
  space <- check_model_space(constraints, data)
  if (is.null(start)) {
    start <- tryCatch(
      feasible_start(space, data),
      chordal_contradiction = identity, chordal_not_chordal = identity
    )
  }
  has_start <- is.matrix(start)
  request <- best_request(
    data, criterion, space, if (has_start) start else space$keep, effort
  )
  found <- if (has_missing(data)) {
    goal <- if (has_start) "best" else "best_without_start"
    select_on_incomplete(data, request, goal)
  } else {
    .Call(C_best_steps, data, request, has_start)
  }
  if (is.null(found$edges)) {
    explain_no_model(found, data, start, effort)
  }
  warn_of_singular(found$singular, data)
  model <- new_best_model(found, data, request, criterion)
  model$search$settings$effort <- effort
  model$search$largest_part <- found$largest_part
  model$search$last_gain <- found$last_gain
  model
}

# The model of decomposable `edges`, with a path of steps to it.
path_model <- function(data, edges, criterion, constraints) {
  criterion <- as_model_criterion(criterion)
  space <- check_model_space(constraints, data)
  request <- best_request(data, criterion, space, space$keep, 0)
  found <- .Call(C_path_steps, data, request, edges)
  check_start_fits(found$start, data, "best")
  if (nrow(found$edges) < nrow(edges)) {
    check_fit(found, data, "Drop redundant columns, or set {.arg max_clique}.")
  }
  new_best_model(found, data, request, criterion)
}

# The greatest integer stands for an effort that insists on a proof.
best_request <- function(data, criterion, space, start, effort) {
  most <- .Machine$integer.max
  c(
    space, criterion_settings(criterion, data),
    score_options(FALSE, criterion[["ess"]]),
    list(
      start = start, adds = TRUE, removes = TRUE, takes_losses = FALSE,
      gain_limit = Inf, max_steps = most, seed = 0L,
      effort = if (effort == Inf) most else min(effort, 1e6)
    )
  )
}

new_best_model <- function(found, data, request, criterion) {
  request$start <- found$start_edges
  model <- new_selected_model(found, data, request, criterion, "best")
  model$search$settings <- request[c("keep", "forbid", "max_clique")]
  model$optimal <- isTRUE(found$optimal) && !has_latent_scores(data)
  model
}

# `start` is the error, if the search for one failed.
explain_no_model <- function(found, data, start, effort) {
  most <- .Call(C_limits)[["proved_variables"]]
  if (effort == Inf && !found$optimal && found$largest_part > most) {
    abort("limit", c(
      paste(
        "{.code effort = Inf} can prove a model of up to {most} variables,",
        "and this has {format_count(found$largest_part)} that cannot be split."
      ),
      "Use a finite {.arg effort}, or fewer columns."
    ), limit = most)
  }
  if (!is.null(found$start)) {
    check_fit(
      found$start, data, "Drop redundant columns, or keep fewer edges."
    )
  }
  if (!found$optimal) {
    stop(start)
  }
  abort("contradiction", c(
    paste(
      "No decomposable model that can be fitted has the edges of {.arg keep},",
      "none of {.arg forbid}, and cliques within {.arg max_clique}."
    ),
    "Relax one of them."
  ))
}
