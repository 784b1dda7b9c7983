saved_files <- list.files(test_path("fixtures"), "^saved-", full.names = TRUE)

test_that("objects saved by every release open whole", {
  expect_gt(length(saved_files), 0)
  withr::local_pdf(NULL)
  for (saved in lapply(saved_files, readRDS)) {
    expect_all(saved, function(x) length(utils::capture.output(print(x))) > 0)
    expect_setequal(saved$chordality$hole, letters[1:5])
    expect_identical(fill_edges(saved$triangulation), cbind(c("b", "c"), "e"))
    expect_identical(
      igraph::E(as.igraph(saved$triangulation))$weight, c(1:5, NA, NA)
    )
    expect_identical(dropped_edges(saved$subtriangulation), cbind("a", "b"))
    expect_identical(
      dropped_edges(saved$chordal_sandwich$lower), cbind("d", "e")
    )
    expect_equal(igraph::ecount(as.igraph(saved$clique_tree)), 4)
    expect_identical(plot(saved$clique_atoms)$atoms, list(letters[1:5]))

    d <- saved$dynamic_chordal
    expect_setequal(last_change(d)$added[, 2], letters[2:5])
    expect_identical(sort(igraph::E(as.igraph(d))$weight), 2:4)
    expect_true(can_insert(remove_vertex(d, "\u00e9"), "b", "d"))

    expect_identical(
      forward_select(swiss, saved$chordal_criterion),
      forward_select(swiss, criterion_aic(3))
    )
    expect_equal(
      fitted(saved$discrete_model), fitted(forward_select(HairEyeColor))
    )
    expect_equal(
      coef(model_at(saved$gaussian_model, 2)),
      coef(backward_select(swiss, max_steps = 2))
    )
    expect_equal(
      predict(saved$mixed_model, iris, "Species", "prob"),
      predict(stepwise_select(iris), iris, "Species", "prob")
    )
  }
})

test_that("the classes that came with 0.2.0 open whole", {
  expect_gt(length(saved_files), 1)
  withr::local_pdf(NULL)
  for (saved in lapply(saved_files[-1], readRDS)) {
    expect_true(saved$best_model$optimal)
    expect_equal(BIC(saved$best_model), 646.1110, tolerance = 1e-6)
    expect_equal(
      query_model(saved$best_model, c("Species", "Petal.Width")),
      saved$model_query
    )
    expect_equal(nrow(saved$model_summary$edges), 9)

    filled <- quietly(impute_missing(saved$incomplete_model))
    expect_identical(filled$wt, mtcars$wt)
    expect_identical(filled$am[c(5, 9)], factor(0:1)[c(1, 1)])
    drawn <- quietly(impute_missing(saved$incomplete_model, draws = 1))
    expect_false(anyNA(drawn[[1]]))
    ozone <- simulate(saved$rank_model, 50, 1)$Ozone
    expect_true(is.integer(ozone) && all(ozone >= 1 & ozone <= 168))

    posterior <- saved$model_posterior
    expect_equal(summary(posterior), saved$posterior_summary)
    brown <- data.frame(Eye = "Brown")
    expect_equal(
      c(predict(posterior, brown, "Hair", "prob")), c(68, 119, 26, 7) / 220,
      tolerance = 0.01
    )

    expect_identical(
      saved$optimal_triangulation[c("value", "lower_bound", "optimal")],
      list(value = 38, lower_bound = 38, optimal = TRUE)
    )
    expect_equal(nrow(fill_edges(saved$dissection)), 2)
    expect_identical(saved$suspect_pairs$from, "Moutier")
    for (x in saved[c("rank_model", "model_posterior", "suspect_pairs")]) {
      expect_silent(plot(x))
    }
  }
})

test_that("the classes that came with 0.3.0 open whole", {
  expect_gt(length(saved_files), 2)
  withr::local_pdf(NULL)
  for (saved in lapply(saved_files[-(1:2)], readRDS)) {
    expect_equal(
      predict(saved$rowless_model, iris, "Species", "prob"),
      predict(saved$best_model, iris, "Species", "prob")
    )
    sales <- simulate(saved$dated_model, 20, 1)
    expect_s3_class(sales$day, "Date")
    expect_equal(sales$cash + sales$card, sales$total)

    expect_equal(
      predict(saved$mixture, iris[c(1, 51, 101), ]), saved$mixture_prediction
    )
    expect_equal(summary(saved$mixture), saved$mixture_summary)
    expect_length(with(saved$imputed_sets, mean(hp)), 2)

    expect_equal(
      query_marginals(saved$network)$xray[["abnormal"]], 0.11029004
    )
    expect_equal(
      query_marginals(saved$network, list(xray = "abnormal")), saved$marginals
    )
    expect_equal(summary(saved$network), saved$network_summary)

    pairs <- list(1:2, c(1, 3), 2:3)
    expect_equal(
      deviance(saved$loglinear),
      loglin(UCBAdmissions, pairs, eps = 1e-9, iter = 99, print = FALSE)$lrt,
      tolerance = 1e-6
    )
    expect_equal(summary(saved$gaussian_graphical), saved$graphical_summary)

    expect_identical(
      saved$optimal_subtriangulation[c("value", "optimal")],
      list(value = 14, optimal = TRUE)
    )
    expect_true(check_decomposition(
      as.igraph(saved$clique_tree), saved$nice_decomposition
    )$valid)
    expect_equal(saved$coloring$value, 2)
    for (x in saved[c("mixture", "network", "gaussian_graphical")]) {
      expect_silent(plot(x))
    }
  }
})

