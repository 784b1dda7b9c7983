# Data for tests, and a plain R search that tries every pair at every step. Its
# scores come from tables and regressions, and share no code with the package.

# A chain of noisy dependences, with each column of the kind given: 0 for
# continuous, or its number of levels.
random_data <- function(n, kinds, seed = 1) {
  withr::local_seed(seed)
  latent <- matrix(stats::rnorm(n * length(kinds)), n)
  for (j in seq_along(kinds)[-1]) {
    causes <- latent[, sample.int(j - 1, min(j - 1, 2)), drop = FALSE]
    latent[, j] <- scale(
      latent[, j] + causes %*% stats::runif(ncol(causes), 0, 0.9)
    )
  }
  columns <- lapply(seq_along(kinds), function(j) {
    if (kinds[[j]] == 0) {
      latent[, j]
    } else {
      cut(rank(latent[, j]), kinds[[j]], labels = letters[seq_len(kinds[[j]])])
    }
  })
  stats::setNames(list2DF(columns), paste0("x", seq_along(kinds)))
}

data_kinds <- list(
  discrete = c(2, 3, 2, 4, 2, 3), gaussian = rep(0, 7),
  mixed = c(0, 2, 0, 3, 0, 2)
)

row_cells <- function(data) {
  do.call(
    paste, c(list(character(nrow(data))), unname(Filter(is.factor, data)))
  )
}

# The saturated model's log-likelihood, parameters, and log BDeu marginal.
oracle_set <- function(data, ess = 1) {
  n <- nrow(data)
  cell <- row_cells(data)
  counts <- table(cell)
  n_cells <- prod(vapply(Filter(is.factor, data), nlevels, 0))
  values <- as.matrix(Filter(is.numeric, data))
  q <- ncol(values)
  log_likelihood <- sum(counts * log(counts / n))
  if (q > 0) {
    residuals <- values - apply(values, 2, stats::ave, cell)
    log_likelihood <- log_likelihood -
      n / 2 * (q + q * log(2 * pi) + c(
        determinant(crossprod(residuals) / n)$modulus
      ))
  }
  c(
    log_likelihood = log_likelihood,
    df = n_cells * (1 + q) - 1 + choose(q + 1, 2),
    log_marginal = sum(lgamma(ess / n_cells + counts) - lgamma(ess / n_cells)) +
      lgamma(ess) - lgamma(ess + n)
  )
}

memoised_sets <- function(data, ess = 1) {
  known <- list()
  function(set) {
    key <- paste("set", paste(sort(set), collapse = " "))
    if (is.null(known[[key]])) {
      known[[key]] <<- oracle_set(data[set], ess)
    }
    known[[key]]
  }
}

with_hidden <- function(adjacent, data) {
  is_discrete <- unname(vapply(data, is.factor, NA))
  unname(rbind(cbind(adjacent, is_discrete), c(is_discrete, FALSE)))
}

# The whole model's scores, by the chain rule along simplicial vertices.
oracle_model <- function(adjacent, score) {
  left <- seq_len(nrow(adjacent))
  total <- 0
  while (length(left) > 0) {
    v <- Find(function(v) is_clique(adjacent, left[adjacent[v, left]]), left)
    left <- setdiff(left, v)
    near <- left[adjacent[v, left]]
    total <- total + score(c(near, v)) - score(near)
  }
  total
}

# `gain(change, u, v, separator)` is the worth of an edge, given the change that
# it makes to oracle_model(). Returns the steps as text such as "add x1 x2".
oracle_steps <- function(data, direction, gain, start, is_free = TRUE,
                         max_clique = Inf, least = 0, ess = 1) {
  score <- memoised_sets(data, ess)
  adjacent <- start
  pairs <- t(utils::combn(ncol(data), 2))
  visited <- list(adjacent)
  steps <- character()
  repeat {
    now <- oracle_model(adjacent, score)
    gains <- apply(pairs, 1, function(pair) {
      adds <- !adjacent[pair[1], pair[2]]
      flipped <- with_edges(adjacent, pair, adds)
      common <- which(adjacent[pair[1], ] & adjacent[pair[2], ])
      is_allowed <- all(
        direction != c("forward", "backward")[[adds + 1]],
        matrix(is_free, ncol(data), ncol(data))[pair[1], pair[2]],
        length(common) + 2 <= max_clique
      )
      sign <- 2 * adds - 1
      if (is_allowed && oracle_chordal(with_hidden(flipped, data))) {
        sign * gain(
          sign * (oracle_model(flipped, score) - now), pair[1], pair[2], common
        )
      } else {
        -Inf
      }
    })
    if (max(gains) <= least) {
      return(steps)
    }
    pair <- pairs[which(gains > max(gains) - 1e-7)[[1]], ]
    adds <- !adjacent[pair[1], pair[2]]
    adjacent <- with_edges(adjacent, pair, adds)
    if (any(vapply(visited, identical, NA, adjacent))) {
      return(steps)
    }
    steps <- c(
      steps,
      paste(
        if (adds) "add" else "remove", paste(names(data)[pair], collapse = " ")
      )
    )
    visited <- c(visited, list(adjacent))
  }
}

penalised <- function(k, per_edge = 0) {
  function(change, ...) {
    2 * change[["log_likelihood"]] - k * change[["df"]] - per_edge
  }
}

step_text <- function(fit) paste(fit$steps$action, fit$steps$from, fit$steps$to)

clique_text <- function(fit) {
  cliques <- lapply(clique_tree(fit)$cliques, sort, method = "radix")
  sort(vapply(cliques, paste, "", collapse = ":"), method = "radix")
}

selectors <- list(
  forward = forward_select, backward = backward_select,
  stepwise = stepwise_select
)

quietly <- function(code) suppressMessages(suppressWarnings(code))

allow_sparse <- function(code) {
  suppressWarnings(code, classes = "chordal_sparse_table")
}

# A verb that may give negative or fractional values without a warning.
unbounded <- function(verb) {
  force(verb)
  function(...) {
    suppressWarnings(verb(...), classes = "chordal_impossible_values")
  }
}

mlbench_data <- function(name) {
  testthat::skip_if_not_installed("mlbench")
  get(utils::data(list = name, package = "mlbench", envir = environment()))
}
