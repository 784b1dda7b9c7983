# Refuses a size past the named limit of src/base/limits.c. `what` is the plural
# of what is counted, and `subject` is finished text that says who wants it.
check_limit <- function(name, wanted, what, subject) {
  most <- .Call(C_limits)[[name]]
  if (wanted > most) {
    abort("limit", c(
      "{subject} needs {format_count(wanted)} {what}.",
      "The limit is {format_count(most)}; see {.code ?chordal_limits}."
    ), limit = most)
  }
  invisible(wanted)
}
