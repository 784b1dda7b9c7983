test_that("arrays come back from coef(), and make the graph and its tree", {
  expect_all(1:10, function(seed) {
    arrays <- random_arrays(seed)
    network <- bayes_network(unname(arrays))
    arcs <- igraph::as_edgelist(as.igraph(network))
    cliques <- clique_tree(network)$cliques
    expect_equal(coef(network), arrays)
    all(vapply(arrays, function(table) {
      family <- names(dimnames(table))
      setequal(arcs[arcs[, 2] == family[[1]], 1], family[-1]) &&
        any(vapply(cliques, function(clique) all(family %in% clique), NA))
    }, NA))
  })
})

test_that("levels are matched by name, and faults name their table", {
  arrays <- coef(chest_network())
  with_table <- function(...) {
    bayes_network(utils::modifyList(arrays, list(...)))
  }
  expect_equal(
    coef(
      with_table(xray = arrays$xray[, 2:1], asia = c(yes = 0.01, no = 0.99))
    ),
    arrays
  )
  refused <- function(xray, pattern) {
    expect_refused(with_table(xray = xray), pattern, "bad_input")
  }
  labelled <- function(...) array(arrays$xray, c(2, 2), list(xray = 1:2, ...))
  refused(t(arrays$xray), '"either" is given twice')
  refused(arrays$xray * 2, '"xray" sums to 2 given either = yes')
  refused(replace(arrays$xray, 3, -1), '"xray" has a negative .* either = no')
  refused(replace(arrays$xray, 3, NA), "missing entry")
  refused(arrays$xray[, 1, drop = FALSE], 'lacks the state "no" of "either"')
  refused(labelled(either = c("yes", "x")), 'unknown .* "either": "x"')
  refused(labelled(other = 1:2), 'parent "other"')
  refused(labelled(xray = 1:2), '"xray" twice')
  refused(unname(arrays$xray), "Element 7")
  looped <- array(
    0.5, c(2, 2), c(dimnames(arrays$asia), dimnames(arrays$xray)[1])
  )
  expect_refused(with_table(asia = looped), "cycle .*either -> xray")
  expect_refused(bayes_network(mtcars), "a list of tables")
  expect_refused(bayes_network(), "missing")
})

test_that("a fit of bnlearn is taken by its tables", {
  arrays <- coef(chest_network())
  fit <- structure(
    lapply(arrays, function(table) list(prob = table)), class = "bn.fit"
  )
  names(dimnames(fit$asia$prob)) <- ""
  expect_equal(coef(bayes_network(fit)), arrays)
  fit$xray$prob[, "no"] <- NaN
  expect_warning(network <- bayes_network(fit), "xray")
  expect_equal(unname(coef(network)$xray[, "no"]), c(0.5, 0.5))
  fit$xray$prob <- NULL
  expect_refused(bayes_network(fit), "discrete")
})

test_that("a discrete model keeps its distribution, without v-structures", {
  rows <- simulate(chest_network(), 300, seed = 1)
  for (data in list(Titanic, rows)) {
    fit <- suppressWarnings(select_decomposable(data))
    network <- bayes_network(fit)
    joint <- network_joint(network)
    cells <- expand.grid(dimnames(joint))
    expect_equal(c(joint), as.vector(query_model(fit, names(cells))$prob))
    dag <- as.igraph(network)
    expect_equal(igraph::ecount(moral_graph(dag)), igraph::ecount(dag))
    expect_equal(igraph::ecount(dag), igraph::ecount(as.igraph(fit)))
  }
  ring <- fit_graphical(
    Titanic, ~ Class:Sex + Sex:Age + Age:Survived + Survived:Class
  )
  network <- bayes_network(ring)
  expect_equal(
    c(network_joint(network)), as.vector(query_model(ring, 1:4)$prob)
  )
  expect_equal(
    igraph::ecount(moral_graph(network)), igraph::ecount(as.igraph(network))
  )
  expect_refused(bayes_network(select_decomposable(iris)), "discrete")
})

test_that("a tree past the limit is refused, and none is random", {
  grid <- function(side) {
    lapply(seq_len(side^2), function(v) {
      family <- c(v, if (v > side) v - side, if (v %% side != 1) v - 1)
      levels <- rep(list(c("a", "b")), length(family))
      array(0.5, lengths(levels), stats::setNames(levels, paste0("v", family)))
    })
  }
  expect_refused(bayes_network(grid(40)), "junction tree", "limit")
  withr::local_seed(1)
  before <- .Random.seed
  expect_identical(bayes_network(grid(10)), bayes_network(grid(10)))
  expect_identical(.Random.seed, before)
})

