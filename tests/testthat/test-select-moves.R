flipped <- function(fit, from, to, adds) {
  edge <- call(":", as.name(from), as.name(to))
  update(fit, eval(call("~", call(if (adds) "+" else "-", quote(.), edge))))
}

# Each flip that keeps the graph decomposable, with the BIC after it.
oracle_moves <- function(data, adjacent) {
  score <- memoised_sets(data)
  now <- oracle_model(adjacent, score)
  moves <- utils::combn(ncol(data), 2, simplify = FALSE, function(pair) {
    adds <- !adjacent[pair[1], pair[2]]
    after <- with_edges(adjacent, pair, adds)
    if (!oracle_chordal(with_hidden(after, data))) {
      return(data.frame())
    }
    then <- oracle_model(after, score)
    common <- adjacent[pair[1], ] & adjacent[pair[2], ]
    change <- abs(then - now)
    data.frame(
      from = names(data)[pair[1]], to = names(data)[pair[2]],
      separator = paste(names(data)[common], collapse = " "),
      statistic = 2 * change[[1]], df = change[[2]],
      p_value = stats::pchisq(2 * change[[1]], change[[2]], lower.tail = FALSE),
      criterion = log(nrow(data)) * then[[2]] - 2 * then[[1]], adds = adds
    )
  })
  moves <- do.call(rbind, moves)
  moves[order(!moves$adds, moves$criterion), -8]
}

test_that("the moves are those that keep a model decomposable", {
  for (kinds in data_kinds) {
    data <- random_data(200, kinds)
    path <- forward_select(data, "kl", max_clique = 3)
    for (step in if (on_cran()) 5 else c(0, 3, 6, nrow(path$steps))) {
      fit <- fit_decomposable(data, model_at(path, step))
      found <- rbind(add1(fit), drop1(fit))
      found$separator <- vapply(found$separator, paste, "", collapse = " ")
      expect_equal(
        found, oracle_moves(data, unname(adjacency(fit))),
        ignore_attr = TRUE
      )
    }
  }
})

test_that("the best move is the next step of the model's own selection", {
  data <- random_data(400, data_kinds$discrete)
  criteria <- list(
    "bic", criterion_aic(pi), criterion_ebic(0.25), criterion_bdeu(7), "kl",
    criterion_test(0.01, "sidak")
  )
  for (criterion in criteria) {
    for (adds in c(TRUE, FALSE)) {
      select <- if (adds) forward_select else backward_select
      path <- select(data, criterion, max_steps = 3)
      moves <- (if (adds) add1 else drop1)(model_at(path, 2))
      expect_equal(moves[1, ], path$steps[3, -(1:2)], ignore_attr = TRUE)
    }
  }
  withr::local_options(OutDec = ",")
  expect_identical(
    own_criterion(forward_select(data, criterion_aic(2.5))), criterion_aic(2.5)
  )
})

test_that("a model selected by a function is judged by BIC, or that function", {
  gain <- function(u, v, separator) nchar(u) + nchar(v) - 9 * length(separator)
  path <- forward_select(swiss, gain, max_steps = 3)
  fit <- model_at(path, 2)
  expect_equal(add1(fit), add1(fit, criterion = "bic"))
  expect_equal(
    add1(fit, criterion = gain)$criterion[[1]], path$steps$criterion[[3]]
  )
})

test_that("a scope picks moves, and a model may have none", {
  fit <- forward_select(swiss)
  moves <- add1(fit)
  expect_equal(
    add1(fit, ~ Catholic:.),
    moves[moves$from == "Catholic" | moves$to == "Catholic", ],
    ignore_attr = TRUE
  )
  expect_equal(add1(fit, ~ .^2, test = "LRT"), moves)
  expect_identical(add1(fit_decomposable(swiss, ~ .^.)), moves[0, ])
  expect_identical(drop1(fit_decomposable(swiss, ~ .^1)), moves[0, ])
  expect_warning(add1(fit, k = 3), class = "chordal_unused_arguments")
  expect_refused(drop1(fit, test = "F"), "test")
})

test_that("singular cliques and constants get no moves", {
  data <- cbind(cars, sum = rowSums(cars), k = 1)
  fit <- quietly(fit_decomposable(data, ~ speed:dist + dist:sum))
  expect_identical(nrow(add1(fit)), 0L)
})

