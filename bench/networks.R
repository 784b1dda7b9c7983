# Inference in given networks against pyAgrum, and files that others read.

network_names <- c(
  "alarm", "insurance", "pigs", "water", "mildew", "barley", "diabetes",
  "munin", "munin1", "link"
)

# The lines that a program of a conda prefix prints within two minutes.
peer_output <- function(prefix, arguments) {
  suppressWarnings(system2(
    "env", c(prefix_settings(prefix), "timeout 120", shQuote(arguments)),
    stdout = TRUE, stderr = FALSE
  ))
}

pyagrum_output <- function(...) {
  prefix <- conda_prefix("pyagrum", "pyagrum=2.3.1")
  peer_output(prefix, c("python", "bench/pyagrum_peer.py", ...))
}

# pyAgrum reads no compressed file.
plain_network_file <- function(name) {
  file <- tempfile(fileext = ".bif")
  writeLines(readLines(data_file("networks", paste0(name, ".bif.gz"))), file)
  file
}

network_cases <- function(file) {
  rows <- utils::read.csv(file, colClasses = "character", na.strings = "")
  lapply(split(rows, as.integer(rows$case)), function(case) {
    as.list(stats::setNames(case$state, case$variable))
  })
}

# A case that pyAgrum does not finish, within its 4 GB and its two minutes, is
# left out of the ratio on both sides.
measure_network <- function(name) {
  file <- plain_network_file(name)
  cases_file <- data_file("networks", "cases", paste0(name, "_evidence.csv"))
  cases <- network_cases(cases_file)
  peer <- as.double(pyagrum_output("answer", file, cases_file))
  done <- seq_along(peer[-1L])
  network <- read_network(file)
  reading <- seconds(read_network(file), long = 0.2)
  own <- vapply(cases, function(given) {
    seconds(query_marginals(network, given), long = 0.05)
  }, 0)
  list(
    variables = length(network$tables), "ms a case" = 1000 * mean(own),
    "pyAgrum's cases" = length(done), "its ms" = 1000 * mean(peer[-1L]),
    ratio = sum(own[done]) / sum(peer[-1L]), "reading, ms" = 1000 * reading,
    "over its reading and cases" = reading / sum(peer),
    MB = peak_memory(function(input) {
      options(chordal.threads = 1L)
      network <- chordal::read_network(input$file)
      lapply(input$cases, chordal::query_marginals, x = network)
    }, list(file = file, cases = cases))
  )
}

table_network_queries <- function(names = network_names) {
  before <- options(chordal.threads = 1L)
  on.exit(options(before))
  table <- by_row(stats::setNames(nm = names), "network", measure_network)
  last <- nrow(table) + 1L
  table[last, c("network", "ratio")] <- list(
    "geometric mean", geometric_mean(stats::na.omit(table$ratio))
  )
  table
}

table_network_rows <- function() {
  network <- read_network(data_file("networks", "alarm.bif.gz"))
  patterns <- list(
    "4 observed" = c("BP", "HRBP", "SAO2", "EXPCO2"),
    "all others observed" = setdiff(network$data$names, "LVFAILURE")
  )
  by_row(patterns, "evidence", function(observed) {
    rows <- simulate(network, 10000)[observed]
    together <- seconds(predict(network, rows, "LVFAILURE", type = "prob"))
    some <- lapply(1:200, function(i) lapply(rows[i, ], as.character))
    apart <- 50 * seconds(
      lapply(some, query_marginals, x = network, variables = "LVFAILURE")
    )
    list(
      "predict(), s" = together, "10,000 queries, s" = apart,
      "times faster" = apart / together
    )
  })
}

bnlearn_output <- function(file) {
  code <- paste(
    "file <- commandArgs(TRUE);",
    "read <- getExportedValue('bnlearn', sub('.*[.]', 'read.', file));",
    "for (node in read(file)) {",
    "cat(node$node, node$parents, '|', sprintf('%.17g', node$prob), '\\n') }"
  )
  prefix <- conda_prefix("bnlearn", "r-bnlearn")
  peer_output(prefix, c("Rscript", "-e", code, file))
}

# `lines` are a peer's tables. NA unless it has them all.
largest_difference <- function(lines, tables) {
  if (length(lines) != length(tables)) {
    return(NA_real_)
  }
  max(vapply(strsplit(lines, " | ", fixed = TRUE), function(parts) {
    family <- scan(text = parts[[1L]], what = "", quiet = TRUE)
    entries <- scan(text = parts[[2L]], quiet = TRUE)
    max(abs(c(aperm(tables[[family[[1L]]]], family)) - entries))
  }, 0))
}

table_network_files <- function() {
  networks <- lapply(
    stats::setNames(nm = c("alarm", "insurance", "water")),
    function(name) read_network(data_file("networks", paste0(name, ".bif.gz")))
  )
  networks$"a model of Titanic" <- bayes_network(select_decomposable(Titanic))
  by_row(networks, "network", function(network) {
    errors <- lapply(c(BIF = ".bif", Hugin = ".net"), function(extension) {
      file <- tempfile(fileext = extension)
      write_network(network, file)
      found <- list(
        pyAgrum = pyagrum_output("tables", file), bnlearn = bnlearn_output(file)
      )
      lapply(found, function(lines) {
        sprintf("%.0e", largest_difference(lines, coef(network)))
      })
    })
    errors <- unlist(errors)
    as.list(
      stats::setNames(errors, sub(".", ", ", names(errors), fixed = TRUE))
    )
  })
}
