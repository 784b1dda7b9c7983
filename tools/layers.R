# The rules of the layout, which tools/check.R enforces: every file depends only
# on those below it.

c_files <- function(folders = "src", pattern = "[.][ch]$") {
  list.files(folders, pattern, recursive = TRUE, full.names = TRUE)
}

# A folder under src/ uses only itself and those after it here.
c_layers <- c(
  "bridge", "io", "learn", "posterior", "select", "fit", "infer", "model",
  "score", "data", "subgraph", "search", "phylogeny", "dynamic", "optimal",
  "triangulate", "order", "graph", "base"
)

# A file under R/ uses only those of its own prefix and of the ones after it.
r_layers <- c(
  "chordal", "plot", "mixture", "network", "select", "fit", "distribution",
  "variables", "data", "io", "phylogeny", "dynamic", "triangulation", "graph",
  "utils"
)

# Dependencies are a data frame: `user` needs `owner` for the sake of `name`.
# Both arguments are lists of names, named by file or module.
dependencies <- function(used, defined) {
  pairs <- function(lists, role) {
    stats::setNames(
      data.frame(rep(names(lists), lengths(lists)), unlist(unname(lists))),
      c(role, "name")
    )
  }
  found <- merge(pairs(used, "user"), pairs(defined, "owner"))
  found[found$user != found$owner, ]
}

refuse_dependencies <- function(found, problem) {
  if (nrow(found) > 0L) {
    names <- split(found$name, paste(found$user, "->", found$owner))
    writeLines(paste0(names(names), ": ", vapply(names, toString, "", 80L)))
    stop(problem, call. = FALSE)
  }
}

refuse_circles <- function(found) {
  stopifnot(nrow(found) > 0L)
  circle <- igraph::components(
    igraph::graph_from_data_frame(found[c("user", "owner")]), "strong"
  )$membership
  refuse_dependencies(
    found[circle[found$user] == circle[found$owner], ],
    "These depend on each other in a circle."
  )
}

# `layer_of` gives the layer's name for each file or module.
refuse_reaching_up <- function(found, layers, layer_of) {
  unknown <- setdiff(layer_of(c(found$user, found$owner)), layers)
  if (length(unknown) > 0L) {
    stop("tools/layers.R has no layer ", toString(unknown), call. = FALSE)
  }
  depth <- function(files) match(layer_of(files), layers)
  refuse_dependencies(
    found[depth(found$owner) < depth(found$user), ],
    "These reach into a layer above their own."
  )
}

# C ----------------------------------------------------------------------------

# x.c, x.h and x.o are the module "folder/x".
module_of <- function(files) {
  file.path(basename(dirname(files)), sub("[.][cho]$", "", basename(files)))
}

# The names that a compiled file uses, or with "-g --defined-only" offers.
symbols <- function(file, options = "-u") {
  lines <- system2("nm", c(options, shQuote(file)), stdout = TRUE)
  sub("@.*", "", sub(".* ", "", lines))
}

included_headers <- function(file) {
  lines <- grep('^#include "', readLines(file), value = TRUE)
  sub('#include "([^"]*)".*', "\\1", lines)
}

# `folder` is a src/ that has been compiled.
check_c_layers <- function(folder) {
  files <- c_files(list.dirs(folder, recursive = FALSE))
  by_module <- function(files, read, ...) {
    stats::setNames(lapply(files, read, ...), module_of(files))
  }
  headers <- grep("h$", files, value = TRUE)
  objects <- sub("c$", "o", setdiff(files, headers))
  stopifnot(file.exists(objects))
  found <- rbind(
    dependencies(
      by_module(files, included_headers),
      by_module(headers, function(file) paste0(module_of(file), ".h"))
    ),
    dependencies(
      by_module(objects, symbols),
      by_module(objects, symbols, "-g --defined-only")
    )
  )
  refuse_reaching_up(found, c_layers, dirname)
  refuse_circles(found)
  for (file in files[dirname(module_of(files)) != "bridge"]) {
    if (any(grepl("SEXP", readLines(file)))) {
      stop(file, " is outside src/bridge and sees a SEXP.", call. = FALSE)
    }
  }
}

# R ----------------------------------------------------------------------------

top_level_names <- function(code) {
  is_assignment <- function(x) is.call(x) && identical(x[[1L]], quote(`<-`))
  vapply(Filter(is_assignment, code), function(x) as.character(x[[2L]]), "")
}

# The functions called in the braces of a message's template, but for those in
# markup such as {.code f()}.
template_calls <- function(code) {
  matches <- function(text, pattern) {
    unlist(regmatches(text, gregexpr(pattern, text, perl = TRUE)))
  }
  matches(matches(deparse(code, 500L), "\\{[^.][^{}]*\\}"), "[\\w.]+(?=\\()")
}

# The names that the code takes from outside its functions. A call of a generic
# names no method, so S3 dispatch is no dependency.
global_names <- function(code) {
  unique(unlist(lapply(code, function(x) {
    as_function <- as.function(list(x), baseenv())
    c(suppressWarnings(codetools::findGlobals(as_function)), template_calls(x))
  })))
}

check_r_layers <- function(folder = "R") {
  files <- list.files(folder, "[.]R$")
  code <- lapply(file.path(folder, files), function(file) as.list(parse(file)))
  names(code) <- files
  defined <- lapply(code, top_level_names)
  all_names <- unlist(defined)
  if (anyDuplicated(all_names) > 0L) {
    stop(
      "Defined twice in R/: ", toString(all_names[duplicated(all_names)]),
      call. = FALSE
    )
  }
  found <- dependencies(lapply(code, global_names), defined)
  refuse_reaching_up(found, r_layers, function(files) sub("-.*", "", files))
  refuse_circles(found)
}