test_that("results hold plain vectors only", {
  is_plain <- function(x) {
    if (is.list(x)) all(vapply(x, is_plain, NA)) else is.atomic(x) || is.null(x)
  }
  graph <- igraph::make_ring(5)
  expect_all(list(
    check_chordal(graph), chordal_sandwich(graph), clique_atoms(graph),
    clique_tree(minimal_triangulation(graph)),
    forward_select(iris, function(...) 1), optimal_triangulation(graph),
    select_decomposable(airquality[1:4], transform = "rank"),
    model_posterior(HairEyeColor)
  ), is_plain)
})

# The index of every part of a nested list.
parts_of <- function(x, index = integer()) {
  below <- if (is.list(x) && !is.data.frame(x) && length(index) < 3) {
    lapply(
      seq_len(min(length(x), 12)), function(i) parts_of(x[[i]], c(index, i))
    )
  }
  c(if (length(index) > 0) list(index), unlist(below, recursive = FALSE))
}

alterations <- list(
  function(x) NULL,
  function(x) "text",
  function(x) x[-1],
  function(x) if (is.integer(x)) rev(x) else list(x),
  function(x) if (is.numeric(x)) replace(x, 1, NA) else NA,
  function(x) if (is.numeric(x)) replace(x, length(x), 1000000L) else 1,
  function(x) if (is.numeric(x)) replace(x, 1, -1L) else -1
)

test_that("an altered result gives a classed error or an answer", {
  saved <- readRDS(saved_files[[length(saved_files)]])
  for_models <- list(
    print, deviance, coef, function(x) model_at(x, 1),
    function(x) simulate(x, 2, 1)
  )
  uses <- list(
    triangulation = list(summary, fill_edges, as.igraph, clique_tree),
    subtriangulation = list(print, dropped_edges, as.igraph),
    clique_tree = list(print, as.igraph, dynamic_chordal),
    discrete_model = for_models, gaussian_model = for_models,
    mixed_model = for_models,
    model_posterior = list(summary),
    optimal_triangulation = list(print),
    mixture = list(print, function(x) simulate(x, 2, 1)),
    network = list(print, query_marginals),
    gaussian_graphical = list(print, query_marginals),
    loglinear = list(print, query_marginals)
  )
  for (class in names(uses)) {
    parts <- parts_of(saved[[class]])
    if (class == "mixture") { # the components of a member are all alike
      parts <- Filter(function(index) length(index) < 3 || index[2] < 3, parts)
    }
    expect_all(
      if (on_cran()) parts[c(TRUE, logical(6))] else parts, function(index) {
        all(vapply(alterations, function(alter) {
          x <- saved[[class]]
          x[[index]] <- alter(x[[index]])
          outcomes <- lapply(uses[[class]], function(use) {
            tryCatch(
              utils::capture.output(invisible(quietly(use(x)))),
              chordal_error = function(e) NULL, error = identity
            )
          })
          !any(vapply(outcomes, inherits, NA, "error"))
        }, NA))
      }
    )
  }
})

test_that("damage and newer formats are named", {
  result <- minimal_triangulation(igraph::make_ring(5))
  expect_refused(
    fill_edges(replace(result, "format", 2L)), "Update", "newer_format"
  )
  expect_refused(fill_edges(igraph::make_ring(5)), "triangulation")
  result$tree$members[[1]] <- 9L
  expect_refused(fill_edges(result), "tree", "damaged")
  ranked <- select_decomposable(trees, transform = "rank")
  for (margins in list("text", ranked$data$margins[-1], list(1, 2, 3))) {
    damaged <- ranked
    damaged$data$margins <- margins
    expect_refused(simulate(damaged), "margins", "damaged")
  }
  ranked$search$settings <- "text"
  expect_refused(print(ranked), "search", "damaged")
  tree <- clique_tree(graph_of("12 23"))
  tree$cliques[[1]] <- 1:3
  expect_refused(as.igraph(tree), "cliques", "damaged")
})
