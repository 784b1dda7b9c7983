#' Models on any graph
#'
#' [fit_graphical()] and [relax_model()] give a `graphical_model`. It answers
#' [predict()][predict.decomposable_model], `simulate()`, [query_model()],
#' [query_marginals()], [most_probable()], [impute_missing()] and
#' [without_rows()], and the generics of a [decomposable_model] but `add1()`,
#' `drop1()` and `update()`.
#'
#' * `formula()` has a term for each generator, or each maximal clique. `coef()`
#'   of a discrete model has their tables of probabilities.
#' * `as.igraph()` gives the graph, and [clique_tree()] the junction tree of the
#'   triangulation that holds the fit.
#' * `anova()` takes decomposable models too.
#'
#' @section The edges:
#' If the model is decomposable, `tidy()`, `summary()` and `plot()` are as in
#' [tidy.decomposable_model()]. Otherwise each edge is judged given all other
#' variables, and there is no column `given`.
#'
#' * A Gaussian edge has its partial correlation, with Wald's test and interval
#'   on Fisher's scale. Past 2,000 variables and edges together, the standard
#'   error is the saturated model's, which is larger.
#' * A discrete edge has the likelihood ratio against the model without the
#'   terms that hold it. Two binary ends that are a generator have their log
#'   odds ratio, and others a strength. Intervals take the root of the statistic
#'   as normal. If the edges times the cells of the junction tree pass two
#'   million, each refit takes only the 12 variables nearest to its edge, and
#'   the result is approximate.
#'
#' With missing values, an edge counts only the rows that have both its ends.
#' Under ranks, the rows are discounted for what ties hide.
#'
#' @param object,x A graphical model.
#' @param smooth As in [coef.decomposable_model()].
#' @param ... For `plot()`, as in [plot.decomposable_model()]. Otherwise not
#'   used.
#' @param main The title.
#' @return A list, whose documented fields are `converged`, and the `steps` of
#'   [relax_model()].
#' @examples
#' fit <- fit_graphical(HairEyeColor, ~ .^2)
#' summary(fit)
#' formula(fit)
#' query_marginals(fit, list(Eye = "Blue"))
#' @name graphical_model
NULL

#' @export
print.graphical_model <- function(x, ...) {
  cat_lines(
    describe_fit(x),
    if (!is_iterative(x) || !is.null(x[["generators"]])) {
      format_sets(named_terms(x), "term")
    },
    "Use summary(), plot(), predict() or coef()."
  )
  invisible(x)
}

named_terms <- function(model) {
  lapply(model_terms(model), function(term) model$data$names[term])
}

#' @rdname graphical_model
#' @export
formula.graphical_model <- function(x, ...) {
  terms_formula(named_terms(check_graphical_model(x, "x")))
}

#' @rdname graphical_model
#' @export
coef.graphical_model <- function(object, smooth = 0, ...) {
  if (is.null(check_graphical_model(object)[["tables"]])) {
    return(coef.decomposable_model(object, smooth, ...))
  }
  warn_of_unused_arguments(...)
  smooth <- chosen_smoothing(smooth, object[["smooth"]])
  total <- object$data$total
  tables <- Map(function(shares, term) {
    shares <- (total * shares + smooth / length(shares)) / (total + smooth)
    as_table(shares, object$data, term)
  }, .Call(C_generator_margins, object), object$generators)
  stats::setNames(
    tables, vapply(named_terms(object), paste, "", collapse = ":")
  )
}

#' @rawNamespace S3method(clique_tree, graphical_model, graphical_tree)
graphical_tree <- function(x) {
  check_graphical_model(x, "x")
  new_clique_tree(x$input, x$tree)
}

#' @export
update.graphical_model <- function(object, ...) {
  abort("not_applicable", c(
    "A model on any graph is not changed by hand.",
    "Give {.fn fit_graphical} the new graph, and compare by {.fn anova}."
  ))
}

# The rest are those of a decomposable model.
#' @rawNamespace S3method(add1, graphical_model, update.graphical_model)
#' @rawNamespace S3method(drop1, graphical_model, update.graphical_model)
#' @rawNamespace
#' S3method(logLik, graphical_model, logLik.decomposable_model)
#' @rawNamespace
#' S3method(nobs, graphical_model, nobs.decomposable_model)
#' @rawNamespace
#' S3method(extractAIC, graphical_model, extractAIC.decomposable_model)
#' @rawNamespace
#' S3method(deviance, graphical_model, deviance.decomposable_model)
#' @rawNamespace
#' S3method(df.residual, graphical_model, df.residual.decomposable_model)
#' @rawNamespace
#' S3method(anova, graphical_model, anova.decomposable_model)
#' @rawNamespace
#' S3method(summary, graphical_model, summary.decomposable_model)
#' @rawNamespace
#' S3method(fitted, graphical_model, fitted.decomposable_model)
#' @rawNamespace
#' S3method(residuals, graphical_model, residuals.decomposable_model)
#' @rawNamespace
#' S3method(as.igraph, graphical_model, as.igraph.decomposable_model)
#' @rawNamespace
#' S3method(model.frame, graphical_model, model.frame.decomposable_model)
#' @rawNamespace
#' S3method(case.names, graphical_model, case.names.decomposable_model)
#' @rawNamespace
#' S3method(variable.names, graphical_model, variable.names.decomposable_model)
#' @rawNamespace
#' S3method(weights, graphical_model, weights.decomposable_model)
#' @rawNamespace
#' S3method(na.action, graphical_model, na.action.decomposable_model)
#' @rawNamespace
#' S3method(without_rows, graphical_model, model_without_rows)
#' @rawNamespace
#' S3method(sigma, graphical_model, sigma.decomposable_model)
#' @rawNamespace
#' S3method(vcov, graphical_model, vcov.decomposable_model)
#' @rawNamespace
#' S3method(confint, graphical_model, confint.decomposable_model)
#' @rawNamespace
#' S3method(terms, graphical_model, terms.decomposable_model)
#' @rawNamespace
#' S3method(generics::tidy, graphical_model, tidy.decomposable_model)
#' @rawNamespace
#' S3method(generics::glance, graphical_model, glance.decomposable_model)
NULL
