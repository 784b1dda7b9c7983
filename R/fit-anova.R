# Likelihood-ratio tests between models, and when they cannot be trusted.

# EM fits a saturated model of no more parameters than this.
most_saturated_parameters <- 2000

# The tree and the parameters of the model with all edges, or with none. For
# complete data, its log-likelihood too.
extreme_shape <- function(model, is_saturated) {
  if (!has_rows(model)) {
    return(kept_figure(model, if (is_saturated) "saturated" else "independent"))
  }
  data <- model_data(model)
  if (is_incomplete(model)) {
    data[c("codes", "values")] <- complete_rows(as_distribution(model, 0), data)
  }
  p <- length(data$names)
  count <- if (is_saturated) 1L else p
  tree <- list(
    parent = integer(count), size = rep(p %/% count, count),
    separator_size = integer(count), members = seq_len(p)
  )
  .Call(C_fit_tree, data, tree, score_options(model$adjust_df))
}

# The same with the log-likelihood of any data: NA if EM cannot find it.
extreme_fit <- function(model, is_saturated) {
  fit <- extreme_shape(model, is_saturated)
  if (!is_incomplete(model) || !has_rows(model)) {
    return(fit)
  }
  data <- model_data(model)
  fit$log_likelihood <- NA_real_
  is_feasible <- fit$n_parameters <= most_saturated_parameters &&
    prod(pmax(data$n_levels, 1L)) <= data$total
  if (is_feasible || !is_saturated) {
    joined <- which(is_saturated & data$n_levels != 1L)
    found <- fit_by_em(data, pairs_within(joined, length(joined)))
    if (!is.null(found$singular)) {
      fit$log_likelihood <- Inf
    } else if (found$converged) {
      fit$log_likelihood <- found$trace[[length(found$trace)]]
    }
  }
  fit
}

deviance_from <- function(saturated, model) {
  max(2 * (saturated$log_likelihood - model$log_likelihood), 0)
}

#' @rdname decomposable_model
#' @importFrom stats deviance
#' @export
deviance.decomposable_model <- function(object, ...) {
  object <- check_fitted(object)
  deviance <- deviance_from(extreme_fit(object, TRUE), object)
  if (is.na(deviance)) {
    abort("limit", c(
      paste(
        "The deviance needs the saturated model, which is too large to fit to",
        "these incomplete data."
      ),
      "Compare models by {.fn BIC}, or two nested ones by {.fn anova}."
    ))
  }
  deviance
}

#' @rdname decomposable_model
#' @importFrom stats df.residual
#' @export
df.residual.decomposable_model <- function(object, ...) {
  object <- check_fitted(object)
  extreme_shape(object, TRUE)$n_parameters - object$n_parameters
}

#' @rdname decomposable_model
#' @importFrom stats anova
#' @export
anova.decomposable_model <- function(object, ..., test = "Chisq") {
  check_choice(test, c("Chisq", "LRT"), "test")
  models <- lapply(list(object, ...), check_fitted, arg = "...")
  object <- models[[1L]]
  saturated <- extreme_fit(object, TRUE)
  fits <- if (length(models) == 1L) {
    list(
      Independence = extreme_fit(object, FALSE), Model = object,
      Saturated = saturated
    )
  } else {
    check_nested(models)
    stats::setNames(models, paste("Model", seq_along(models)))
  }
  log_likelihood <- vapply(fits, `[[`, 0, "log_likelihood")
  n_parameters <- vapply(fits, `[[`, 0, "n_parameters")
  statistic <- c(NA, 2 * diff(log_likelihood))
  df <- c(NA, diff(n_parameters))
  # The saturated model's values can be infinite.
  shortfall <- function(values, most) ifelse(values == most, 0, most - values)
  is_testable <- is.finite(statistic + df) & df != 0 & statistic * df > -1e-6
  table <- data.frame(
    shortfall(n_parameters, saturated$n_parameters),
    pmax(2 * shortfall(log_likelihood, saturated$log_likelihood), 0),
    df, statistic,
    ifelse(is_testable, chi_squared_p(abs(statistic), abs(df)), NA_real_)
  )
  tested <- which(is_testable)
  compared <- c(tested - 1L, tested)
  if (length(compared) > 0L) {
    largest <- fits[[compared[[which.max(n_parameters[compared])]]]]
    warn_of_sparse_table(object$data, packed_terms(largest), paste(
      "Its p-value cannot be trusted. Compare two models with smaller cliques,",
      "or use {.fn BIC} or {.fn cross_validate}."
    ))
  }
  names(table) <- c("Resid. Df", "Resid. Dev", "Df", "Deviance", "Pr(>Chi)")
  structure(
    table,
    heading = "Analysis of Deviance Table\n",
    class = c("anova", "data.frame")
  )
}

check_nested <- function(models) {
  for (i in seq_along(models)[-1L]) {
    before <- models[[i - 1L]]
    model <- models[[i]]
    if (!is_same_data(observed_data(model), observed_data(before)) ||
      model$adjust_df != before$adjust_df) {
      abort(
        "bad_input",
        "Models {i - 1L} and {i} differ in their data or {.arg adjust_df}."
      )
    }
    if (!is_submodel(model, before) && !is_submodel(before, model)) {
      abort("bad_input", c(
        "Models {i - 1L} and {i} are not nested.",
        "Compare them with {.fn BIC}."
      ))
    }
  }
}

is_submodel <- function(model, larger) {
  p <- model$input$n
  all(has_edges(larger$input$edges, model$input$edges, p)) &&
    (is.null(larger[["generators"]]) || identical(
      .Call(C_maximal_sets, c(larger$generators, model_terms(model)), p),
      larger$generators
    ))
}

# The sets whose tables a model has, in the form of a tree's cliques.
packed_terms <- function(model) {
  terms <- model[["generators"]]
  if (is.null(terms)) {
    return(model$tree)
  }
  list(size = lengths(terms), members = unlist(terms))
}

# In a table with more cells than observations most cells are empty, and the
# likelihood ratio is far below its degrees of freedom whatever the truth.
warn_of_sparse_table <- function(data, tree, advice) {
  clique <- rep.int(seq_along(tree$size), tree$size)
  log_cells <- rowsum(log(pmax(data$n_levels[tree$members], 1L)), clique)
  largest <- sort(tree$members[clique == which.max(log_cells)])
  discrete <- largest[data$n_levels[largest] > 1L]
  n_cells <- prod(data$n_levels[discrete])
  if (length(discrete) > 1L && n_cells > data$total) {
    warn("sparse_table", c(
      paste(
        "The table of {format_items(data$names[discrete], most = 5L)} is too",
        "sparse: it has {format(n_cells, big.mark = ',', digits = 3L)} cells",
        "for {count_of(data$total, 'observation')}."
      ),
      advice
    ), columns = data$names[discrete])
  }
}
