# Columns that are probably not what the user thinks. Nothing is guessed: each
# is used as it is, with a word on the remedy.

review_columns <- function(data, rows) {
  report_constants(data)
  is_continuous <- data$n_levels == 0L
  is_whole <- is_continuous & rows$profile[, "is_whole"] == 1
  looks_coded <- is_whole & rows$profile[, "n_values"] %in% 3:10 &
    2 * rows$profile[, "n_values"] <= rows$n
  if (any(looks_coded)) {
    inform("looks_coded", c(
      paste(
        "{name_columns(data$names[looks_coded])} a few whole values,",
        "taken as continuous."
      ),
      "If they are codes for categories, name them in {.arg discrete}."
    ))
  }
  review_file_shape(data)
  review_levels(data, rows$was_text)
  flag_columns(
    data, looks_like_identifier(data, rows, is_whole), "identifier",
    "a different value in nearly every row, like an identifier.",
    "If so, drop it."
  )
  flag_columns(
    data,
    is.null(data$weights) & data$type == "numeric" &
      tolower(data$names) == "freq",
    "counts_as_variable",
    "the name of a column of counts, but is used as a variable.",
    "If it holds counts, pass its name as {.arg weights}."
  )
}

flag_columns <- function(data, flagged, kind, problem, advice) {
  names <- data$names[flagged]
  if (length(names) > 0L) {
    warn(
      kind, c(paste("{name_columns(names)}", problem), advice),
      columns = names
    )
  }
}

report_constants <- function(data) {
  if (any(data$n_levels == 1L)) {
    inform("constant", paste(
      "{name_columns(data$names[data$n_levels == 1L])} only one value, and so",
      "no edges in a selected model."
    ))
  }
}

looks_like_identifier <- function(data, rows, is_whole) {
  spread <- rows$profile[, "greatest"] - rows$profile[, "least"]
  is_numbering <- is_whole & spread == rows$n - 1
  is_numbering[is_numbering] <- vapply(
    which(is_numbering), function(j) anyDuplicated(column_of(rows, j)) == 0L, NA
  )
  rows$n >= 10L & (is_numbering | data$n_levels > 0.9 * data$total)
}

# What read.csv() makes of a file in another dialect.
review_file_shape <- function(data) {
  flag_columns(
    data, length(data$names) == 1L & grepl("[.;\t|]", data$names), "one_column",
    "all the data.",
    "If a file was split wrongly, set {.arg sep}, or use {.fn read.csv2}."
  )
  flag_columns(
    data,
    grepl(
      "^(\ufeff|\u00ef(\\.\\.|\u00bb)|X\\.U\\.FEFF\\.|X\\.\\.\\.)", data$names
    ) &
      seq_along(data$names) == 1L,
    "byte_order_mark", "a name that starts with a byte-order mark.",
    "Read the file with {.code fileEncoding = \"UTF-8-BOM\"}."
  )
}

review_levels <- function(data, was_text) {
  factors <- which(data$type == "factor")
  if (length(factors) == 0L) {
    return(invisible())
  }
  column <- rep.int(factors, data$n_levels[factors])
  all_labels <- unlist(data$levels[factors])
  labels <- unique(all_labels)
  label <- match(all_labels, labels)
  share_with <- function(property) {
    tabulate(column[property[label]], length(data$names)) /
      pmax(data$n_levels, 1L)
  }
  plain <- plain_text(labels)
  is_repeat <- duplicated(
    column * as.double(length(labels)) + match(plain, plain)[label]
  )
  flag_columns(
    data, unique(column[is_repeat]), "similar_levels",
    "levels that differ only in letter case, spaces or a full stop.",
    "If they mean the same, mend them with {.fn trimws} and {.fn tolower}."
  )
  is_number <- grepl(
    "^[-+(]?\\p{Sc}? ?[.,]?[0-9][0-9.,' ]*(e[-+]?[0-9]+)? ?[%)\\p{Sc}]?-?$",
    plain,
    perl = TRUE
  )
  is_code <- grepl("^-?[0-9]+$", labels)
  has_comma <- share_with(is_number & grepl(",", labels, fixed = TRUE)) > 0
  are_codes <- share_with(is_code) == 1 & data$n_levels <= 10L
  flag_columns(
    data, share_with(is_number) > 0.6 & (has_comma | (was_text & !are_codes)),
    "numbers_as_text", "numbers stored as text, which are taken as categories.",
    paste(
      "Convert them with {.fn as.numeric}; when reading a file, set {.arg dec}",
      "and {.arg na.strings}."
    )
  )
  flag_columns(
    data, share_with(grepl("<[89a-f][0-9a-f]>", labels)) > 0, "encoding",
    "text that is not valid in this locale.",
    paste(
      "Read the file with its encoding, such as",
      "{.code fileEncoding = \"latin1\"}."
    )
  )
}
