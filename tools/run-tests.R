# Runs the tests against the installed package, in two processes unless
# TESTTHAT_PARALLEL is false. Arguments pick test files by name. A warning
# counts as a failure.

if (!nzchar(Sys.getenv("TESTTHAT_PARALLEL"))) {
  Sys.setenv(TESTTHAT_PARALLEL = "true", TESTTHAT_CPUS = "2")
}
chosen <- commandArgs(trailingOnly = TRUE)
results <- as.data.frame(testthat::test_dir(
  "tests/testthat",
  filter = if (length(chosen) > 0L) paste(chosen, collapse = "|"),
  package = "chordal", load_package = "installed", reporter = "check",
  stop_on_failure = FALSE
))
n_failed <- sum(results$failed, results$error, results$warning)
cat(sprintf(
  "%d passed, %d failed, %d skipped\n", sum(results$passed), n_failed,
  sum(results$skipped)
))
quit(status = n_failed > 0L || sum(results$passed) == 0L)
