# Columns as categories.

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

# Makes factors of the labelled columns that `discrete` names. Their `declared`
# gains `codes`: the code that each level stands for, named by the level.
label_forced_columns <- function(rows) {
  for (j in which(lengths(rows$value_labels) > 0L & rows$is_forced %in% TRUE)) {
    labels <- rows$value_labels[[j]]
    codes <- sort(unique(rows$columns[[j]]), method = "radix")
    levels <- names(labels)[match(codes, labels)]
    levels[is_blank(levels)] <- category_labels(codes[is_blank(levels)])
    codes <- stats::setNames(codes, make.unique(as_text(levels)))[
      !is.na(levels)
    ]
    rows <- replace_columns(rows, j, function(column) {
      structure(match(column, codes), levels = names(codes), class = "factor")
    })
    rows$declared[[j]] <- c(attributes(rows$columns[[j]]), list(codes = codes))
    rows$type[[j]] <- "factor"
    rows$was_text[[j]] <- FALSE
  }
  rows
}
