# The generics of stats that have no meaning for these models. Their default
# methods would give a meaningless number, or an error that explains nothing.

refuse_generic <- function(lacks, advice) {
  abort("not_applicable", c("A decomposable model has no {lacks}.", advice))
}

#' @importFrom stats sigma
#' @export
sigma.decomposable_model <- function(object, ...) {
  refuse_generic(
    "one response, and so no one residual standard deviation",
    "For a variable {.code y}, use {.code sd(residuals(fit, \"y\"))}."
  )
}

refuse_coefficients <- function(object, ...) {
  refuse_generic(
    "one vector of coefficients",
    paste(
      "{.code summary(fit)$edges} has an estimate and an interval for each",
      "edge, and {.fn fitted} the covariance matrix of the variables."
    )
  )
}

refuse_terms <- function(x, ...) {
  refuse_generic(
    "terms of a regression",
    paste(
      "{.fn formula} gives its cliques, and {.fn model.frame} its rows. In",
      "place of {.fn step}, use {.code stepwise_select(data, start = fit)}."
    )
  )
}

refuse_influence <- function(model, ...) {
  refuse_generic(
    "design matrix, and so no leverages",
    "To find unusual rows, use {.code predict(fit, type = \"log_density\")}."
  )
}

#' @importFrom stats vcov
#' @export
vcov.decomposable_model <- refuse_coefficients

#' @importFrom stats dummy.coef
#' @export
dummy.coef.decomposable_model <- refuse_coefficients

#' @importFrom stats effects
#' @export
effects.decomposable_model <- refuse_coefficients

#' @importFrom stats confint
#' @export
confint.decomposable_model <- function(object, parm, level, ...) {
  refuse_coefficients(object)
}

#' @importFrom stats terms
#' @export
terms.decomposable_model <- refuse_terms

#' @importFrom stats hatvalues
#' @export
hatvalues.decomposable_model <- refuse_influence

#' @importFrom stats cooks.distance
#' @export
cooks.distance.decomposable_model <- refuse_influence

#' @importFrom stats influence
#' @export
influence.decomposable_model <- refuse_influence

#' @importFrom stats dfbeta
#' @export
dfbeta.decomposable_model <- refuse_influence

#' @importFrom stats dfbetas
#' @export
dfbetas.decomposable_model <- refuse_influence

#' @importFrom stats rstandard
#' @export
rstandard.decomposable_model <- refuse_influence

#' @importFrom stats rstudent
#' @export
rstudent.decomposable_model <- refuse_influence

refuse_posterior <- function(object, ...) {
  abort("not_applicable", c(
    "A posterior is many models, and this function takes one.",
    "Give it the posterior's {.code $best}; {.fn predict} averages over all."
  ))
}

#' @export
coef.model_posterior <- refuse_posterior

#' @export
fitted.model_posterior <- refuse_posterior

#' @export
residuals.model_posterior <- refuse_posterior

#' @export
deviance.model_posterior <- refuse_posterior

#' @export
df.residual.model_posterior <- refuse_posterior

#' @export
sigma.model_posterior <- refuse_posterior

#' @export
weights.model_posterior <- refuse_posterior

#' @export
na.action.model_posterior <- refuse_posterior

#' @export
case.names.model_posterior <- refuse_posterior

#' @export
variable.names.model_posterior <- refuse_posterior

#' @export
model.frame.model_posterior <- function(formula, ...) {
  refuse_posterior(formula)
}
