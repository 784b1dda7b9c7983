# Errors, warnings and messages. Their text is cli markup, evaluated in the
# caller's frame; interpolated values are never evaluated again.

new_condition <- function(text, classes, fields, envir) {
  lines <- vapply(text, cli::format_inline, "", .envir = envir)
  structure(
    c(list(message = paste(lines, collapse = "\n"), call = NULL), fields),
    class = c(classes, "condition")
  )
}

# Raises an error of classes "chordal_<kind>" and "chordal_error". `text` says
# what is wrong and then, in a second string, what to do. `...` become fields.
abort <- function(kind, text, ..., envir = parent.frame()) {
  classes <- c(paste0("chordal_", kind), "chordal_error", "error")
  stop(new_condition(text, classes, list(...), envir))
}

warn <- function(kind, text, ..., envir = parent.frame()) {
  classes <- c(paste0("chordal_", kind), "chordal_warning", "warning")
  warning(new_condition(text, classes, list(...), envir))
}

inform <- function(kind, text, ..., envir = parent.frame()) {
  classes <- c(paste0("chordal_", kind), "chordal_message", "message")
  condition <- new_condition(text, classes, list(...), envir)
  condition$message <- paste0(condition$message, "\n")
  message(condition)
}

# The C core raises its errors through this.
abort_from_core <- function(kind, sentence) {
  abort(kind, "{sentence}")
}

# Gives R's own failures to allocate the class that the C core's have. They have
# none of their own, so they are known by their text, in any language.
naming_memory_errors <- function(code) {
  withCallingHandlers(code, simpleError = function(condition) {
    texts <- gettext(domain = "R", c(
      "cannot allocate vector of size %0.1f Gb",
      "cannot allocate memory block of size %0.1f Gb",
      "vector memory exhausted (limit reached?)",
      "vector memory limit of %0.1f %s reached, see mem.maxVSize()"
    ))
    if (any(startsWith(conditionMessage(condition), sub("%.*", "", texts)))) {
      abort("out_of_memory", c(
        "R ran out of memory: {conditionMessage(condition)}.",
        "Ask for less at a time."
      ))
    }
  })
}

abort_damaged <- function(field) {
  abort("damaged", paste(
    "The object was altered or damaged: its {.field {field}} is not valid.",
    "Compute it again."
  ))
}

# `problem` is finished text; `hole` is already in the caller's labels.
abort_not_chordal <- function(problem, hole, advice) {
  abort(
    "not_chordal",
    c("{problem}: {format_cycle(hole)} is a chordless cycle.", advice),
    hole = hole
  )
}
