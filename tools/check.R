# The checks beyond the tests. Each installs what it needs:
#
#   Rscript tools/check.R name ...
#
# CI runs generated, lint, format, tidy, strict, cran, sanitizers, serial, demo
# and current_r. The rest are slow, or need the git history: coverage, memory,
# install and released.

source("tools/setup.R")
source("tools/layers.R")

need_all_packages <- function() {
  need_packages(
    c(described_packages(c("Imports", "Suggests")), "lintr", "roxygen2")
  )
  need_system_packages(c(
    "clang-format", "clang-tidy", "libomp-dev", "pandoc", "qpdf",
    "texinfo", "texlive-fonts-recommended", "texlive-latex-recommended", "tidy"
  ))
}

check_generated <- function() {
  copy <- copy_sources()
  file.copy(c("tools", ".clang-format"), copy, recursive = TRUE)
  home <- setwd(copy)
  on.exit(setwd(home))
  run(r_program("Rscript"), "tools/generate.R")
  for (path in c("NAMESPACE", "man", "src/Makevars", "src/init.c")) {
    run("diff", c("-r", shQuote(file.path(home, path)), path))
  }
}

# lintr reads one file at a time. This tells it the names that scripts and test
# helpers define for each other.
declare_names <- function(files) {
  is_assignment <- function(code) identical(code[[1L]], as.name("<-"))
  declared <- attach(NULL, name = "declared")
  for (code in Filter(is_assignment, unlist(lapply(files, parse)))) {
    assign(deparse(code[[2L]]), function(...) NULL, declared)
  }
}

check_lint <- function() {
  check_r_layers()
  install_chordal("CFLAGS = -O0")
  library(testthat)
  declare_names(Sys.glob(
    c("bench/*.R", "tests/testthat/helper*.R", "tests/testthat/oracle*.R")
  ))
  lints <- c(
    lintr::lint_package(), lintr::lint_dir("tools"), lintr::lint_dir("bench")
  )
  for (lint in lints) print(lint)
  stopifnot(length(lints) == 0L)
}

check_format <- function() {
  run(
    "clang-format",
    c("--dry-run", "--Werror", c_files(c("src", "tools", "bench")))
  )
}

check_tidy <- function() {
  # One at a time, since the analyser loses track of va_start() after a file.
  for (file in c_files(pattern = "[.]c$")) {
    run("clang-tidy", c(
      "--quiet", file, "--", "-std=c11", "-fopenmp", "-Isrc",
      "-isystem", shQuote(R.home("include")), "-DR_NO_REMAP",
      "-DSTRICT_R_HEADERS", "-DUSE_FC_LEN_T"
    ))
  }
}

# Newer versions of R flag or lack these, and older ones do not check for them.
withdrawn <- c(
  "Calloc", "Free", "DATAPTR", "STRING_PTR", "VECTOR_PTR", "SETLENGTH",
  "TRUELENGTH", "ATTRIB", "SET_ATTRIB", "SET_OBJECT", "Rf_findVar", "NAMED",
  "EXTPTR_PTR", "Rf_isFrame", "SET_TYPEOF", "Rf_GetOption"
)

library_symbols <- function(library) {
  symbols(file.path(library, "chordal/libs/chordal.so"), "-Du")
}

check_strict <- function() {
  sources <- copy_sources()
  used <- library_symbols(install_chordal(
    paste(
      "CFLAGS = -std=c11 -O2 -Wall -Wextra -Wpedantic -Wconversion",
      "-Wshadow -Werror"
    ),
    sources
  ))
  stopifnot("R_UnwindProtect" %in% used)
  if (any(withdrawn %in% used)) {
    stop(
      "The library uses ", toString(intersect(withdrawn, used)),
      call. = FALSE
    )
  }
  check_c_layers(file.path(sources, "src"))
}

# The lines of the notes for a first submission and for having no network.
harmless_notes <- "^(Maintainer: .*|New submission|unable to verify .*time|)$"

check_cran <- function() {
  home <- setwd(tempdir())
  on.exit(setwd(home))
  run(r_program("R"), c("CMD", "build", shQuote(home)))
  run(
    r_program("R"),
    c("CMD", "check", "--as-cran", Sys.glob("chordal_*.tar.gz")),
    env = c(
      "NOT_CRAN=false", "_R_CHECK_CRAN_INCOMING_REMOTE_=false",
      "R_RD4PDF=times,hyper" # the default font needs a gigabyte more of TeX
    )
  )
  stopifnot(file.exists("chordal.Rcheck/chordal-manual.pdf"))
  details <- tools::check_packages_in_dir_details(
    logs = "chordal.Rcheck/00check.log"
  )
  findings <- details[details$Status %in% c("NOTE", "WARNING", "ERROR"), ]
  print(findings)
  lines <- unlist(strsplit(findings$Output, "\n"))
  stopifnot(findings$Status == "NOTE", grepl(harmless_notes, lines))
}

# igraph throws C++ exceptions, so their library must be loaded with the
# sanitizer. Leaks are counted by the tests themselves.
check_sanitizers <- function() {
  flags <- paste(
    "-fsanitize=address,undefined,float-cast-overflow",
    "-fno-sanitize-recover=all"
  )
  install_chordal(
    c(
      paste("CFLAGS = -g -O1 -fno-omit-frame-pointer", flags),
      paste("LDFLAGS =", flags)
    )
  )
  runtimes <- vapply(c("libasan.so", "libstdc++.so"), function(name) {
    system2("gcc", paste0("-print-file-name=", name), stdout = TRUE)
  }, "")
  run_tests(env = c(
    paste0("LD_PRELOAD=", paste(runtimes, collapse = ":")),
    "TESTTHAT_PARALLEL=false",
    paste0(
      "ASAN_OPTIONS=detect_leaks=0:malloc_context_size=0:",
      "allocator_release_to_os_interval_ms=-1"
    )
  ))
}

