#' Read the graph of a network, a formula, a matrix or a mesh
#'
#' Reads the structure in a file, and passes over its probabilities and weights.
#' The time is linear in the text and the edges.
#'
#' | `format` | File | Graph |
#' |---|---|---|
#' | `"bif"` | Bayesian Interchange Format | arcs from parent to child |
#' | `"net"` | Hugin | arcs from parent to child |
#' | `"xmlbif"`, `"xdsl"` | XMLBIF; GeNIe | arcs from parent to child |
#' | `"uai"` | UAI competitions | the variables of a factor are adjacent |
#' | `"cnf"`, `"wcnf"` | DIMACS formula | those of a clause are adjacent |
#' | `"mtx"` | Matrix Market | an edge where either entry is not zero |
#' | `"metis"` | METIS graph | as listed |
#' | `"pace"` | `.gr`, `.col`, `.td`, PACE's `.graph` | see [read_pace()] |
#'
#' Files may be compressed by gzip, bzip2, xz or, from R 4.5, zstd, and have any
#' line ends. They are UTF-8, or UTF-16 or UTF-32 with a byte-order mark.
#' Keywords may be in either case, but names are matched exactly; in BIF and
#' Hugin files they may be quoted. XML needs the package xml2. `"cnf"` takes
#' weighted formulas too, and `"wcnf"` also those without a header.
#'
#' A variable without a table may mean that the file was cut short. That is a
#' warning, and in a Hugin file an error. A lone line of two numbers that could
#' be the header of a METIS file is taken for one; `format = "pace"` reads it as
#' an edge.
#'
#' A damaged file is an error of class `chordal_bad_file`, whose field `line`
#' says where.
#'
#' @inheritParams read_pace
#' @param format One of the formats above. By default it is told from the
#'   content, and failing that from the extension. `"gr"`, `"col"`, `"td"` and
#'   `"graph"` stand for `"pace"`.
#' @return An igraph without loops or repeated edges. A network with arcs is
#'   directed and named, ready for [moral_graph()]. Vertex 1 of a UAI file is
#'   its variable 0. For networks and formulas the vertex attribute `states` has
#'   each variable's number of states, which `objective = "table_size"` uses; it
#'   is `NA` for a continuous or utility node.
#' @seealso [read_network()], which keeps the probabilities;
#'   [optimal_triangulation()], [minimal_triangulation()]
#' @examples
#' file <- tempfile(fileext = ".net")
#' writeLines(c(
#'   'node rain { states = ("no" "light" "heavy"); }',
#'   'node sprinkler { states = ("off" "on"); }',
#'   'node wet { states = ("no" "yes"); }',
#'   "potential (rain) {} potential (sprinkler) {}",
#'   "potential (wet | rain sprinkler) {}"
#' ), file)
#' network <- read_structure(file)
#' minimal_triangulation(moral_graph(network), objective = "table_size")
#' @export
read_structure <- function(file, format = NULL) {
  if (!is.null(format)) {
    format <- check_choice(format, c(
      names(structure_formats), "pace", "gr", "col", "td", "graph"
    ), "format")
  }
  text <- open_structure(file)
  parser <- if (is.null(format)) told_format(text) else format
  doubt <- NULL
  if (!parser %in% names(structure_formats)) {
    parser <- pace_parser(text)
    if (is.null(format) && text$is_doubtful) {
      doubt <- "It could also be a METIS file that was cut short."
    }
  } else if (parser == "cnf" && text$format == "wcnf") {
    parser <- "wcnf"
  }
  structure_as_igraph(parse_structure(text, parser, doubt))
}
