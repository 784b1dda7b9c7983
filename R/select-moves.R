#' Change a model by hand
#'
#' `add1()` lists the edges that can be added to a model, and `drop1()` those
#' that can be removed, so that it stays decomposable. `update()` makes such
#' changes, any number at once, and fits the result to the same data.
#'
#' The constraints of the selection do not bind these functions. An edge that
#' would make a singular clique is not listed. A message says why an edge of
#' `scope` is left out.
#'
#' With missing values the statistic is that of the observed values, from a fit
#' by EM for each move. Past two million values in all those fits, each takes
#' only the variables near its edge, and the result is approximate.
#'
#' @inheritSection forward_select Formulas
#' @param object A [decomposable_model].
#' @param scope The edges to consider: a formula, a two-column matrix or a
#'   graph. By default, all.
#' @param criterion One of the [criteria]. By default that which selected the
#'   model, or BIC if it was fitted, updated or selected by a function.
#' @param test `"Chisq"` or `"LRT"`, which both name the likelihood-ratio test.
#' @param formula. A formula in which a dot on its own is the model's graph, as
#'   in `~ . + a:b - c:d`. Taking away a clique removes all its edges, and
#'   taking away a variable all the edges at it.
#' @param ... Not used.
#' @return `add1()` and `drop1()` give a data frame with a row for each edge,
#'   the best move first: `from`, `to`, `separator` (a list), the
#'   likelihood-ratio `statistic` with its `df` and `p_value`, and the value of
#'   the `criterion` after the move. These are what `steps` would hold had
#'   [forward_select()] or [backward_select()] taken that step.
#'
#'   `update()` gives a [decomposable_model] with no `steps`. It keeps the
#'   model's `smooth`. A graph that is not decomposable is an error that shows
#'   why.
#' @examples
#' fit <- forward_select(swiss)
#' BIC(fit)
#' add1(fit)
#' drop1(fit, ~ Fertility:.)
#'
#' smaller <- update(fit, ~ . - Fertility:Infant.Mortality)
#' anova(smaller, fit)
#' @importFrom stats add1
#' @export
add1.decomposable_model <- function(object, scope = NULL, criterion = NULL,
                                    test = "Chisq", ...) {
  warn_of_unused_arguments(...)
  move_table(object, TRUE, scope, criterion, test)
}

#' @rdname add1.decomposable_model
#' @importFrom stats drop1
#' @export
drop1.decomposable_model <- function(object, scope = NULL, criterion = NULL,
                                     test = "Chisq", ...) {
  warn_of_unused_arguments(...)
  moves <- move_table(object, FALSE, scope, criterion, test)
  warn_of_sparse_table(object$data, object$tree, paste(
    "Even its strong edges may seem weak. Judge them in a model with smaller",
    "cliques, such as {.fn select_decomposable} gives."
  ))
  moves
}

move_table <- function(model, adds, scope, criterion, test) {
  model <- check_model(model)
  check_choice(test, c("Chisq", "LRT"), "test")
  data <- model_data(model)
  criterion <- if (is.null(criterion)) {
    own_criterion(model)
  } else {
    as_criterion(criterion)
  }
  inside <- if (!is.null(scope)) {
    constraint_edges(scope, model$data, "scope", model$input$edges)
  }
  request <- c(
    criterion_settings(criterion, data),
    score_options(model$adjust_df, criterion[["ess"]]),
    list(forbid = pairs_outside(inside, model$input$n))
  )
  moves <- edge_moves(data, model, adds, request)
  report_blocked_moves(inside, cbind(moves$from, moves$to), adds, model)
  value <- criterion_value(model, data, criterion, request)
  unit <- if (criterion$name == "kl") 2 * data$total else 1
  list2DF(list(
    from = data$names[moves$from], to = data$names[moves$to],
    separator = moves$separators, statistic = moves$statistic, df = moves$df,
    p_value = move_p_values(
      moves$statistic, moves$df, if (adds) moves$gain else -moves$gain, request
    ),
    criterion = value - moves$gain / unit
  ))
}

own_criterion <- function(model) {
  own <- if (!is.null(model$search)) search_criterion(model$search)
  if (is.null(own)) as_criterion("bic") else own
}

pairs_outside <- function(inside, p) {
  if (is.null(inside)) {
    return(no_edges)
  }
  pairs <- pairs_within(seq_len(p), p)
  pairs[!has_edges(inside, pairs, p), , drop = FALSE]
}

