with_column <- function(column) forward_select(transform(iris, odd = column))

test_that("columns that look mistaken are pointed out, with the remedy", {
  expect_warning(with_column(1:150), "odd.*identifier")
  expect_warning(
    forward_select(transform(iris[5], odd = paste0("id", 1:150))),
    "odd.*identifier"
  )
  expect_warning(with_column(c("1,5", "2,5", "3")), "odd.*as text.*dec")
  expect_warning(with_column(c("\u22121.5", "\u22122", "3")), "odd.*as text")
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

test_that("a covariance matrix in a data frame is pointed out", {
  correlations <- as.data.frame(stats::cor(mtcars))
  half <- replace(correlations, upper.tri(correlations), NA)
  for (data in list(
    correlations, cbind(X = names(mtcars), correlations), half, t(half)
  )) {
    expect_match(
      capture_warnings(suppressMessages(forward_select(data, max_steps = 0))),
      "symmetric",
      all = FALSE
    )
  }
  expect_identical(
    forward_select(list(cov = correlations, n.obs = 32))$steps,
    forward_select(list(cov = stats::cor(mtcars), n.obs = 32))$steps
  )
})

test_that("survey weights are told from counts", {
  survey <- withr::with_seed(1, stats::runif(150, 500, 3000))
  for (weights in list(survey, round(survey))) {
    for (data in list(iris, data.frame(iris[5], odd = gl(2, 1, 150)))) {
      expect_warning(
        forward_select(data, weights = weights), "are counts.*rescale"
      )
    }
  }
  for (average in c(1, 1.5)) {
    expect_warning(
      forward_select(iris, weights = average * survey / mean(survey)),
      "worth only 131",
      class = "chordal_survey_weights"
    )
  }
  rescaled <- survey * sum(survey) / sum(survey^2)
  expect_silent(forward_select(iris, weights = rescaled))
  expect_silent(forward_select(iris, weights = rep(1:30, 5)))
  admissions <- as.data.frame(UCBAdmissions * 100)
  expect_silent(forward_select(admissions, weights = "Freq"))
  expect_silent(forward_select(UCBAdmissions * 100))
  expect_silent(forward_select(UCBAdmissions / 3))
})

test_that("a level typed in two ways is pointed out", {
  rows <- function(...) data.frame(x = rep(c(...), 10), y = gl(2, 15))
  for (twins in list(
    c("caf\u00e9 (1)", "cafe\u0301 (1)"), c("\u0439", "\u0438\u0306"),
    c("Vi\u1ec7t", "Vie\u0323\u0302t"), c("no", "\uff4e\uff4f"),
    c("no", "n\u200bo"), c("no", "<b>no</b>"), c("no", "**no**"),
    c("north", "<b>north</b>&nbsp;"), c("north", "nor\tth"),
    c("New York", "New\tYork"), c("a & b", "<span id='1'>a &amp; b</span>")
  )) {
    expect_warning(
      forward_select(rows(twins, "tea")),
      class = "chordal_similar_levels"
    )
  }
  expect_silent(forward_select(rows("a1 11", "a11 1", "<none>")))
  expect_silent(forward_select(rows("ano", "an\u0303o", "\u00e9t\u00e9")))
})

test_that("an identifier with gaps is pointed out", {
  expect_warning(with_column(setdiff(1:200, 4 * 1:50)), "odd.*identifier")
  expect_warning(
    forward_select(transform(iris, patient_id = (1:150)^2)), "identifier"
  )
  expect_silent(with_column((1:150)^2))
  skip_if_not_installed("survival")
  for (na in c("omit", "em")) {
    expect_warning(
      suppressMessages(as_model_data(survival::pbc, na = na)),
      '"id".*identifier'
    )
  }
})

test_that("levels that go with the omitted rows are named", {
  messages <- capture_messages(forward_select(mlbench_data("Soybean")))
  expect_match(messages[[1]], 'Class "2-4-d-injury".*"herbicide-injury"')
  expect_match(messages[[1]], 'na = "em"')
})

test_that("long scales and heavy skew point to ranks", {
  items <- list2DF(lapply(random_data(300, rep(7, 3)), as.ordered))
  expect_message(forward_select(items), 'x1.*transform = "rank"')
  expect_silent(forward_select(items, transform = "rank"))
  expect_silent(forward_select(items, discrete = TRUE))
  expect_silent(forward_select(CO2, discrete = "conc"))
  skewed <- exp(random_data(300, rep(0, 7)))
  for (data in list(skewed, pmax(as.matrix(skewed) - 2, 0))) {
    select <- function(...) suppressWarnings(forward_select(data, ...))
    expect_message(select(), 'skew.*transform = "rank"')
    expect_length(capture_messages(select("test")), 1)
    expect_silent(forward_select(data, "test", transform = "rank"))
  }
  two <- cbind(skewed[1:2], log(skewed[-(1:2)]))
  expect_silent(forward_select(two))
  expect_message(forward_select(two, "test"), '"x1", "x2".*skew')
  expect_silent(forward_select(two[-1], "test"))
  expect_message(forward_select(cbind(two[-1], gl(2, 150)), "test"), "skew")
})

test_that("a formula of constraints without an edge is pointed out", {
  expect_warning(
    forward_select(swiss, forbid = ~ Fertility + Catholic),
    "forbid.*no edge.*Fertility:Catholic"
  )
  expect_warning(stepwise_select(swiss, keep = ~Fertility), "keep.*no edge")
  expect_warning(forward_select(swiss, forbid = ~.), "no edge.*\\.:\\.")
  expect_warning(
    forward_select(swiss, forbid = list(1, 5)), "Fertility:Catholic"
  )
  expect_silent(forward_select(swiss, keep = ~ .^1))
})
