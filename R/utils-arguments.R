# Checks of simple arguments. Each returns the value in its plain form.

abort_argument <- function(arg, wanted, x) {
  abort("bad_input", "{.arg {arg}} must be {wanted}, not {format_value(x)}.")
}

check_choice <- function(x, choices, arg) {
  if (!is.character(x) || length(x) != 1L || !x %in% choices) {
    quoted <- paste0("\"", choices, "\"", collapse = ", ")
    abort_argument(arg, paste("one of", quoted), x)
  }
  as.vector(x)
}

check_flag <- function(x, arg) {
  if (!isTRUE(x) && !isFALSE(x)) {
    abort_argument(arg, "TRUE or FALSE", x)
  }
  as.vector(x)
}

is_string <- function(x) {
  (is.character(x) || is.factor(x)) && length(x) == 1L
}

is_number <- function(x) {
  is.numeric(x) && length(x) == 1L && !is.na(x)
}

# Pass `most = Inf` to allow Inf.
check_number <- function(x, arg, least = 0, most = .Machine$double.xmax) {
  if (!is_number(x) || x < least || x > most) {
    upper <- if (most < .Machine$double.xmax) paste(" and at most", most)
    abort_argument(arg, paste0("a number of at least ", least, upper), x)
  }
  as.double(x)
}

# Pass `most = Inf` to allow Inf.
check_count <- function(x, arg, least = 0, most = .Machine$integer.max) {
  if (!is_number(x) || x < least || x > most || x != round(x)) {
    upper <- if (is.finite(most)) paste(" and at most", format_count(most))
    abort_argument(arg, paste0("a whole number of at least ", least, upper), x)
  }
  as.double(x)
}

# A method must take `...`, where a misspelt argument would vanish.
warn_of_unused_arguments <- function(...) {
  names <- setdiff(names(list(...)), "")
  if (length(names) > 0L) {
    warn("unused_arguments", c(
      "This method has no use for {.arg {names}}.", "Check the spelling."
    ))
  }
}

check_installed <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    abort("missing_package", c(
      "The package {.pkg {package}} is needed {purpose}.",
      "Install it with {.code install.packages(\"{package}\")}."
    ))
  }
}

# One draw from R's generator, which seeds a random stream in the C core.
draw_seed <- function() {
  sample.int(.Machine$integer.max, 1L)
}

is_list_of_lists <- function(x, count) {
  is.list(x) && length(x) == count &&
    all(vapply(x[lengths(x) > 0L], is.list, NA))
}
