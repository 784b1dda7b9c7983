# Installs the package and its peers, measures, and rewrites the tables in
# bench/README.md:
#
#   Rscript bench/run.R [table ...]

source("tools/setup.R")
need_packages(c(
  "MASS", "Matrix", "generics", "ggplot2", "mice", "mlbench", "modeldata",
  "psych", "ranger", "rpart", "survival"
))
install_chordal()
suppressPackageStartupMessages(library(chordal))
for (file in setdiff(Sys.glob("bench/*.R"), "bench/run.R")) {
  source(file)
}

markdown_table <- function(table) {
  cells <- lapply(
    table, function(column) if (is.numeric(column)) figure(column) else column
  )
  rule <- ifelse(vapply(table, is.numeric, NA), "--:", "---")
  rows <- c(
    paste(names(table), collapse = " | "), paste(rule, collapse = " | "),
    do.call(paste, c(unname(cells), sep = " | "))
  )
  paste("|", rows, "|")
}

readme <- readLines("bench/README.md")
tables <- sub(
  "<!-- (\\w+) -->", "\\1", grep("^<!-- \\w+ -->$", readme, value = TRUE)
)
chosen <- commandArgs(trailingOnly = TRUE)
chosen <- setdiff(if (length(chosen) > 0L) chosen else tables, "headlines")
for (name in c(chosen, "headlines")) {
  set.seed(1)
  lines <- tryCatch(
    markdown_table(match.fun(paste0("table_", name))()),
    no_data = function(condition) {
      message("Skipped ", name, ": ", conditionMessage(condition))
    }
  )
  writeLines(c("", name, lines))
  if (!is.null(lines) && name %in% tables) {
    first <- match(sprintf("<!-- %s -->", name), readme)
    last <- match(sprintf("<!-- end %s -->", name), readme)
    readme <- c(
      readme[seq_len(first)], "", lines, "", readme[last:length(readme)]
    )
    writeLines(readme, "bench/README.md")
  }
}
