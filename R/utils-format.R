# Short pieces of text for messages and print methods.

format_count <- function(count) {
  # Past 2^53 the last digits are not known.
  if (any(count > 2^53, na.rm = TRUE)) {
    return(format(count, digits = 3L, trim = TRUE))
  }
  format(count, big.mark = ",", scientific = FALSE, trim = TRUE)
}

format_score <- function(value) {
  sprintf(if (isTRUE(abs(value) < 1e12)) "%.2f" else "%.4g", value)
}

# "1 edge", "1,200 edges".
count_of <- function(count, singular, plural = paste0(singular, "s")) {
  paste(format_count(count), if (isTRUE(count == 1)) singular else plural)
}

# The first few items, and an ellipsis for the rest.
format_items <- function(items, separator = ", ", most = 10L) {
  shown <- as.character(utils::head(items, most))
  paste(c(shown, if (length(items) > most) "..."), collapse = separator)
}

# Cuts the middle out of a long name, since either end may be what tells it from
# the others.
shorten <- function(names, most = 30L) {
  is_long <- which(nchar(names) > most & !grepl("\n", names, fixed = TRUE))
  last <- (2L * most - 4L) %/% 5L
  names[is_long] <- paste0(
    substr(names, 1L, most - 3L - last), "...",
    substring(names, nchar(names) - last + 1L)
  )[is_long]
  names
}

format_cycle <- function(cycle) {
  paste(format_items(cycle, " - ", 12L), "-", cycle[[1L]])
}

format_edges <- function(edges, most = 8L) {
  shown <- utils::head(edges, most + 1L)
  format_items(paste(shown[, 1L], shown[, 2L], sep = "--"), most = most)
}

# A value as an error message quotes it.
format_value <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (is.character(x) && length(x) == 1L) {
    encodeString(x, quote = "\"")
  } else if (is.atomic(x) && length(x) == 1L) {
    format(x, digits = 15L)
  } else if (is.object(x)) {
    paste0("an object of class <", class(x)[[1L]], ">")
  } else {
    paste0("an object of class <", class(x)[[1L]], "> and length ", length(x))
  }
}

# The start of a sentence: 'Column "a" has', 'Columns "a", "b" have'.
name_columns <- function(names) {
  paste(
    if (length(names) == 1L) "Column" else "Columns",
    format_items(encodeString(names, quote = "\""), most = 8L),
    if (length(names) == 1L) "has" else "have"
  )
}

column_type <- function(column) {
  if (prod(attr(column, "dim")[-1L]) != 1) {
    "other"
  } else if (is.factor(column)) {
    "factor"
  } else if (is.character(column)) {
    "text"
  } else if (is.logical(column)) {
    "logical"
  } else if (is.numeric(column) && !inherits(column, "integer64")) {
    "numeric"
  } else {
    "other"
  }
}
