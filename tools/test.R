# Installs what is missing and the package, and runs the tests:
#
#   Rscript tools/test.R [part of a test file's name ...]

source("tools/setup.R")
need_packages(
  setdiff(described_packages("Suggests"), c("knitr", "rmarkdown", "ape"))
)
install_chordal()
run_tests(commandArgs(trailingOnly = TRUE))
