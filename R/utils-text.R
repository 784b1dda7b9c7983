# Labels and other text from the user.

# Text for labels of any atomic type. Whole numbers are written out in full, so
# that 100000 is one label whether it is stored as an integer or a double.
as_labels <- function(x) {
  labels <- as.character(x)
  if (is.double(x) && all(oldClass(x) == "AsIs")) {
    whole <- which(x == round(x) & abs(x) < 2^63)
    labels[whole] <- sprintf("%.0f", x[whole] + 0)
    labels[is.na(x)] <- NA_character_
  }
  enc2utf8(labels)
}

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
