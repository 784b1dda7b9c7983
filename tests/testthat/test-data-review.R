with_column <- function(column) forward_select(transform(iris, odd = column))

test_that("columns that look mistaken are pointed out, with the remedy", {
  expect_warning(with_column(1:150), "odd.*identifier")
  expect_warning(
    forward_select(transform(iris[5], odd = paste0("id", 1:150))),
    "odd.*identifier"
  )
  expect_warning(with_column(c("1,5", "2,5", "3")), "odd.*as text.*dec")
  expect_warning(with_column(c("1", "2", "3", "4", "n/a")), "odd.*as text")
  expect_warning(with_column(c("yes", "Yes", "no")), "odd.*case")
  expect_warning(with_column(c("yes", "yes ", "no")), "odd.*spaces")
  expect_message(with_column(c(1, 2, 3)), "odd.*discrete")
  expect_warning(forward_select(as.data.frame(HairEyeColor)), "Freq.*weights")
})

test_that("ordinary data pass in silence", {
  for (data in list(
    iris, swiss, Titanic, transform(iris, odd = c("1", "2", "3"))
  )) {
    expect_silent(forward_select(data))
  }
})

test_that("files as people save them give the same model, or say why not", {
  skip_if_not(l10n_info()[["UTF-8"]])
  data <- transform(iris[3:5], Species = paste0(Species, "\u00e9"))
  file <- withr::local_tempfile()
  utils::write.csv(data, file, row.names = FALSE, quote = FALSE)
  lines <- readLines(file)
  from_lines <- function(lines, ...) {
    writeLines(lines, file, useBytes = TRUE)
    forward_select(utils::read.csv(file, ...))$steps
  }
  clean <- from_lines(lines)
  expect_warning(
    steps <- from_lines(iconv(lines, "UTF-8", "latin1")),
    "Species.*fileEncoding"
  )
  expect_identical(steps, clean)
  expect_message(steps <- from_lines(c(lines, ",,", "")), "1 of 151")
  expect_identical(steps, clean)
  expect_warning(from_lines(gsub(",", ";", lines[c(1:3, 60)])), "read.csv2")
  names(data)[[1]] <- "\u00ef..Petal.Length"
  expect_warning(forward_select(data), "UTF-8-BOM")
})

test_that("a stray full stop in a level is pointed out, and a sign is not", {
  rows <- function(...) data.frame(x = rep(c(...), 10), y = gl(2, 15))
  expect_warning(
    forward_select(rows("no", "yes", "yes.")),
    class = "chordal_similar_levels"
  )
  expect_silent(forward_select(rows("A", "A+", "A-")))
})

test_that("what are not rows or counts is pointed out", {
  expect_warning(forward_select(stats::cov(swiss), max_steps = 0), "n.obs")
  expect_refused(forward_select(prop.table(Titanic)), "add up to 1")
  expect_warning(
    forward_select(data.frame(x = as.character(c(1:20, 1:20)), y = gl(2, 20))),
    class = "chordal_numbers_as_text"
  )
  expect_message(
    forward_select(data.frame(x = c(NA, "a", "b")), weights = c(70, 2, 3)),
    "1 of 3 rows \\(70 observations\\)"
  )
})
