# From a file to what src/io/readers.h calls a structure, for every reader.

# The formats that are not PACE's, as messages name them.
structure_formats <- c(
  bif = "a BIF", net = "a Hugin", uai = "a UAI", xmlbif = "an XMLBIF",
  xdsl = "an XDSL", cnf = "a DIMACS CNF", wcnf = "a weighted CNF",
  metis = "a METIS", mtx = "a Matrix Market"
)

# A file's path and bytes, with the `format` that its content shows, whether
# that `is_doubtful`, and its header's `descriptor`. The texts may be "".
open_structure <- function(file) {
  file <- check_path(file)
  bytes <- read_text(file)
  c(list(file = file, bytes = bytes), .Call(C_guess_format, bytes))
}

# By the content, and failing that by the extension.
told_format <- function(text) {
  if (nzchar(text$format) && !text$is_doubtful) {
    return(text$format)
  }
  extension <- file_extension(text$file)
  switch(extension,
    xml = ,
    bifxml = "xmlbif",
    hugin = "net",
    extension
  )
}

# `doubt` is a reason to think that `parser` is the wrong one. It goes with the
# error if there is one, and is a warning otherwise.
parse_structure <- function(text, parser, doubt = NULL, with_tables = FALSE) {
  doubt <- c(descriptor_doubt(text, parser), doubt)
  advice <- if (length(doubt) > 0L) doubt else format_advice(parser)
  found <- with_lines(text$file, advice, if (parser %in% c("xmlbif", "xdsl")) {
    parse_xml_network(text$bytes, parser, with_tables)
  } else {
    .Call(C_parse_structure, text$bytes, parser, with_tables)
  })
  if (length(doubt) > 0L) {
    items <- if (parser == "cnf") "clauses." else "edges."
    warn("other_format", c(
      paste("{.file {text$file}} was read as a list of", items), doubt
    ))
  }
  if (found$n == 0L && parser == "graph") {
    warn("empty_file", "{.file {text$file}} is empty, and so is its graph.")
  }
  report_remark(found$remark, text$file)
  found
}

# A reader's message is the line's number and the rest of a sentence.
with_lines <- function(file, advice, code) {
  tryCatch(code, chordal_bad_file = function(fault) {
    problem <- conditionMessage(fault)
    abort_line(
      file, as.integer(sub(" .*", "", problem)), sub("^[0-9]+ ", "", problem),
      advice
    )
  })
}

format_advice <- function(parser) {
  if (parser %in% names(structure_formats)) {
    paste(
      "It was read as", structure_formats[[parser]],
      "file; see ?read_structure and ?read_network."
    )
  } else {
    "See {.code ?read_pace} and {.code ?read_structure} for the formats."
  }
}

# `problem` is finished text, and `advice` markup. `...` become fields.
abort_line <- function(file, line, problem, advice, ...) {
  abort(
    "bad_file", c("Line {line} of {.file {file}} {problem}.", advice),
    line = line, ...
  )
}

report_remark <- function(remark, file) {
  place <- "Line {remark$line} of {.file {file}}"
  switch(c(remark$kind, "none")[[1L]],
    no_table = warn("no_table", c(
      paste(place, "declares {.val {remark$subject}}, which has no table."),
      "It was given no parents. Check that the file is whole."
    )),
    spare_entries = warn("spare_entries", c(
      paste(place, "goes on after the last entry of the last table."),
      "The rest was ignored. Check that no table has an entry too many."
    )),
    open_clause = inform("open_clause", paste(
      place, "ends the last clause without a 0, which a cut would do too."
    )),
    stored_zeros = inform("stored_zeros", c(
      paste(place, "is the first to store a zero, and a zero is no edge."),
      "Before a factorisation, drop them with {.fn Matrix::drop0}."
    ))
  )
}

# The problems of PACE and DIMACS whose files list the edges of a graph.
graph_descriptors <- c(
  "tw", "td", "tdp", "tww", "cep", "ds", "vc", "edge", "edges", "col", "clq",
  "sp", "max", "min", "asn"
)

descriptor_doubt <- function(text, parser) {
  descriptor <- tolower(text$descriptor)
  if (!nzchar(descriptor)) {
    return(NULL)
  }
  start <- paste("Its header names the problem", escape_markup(descriptor))
  if (parser %in% c("gr", "td") && !descriptor %in% graph_descriptors) {
    paste0(start, ", whose lines may not be edges; a graph's has tw or edge.")
  } else if (parser == "cnf" && !descriptor %in% c("cnf", "wcnf")) {
    paste0(start, ", whose lines may not be clauses; a formula's has cnf.")
  }
}

escape_markup <- function(text) {
  gsub("([{}])", "\\1\\1", encodeString(text, quote = "\""))
}

structure_as_igraph <- function(found) {
  ends <- found$ends
  if (length(found$sizes) > 0L) {
    pairs <- pairs_within(found$members, found$sizes)
    ends <- as.vector(t(simple_edges(new_graph_input(found$n, pairs))))
  }
  graph <- igraph::make_graph(ends, n = found$n, directed = found$directed)
  vertex <- Filter(length, list(
    name = found$names, states = replace(found$states, found$states < 0L, NA)
  ))
  if (length(vertex) > 0L) {
    igraph::vertex_attr(graph) <- vertex
  }
  graph
}
