# What the commands in tools/ and bench/ share: installing what is missing, and
# the package itself. They run from the root of the checkout.

if (!file.exists("DESCRIPTION") || !dir.exists("src/bridge")) {
  stop("Run this from the root of the chordal checkout.", call. = FALSE)
}

# Runs a command, and stops with the end of its output if it fails.
run <- function(command, arguments = character(), env = character(),
                quiet = TRUE) {
  log <- if (quiet) tempfile() else ""
  status <- system2(command, arguments, stdout = log, stderr = log, env = env)
  if (status != 0L) {
    if (quiet) writeLines(utils::tail(readLines(log), 60L))
    stop(command, " failed with status ", status, call. = FALSE)
  }
}

r_program <- function(name) file.path(R.home("bin"), name)

has_apt <- function() {
  nzchar(Sys.which("apt-get")) && Sys.info()[["effective_user"]] == "root"
}

# Installs those of the packages that Debian has.
apt_install <- function(packages) {
  message("Installing with apt: ", toString(packages))
  run("apt-get", "update")
  offered <- system2("apt-cache", "pkgnames", stdout = TRUE)
  run(
    "apt-get",
    c("install", "-y", "--no-install-recommends", intersect(packages, offered)),
    env = "DEBIAN_FRONTEND=noninteractive"
  )
}

need_system_packages <- function(packages) {
  if (!has_apt()) {
    return(message("Assuming that these are installed: ", toString(packages)))
  }
  is_installed <- vapply(packages, function(package) {
    status <- suppressWarnings(system2(
      "dpkg-query", c("-W", shQuote("-f=${db:Status-Status}"), package),
      stdout = TRUE, stderr = FALSE
    ))
    identical(status[1L], "installed")
  }, NA)
  if (!all(is_installed)) {
    apt_install(packages[!is_installed])
  }
}

use_library <- function(path) {
  dir.create(path, showWarnings = FALSE, recursive = TRUE)
  .libPaths(c(path, .libPaths()))
  Sys.setenv(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep))
  invisible(path)
}

cache_folder <- function(name) {
  file.path(tools::R_user_dir("chordal", "cache"), name)
}

# A library outside the checkout, for packages that must not replace the user's.
use_private_library <- function(name) use_library(cache_folder(name))

writable_library <- function() {
  if (file.access(.libPaths()[[1L]], 2L) != 0L) {
    use_library(
      strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1L]][[1L]]
    )
  }
  .libPaths()[[1L]]
}

# The user's repositories, whatever their names, with CRAN's first mirror in the
# place of one that is yet to be chosen.
repositories <- function(chosen = getOption("repos")) {
  chosen <- unlist(if (length(chosen) > 0L) chosen else "@CRAN@")
  mirror <- utils::getCRANmirrors(local.only = TRUE)$URL[[1L]]
  replace(chosen, chosen == "@CRAN@", sub("/$", "", mirror))
}

install_from_cran <- function(packages) {
  message("Installing from CRAN: ", toString(packages))
  utils::install.packages(
    packages,
    lib = writable_library(), repos = repositories(), Ncpus = 2L, quiet = TRUE
  )
}

absent <- function(packages) {
  packages[!nzchar(
    vapply(packages, function(name) system.file(package = name), "")
  )]
}

need_packages <- function(packages) {
  is_debian_r <- R.home() == "/usr/lib/R" # no other finds Debian's packages
  if (length(absent(packages)) > 0L && is_debian_r && has_apt()) {
    apt_install(paste0("r-cran-", tolower(absent(packages))))
  }
  if (length(absent(packages)) > 0L) {
    install_from_cran(absent(packages))
  }
  if (length(absent(packages)) > 0L) {
    stop("Could not install ", toString(absent(packages)), call. = FALSE)
  }
}

