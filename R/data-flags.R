# Warnings and messages that name columns.

# `advice` may quote the `example`.
flag_columns <- function(data, flagged, kind, problem, advice, signal = warn,
                         example = NULL) {
  names <- data$names[flagged]
  if (length(names) > 0L) {
    signal(
      kind, c(paste("{name_columns(names)}", problem), advice),
      columns = names
    )
  }
}

note_columns <- function(...) {
  flag_columns(..., signal = inform)
}
