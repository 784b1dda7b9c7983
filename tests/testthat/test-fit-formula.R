edge_text <- function(formula, names = letters[1:4]) {
  edges <- as_variable_edges(formula, list(names = names), "keep")
  paste0(names[edges[, 1]], names[edges[, 2]], collapse = " ")
}

test_that("a formula's operators act on edges", {
  expect_identical(edge_text(~ b:.), "ab bc bd")
  expect_identical(edge_text(~ . * b + c:d), "ab bc bd cd")
  expect_identical(edge_text(~ a:b:.), "ab ac ad bc bd")
  expect_identical(edge_text(~ b:(. - a - d)), "bc")
  expect_identical(edge_text(~ b:. - b:a), "bc bd")
  expect_identical(edge_text(~ (a + b):(c + d)), "ac ad bc bd")
  expect_identical(edge_text(~ (a + b + d)^2), "ab ad bd")
  expect_identical(edge_text(~ (. - a)^.), "bc bd cd")
  expect_identical(edge_text(~ .^. - (a:b + d)), "ac bc")
  expect_identical(edge_text(~ .:.), edge_text(~ .^.))
  expect_identical(edge_text(~ . + .^1 + a:(. - .)), "")
  expect_identical(edge_text(~ a:., c("a", "b", ".")), "a.")
  for (formula in c(~ -a:b, ~ a:log(b), ~ a^b, ~ a:1, ~ (a + b)^0)) {
    expect_refused(edge_text(formula), "has the term")
  }
  expect_refused(edge_text(~ e:.), "\"e\", which is not a variable")
})

test_that("formulas may have thousands of terms", {
  names <- paste0("x", 1:1500)
  terms <- paste0("x1:", names[-(1:2)])
  formula <- stats::as.formula(paste(c("~ x1:.", terms), collapse = " - "))
  expect_identical(edge_text(formula, names), "x1x2")
})

test_that("the dot works in keep, forbid and start", {
  data <- random_data(200, data_kinds$discrete)
  star <- cbind("x2", names(data)[-2])
  for (select in c(stepwise_select, select_decomposable)) {
    expect_equal(select(data, keep = ~ x2:.), select(data, keep = star))
    expect_equal(select(data, forbid = ~ x2:.), select(data, forbid = star))
  }
  expect_equal(
    backward_select(data, start = ~ x2:.), backward_select(data, start = star)
  )
})
