#' Write a Bayesian network
#'
#' Writes a network, or a discrete model as one, for Hugin, GeNIe, bnlearn,
#' pyAgrum or [read_network()]. The probabilities keep all their digits. If
#' writing fails, an existing file is left as it was.
#'
#' Files are UTF-8. Neither format can hold an empty name or level, or one with
#' a double quote, a control character or a final backslash: that is an error,
#' and no file is written. All others come back unchanged from [read_network()].
#'
#' * BIF quotes what is not a plain word. Not every program reads such quotes.
#' * Hugin's names must be identifiers. Any other goes into the node's `label`
#'   and `original_name`, and other programs show an identifier made from it.
#'
#' @param x What [bayes_network()] takes.
#' @param file A path. A final `.gz`, `.bz2`, `.xz` or `.zst` compresses.
#' @param format `"bif"` or `"net"`. By default it is the extension.
#' @return `x`, invisibly.
#' @examples
#' file <- tempfile(fileext = ".net")
#' write_network(select_decomposable(UCBAdmissions), file)
#' read_network(file)
#' @export
write_network <- function(x, file, format = NULL) {
  file <- check_path(file)
  if (is.null(format) && !file_extension(file) %in% c("bif", "net")) {
    abort("bad_input", c(
      "The extension of {.file {file}} names no format that is written.",
      "End it with .bif or .net, or give {.arg format}."
    ))
  }
  if (is.null(format)) {
    format <- file_extension(file)
  }
  format <- check_choice(format, c("bif", "net"), "format")
  network <- bayes_network(x)
  levels <- network_levels(network)
  check_writable(levels, format)
  if (format == "bif") {
    write_text_lines(bif_pieces(network, levels), file, ending = "")
  } else {
    write_text_lines(hugin_lines(network, levels), file)
  }
  invisible(x)
}

check_writable <- function(levels, format) {
  text <- c(names(levels), unlist(levels, use.names = FALSE))
  owner <- c(names(levels), rep.int(names(levels), lengths(levels)))
  wrong <- match(TRUE, is.na(text) | !validEnc(text) |
    grepl("^$|[\"\001-\037\177]|\\\\$", text, useBytes = TRUE))
  if (!is.na(wrong)) {
    what <- if (wrong > length(levels)) {
      "the level {format_value(text[[wrong]])} of"
    } else {
      "the name"
    }
    abort("bad_input", c(
      paste(
        "No file was written: {structure_formats[[format]]} file cannot hold",
        what, "{format_value(owner[[wrong]])}."
      ),
      paste(
        "Rename it, without double quotes, control characters or a last",
        "backslash."
      )
    ), variable = owner[[wrong]])
  }
}

# The columns of a table as text: the shorter of 15 and 17 digits that is exact.
columns_as_text <- function(table, n_rows, separator) {
  text <- sprintf("%.15g", table)
  is_rough <- as.double(text) != table
  text[is_rough] <- sprintf("%.17g", table[is_rough])
  rows <- split(text, rep_len(seq_len(n_rows), length(text)))
  do.call(paste, c(unname(rows), sep = separator))
}

in_quotes <- function(text) paste0("\"", text, "\"")

bif_words <- function(text) {
  keywords <- c(
    "network", "variable", "probability", "property", "type", "discrete",
    "default", "table"
  )
  is_plain <- grepl("^[A-Za-z0-9_][A-Za-z0-9_.-]*$", text, perl = TRUE) &
    !tolower(text) %in% keywords
  ifelse(is_plain, text, in_quotes(text))
}

# Each row is left in three pieces: R is slow to make a string for every one.
bif_rows <- function(parents, columns) {
  if (length(parents) == 0L) {
    return(c("  table ", columns, ";\n"))
  }
  combine <- function(levels, start) {
    Reduce(function(labels, own) {
      paste0(labels, rep(own, each = length(labels)))
    }, levels, start)
  }
  parents <- Map(paste0, parents, c(rep(", ", length(parents) - 1L), ") "))
  is_fast <- seq_along(parents) <= length(parents) / 2
  fast <- combine(parents[is_fast], "  (")
  slow <- rep(combine(parents[!is_fast], ""), each = length(fast))
  c(rbind(fast, slow, paste0(columns, ";\n")))
}

bif_pieces <- function(network, levels) {
  names <- bif_words(names(levels))
  levels <- cut_into(
    bif_words(unlist(levels, use.names = FALSE)), lengths(levels)
  )
  blocks <- Map(function(family, table) {
    parents <- family[-1L]
    columns <- columns_as_text(table, length(levels[[family[[1L]]]]), ", ")
    c(
      "probability ( ", names[[family[[1L]]]],
      if (length(parents) > 0L) c(" | ", toString(names[parents])), " ) {\n",
      bif_rows(levels[parents], columns), "}\n"
    )
  }, network$families, network$tables)
  c(
    "network unknown {\n}\n",
    sprintf(
      "variable %s {\n  type discrete [ %d ] { %s };\n}\n", names,
      lengths(levels), vapply(levels, toString, "")
    ),
    unlist(blocks)
  )
}

hugin_identifiers <- function(names) {
  keywords <- c(
    "net", "node", "potential", "class", "instance", "discrete", "continuous",
    "decision", "utility", "function", "temporal", "states", "data"
  )
  plain <- gsub("[^A-Za-z0-9_]", "_", names, perl = TRUE)
  needs_prefix <- grepl("^[0-9_]", plain) | plain %in% keywords
  plain[needs_prefix] <- paste0("X", plain[needs_prefix])
  # Those that were identifiers already keep their names.
  by_claim <- order(plain != names)
  replace(plain, by_claim, make.unique(plain[by_claim], "_"))
}

hugin_lines <- function(network, levels) {
  names <- names(levels)
  ids <- hugin_identifiers(names)
  states <- lengths(levels, use.names = FALSE)
  blocks <- Map(function(family, table) {
    parents <- family[-1L]
    columns <- columns_as_text(
      reverse_parents(table, states[family]), states[[family[[1L]]]], " "
    )
    # A column opens a bracket for each parent whose first state it starts.
    spans <- cumprod(rev(states[parents]))
    depth <- function(at) 1L + rowSums(outer(at, spans, "%%") == 0)
    at <- seq_along(columns)
    header <- c(
      ids[[family[[1L]]]], if (length(parents) > 0L) "|", ids[parents]
    )
    c(
      paste("potential (", paste(header, collapse = " "), ")"), "{",
      paste0(
        ifelse(at == 1L, "  data = ", "    "), strrep("(", depth(at - 1L)), " ",
        columns, " ", strrep(")", depth(at)), ifelse(at == length(at), ";", "")
      ),
      "}"
    )
  }, network$families, network$tables)
  labels <- vapply(
    levels, function(own) paste(in_quotes(own), collapse = " "), ""
  )
  original <- paste0(
    "  label = ", in_quotes(names), ";\n  original_name = ", in_quotes(names),
    ";\n"
  )
  c(
    "net", "{", "}",
    paste0(
      "node ", ids, "\n{\n  states = ( ", labels, " );\n",
      ifelse(ids == names, "", original), "}"
    ),
    unlist(blocks)
  )
}
