# The chest clinic with other names for some variables, and for "yes".
renamed_chest <- function(names = character(), yes = "yes") {
  lapply(unname(coef(chest_network())), function(table) {
    labels <- lapply(
      dimnames(table), function(own) replace(own, own == "yes", yes)
    )
    is_new <- names(labels) %in% names(names)
    names(labels)[is_new] <- names[names(labels)[is_new]]
    array(table, dim(table), labels)
  })
}

round_trip <- function(x, extension) {
  file <- withr::local_tempfile(fileext = extension)
  write_network(x, file)
  coef(read_network(file))
}

test_that("what is written is read back", {
  for (extension in c(".bif", ".net", ".bif.gz")) {
    expect_all(1:6, function(seed) {
      arrays <- random_arrays(seed)
      all.equal(round_trip(arrays, extension), arrays, tolerance = 1e-15)
    })
  }
  fit <- select_decomposable(Titanic)
  expect_equal(round_trip(fit, ".net"), coef(bayes_network(fit)))
})

test_that("names and levels stay text", {
  odd <- c(
    "a b", " a ", "it's", "a, b", "{x}", "}; probability (", "caf\u00e9",
    "\u65e5\u672c", "(0,40]", "50% // /*", "#1", "a\\b", "a|b", "table", "node",
    "property", "variable", "1e5", "NA", "a_b",
    iconv("\u00e5r", "UTF-8", "latin1")
  )
  for (extension in c(".bif", ".net")) {
    expect_all(odd, function(text) {
      arrays <- renamed_chest(c(either = text, asia = "a.b"), text)
      identical(unname(round_trip(arrays, extension)), arrays)
    })
  }
})

test_that("a failed write leaves the file as it was", {
  file <- file_with("old", ".bif")
  for (text in c('5"', "a\nb", "a\\", "")) {
    expect_refused(
      write_network(renamed_chest(yes = text), file), 'level .* of "asia"'
    )
  }
  expect_refused(
    write_network(renamed_chest(c(xray = '"')), file, "net"), "the name"
  )
  expect_identical(readLines(file, warn = FALSE), "old")
  expect_refused(
    write_network(chest_network(), file.path(file, "a.bif")), "write"
  )
  expect_refused(
    write_network(chest_network(), tempfile(fileext = ".xml")), "extension"
  )
})