# A cached folder whose bin/ has these packages of conda-forge, each "name" or
# "name=version". It needs micromamba, so no command of the README may call it.
conda_prefix <- function(name, packages) {
  prefix <- cache_folder(name)
  version <- ifelse(grepl("=", packages), sub(".*=", "", packages), "[0-9]")
  records <- file.path(
    prefix, "conda-meta", paste0(sub("=.*", "", packages), "-", version, "*")
  )
  if (any(lengths(lapply(records, Sys.glob)) == 0L)) {
    if (!nzchar(Sys.which("micromamba"))) {
      stop("Install micromamba, to get ", toString(packages), call. = FALSE)
    }
    message("Installing with micromamba: ", toString(packages))
    is_new <- !dir.exists(file.path(prefix, "conda-meta"))
    run_in_prefix(prefix, "micromamba", c(
      if (is_new) "create" else "install", "-y", "-p", shQuote(prefix),
      "--override-channels", "-c", "conda-forge", shQuote(packages)
    ))
  }
  prefix
}

# The arguments of `env` that put a prefix's programs first on the path, and
# keep this R's settings and libraries from them.
prefix_settings <- function(prefix) {
  inherited <- grep("^(R_|LD_LIBRARY_PATH$)", names(Sys.getenv()), value = TRUE)
  path <- paste0("PATH=", file.path(prefix, "bin"), ":", Sys.getenv("PATH"))
  c(sprintf("-u %s", inherited), shQuote(path))
}

run_in_prefix <- function(prefix, command, arguments = character(), ...) {
  run("env", c(prefix_settings(prefix), command, arguments), ...)
}

described_packages <- function(fields) {
  entries <- read.dcf("DESCRIPTION", fields)
  trimws(sub("[(].*", "", unlist(strsplit(entries, ","))))
}

# A copy of the package's sources, so that no build touches the checkout.
copy_sources <- function() {
  copy <- file.path(tempfile(), "chordal")
  dir.create(copy, recursive = TRUE)
  parts <- c(
    "DESCRIPTION", "NAMESPACE", "LICENSE", "R", "src", "man", "inst", "tests"
  )
  file.copy(parts, copy, recursive = TRUE)
  unlink(
    list.files(copy, "[.](o|so|dll)$", recursive = TRUE, full.names = TRUE)
  )
  copy
}

release_commits <- c("0.1.0" = "ae01841", "0.2.0" = "9dc2d88")

# A folder with the sources of a release, from the git history.
release_sources <- function(version = "0.2.0") {
  archive <- tempfile(fileext = ".tar")
  sources <- tempfile()
  run("git", c("archive", "-o", archive, release_commits[[version]]))
  utils::untar(archive, exdir = sources)
  sources
}

# `makevars` are lines that override R's compiler settings. Such a build goes to
# a temporary library, which this process and its children then use first.
install_chordal <- function(makevars = NULL, sources = copy_sources()) {
  need_packages(described_packages("Imports"))
  library <- if (is.null(makevars)) {
    writable_library()
  } else {
    use_library(tempfile())
  }
  settings <- c(MAKEFLAGS = "-j2")
  if (!is.null(makevars)) {
    settings[["R_MAKEVARS_USER"]] <- tempfile()
    writeLines(makevars, settings[["R_MAKEVARS_USER"]])
  }
  do.call(Sys.setenv, as.list(settings))
  on.exit(Sys.unsetenv(names(settings)))
  message("Installing chordal in ", library)
  run(r_program("R"), c(
    "CMD", "INSTALL", if (!is.null(makevars)) "--no-test-load",
    "-l", shQuote(library), shQuote(sources)
  ))
  invisible(library)
}

# The folder of public benchmark data; see bench/README.md.
data_folder <- function() {
  normalizePath(Sys.getenv("CHORDAL_DATA", "../shared/data"), mustWork = FALSE)
}

# Runs tools/run-tests.R in a new process. `env` has settings such as "A=b".
run_tests <- function(arguments = character(), in_full = TRUE,
                      env = character()) {
  Sys.setenv(CHORDAL_DATA = data_folder(), NOT_CRAN = tolower(in_full))
  run(
    r_program("Rscript"), c("tools/run-tests.R", shQuote(arguments)), env,
    quiet = FALSE
  )
}
