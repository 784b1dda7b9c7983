# Every function that takes data says the same of them.

selectors <- list(
  forward_select, backward_select, stepwise_select, select_decomposable,
  function(data, ...) model_posterior(data, iterations = 50, ...),
  function(data, ...) edge_stability(data, 2, ...),
  function(data, ...) cross_validate(data, 2, ...)
)
takers <- c(
  selectors, function(data, ...) fit_decomposable(data, ~ .^1, ...),
  function(data, ...) fit_graphical(data, ~ .^1, ...)
)

flowers <- iris[c(1, 3, 5)]
plus <- function(column) replace(flowers, "odd", list(rep_len(column, 150)))

# Each call ends at its first condition of that class.
expect_everywhere <- function(kind, pattern, ..., functions = takers) {
  said <- vapply(functions, function(take) {
    withRestarts(
      quietly(withCallingHandlers(
        {
          take(...)
          "nothing"
        },
        condition = function(condition) {
          if (inherits(condition, paste0("chordal_", kind))) {
            invokeRestart("heard", conditionMessage(condition))
          }
        }
      )),
      heard = identity
    )
  }, "")
  testthat::expect_match(said, pattern)
}

test_that("the list of functions that take data is whole", {
  exports <- lapply(getNamespaceExports("chordal"), get, asNamespace("chordal"))
  takes_data <- vapply(exports, function(f) "data" %in% names(formals(f)), NA)
  # mix_decomposable() takes neither `na` nor `transform`.
  expect_length(takers, sum(takes_data) - 1)
  expect_refused(mix_decomposable(y ~ ., iris), "takes the data first")
  expect_warning(mix_decomposable(plus(c("a", "A")), members = 2), "case")
})

test_that("clean data pass in silence everywhere", {
  withr::local_seed(1)
  for (data in if (on_cran()) list(flowers) else list(iris, swiss, Titanic)) {
    for (take in takers) {
      expect_silent(
        suppressWarnings(take(data), classes = "chordal_not_converged")
      )
    }
  }
})

test_that("odd columns are pointed out everywhere", {
  expect_everywhere("empty_columns", "odd.*dropped", plus(NA))
  expect_everywhere("similar_levels", "odd", plus(c("\u00e9", "e\u0301", "a")))
  expect_everywhere("identifier", "odd", plus(setdiff(1:200, 4 * 1:50)))
  expect_everywhere("ordinal", "odd.*rank", plus(ordered(1:7)))
  expect_everywhere("bad_input", "odd.*matrices", within(flowers, {
    odd <- cbind(time = 1:150, status = 0)
  }))
  expect_everywhere(
    "rows_omitted", 'Species "setosa".*na = "em"',
    plus(c(rep(NA, 50), sin(1:100))),
    na = "omit"
  )
})

test_that("labelled columns are read alike everywhere", {
  skip_if_not_installed("haven")
  months <- haven::labelled(1:12, stats::setNames(1:12, month.abb))
  expect_everywhere("labelled", "odd.*discrete", plus(months))
  scores <- haven::labelled_spss(c(1:5, 999), na_values = 999)
  expect_everywhere("missing_values", "odd", plus(scores), na = "fail")
})

test_that("what are not rows or counts is pointed out everywhere", {
  expect_everywhere(
    "survey_weights", "rescale", flowers,
    weights = 1750 + 1000 * sin(1:150)
  )
  expect_everywhere("survey_weights", "tabulate", Titanic * 1000 * pi)
  expect_everywhere(
    "looks_like_covariance", "n.obs", as.data.frame(stats::cor(swiss))
  )
  pairwise <- matrix(c(1, 0.9, 0.9, 0.9, 1, -0.9, 0.9, -0.9, 1), 3)
  expect_everywhere(
    "not_positive_definite", "pairwise", list(cov = pairwise, n.obs = 50)
  )
  expect_everywhere(
    "header_row", "header or units", rbind(c("cm", "cm", NA), flowers)
  )
})

test_that("every search points out an idle constraint, and a relation", {
  withr::local_seed(1)
  idle <- ~ Species + Petal.Length
  hint <- "no edge.*Species:Petal.Length"
  expect_everywhere(
    "no_edges", hint, flowers,
    forbid = idle, functions = selectors
  )
  expect_everywhere(
    "no_edges", hint, flowers,
    keep = idle, functions = selectors
  )
  expect_everywhere(
    "singular", '^Columns "Sepal.Length", "Petal.Length", "Sum" have an exact',
    transform(iris[1:4], Sum = Sepal.Length + Petal.Length),
    functions = selectors
  )
})

test_that("groups are pooled with a word, and a regression is redirected", {
  grouped <- structure(
    flowers,
    groups = list2DF(list(
      Species = unique(iris$Species), .rows = unname(split(1:150, iris$Species))
    )),
    class = c("grouped_df", "data.frame")
  )
  expect_everywhere("grouped", "grouped by Species", grouped)
  for (name in getNamespaceExports("chordal")) {
    take <- get(name)
    if ("data" %in% names(formals(take))) {
      expect_refused(take(Species ~ ., data = flowers), "response.*predict")
      expect_refused(take(Species ~ ., flowers), "response.*predict")
    }
  }
})
