#' Criteria for selection
#'
#' Pass one of these as `criterion` to [forward_select()] and its relatives. The
#' strings `"aic"`, `"ebic"`, `"bdeu"`, `"test"` and `"kl"` stand for their
#' defaults, and `"bic"` for `criterion_aic(log(N))`.
#'
#' With log-likelihood l, d parameters, e edges, p variables and N observations,
#' the value of a model is as follows. Lower is better.
#'
#' | Criterion | Value |
#' |---|---|
#' | `criterion_aic()` | -2 l + `k` d |
#' | `criterion_ebic()` | -2 l + d log N + 4 `gamma` e log p |
#' | `criterion_bdeu()` | -2 log marginal likelihood; discrete data only |
#' | `criterion_kl()` | Information divergence: the deviance over 2N |
#' | `criterion_test()` | The sum of log(p-value / level) over the steps |
#'
#' In that sum a removal counts with the opposite sign.
#'
#' `criterion_kl()` takes the step that leaves the least divergence, whether or
#' not it improves on the last, so forward and backward selection go on until a
#' limit stops them.
#'
#' @section Tests:
#' `criterion_test()` adds the most significant edge, or removes the least
#' significant. The statistic is the likelihood ratio, whose chi-squared
#' approximation finds too many edges in small samples and sparse tables. Its
#' p-value is therefore calibrated:
#'
#' * With a continuous end it is that of the exact F test, as from [lm()]. This
#'   assumes normal residuals; for skewed columns use `transform = "rank"`.
#'   Ranks with many ties, as in a column that is mostly zero, are still skewed,
#'   so the tail is then widened by the statistic's skewness over permutations.
#' * Between discrete ends it approximates the exact test given the margins. A
#'   chi-squared distribution is shifted and scaled to the statistic's mean,
#'   variance and skewness given the margins, and the probability of the
#'   observed table is added to its tail. The test is conservative in very
#'   sparse tables.
#'
#' Empty cells never count in these tests, whatever `adjust_df` is. With the
#' default correction, forward selection finds any edge among independent
#' variables with a probability of about `alpha` at most.
#'
#' @section Your own criterion:
#' `criterion` may be `function(u, v, separator)`. It gets the names of two
#' variables and of their common neighbours, and returns the gain of the edge: a
#' number that is positive if the model is better with it. It must depend on its
#' arguments alone. A model's value is then minus the summed gains of the steps.
#'
#' @param k The penalty for each parameter.
#' @param gamma From 0, which gives BIC, to 1: how much more to ask of each
#'   edge.
#' @param ess The prior's equivalent sample size.
#' @param alpha The level of significance.
#' @param correction How `alpha` is divided among the p(p - 1) / 2 possible
#'   edges: `"bonferroni"`, `"sidak"` or `"none"`.
#' @param divergence Forward selection stops on reaching this divergence, and
#'   backward selection before passing it. `NULL` sets no limit.
#' @return An object of class `chordal_criterion`.
#' @references Foygel and Drton (2010). Extended Bayesian information criteria
#'   for Gaussian graphical models. *Advances in Neural Information Processing
#'   Systems* 23.
#'
#'   Heckerman, Geiger and Chickering (1995). Learning Bayesian networks.
#'   *Machine Learning* 20, 197--243.
#' @examples
#' forward_select(swiss, criterion_aic(k = 10))
#' backward_select(swiss, criterion_test(alpha = 0.01))$steps
#'
#' # The best tree, as Chow and Liu define it
#' forward_select(swiss, "kl", max_clique = 2)
#' @name criteria
NULL

new_criterion <- function(name, ...) {
  structure(list(name = name, ...), class = "chordal_criterion")
}

#' @rdname criteria
#' @export
criterion_aic <- function(k = 2) {
  new_criterion("aic", k = check_number(k, "k"))
}

#' @rdname criteria
#' @export
criterion_ebic <- function(gamma = 0.5) {
  new_criterion("ebic", gamma = check_number(gamma, "gamma", most = 1))
}

#' @rdname criteria
#' @export
criterion_bdeu <- function(ess = 1) {
  new_criterion("bdeu", ess = check_number(ess, "ess", 1e-100, 1e100))
}

#' @rdname criteria
#' @export
criterion_test <- function(alpha = 0.05, correction = "bonferroni") {
  new_criterion(
    "test",
    alpha = check_number(alpha, "alpha", 1e-300, 1),
    correction = check_choice(
      correction, c("bonferroni", "sidak", "none"), "correction"
    )
  )
}

#' @rdname criteria
#' @export
criterion_kl <- function(divergence = NULL) {
  if (!is.null(divergence)) {
    divergence <- check_number(divergence, "divergence")
  }
  new_criterion("kl", divergence = divergence)
}

criterion_makers <- list(
  bic = function() new_criterion("bic"), aic = criterion_aic,
  ebic = criterion_ebic, bdeu = criterion_bdeu, test = criterion_test,
  kl = criterion_kl
)