test_that("a network prints, and a damaged one is refused", {
  chest <- chest_network()
  expect_output(
    print(chest), "8 variables, 8 arcs and 18 parameters.*xray \\| either"
  )
  expect_output(print(summary(chest)), "4 of 36 probabilities are 0")
  expect_equal(igraph::ecount(moral_graph(chest)), 10)
  expect_refused(query_model(chest, "xray", smooth = 1), "counts")
  for (field in c("data", "families", "tables")) {
    for (value in list(NULL, chest[[field]][-1], "x")) {
      damaged <- chest
      damaged[field] <- list(value)
      expect_refused(print(damaged), "damaged", "damaged")
      expect_refused(query_marginals(damaged), "damaged", "damaged")
    }
  }
})

test_that("the verbs on a network equal brute force", {
  expect_all(seq_len(if (on_cran()) 8 else 40), function(seed) {
    arrays <- random_arrays(seed, n = 7, n_levels = 2:3)
    network <- bayes_network(arrays)
    levels <- lapply(arrays, function(table) dimnames(table)[[1]])
    withr::local_seed(seed)
    soft <- stats::setNames(stats::runif(length(levels$x2)), levels$x2)
    given <- list(x1 = "a", x2 = soft, x3 = c("a", "b"))
    weights <- lapply(
      list(x1 = levels$x1 == "a", x2 = soft, x3 = levels$x3 != "c"), as.double
    )
    evidence <- Map(
      array, weights, lengths(weights),
      lapply(names(weights), function(name) levels[name])
    )
    joint <- proportions(array_product(c(arrays, evidence), levels))
    margin <- function(names) as.vector(apply(joint, names, sum))
    best <- most_probable(network, given)
    prior <- array_product(arrays, levels)
    isTRUE(all.equal(
      list(
        lapply(query_marginals(network, given), as.vector),
        as.vector(query_model(network, c("x7", "x4"), given)$prob),
        joint[as.matrix(best)], attr(best, "log_probability"),
        unname(
          predict(network, data.frame(x1 = "a", x5 = "a"), type = "log_density")
        )
      ),
      list(
        sapply(names(levels)[-1], margin, simplify = FALSE),
        margin(c("x7", "x4")),
        max(joint), log(max(joint)), log(sum(prior[1, , , , 1, , ]))
      )
    ))
  })
  expect_refused(
    query_marginals(chest_network(), list(cancer = "yes", either = "no")),
    "cancer", "zero_probability"
  )
})

test_that("evidence on a thousand variables does not underflow", {
  signs <- lapply(paste0("s", 1:1000), function(name) {
    array(
      c(0.01, 0.99, 0.01001, 0.98999), c(2, 2),
      stats::setNames(list(1:2, 1:2), c(name, "cause"))
    )
  })
  network <- bayes_network(c(list(cause = c("1" = 0.5, "2" = 0.5)), signs))
  given <- stats::setNames(as.list(rep("1", 1000)), paste0("s", 1:1000))
  odds <- 1.001^1000
  expect_equal(query_marginals(network, given)$cause[[2]], odds / (1 + odds))
  expect_equal(
    unname(predict(network, list2DF(given), type = "log_density")),
    1000 * log(0.01) + log((1 + odds) / 2)
  )
})

test_that("published networks give pyAgrum's answers", {
  for (name in c("asia", "alarm", "pigs", "munin")) {
    network <- read_network(benchmark_file("networks", paste0(name, ".bif.gz")))
    answers <- function(part) {
      file <- benchmark_file(
        "networks", "answers", paste0(name, "_", part, ".csv")
      )
      rows <- utils::read.csv(file, colClasses = "character", na.strings = "")
      split(rows, rows$case)
    }
    parts <- lapply(c("evidence", "marginals", "logprob"), answers)
    expect_all(do.call(Map, c(list, parts)), function(case) {
      given <- as.list(stats::setNames(case[[1]]$state, case[[1]]$variable))
      found <- query_marginals(network, given)
      shares <- mapply(`[[`, found[case[[2]]$variable], case[[2]]$state)
      log_evidence <- predict(network, list2DF(given), type = "log_density")
      max(abs(shares - as.double(case[[2]]$probability))) < 1e-6 &&
        abs(log_evidence - as.double(case[[3]][[2]])) < 1e-5
    })
  }
})
