#' Decomposable models
#'
#' [forward_select()], its relatives and [fit_decomposable()] all give a
#' `decomposable_model`. It holds its parameters and, until [without_rows()],
#' its data. It works with R's usual functions for models.
#'
#' * `logLik()` is the maximised log-likelihood of the rows, constants included,
#'   with covariances divided by N. Its `df` counts the free parameters, over
#'   the levels that occur. `AIC()` and `BIC()` follow from it.
#' * `deviance()` and `df.residual()` are against the saturated model. The
#'   deviance is infinite if that is singular. With missing values it is known
#'   only if the saturated model has no more cells than there are observations,
#'   and at most 2,000 parameters.
#' * `anova()` compares one model with independence and the saturated model, or
#'   several nested models of the same data with one another.
#' * `formula()` has a term for each clique. `as.igraph()` and [clique_tree()]
#'   give the graph.
#' * `model.frame()`, `weights()`, `case.names()` and `variable.names()` give
#'   the rows as the model took them, and `na.action()` those that it left out.
#' * `glance()` has one row for the model, and [tidy.decomposable_model()] one
#'   for each edge. Both generics are in the package generics, which broom
#'   re-exports.
#'
#' A model has no one response, and no one vector of coefficients. So `sigma()`,
#' `vcov()`, `confint()`, `terms()`, `model.matrix()`, `step()` and the measures
#' of influence refuse it, and say what to use.
#'
#' `anova()`, [drop1()][drop1.decomposable_model] and [backward_select()] warn
#' if a table that they test has more cells than observations. Most cells are
#' then empty, and even a strong edge can have a statistic of 0.
#'
#' @param object,x,formula,fit A decomposable model.
#' @param estimates Whether the edges get the columns of `tidy()` as attributes,
#'   with a `sign` (0 where there is none) and a `weight` from 0 to 1: the
#'   strength that `plot()` shows.
#' @param scale Not used.
#' @param k The penalty for each parameter.
#' @param ... For `anova()`, more models. Otherwise not used.
#' @param test `"Chisq"` or `"LRT"`, which both name the likelihood-ratio test.
#' @return As for the generics. `anova()` and `glance()` give data frames.
#' @seealso [coef.decomposable_model()], [predict.decomposable_model()],
#'   [simulate.decomposable_model()], [residuals.decomposable_model()],
#'   [add1.decomposable_model()], [plot.decomposable_model()]
#' @examples
#' fit <- backward_select(swiss)
#' BIC(fit)
#' formula(fit)
#' anova(model_at(fit, 2), fit)
#' @name decomposable_model
NULL

#' @rdname decomposable_model
#' @importFrom stats logLik
#' @export
logLik.decomposable_model <- function(object, ...) {
  object <- check_fitted(object)
  structure(
    object$log_likelihood,
    df = object$n_parameters, nobs = object$data$total, class = "logLik"
  )
}

#' @rdname decomposable_model
#' @importFrom stats nobs
#' @export
nobs.decomposable_model <- function(object, ...) {
  check_fitted(object)$data$total
}

#' @rdname decomposable_model
#' @importFrom stats extractAIC
#' @export
extractAIC.decomposable_model <- function(fit, scale = 0, k = 2, ...) {
  check_fitted(fit, "fit")
  c(fit$n_parameters, stats::AIC(fit, k = check_number(k, "k")))
}

#' @rdname decomposable_model
#' @importFrom stats formula
#' @export
formula.decomposable_model <- function(x, ...) {
  terms_formula(clique_tree(x)$cliques)
}

terms_formula <- function(terms) {
  join <- function(operands, operator) {
    Reduce(function(left, right) call(operator, left, right), operands)
  }
  terms <- lapply(terms, function(term) join(lapply(term, as.name), ":"))
  structure(
    call("~", join(terms, "+")),
    class = "formula", .Environment = globalenv()
  )
}

#' @rdname decomposable_model
#' @export
as.igraph.decomposable_model <- function(x, ..., estimates = FALSE) {
  x <- check_fitted(x, "x")
  graph <- input_as_igraph(x$input)
  if (check_flag(estimates, "estimates")) {
    found <- estimate_edges(x, 0.95)
    graph <- with_estimates(
      graph, edge_table(found, x), edge_strengths(x, found)
    )
  }
  graph
}

#' @rdname decomposable_model
#' @exportS3Method generics::glance
glance.decomposable_model <- function(x, ...) { # nolint: object_name_linter.
  describe_model(check_fitted(x, "x"))
}

#' @export
clique_tree.decomposable_model <- function(x) { # nolint: object_name_linter.
  check_model(x, "x")
  new_clique_tree(x$input, x$tree)
}

largest_term <- function(model) {
  max(if (is_iterative(model)) lengths(model_terms(model)) else model$tree$size)
}

describe_model <- function(model) {
  saturated <- extreme_fit(model, TRUE)
  data.frame(
    n_variables = model$input$n, n_edges = nrow(model$input$edges),
    max_clique = largest_term(model), df = model$n_parameters,
    logLik = model$log_likelihood, AIC = stats::AIC(model),
    BIC = stats::BIC(model), deviance = deviance_from(saturated, model),
    df.residual = saturated$n_parameters - model$n_parameters,
    nobs = model$data$total
  )
}
