# Columns as categories.

# UTF-8 text. Bytes that are not valid are spelt out, so nothing later trips on
# them and different values stay different.
as_text <- function(x) {
  x <- as_labels(x)
  is_invalid <- !validUTF8(x)
  if (any(is_invalid)) {
    x[is_invalid] <- iconv(x[is_invalid], "UTF-8", "UTF-8", sub = "byte")
  }
  x
}

# For a pattern in ASCII, and text in any encoding.
has_pattern <- function(labels, pattern) {
  grepl(pattern, labels, perl = TRUE, useBytes = TRUE)
}

is_ascii <- function(labels) {
  !has_pattern(labels, "[^ -~]")
}

# Text without the differences that are mostly slips of typing or pasting:
# case, spaces, a last full stop, full-width letters, and markup.
plain_text <- function(labels) {
  text <- as_text(labels)
  is_odd <- has_pattern(text, "[^!-~]|[<*&]|[.]$")
  if (any(is_odd)) {
    text[is_odd] <- without_decoration(text[is_odd])
  }
  tolower(text)
}

without_decoration <- function(text) {
  replace_all <- function(pattern, by) {
    text <<- gsub(pattern, by, text, perl = TRUE, ignore.case = TRUE)
  }
  text <- chartr("\uff01-\uff5e", "!-~", text)
  replace_all("&(nbsp|ensp|emsp|thinsp|#160|#xa0|#32|#9);", " ")
  replace_all("&amp;", "&")
  tags <- "a|b|br|div|em|font|i|p|span|strong|u"
  replace_all(paste0("</?(", tags, ")( [^<>]*)?/?>"), "")
  replace_all("\\p{Cf}|\\e\\[[0-9;]*m", "")
  replace_all("[\\h\\v]+", " ")
  replace_all("^ ?[*]{2}(.*\\w)[*]{2} ?$", "\\1")
  # A space tells "1 11" from "11 1".
  replace_all("(?<![0-9]) | (?![0-9])", "")
  replace_all("(?<=\\pL)[.]$", "")
}

# Replaces a label whose accents are characters of their own by one of its group
# that has a single accented letter in each such place. Base R cannot normalise
# Unicode, so which accent that letter has is not checked.
compose_accents <- function(labels, group = integer(length(labels))) {
  is_foreign <- !is_ascii(labels)
  if (!any(is_foreign)) {
    return(labels)
  }
  accented <- "\\pL[\u0300-\u036f\u3099\u309a]+"
  is_split <- grepl(accented, labels, perl = TRUE)
  is_candidate <- is_foreign & !is_split
  suspects <- which(is_split & group %in% group[is_candidate])
  for (i in utils::head(suspects, 100L)) {
    literal <- gsub("([[:punct:]])", "\\\\\\1", labels[[i]], perl = TRUE)
    pattern <- paste0("^", gsub(accented, "[^ -~]", literal, perl = TRUE), "$")
    others <- labels[is_candidate & group == group[[i]]]
    twins <- grep(pattern, others, perl = TRUE, value = TRUE)
    labels[[i]] <- c(twins, labels[[i]])[[1L]]
  }
  labels
}

is_blank <- function(labels) {
  is.na(labels) | !has_pattern(labels, "[^ \t-\r]")
}

# Labels that read back as the same numbers, and so are distinct.
number_labels <- function(values) {
  distinct <- unique(as.double(values))
  labels <- as_labels(distinct)
  is_rounded <- which(as.double(labels) != distinct)
  labels[is_rounded] <- sprintf("%.17g", distinct[is_rounded])
  labels[match(values, distinct)]
}

# A column's values as they would be labelled as levels; NA where missing.
category_labels <- function(column) {
  labels <- if (is.numeric(column)) number_labels(column) else as_text(column)
  replace(labels, is_blank(labels), NA)
}

# A factor with just the levels that occur, none of them blank. Text is sorted
# the same way in every locale.
as_category <- function(column) {
  if (is.factor(column)) {
    distinct <- levels(column)
    codes <- as.integer(column)
  } else {
    distinct <- unique(column)
    is_text <- is.character(column)
    distinct <- distinct[order(
      if (is_text) as_text(distinct) else distinct,
      method = "radix"
    )]
    codes <- match(column, distinct)
  }
  labels <- category_labels(distinct)
  levels <- unique(
    labels[!is.na(labels) & tabulate(codes, length(labels)) > 0L]
  )
  structure(match(labels, levels)[codes], levels = levels, class = "factor")
}

# Makes factors of text, of numbers that are to be discrete, and of factors
# whose levels need mending.
categorise_columns <- function(rows) {
  is_forced <- rows$is_forced %in% TRUE
  needs_work <- rows$was_text
  factors <- which(rows$is_factor)
  if (length(factors) > 0L) {
    levels <- lapply(rows$columns[factors], attr, "levels")
    labels <- unlist(levels)
    is_odd <- is_blank(labels) | !is_ascii(labels)
    needs_work[rep.int(factors, lengths(levels))[is_odd]] <- TRUE
  }
  rows <- replace_columns(rows, which(needs_work), as_category)
  if (any(is_forced)) {
    has_many <- profile_columns(rows)[, "n_values"] > 2
    rows <- replace_columns(
      rows, which(is_forced & has_many & !rows$is_factor), as_category
    )
  }
  rows
}

# What to quote of a column that should have held finite numbers.
first_non_number <- function(column) {
  if (column_type(column) == "other") {
    return(paste0("an object of class <", class(column)[[1L]], ">"))
  }
  values <- as.vector(column[!is.na(column)])
  is_word <- !is.finite(suppressWarnings(as.double(values)))
  format_value(values[which.max(is_word)])
}
