# The peers: gRbase and gRim from CRAN, and CHOLMOD from Debian.

need_packages(
  c("Matrix", "mlbench", "Rcpp", "RcppArmadillo", "RcppEigen", "broom", "glue")
)
need_system_packages("libsuitesparse-dev")
use_private_library("peers")
need_packages(c("gRbase", "gRain"))

# gRim imports doBy for its Gaussian fits alone, and doBy's dependency Deriv
# needs R 4.5. On an older R, gRim is built without that import; only its
# discrete models are used here.
install_grim_without_doby <- function() {
  folder <- tempfile()
  utils::untar(
    utils::download.packages("gRim", tempdir())[[1L, 2L]],
    exdir = folder
  )
  edit <- function(name, pattern) {
    path <- file.path(folder, "gRim", name)
    writeLines(sub(pattern, "", readLines(path)), path)
  }
  edit("DESCRIPTION", "doBy,")
  edit("NAMESPACE", "importFrom\\(doBy.*")
  run(
    r_program("R"),
    c(
      "CMD", "INSTALL", "-l", shQuote(.libPaths()[[1L]]),
      file.path(folder, "gRim")
    )
  )
}

if (length(absent("gRim")) > 0L && getRversion() < "4.5") {
  install_grim_without_doby()
}
need_packages("gRim")

peer_version <- function(name) format(utils::packageVersion(name))

local({
  source <- file.path(tempdir(), "cholmod.c")
  file.copy("bench/cholmod.c", source)
  run(
    r_program("R"), c("CMD", "SHLIB", source),
    env = c("PKG_CPPFLAGS=-I/usr/include/suitesparse", "PKG_LIBS=-lcholmod")
  )
  dyn.load(sub("[.]c$", .Platform$dynlib.ext, source))
})

# A function that runs AMD's analysis of a simple graph and gives its fill. The
# conversion to CHOLMOD's form is done here, outside what is timed.
amd_analysis <- function(graph) {
  edges <- igraph::as_edgelist(graph, names = FALSE)
  n <- igraph::vcount(graph)
  upper <- Matrix::sparseMatrix(
    pmin(edges[, 1L], edges[, 2L]), pmax(edges[, 1L], edges[, 2L]),
    dims = c(n, n)
  )
  function() .Call("amd_analysis", upper@p, upper@i) - n - nrow(edges)
}

grim_forward <- function(data) {
  independence <- gRim::dmod(~ .^1, data = data)
  gRbase::stepwise(
    independence,
    direction = "forward", k = log(nrow(data)), details = 0
  )
}
