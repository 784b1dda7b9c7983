#' Each variable's distribution, and the most probable values
#'
#' `query_marginals()` gives the exact distribution of each variable given some
#' evidence, all from one pass up and down the clique tree. `most_probable()`
#' gives the values that are most probable together, which need not be those
#' that are most probable one by one.
#'
#' The mean and standard deviation of a ranked column are on the data's scale;
#' those of a ranked ordered factor are of the levels' positions. Its most
#' probable value is the one at the most probable normal score.
#'
#' `most_probable()` refuses a mixture or a posterior, for which the search is
#' not tractable.
#'
#' @inheritParams query_model
#' @param x A distribution; see [predict.decomposable_model()].
#' @param variables Names or positions of variables. The default is each one
#'   whose value is not `given`.
#' @return `query_marginals()` gives a named list: for a discrete variable its
#'   probabilities, named by level, and for a continuous one `c(mean =, sd =)`.
#'   For a date, a time or a duration the two are a list, in their own types.
#'
#'   `most_probable()` gives a data frame of one row, with every variable. Its
#'   attribute `log_probability` is the log probability or density of the row,
#'   given the evidence.
#' @references Dawid (1992). Applications of a general propagation algorithm for
#'   probabilistic expert systems. *Statistics and Computing* 2.
#' @seealso [query_model()] for a joint distribution.
#' @examples
#' titanic <- forward_select(Titanic)
#' query_marginals(titanic, list(Survived = "Yes", Class = c("1st", "2nd")))
#' most_probable(titanic, list(Survived = "Yes"))
#'
#' # A witness is three times as likely to say "woman" of a woman as of a man.
#' query_marginals(titanic, list(Sex = c(Female = 3, Male = 1)), "Survived")
#' @export
query_marginals <- function(x, given = NULL, variables = NULL) {
  distribution <- distribution_of(x, NULL, "x")
  data <- distribution$data
  evidence <- as_given(given, distribution)
  is_known <- is_fixed(evidence, data)
  variables <- if (is.null(variables)) {
    which(!is_known)
  } else if (is.atomic(variables)) {
    distinct_variables(variables, data, "variables")
  } else {
    abort_argument("variables", "names or positions of variables", variables)
  }
  distribution$scales <- data$margins
  found <- .Call(C_marginals, distribution, evidence, variables, numeric())
  if (is.null(found)) {
    abort_impossible(distribution, evidence)
  }
  names(found) <- data$names[variables]
  for (i in which(data$n_levels[variables] == 0L)) {
    v <- variables[[i]]
    if (is_known[[v]] && !is.null(data$margins[[v]])) {
      found[[i]][[1L]] <- given_number(given[[data$names[[v]]]], data, v)
    }
    found[[i]] <- typed_moments(found[[i]], prototype_of(data, v))
  }
  found
}

given_number <- function(value, data, v) {
  value <- as_plain_column(value, data, v)
  scale <- levels(data$margins[[v]]$values)
  as.double(if (is.null(scale)) value else match(as.character(value), scale))
}

#' @rdname query_marginals
#' @export
most_probable <- function(x, given = NULL) {
  distribution <- distribution_of(x, NULL, "x")
  if (!is.null(distribution$average)) {
    abort("not_applicable", c(
      paste(
        "{.arg x} is {distribution$average} of many models, whose most",
        "probable values cannot be found exactly."
      ),
      "Use {.fn query_marginals}, or ask one of its models."
    ))
  }
  data <- distribution$data
  evidence <- as_given(given, distribution)
  log_evidence <- check_possible(evidence, distribution)
  row <- .Call(C_explain_rows, distribution, evidence)
  soft <- vapply(which(lengths(evidence$likelihoods) > 0L), function(v) {
    evidence$likelihoods[[v]][[stored_column(row, data, v)]]
  }, 0)
  structure(
    keep_relations(
      rows_with_given(row, given, data, FALSE),
      list2DF(as.list(given)[lengths(given) == 1L], 1L), distribution
    ),
    log_probability =
      log_densities(distribution, row) + sum(log(soft)) - log_evidence
  )
}
