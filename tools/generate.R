# Writes the files that follow from the sources: src/Makevars, src/init.c,
# NAMESPACE and man/. Run it after adding a C file, an entry point or a help
# page:
#
#   Rscript tools/generate.R

source_files <- function(pattern) {
  sort(list.files("src", pattern, recursive = TRUE), method = "radix")
}

write_if_changed <- function(lines, path) {
  if (!file.exists(path) || !identical(readLines(path), lines)) {
    writeLines(lines, path)
  }
}

make_list <- function(name, files) {
  lines <- c(paste(name, "="), paste0("  ", files))
  paste0(lines, c(rep(" \\", length(files)), ""))
}

write_makevars <- function() {
  write_if_changed(c(
    "# Written by tools/generate.R; do not edit.",
    "PKG_CPPFLAGS = -I. -DR_NO_REMAP -DSTRICT_R_HEADERS -DUSE_FC_LEN_T",
    "PKG_CFLAGS = $(SHLIB_OPENMP_CFLAGS) $(C_VISIBILITY)",
    "PKG_LIBS = $(SHLIB_OPENMP_CFLAGS) $(LAPACK_LIBS) $(BLAS_LIBS) $(FLIBS) \\",
    "  $(COMPRESS_DEBUG)",
    "",
    "# Four fifths of the library are for debuggers. Where the linker can, it",
    "# compresses that part, and loses none of it.",
    "COMPRESS_DEBUG = `$(SHLIB_LINK) -gz -o probe.tmp $(OBJECTS) \\",
    "  >/dev/null 2>&1 && echo -gz; rm -f probe.tmp`",
    "",
    make_list("OBJECTS", sub("c$", "o", source_files("[.]c$"))),
    "",
    make_list("CORE_HEADERS", source_files("[.]h$")),
    "",
    "all: $(SHLIB)",
    "",
    "$(OBJECTS): $(CORE_HEADERS)"
  ), "src/Makevars")
}

entry_points <- function() {
  files <- setdiff(source_files("[.]c$"), "init.c")
  code <- unlist(lapply(file.path("src", files), readLines))
  code <- gsub("\\s+", " ", paste(code, collapse = " "))
  pattern <- "SEXP chordal_\\w+\\([^)]*\\)(?= \\{)"
  sort(regmatches(code, gregexpr(pattern, code, perl = TRUE))[[1L]],
    method = "radix"
  )
}

write_registration <- function() {
  signatures <- entry_points()
  names <- sub("SEXP chordal_(\\w+).*", "\\1", signatures)
  arity <- lengths(gregexpr("SEXP", signatures)) - 1L
  code <- c(
    "// Written by tools/generate.R; do not edit.",
    "#include <R_ext/Rdynload.h>",
    "#include <R_ext/Visibility.h>",
    "#include <Rinternals.h>",
    "",
    "#include \"base/threads.h\"",
    "",
    paste0(signatures, ";"),
    "",
    "// A cast by way of void (*)(void) is the one that compilers accept.",
    "#define ROUTINE(name) ((DL_FUNC)(void (*)(void))(name))",
    "",
    "static const R_CallMethodDef ROUTINES[] = {",
    sprintf("{\"%s\", ROUTINE(chordal_%s), %d},", names, names, arity),
    "{NULL, NULL, 0},",
    "};",
    "",
    "attribute_visible void R_init_chordal(DllInfo *library) {",
    "R_registerRoutines(library, NULL, ROUTINES, NULL, NULL);",
    "R_useDynamicSymbols(library, FALSE);",
    "R_forceSymbols(library, TRUE);",
    "threads_initialise();",
    "}"
  )
  path <- "src/init.c"
  write_if_changed(
    system2("clang-format", paste0("--assume-filename=", path),
      input = code, stdout = TRUE
    ),
    path
  )
}

# Sources the R code alone, so that writing help needs no compiler.
write_help <- function() {
  roxygen2::roxygenise(load_code = function(path) {
    code <- new.env(parent = globalenv())
    code$as.igraph <- igraph::as.igraph
    methods::setPackageName("chordal", code)
    for (file in list.files(file.path(path, "R"), full.names = TRUE)) {
      sys.source(file, code, keep.source = FALSE)
    }
    code
  })
}

write_registration()
write_makevars()
write_help()
