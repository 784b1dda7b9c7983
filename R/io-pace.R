#' Read and write PACE and DIMACS files
#'
#' The formats of the PACE challenges and the DIMACS colouring benchmarks:
#'
#' | Extension | Holds | Header | Other lines |
#' |---|---|---|---|
#' | `.gr` | a graph | `p tw n m` | `u v` |
#' | `.col` | a graph | `p edge n m` | `e u v` |
#' | `.graph` | a graph with named vertices | none | `name name` |
#' | `.td` | a tree of bags | `s td bags largest n` | `b i u v ...`; `i j` |
#'
#' `read_pace()` goes by the header, and needs one if the extension promises it.
#' It reads UTF-8, and UTF-16 or UTF-32 with a byte-order mark; any line ends;
#' and files compressed by gzip, bzip2, xz or, from R 4.5, zstd. It skips blank
#' lines and comments. Those start with `#` or `%`, or with `c` in a file that
#' has a header. It skips DIMACS's `n`, `d`, `v` and `x` lines too, and takes
#' the arcs `a u v ...` of its path and flow problems as edges. It warns of a
#' file that looks like another format, which [read_structure()] may read.
#'
#' `write_pace()` goes by the extension, after which `.gz`, `.bz2`, `.xz` or
#' `.zst` compresses. Only `.graph` keeps vertex names, and it cannot hold an
#' isolated vertex. If writing fails, an existing file is left as it was.
#'
#' @param file A path.
#' @param x A graph or a result of this package. For `.td` it must be chordal.
#' @return `read_pace()` gives a simple undirected igraph. For a `.td` file that
#'   is the chordal graph in which every bag is a clique, ready for
#'   [clique_tree()]. `write_pace()` gives `x`, invisibly.
#' @seealso [read_structure()]
#' @examples
#' file <- tempfile(fileext = ".td")
#' write_pace(minimal_triangulation(igraph::make_ring(5)), file)
#' writeLines(readLines(file))
#' clique_tree(read_pace(file))
#' @export
read_pace <- function(file) {
  text <- open_structure(file)
  doubt <- if (text$format %in% names(structure_formats)) {
    paste(
      "It looks like", structure_formats[[text$format]],
      "file; {.fn read_structure} reads those."
    )
  }
  structure_as_igraph(parse_structure(text, pace_parser(text), doubt))
}

# Which of the parsers of src/io/formats.c takes the text as a PACE file.
pace_parser <- function(text) {
  extension <- file_extension(text$file)
  if (nzchar(text$descriptor)) {
    if (text$format == "td") "td" else "gr"
  } else if (extension %in% c("gr", "col", "td")) {
    sub("col", "gr", extension, fixed = TRUE)
  } else {
    "graph"
  }
}
