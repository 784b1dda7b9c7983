# The first table of bench/README.md, whose figures are cells of the others.

# Each is c(table, the start of its row, its column).
headline_cells <- list(
  "The default triangulation's fill, over AMD's" =
    c("default", "**geometric mean", "fill / AMD's"),
  "Nested dissection's fill, over METIS's" =
    c("metis", "**geometric mean", "dissection: fill"),
  "Its time, over METIS's" = c("metis", "**geometric mean", "dissection: time"),
  "Triangulating a grid, times faster than gRbase" =
    c("grbase", "auto", "times faster"),
  "Forward selection on HouseVotes84, times faster than gRim" =
    c("grim", "HouseVotes84", "times faster"),
  "One model's time to impute, over mice's" =
    c("imputation", "all four", "ratio"),
  "A mixture's loss in prediction, over ranger's" =
    c("mixture_prediction", "geometric mean", "over ranger's"),
  "Its time to fit, over ranger's" =
    c("mixture_prediction", "geometric mean", "time over its"),
  "A mixture's error in imputation, over forests'" =
    c("mixture_imputation", "geometric mean", "over the forests'"),
  "Its time, over theirs" =
    c("mixture_imputation", "geometric mean", "time over theirs"),
  "Detection of a mixture's synthetic rows; 0.5 is best" =
    c("mixture_synthetic", "mean", "detection"),
  "The same for synthpop's trees" = c("mixture_synthetic", "mean", "the trees'")
)

# NA if the table is yet to be measured.
readme_cell <- function(readme, table, row, column) {
  marks <- match(sprintf(c("<!-- %s -->", "<!-- end %s -->"), table), readme)
  lines <- grep("^[|]", readme[marks[[1L]]:marks[[2L]]], value = TRUE)
  if (length(lines) == 0L) {
    return(NA_character_)
  }
  cells <- lapply(strsplit(lines, "|", fixed = TRUE), trimws)
  found <- cells[[which(startsWith(lines, paste("|", row)))[[1L]]]]
  found[[match(column, cells[[1L]])]]
}

table_headlines <- function() {
  readme <- readLines("bench/README.md")
  table <- by_row(headline_cells, "what", function(cell) {
    list(
      figure = readme_cell(readme, cell[[1L]], cell[[2L]], cell[[3L]]),
      table = paste0("`", cell[[1L]], "`")
    )
  })
  table[!is.na(table$figure), ]
}
