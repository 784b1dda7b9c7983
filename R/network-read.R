#' Read a Bayesian network
#'
#' Reads a discrete network with its probabilities, and finds a small junction
#' tree for it. The result answers [query_marginals()], [query_model()],
#' [most_probable()], `predict()`, `simulate()` and [impute_missing()].
#'
#' | `format` | File | Order of the entries |
#' |---|---|---|
#' | `"bif"` | BIF 0.15 | rows by name; in a `table`, the child slowest |
#' | `"net"` | Hugin | the child fastest, then the last parent |
#' | `"xmlbif"` | XMLBIF 0.3 | the same |
#' | `"xdsl"` | GeNIe | the same |
#' | `"uai"` | UAI competitions, dense or sparse | the last variable fastest |
#'
#' Compression and encodings are as in [read_structure()]. XML needs the package
#' xml2, and may declare no entity. Decision, utility, continuous, noisy-MAX and
#' instance nodes are refused by name.
#'
#' Columns that sum to 1 up to rounding, within 0.005 for each entry and 0.05 in
#' all, are normalised. So, with a warning, are Hugin's tables of whole counts.
#' Any other fault is an error of class `chordal_bad_file` that names the
#' variable, and whose field `line` says where.
#'
#' @section UAI files:
#' The variables are named `V0`, `V1` and so on, and their levels `0`, `1` and
#' so on. A `MARKOV` file becomes a network with the same distribution, whose
#' `log_constant` is the logarithm of the partition function. So does, with a
#' warning, a `BAYES` file into which evidence has been multiplied, leaving
#' variables of one state.
#'
#' pyAgrum 2.3 writes UAI tables with the *first* parent fastest, against the
#' standard, and nothing in the file shows it. The standard is followed here, so
#' export BIF from pyAgrum instead. Its XDSL files have the same order, but they
#' name their maker, and are read as it meant them.
#'
#' @inheritParams read_pace
#' @param format One of the formats above. By default it is told from the
#'   content, and failing that from the extension.
#' @return A [bayes_network].
#' @seealso [write_network()], `vignette("networks", package = "chordal")`
#' @examples
#' file <- system.file("extdata", "chest.bif", package = "chordal")
#' chest <- read_network(file)
#' chest
#' coef(chest)$dyspnoea
#' @export
read_network <- function(file, format = NULL) {
  formats <- c("bif", "net", "uai", "xmlbif", "xdsl")
  if (!is.null(format)) {
    format <- check_choice(format, formats, "format")
  }
  text <- open_structure(file)
  if (is.null(format)) {
    format <- told_format(text)
  }
  if (!format %in% formats) {
    abort("bad_file", c(
      "{.file {text$file}} does not look like a Bayesian network.",
      "Name its {.arg format}, or read a graph with {.fn read_structure}."
    ))
  }
  found <- parse_structure(text, format, with_tables = TRUE)
  network_from_file(file_tables(found, text$file), format)
}

# The `file`, `levels` by variable, and by table its `scopes` (the fastest
# variable first), `values`, and the `lines` of its columns.
file_tables <- function(found, file) {
  if (found$n == 0L) {
    abort_line(file, 1L, "starts a network of no variables", "It needs one.")
  }
  check_limit("variables", found$n, "variables", "The network")
  check_limit(
    "table_cells", sum(as.double(found$states)), "states", "The network"
  )
  given <- found$tables
  scopes <- cut_into(given$members, given$sizes)
  cells <- vapply(scopes, function(scope) prod(found$states[scope]), 0)
  rows <- vapply(scopes, function(scope) c(found$states[scope], 1L)[[1L]], 0L)
  # Hugin's states need no labels.
  labels <- as.character(sequence(found$states) - 1L)
  is_named <- nzchar(given$levels)
  labels[which(is_named)] <- given$levels[is_named]
  levels <- cut_into(labels, found$states)
  names(levels) <- if (is.null(found$names)) {
    paste0("V", seq_len(found$n) - 1L)
  } else {
    found$names
  }
  list(
    file = file, is_markov = given$is_markov, levels = levels, scopes = scopes,
    rows = rows, values = cut_into(given$values, cells),
    lines = cut_into(given$lines, cells / rows)
  )
}