# An object is made again from its fields, which checks them.
as_criterion <- function(criterion) {
  refuse_regression(NULL, criterion)
  if (is.function(criterion)) {
    check_gain_function(criterion)
    return(new_criterion("function", gain = criterion))
  }
  is_object <- inherits(criterion, "chordal_criterion") && is.list(criterion)
  name <- if (is_object) criterion[["name"]] else criterion
  if (is.character(name)) {
    name <- tolower(as_text(name))
  }
  make <- criterion_makers[[check_choice(
    name, names(criterion_makers), "criterion"
  )]]
  settings <- if (is_object) intersect(names(criterion), names(formals(make)))
  do.call(make, as.list(criterion)[settings])
}

check_gain_function <- function(gain) {
  arguments <- names(formals(gain))
  if (length(arguments) < 3L && !"..." %in% arguments) {
    abort("bad_input", c(
      "A {.arg criterion} function must take {.code (u, v, separator)}.",
      "For a constructor, add the parentheses: {.code criterion_ebic()}."
    ))
  }
}

criterion_labels <- c(
  bic = "BIC", aic = "AIC", ebic = "extended BIC", bdeu = "BDeu",
  test = "tests", kl = "information divergence", "function" = "a function"
)

describe_criterion <- function(criterion) {
  settings <- unlist(criterion[!names(criterion) %in% c("name", "gain")])
  label <- criterion_labels[[criterion$name]]
  if (length(settings) == 0L) {
    return(label)
  }
  paste0(
    label, " (", paste(names(settings), "=", settings, collapse = ", "), ")"
  )
}

# The criterion that selected a model; NULL for a function.
search_criterion <- function(search) {
  if (is.null(search$rule)) {
    read_criterion(search$criterion)
  } else {
    as_criterion(search$rule)
  }
}

# Formats 1 and 2 kept only the description.
read_criterion <- function(description) {
  words <- strsplit(description, " [(]| = |, |[)]")[[1L]]
  name <- names(criterion_labels)[match(words[[1L]], criterion_labels)]
  if (name %in% names(criterion_makers)) {
    settings <- matrix(words[-1L], nrow = 2L)
    values <- lapply(
      chartr(getOption("OutDec"), ".", settings[2L, ]), utils::type.convert,
      as.is = TRUE
    )
    do.call(criterion_makers[[name]], stats::setNames(values, settings[1L, ]))
  }
}

# The criterion as the C core takes it; `kind` follows src/score/criterion.h.
criterion_settings <- function(criterion, data) {
  name <- criterion$name
  if (name == "bdeu" && any(data$n_levels == 0L)) {
    abort("bad_input", c(
      paste(
        "BDeu is for discrete data.",
        "{name_columns(data$names[data$n_levels == 0L])} continuous values."
      ),
      "Use another {.arg criterion}, or name them in {.arg discrete}."
    ))
  }
  p <- length(data$names)
  list(
    kind = switch(name,
      bdeu = 1L,
      test = 2L,
      "function" = 3L,
      0L
    ),
    per_parameter = switch(name,
      bic = ,
      ebic = log(data$total),
      aic = criterion$k,
      0
    ),
    per_edge = if (name == "ebic") 4 * criterion$gamma * log(p) else 0,
    calibrates = name == "test",
    log_level = if (name == "test") {
      log(test_level(criterion, choose(p, 2)))
    } else {
      0
    },
    gain_function = if (name == "function") {
      checked_gain(criterion$gain, data$names)
    }
  )
}

penalised_value <- function(fit, edges, settings) {
  settings$per_parameter * fit$n_parameters + settings$per_edge * nrow(edges) -
    2 * fit$log_likelihood
}

test_level <- function(criterion, n_tests) {
  n_tests <- max(n_tests, 1)
  switch(criterion$correction,
    bonferroni = criterion$alpha / n_tests,
    sidak = -expm1(log1p(-criterion$alpha) / n_tests),
    none = criterion$alpha
  )
}

# The p-values of moves with these gains, which are negated for removals.
move_p_values <- function(statistic, df, gain, settings) {
  if (settings$calibrates) {
    pmin(exp(settings$log_level - gain), 1)
  } else {
    chi_squared_p(statistic, df)
  }
}

checked_gain <- function(gain, names) {
  function(u, v, separator) {
    value <- gain(names[[u]], names[[v]], names[separator])
    if (!is_number(value)) {
      abort("bad_input", c(
        paste(
          "{.arg criterion} returned {format_value(value)} for",
          "{.val {names[[u]]}} and {.val {names[[v]]}}."
        ),
        "It must return one number, the gain of the edge."
      ))
    }
    as.double(value)
  }
}

#' @export
print.chordal_criterion <- function(x, ...) {
  cat_lines(
    paste("A criterion for selection:", describe_criterion(as_criterion(x)))
  )
  invisible(x)
}
