# Runs the example in a README with the installed package, and draws its plots
# side by side:
#
#   Rscript tools/readme.R README.md man/figures/example.png

arguments <- commandArgs(trailingOnly = TRUE)
lines <- readLines(arguments[[1L]])
lines <- lines[-seq_len(match("```r", lines))]
example <- parse(text = lines[seq_len(match("```", lines) - 1L)])

grDevices::png(arguments[[2L]], width = 1560, height = 520, res = 150)
graphics::par(mfrow = c(1L, 3L))
source(exprs = example, echo = TRUE)
invisible(grDevices::dev.off())