abort_table <- function(given, k, problem, advice, column = 1L) {
  abort_line(
    given$file, given$lines[[k]][[column]], problem, advice,
    variable = names(given$levels)[utils::head(given$scopes[[k]], 1L)]
  )
}

network_from_file <- function(given, format) {
  levels <- given$levels
  if (given$is_markov) {
    return(network_from_factors(levels, given$scopes, given$values))
  }
  own <- tables_by_variable(given)
  check_file_graph(given, own)
  checked <- .Call(C_normalise_tables, given$values, given$rows)
  wrong <- which(checked$column > 0L)
  if (format == "uai" && has_absorbed_evidence(given, checked$sum[wrong])) {
    warn("absorbed_evidence", c(
      "The tables of {.file {given$file}} have evidence multiplied into them.",
      "They were read as factors; {.field log_constant} is its log probability."
    ))
    return(network_from_factors(levels, given$scopes, given$values))
  }
  check_column_sums(given, checked, wrong, allows_counts = format == "net")
  new_bayes_network(
    levels,
    lapply(given$scopes[own], function(scope) c(scope[[1L]], rev(scope[-1L]))),
    Map(function(table, scope) {
      reverse_parents(table, lengths(levels[scope], use.names = FALSE))
    }, checked$tables[own], given$scopes[own])
  )
}

# Only a UAI file can fail here: the others name the child of each table.
tables_by_variable <- function(given) {
  child <- vapply(given$scopes, `[`, 0L, 1L)
  advice <- "For a product of any factors, start the file with MARKOV."
  spare <- match(TRUE, is.na(child) | duplicated(child))
  if (!is.na(spare)) {
    name <- c(names(given$levels)[stats::na.omit(child[[spare]])], "none")
    abort_table(given, spare, paste(
      "starts a table too many: its last variable is", name[[1L]]
    ), advice)
  }
  own <- match(seq_along(given$levels), child)
  if (anyNA(own)) {
    abort_line(given$file, max(unlist(given$lines), 1L), paste(
      "ends the file before a table of", names(given$levels)[is.na(own)][[1L]]
    ), advice)
  }
  own
}

check_file_graph <- function(given, own) {
  names <- names(given$levels)
  repeated <- vapply(given$levels, anyDuplicated, 0L)
  for (v in utils::head(which(repeated > 0L), 1L)) {
    abort_table(given, own[[v]], paste0(
      "starts the table of ", quote_name(names[[v]]), ", which has the state ",
      quote_name(given$levels[[v]][[repeated[[v]]]]), " twice"
    ), "Give each state a name of its own.")
  }
  cycle <- find_cycle(given$scopes[own])
  if (length(cycle) > 0L) {
    last <- max(own[cycle])
    abort_table(given, last, paste0(
      "starts the table of ", quote_name(names[[match(last, own)]]),
      ", which closes ", describe_cycle(names[cycle])
    ), "A Bayesian network must be acyclic.")
  }
}

# The competitions' files keep an observed variable, with its one state.
has_absorbed_evidence <- function(given, wrong_sums) {
  length(wrong_sums) > 0L && all(wrong_sums < 1) &&
    any(lengths(given$levels) == 1L)
}

check_column_sums <- function(given, checked, wrong, allows_counts) {
  name_of <- function(k) names(given$levels)[[given$scopes[[k]][[1L]]]]
  for (k in wrong) {
    values <- given$values[[k]]
    is_counts <- allows_counts && all(values == round(values)) &&
      all(.colSums(values, given$rows[[k]], length(given$lines[[k]])) > 0)
    if (!is_counts) {
      column <- checked$column[[k]]
      abort_table(given, k, paste0(
        "has probabilities of ", quote_name(name_of(k)),
        describe_column(given$levels, given$scopes[[k]], column),
        " that sum to ", format(checked$sum[[k]], digits = 4L)
      ), "They must sum to 1; see {.code ?read_network}.", column)
    }
  }
  if (length(wrong) > 0L) {
    warn("counts_normalised", c(
      "{.file {given$file}} has counts where there should be probabilities.",
      "Those of {format_items(vapply(wrong, name_of, ''))} were normalised."
    ))
  }
}
