test_that("the plot names the variables, and shows their marginals", {
  chest <- chest_network()
  expect_true(all(names(coef(chest)) %in% text_on_plot(chest)))
  shown <- text_on_plot(chest, given = list(smoker = "no"))
  expect_true(all(c("30.0%", "100.0%", "observed") %in% trimws(shown)))
  part <- text_on_plot(
    chest,
    marginals = TRUE, variables = c("cancer", "smoker"), layout = cbind(1:2, 0)
  )
  expect_true("5.5%" %in% part && !"xray" %in% part)
  wide <- bayes_network(list(x = stats::setNames(1:8 / 36, letters[1:8])))
  expect_true(
    all(c("others", "16.7%") %in% text_on_plot(wide, marginals = TRUE))
  )
})