# Says why edges that were `wanted` are not among those `listed`.
report_blocked_moves <- function(wanted, listed, adds, model) {
  if (NROW(wanted) == 0L) {
    return(invisible())
  }
  p <- model$input$n
  is_open <- has_edges(model$input$edges, wanted, p) != adds
  is_blocked <- (is_open | !any(is_open)) &
    !has_edges(rbind(listed, listed[, 2:1]), wanted, p)
  if (any(is_blocked)) {
    pair <- wanted[which.max(is_blocked), ]
    reason <- if (any(is_open)) {
      why_blocked(pair, model)
    } else {
      paste("it is", if (adds) "already" else "not", "in the model")
    }
    edge <- paste(model$data$names[pair], collapse = " -- ")
    inform("blocked_move", c(
      "{edge} cannot be {if (adds) 'added' else 'removed'}: {reason}.",
      if (sum(is_blocked) > 1L) {
        "Nor can {count_of(sum(is_blocked) - 1L, 'other edge')} of the scope."
      },
      if (any(is_open)) "{.fn update} changes several edges at once."
    ), edge = edge, reason = reason)
  }
}

why_blocked <- function(pair, model) {
  data <- model$data
  if (any(data$n_levels[pair] == 1L)) {
    return("one of its ends is constant")
  }
  edges <- model$input$edges
  is_pair <- edges[, 1L] %in% pair & edges[, 2L] %in% pair
  edges <- rbind(edges[!is_pair, , drop = FALSE], if (!any(is_pair)) pair)
  hole <- .Call(C_check_chordal, new_graph_input(model$input$n, edges))$hole
  if (!is.null(hole)) {
    return(paste(format_cycle(data$names[hole]), "would be a chordless cycle"))
  }
  tryCatch(
    {
      check_decomposable(edges, data, "scope")
      "its clique would have an exact linear relation, or too few rows"
    },
    chordal_not_chordal = function(condition) {
      paste(
        "the path", format_items(condition$hole, " - "),
        "would join two discrete variables through continuous ones"
      )
    }
  )
}

# Under tests and functions, a model's value is that of the path to it. BDeu of
# incomplete data is that of Cheeseman and Stutz (1996).
criterion_value <- function(model, data, criterion, request) {
  switch(criterion$name,
    test = ,
    "function" = {
      is_own <- identical(describe_criterion(criterion), model$search$criterion)
      sum(if (is_own) utils::tail(model$steps$criterion, 1L))
    },
    bdeu = {
      if (has_missing(data)) {
        data <- completed_data(data, model$statistics)
      }
      fit <- .Call(C_fit_tree, data, model$tree, request)
      -2 * (fit$log_marginal - fit$log_likelihood + model$log_likelihood)
    },
    kl = stats::deviance(model) / (2 * model$data$total),
    penalised_value(model, model$input$edges, request)
  )
}

# The edges that can be added to a model, or else removed, the best first.
# `gain` is the fall in the criterion. `request` has the criterion's settings,
# the score's options and `forbid`.
edge_moves <- function(data, model, adds, request) {
  request <- c(request, list(
    start = model$input$edges, adds = adds, removes = !adds, keep = no_edges,
    max_clique = length(data$names), takes_losses = TRUE, gain_limit = Inf,
    max_steps = 0L, effort = 0L, seed = 0L
  ))
  moves <- if (has_missing(data)) {
    .Call(C_observed_moves, data, request, model$statistics)
  } else {
    .Call(C_single_moves, data, request)
  }
  # A huge penalty drowns the statistic, which then settles the order.
  take_rows(moves, order(
    -moves$gain, -moves$sign * round(moves$statistic, 6L), moves$from, moves$to
  ))
}

#' @rdname add1.decomposable_model
#' @importFrom stats update
#' @export
# nolint start: object_name_linter.
update.decomposable_model <- function(object, formula. = ~., ...) {
  # nolint end
  object <- check_model(object)
  if (...length() > 0L) {
    abort("bad_input", c(
      "{.fn update} changes only the edges of a model, by a formula.",
      paste(
        "To fit its graph to other data, use",
        "{.code fit_decomposable(data, fit)}. For other settings, select again."
      )
    ))
  }
  edges <- updated_edges(object, formula.)
  check_decomposable(edges, object$data, "formula.")
  model <- new_fitted_model(model_data(object), edges, object$adjust_df)
  model$smooth <- object$smooth
  model
}

updated_edges <- function(model, formula) {
  if (!inherits(formula, "formula")) {
    abort_argument("formula.", "a formula such as `~ . + a:b - c:d`", formula)
  }
  if (length(formula) == 3L && identical(formula[[2L]], quote(.))) {
    formula <- formula[-2L]
  }
  current <- model$input$edges
  edges <- as_variable_edges(formula, model$data, "formula.", current)
  named <- setdiff(all.vars(formula), ".")
  if (length(named) > 0L && identical(edges, current)) {
    warn("no_change", c(
      "{.code {deparse1(formula)}} changes no edge of the model.",
      "Add edges as in {.code ~ . + a:b}; {.fn add1} lists those that can come."
    ))
  }
  edges
}
