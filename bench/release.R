# Release 0.2.0 as a peer, built from this repository's history.

release_library <- function(version = "0.2.0") {
  library <- cache_folder(paste0("release-", version))
  if (!dir.exists(file.path(library, "chordal"))) {
    dir.create(library, showWarnings = FALSE, recursive = TRUE)
    run(
      r_program("R"),
      c("CMD", "INSTALL", "-l", shQuote(library), release_sources(version))
    )
  }
  stopifnot(utils::packageVersion("chordal", library) == version)
  library
}

current_library <- function() dirname(find.package("chordal"))

in_release <- function(action, ...) {
  in_new_process(release_library(), action, ...)
}

# The other side of such a comparison. The size of R's heap changes the cost of
# a short call, so it needs a new process too.
in_current <- function(action, ...) {
  in_new_process(current_library(), action, ...)
}

# A cluster of one new process that has the package attached from `where`, and
# the functions of bench/measure.R.
new_worker <- function(where) {
  force(where)
  worker <- parallel::makeCluster(1L)
  parallel::clusterCall(
    worker, library, "chordal",
    lib.loc = where, character.only = TRUE
  )
  parallel::clusterCall(worker, source, normalizePath("bench/measure.R"))
  worker
}

in_worker <- function(worker, action, ...) {
  parallel::clusterCall(worker, action, ...)[[1L]]
}

in_new_process <- function(where, action, ...) {
  worker <- new_worker(where)
  on.exit(parallel::stopCluster(worker))
  in_worker(worker, action, ...)
}
