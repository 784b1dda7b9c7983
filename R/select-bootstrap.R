# The models that multiple imputations are drawn from.

#' @rawNamespace
#' S3method(parameter_sampler, decomposable_model, model_sampler)
model_sampler <- function(x, distribution) {
  model <- distribution$fit
  data <- data_for_draws(model)
  if (!is.null(distribution$plain)) {
    return(related_sampler(data, model, distribution))
  }
  graphs <- graphs_for_draws(model, data)
  function() refit_for_draw(data, graphs, distribution$smooth)
}

related_sampler <- function(data, model, distribution) {
  related <- related_model(data, model$input$edges, distribution$relations)
  graphs <- list(
    list(edges = related$edges, statistics = distribution$components[[1L]])
  )
  function() refit_for_draw(related$data, graphs, distribution$smooth)
}

#' @rawNamespace
#' S3method(parameter_sampler, graphical_model, graphical_sampler)
graphical_sampler <- function(x, distribution) {
  data <- data_for_draws(x)
  if (!is_iterative(x)) {
    graphs <- list(list(edges = x$input$edges, statistics = x$statistics))
    return(function() refit_for_draw(data, graphs, distribution$smooth))
  }
  function() {
    for (attempt in seq_len(most_redraws)) {
      drawn <- if (data$n_rows == 0L) draw_covariance(data) else reweigh(data)
      found <- run_iterations(drawn, x, is_rough = TRUE)
      if (!is.null(found$parameters)) {
        x[[parameter_field(x)]] <- found$parameters
        return(as_distribution(x))
      }
    }
    refuse_unbounded(found, data)
  }
}

data_for_draws <- function(model) {
  model_data(model, "Leave out {.arg draws}, or use {.fn simulate}.")
}

# A wider graph has cliques larger by at most `clique`, and at most `edges` more
# edges for each variable. An edge's first `free` parameters cost nothing.
widening <- c(clique = 2, edges = 2, free = 3)

# The graphs to draw from, each as list(edges, statistics), the widest first.
# Draws have no dependence that their graph lacks, so the weak edges that a
# selection leaves out would bias an analysis of them. Only
# select_decomposable() records the constraints that a wider graph must obey.
graphs_for_draws <- function(model, data) {
  own <- list(edges = model$input$edges, statistics = model$statistics)
  if (is.null(model$optimal) || model$data$n_rows == 0L) {
    return(list(own))
  }
c(widen_graph(model, data), list(own))
}

# Adds the strongest edges, however weak: to test them would again leave out
# those that chance has weakened. One of many parameters must earn the rest, on
# completed data, which dilute its statistic and so get a diluted penalty.
widen_graph <- function(model, data) {
  request <- best_request(
    data, as_criterion("aic"), model$search$settings, model$input$edges, 0
  )
  request$max_clique <- min(
    request$max_clique, max(model$tree$size) + widening[["clique"]]
  )
  request$max_steps <- widening[["edges"]] * length(data$names)
  request$removes <- FALSE
  request$forbid <- forbid_unseen(request$forbid, request$start, data)
  request$per_parameter <- request$per_parameter *
    mean(.Call(C_shares_together, data))
  request$per_edge <- -widening[["free"]] * request$per_parameter
  found <- .Call(
    C_incomplete_steps, data, request, match("one_round", incomplete_goals) - 1L
  )
  if (!is.null(found$edges)) {
    list(list(edges = found$edges, statistics = found$em$statistics))
  }
}

# Weights can leave too few rows that count, and are then drawn again.
most_redraws <- 20L

# The model of the first of the `graphs` that can be fitted to rows weighted
# by the Bayesian bootstrap (Rubin 1981): roughly a draw from the posterior of
# its parameters.
refit_for_draw <- function(data, graphs, smooth) {
  with_statistics <- function(statistics) {
    new_distribution(data, list(statistics), smooth = smooth)
  }
  if (data$n_rows == 0L) {
    return(with_statistics(
      tabulate_statistics(draw_covariance(data), graphs[[1L]]$edges)
    ))
  }
  for (graph in c(graphs, rep(utils::tail(graphs, 1L), most_redraws))) {
    drawn <- reweigh(data)
    found <- fit_by_em(drawn, graph$edges, graph$statistics, is_rough = TRUE)
    if (is.null(found$singular)) {
      return(with_statistics(found$statistics))
    }
  }
  check_fit(found, data, "Draws need more rows, or a sparser graph.")
}

reweigh <- function(data) {
  weights <- pmax(stats::rgamma(data$n_rows, row_weights(data)), 1e-12)
  data$weights <- weights / sum(weights) * data$total
  data
}

# The moments of another sample as large, by Bartlett's decomposition of the
# Wishart distribution.
draw_covariance <- function(data) {
  q <- length(data$means)
  scale <- sqrt(diag(data$covariance))
  parts <- eigen(stats::cov2cor(data$covariance), symmetric = TRUE)
  root <- scale * parts$vectors %*% diag(sqrt(pmax(parts$values, 0)), q)
  df <- pmax(data$total - seq_len(q), 0)
  triangle <- matrix(stats::rnorm(q * q), q) * lower.tri(root) *
    rep(df > 0, each = q) + diag(sqrt(stats::rchisq(q, df)), q)
  data$covariance <- tcrossprod(root %*% triangle) / data$total
  data$means <- data$means + drop(root %*% stats::rnorm(q)) / sqrt(data$total)
  data
}