check_serial <- function() {
  used <- library_symbols(install_chordal("SHLIB_OPENMP_CFLAGS ="))
  stopifnot(!any(grepl("GOMP_", used)))
  run_tests(in_full = FALSE, env = "TESTTHAT_PARALLEL=false")
}

check_coverage <- function() {
  need_packages("covr")
  Sys.setenv(NOT_CRAN = "true", CHORDAL_DATA = data_folder())
  # covr runs gcov where the objects are, but their sources are named from src/.
  options(covr.flags = c(
    CFLAGS = "-O0 --coverage -fprofile-abs-path -fprofile-update=atomic",
    LDFLAGS = "--coverage"
  ))
  coverage <- covr::package_coverage(copy_sources())
  print(coverage)
  stopifnot(covr::percent_coverage(coverage) >= 95)
}

check_memory <- function() {
  need_system_packages("valgrind")
  install_chordal("CFLAGS = -g -O1")
  run(r_program("Rscript"), c("tools/exercise.R", "torture"), quiet = FALSE)
  valgrind <- paste(
    "valgrind --quiet --error-exitcode=1 --leak-check=full",
    "--show-leak-kinds=definite --errors-for-leak-kinds=definite"
  )
  run(
    r_program("R"),
    c("-d", shQuote(valgrind), "--no-echo", "-f", "tools/exercise.R"),
    quiet = FALSE
  )
}

# The examples of every release run with today's package.
check_released <- function() {
  install_chordal("CFLAGS = -O0")
  for (version in names(release_commits)) {
    script <- tempfile()
    writeLines(c("library(chordal)", "pdf(NULL)"), script)
    for (page in Sys.glob(file.path(release_sources(version), "man/*.Rd"))) {
      example <- tempfile()
      tools::Rd2ex(page, example)
      file.append(script, example[file.exists(example)])
    }
    stopifnot(length(parse(script)) > 50L)
    run(r_program("Rscript"), script)
  }
}

# From the last commit and from its tarball, away from the checkout.
check_install <- function() {
  need_packages("remotes")
  home <- setwd(tempdir())
  on.exit(setwd(home))
  run_example <- function(library) {
    stopifnot(dir.exists(file.path(library, "chordal")))
    run(r_program("Rscript"), shQuote(c(
      file.path(home, c("tools/readme.R", "README.md")), tempfile()
    )))
  }
  library <- use_library(tempfile())
  remotes::install_git(
    paste0("file://", home),
    git = "external", upgrade = "never", force = TRUE, quiet = TRUE
  )
  run_example(library)
  library <- use_library(tempfile())
  run(r_program("R"), c("CMD", "build", shQuote(home)))
  run(r_program("R"), c("CMD", "INSTALL", Sys.glob("chordal_*.tar.gz")))
  run_example(library)
}

# Runs commands of the README on a fresh copy, with a library of their own, and
# fails at any warning. `settings` are arguments of `env`.
run_readme_commands <- function(scripts, settings = character()) {
  commands <- sub(" *#.*", "", readLines("README.md"))
  stopifnot(paste("Rscript", scripts) %in% commands)
  copy <- copy_sources()
  file.copy("tools", copy, recursive = TRUE)
  library <- tempfile()
  dir.create(library)
  settings <- c(settings, "LANGUAGE=en", shQuote(
    paste0(c("R_LIBS=", "CHORDAL_DATA="), c(library, data_folder()))
  ))
  home <- setwd(copy)
  on.exit(setwd(home))
  for (script in scripts) {
    log <- tempfile()
    status <- system2("env", c(settings, "Rscript", script), log, log)
    output <- readLines(log)
    has_warning <- any(grepl("^Warning|^There were .* warnings", output))
    if (status != 0L || has_warning) {
      writeLines(output)
      stop(script, if (status != 0L) " failed." else " warned.", call. = FALSE)
    }
    message(script, ": ", utils::tail(output, 1L))
  }
}

check_demo <- function() run_readme_commands("tools/demo.R")

# Both commands of the README under a recent R and igraph.
check_current_r <- function() {
  with_r <- rownames(utils::installed.packages(priority = "base"))
  packages <- setdiff(
    described_packages(c("Imports", "Suggests")), c(with_r, "igraph")
  )
  prefix <- conda_prefix("current-r", c(
    "r-base=4.5", "r-igraph=2.3", paste0("r-", tolower(packages))
  ))
  run_in_prefix(prefix, "Rscript", c("-e", shQuote(
    'stopifnot(getRversion() >= "4.5", packageVersion("igraph") >= "2.3")'
  )))
  run_readme_commands(
    c("tools/demo.R", "tools/test.R"), prefix_settings(prefix)
  )
}

need_all_packages()
for (name in commandArgs(trailingOnly = TRUE)) {
  message("== ", name)
  seconds <- system.time(match.fun(paste0("check_", name))())[["elapsed"]]
  message(sprintf("== %s passed in %.0f s", name, seconds))
}