test_that("update() gives the model that a move promises", {
  fit <- select_decomposable(iris, max_clique = 3, smooth = 2)
  for (adds in c(TRUE, FALSE)) {
    move <- (if (adds) add1 else drop1)(fit)[1, ]
    after <- flipped(fit, move$from, move$to, adds)
    expect_equal(BIC(after), move$criterion)
    expect_identical(after$smooth, 2)
    expect_null(after$optimal)
  }
})

test_that("update() reads its formula from left to right", {
  fit <- fit_decomposable(random_data(50, rep(0, 4)), ~ x1:x2:x3 + x3:x4)
  cliques <- function(formula) clique_text(update(fit, formula))
  expect_identical(cliques(~.), clique_text(fit))
  expect_identical(cliques(. ~ . + x2:x4 - x2:x1), c("x1:x3", "x2:x3:x4"))
  expect_identical(cliques(~ . - x3:. + x3:x1), c("x1:x2", "x1:x3", "x4"))
  expect_identical(cliques(~ . - x3), c("x1:x2", "x3", "x4"))
  expect_identical(cliques(~ . - x1:x2:x3), c("x1", "x2", "x3:x4"))
  expect_identical(cliques(~ x1:x4), c("x1:x4", "x2", "x3"))
  expect_warning(update(fit, ~ . + x4), class = "chordal_no_change")
  expect_refused(update(fit, ~ . + x1:x4 + x2:x4 - x1:x2 - x3:x4), "chordless")
  expect_refused(update(fit, x1 ~ .), "left side")
  expect_refused(update(fit, ~ . + x1:y), "\"y\"")
  expect_refused(update(fit, "x1:x4"), "a formula")
  expect_refused(update(fit, data = swiss), "fit_decomposable")
})

test_that("listing moves fails cleanly", {
  fit <- fit_decomposable(random_data(40, c(2, 2, 0, 0)), ~ x1:x2 + x2:x3)
  expect_clean_failures(function() list(add1(fit), drop1(fit)), every = 40)
})

test_that("moves of incomplete data lead to the models that they promise", {
  for (kinds in if (on_cran()) data_kinds[3] else data_kinds) {
    data <- with_gaps(random_data(150, kinds)[1:5])
    fit <- fit_decomposable(data, ~ x2:x4 + x1:x2 + x2:x3, na = "em")
    for (adds in c(TRUE, FALSE)) {
      moves <- (if (adds) add1 else drop1)(fit)
      after <- Map(flipped, list(fit), moves$from, moves$to, adds)
      expect_equal(moves$criterion, vapply(after, BIC, 0))
      expect_false(is.unsorted(moves$criterion))
      expect_equal(moves$p_value[[1]], anova(fit, after[[1]])[[2, 5]])
    }
  }
})

test_that("many moves of incomplete data are judged nearly as well", {
  skip_on_cran()
  data <- with_gaps(random_data(1500, rep(0, 40)), 0.05)
  tree <- forward_select(data, max_clique = 2, na = "omit") |> quietly()
  fit <- fit_decomposable(data, tree, na = "em")
  move <- drop1(fit)[1, ]
  smaller <- flipped(fit, move$from, move$to, FALSE)
  expect_equal(
    move$statistic, 2 * c(logLik(fit) - logLik(smaller)),
    tolerance = 0.02
  )
})

test_that("an edge of the scope that cannot move is explained", {
  rows <- data.frame(
    stats::setNames(swiss[1:4], letters[1:4]),
    f = gl(2, 1, 47), g = gl(2, 2, 47), twice = 2 * swiss[[1L]], one = 1
  )
  fit <- quietly(fit_decomposable(rows, ~ a:b + b:c + c:d + f:a))
  explains <- function(scope, pattern, move = add1, model = fit) {
    expect_message(
      moves <- move(model, scope), pattern,
      class = "chordal_blocked_move"
    )
    expect_identical(nrow(moves), 0L)
  }
  explains(~ a:d, "a -- d cannot be added.*chordless")
  explains(~ a:b, "already in")
  explains(~ g:a, "two discrete variables")
  explains(~ a:twice, "exact linear relation")
  explains(~ a:one, "constant")
  explains(~ a:d, "not in the model", drop1)
  explains(~ b:c, "removed.*chordless", drop1, update(fit, ~ . + a:c + b:d))
  expect_silent(add1(fit, ~ a:b + a:c))
})
