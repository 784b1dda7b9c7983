select_decomposable(iris, keep = ~ Species:Sepal.Width)
select_decomposable(Titanic, "bdeu")
flowers <- data.frame(iris, iris[150:1, ], iris[order(iris$Sepal.Width), ])
suppressWarnings(suppressMessages(select_decomposable(flowers, effort = 1)))

# Kept edges whose least fill is forbidden.
select_decomposable(
  swiss,
  keep = cbind(1:6, c(2:6, 1)), forbid = cbind(c(1, 2, 3, 1), c(3, 4, 5, 5))
)
