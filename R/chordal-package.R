#' @useDynLib chordal, .registration = TRUE, .fixes = "C_"
#' @keywords internal
"_PACKAGE"
