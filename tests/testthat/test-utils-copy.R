# data.table changes vectors in place, so whatever shares one is changed too.

# Blanks each column of a table, in place.
scramble <- function(table) {
  for (j in which(!vapply(table, is.list, NA))) {
    data.table::set(table, seq_len(nrow(table)), j, NA)
  }
}

# The names of the other objects that change when each is scrambled in turn.
changed_by_others <- function(objects, tables = names(objects)) {
  state <- function() lapply(objects, serialize, NULL)
  unlist(lapply(tables, function(name) {
    before <- state()
    scramble(objects[[name]])
    is_changed <- !mapply(identical, before, state())
    stopifnot(is_changed[[name]])
    sprintf("%s by %s", setdiff(names(objects)[is_changed], name), name)
  }))
}

gappy_table <- function() {
  withr::local_seed(1)
  x <- stats::rnorm(60)
  data.table::data.table(
    x = replace(x, 1:3, NA), y = x + stats::rnorm(60), n = sample(90L, 60),
    f = replace(factor(ifelse(x > 0, "p", "q")), 4:6, NA),
    text = sample(c("u", "v", "w"), 60, TRUE), w = rep(c(1, 2, 3), 20)
  )
}

test_that("no result changes with the table that it came from", {
  skip_if_not_installed("data.table")
  takers <- list(
    forward_select = list(), backward_select = list(), stepwise_select = list(),
    select_decomposable = list(), fit_decomposable = list(~ x:y + f:x),
    model_posterior = list(iterations = 20), edge_stability = list(2),
    mix_decomposable = list(members = 2),
    cross_validate = list(2), fit_graphical = list(~ x:y)
  )
  takes_data <- function(name) "data" %in% names(formals(name))
  exports <- getNamespaceExports("chordal")
  expect_setequal(names(takers), Filter(takes_data, exports))
  for (transform in c("none", "rank")) {
    table <- stats::na.omit(gappy_table())
    results <- Map(function(name, arguments) {
      options <- list(weights = table$w, transform = transform)
      options <- options[names(options) %in% names(formals(name))]
      quietly(do.call(name, c(list(table), arguments, options)))
    }, names(takers), takers)
    results$table <- table
    expect_identical(changed_by_others(results, "table"), character())
  }
})

test_that("no table that a model gives shares with another object", {
  skip_if_not_installed("data.table")
  for (transform in c("none", "rank")) {
    table <- gappy_table()
    new <- gappy_table()
    given <- new[10, c("y", "f")]
    fit <- quietly(stepwise_select(table, na = "em", transform = transform))
    tables <- quietly(c(
      list(
        table = table, new = new, own = impute_missing(fit),
        again = impute_missing(fit), filled = impute_missing(fit, new),
        frame = model.frame(fit), drawn = simulate(fit, 9, given = given),
        steps = model_at(fit, 2)$steps, edges = summary(fit)$edges,
        dropped = drop1(fit), added = add1(model_at(fit, 0))
      ),
      draw = impute_missing(fit, draws = 2),
      new_draw = impute_missing(fit, new, draws = 2)
    ))
    objects <- c(tables, list(fit = fit, given = given))
    expect_identical(changed_by_others(objects, names(tables)), character())
  }
  small <- without_rows(fit)
  objects <- list(small = small, edges = tidy.decomposable_model(small))
  expect_identical(changed_by_others(objects, "edges"), character())
})

test_that("no graph changes with its table of edges", {
  skip_if_not_installed("data.table")
  edges <- data.table::data.table(
    from = letters[c(1:4, 1)], to = letters[c(2:5, 5)],
    weight = c(5, 1, 4, 2, 3)
  )
  results <- list(
    edges = edges, check_chordal(edges), minimal_triangulation(edges),
    optimal_triangulation(edges), maximal_subtriangulation(edges),
    clique_atoms(edges), moral_graph(edges), elimination_order(edges),
    clique_tree(edges[1:4, ]), as.igraph(minimal_triangulation(edges))
  )
  names(results) <- make.unique(replace(names(results), -1L, "result"))
  expect_identical(changed_by_others(results, "edges"), character())
})

test_that("an imputed column loses its key and its index", {
  skip_if_not_installed("data.table")
  table <- gappy_table()
  data.table::setkeyv(table, "f")
  data.table::setindexv(table, "x")
  filled <- quietly(impute_missing(select_decomposable(table)))
  expect_null(data.table::key(filled))
  expect_null(data.table::indices(filled))
  expect_identical(data.table::key(table), "f")
  expect_identical(data.table::uniqueN(filled, by = "f"), 2L)
})
