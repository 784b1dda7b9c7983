#' Summaries of results
#'
#' A summary adds to what `print()` shows: for a chordal graph, how many maximal
#' cliques and separators it has of each size; for a model, its fit and its
#' most significant edges.
#'
#' @param object A result, a dynamic graph or a model.
#' @param ... Not used.
#' @return A list of class `chordal_summary`, with a `description`. For one
#'   chordal graph or for atoms it has the data frame `sizes`. For a
#'   triangulation, `cholesky` has the `entries` of a Cholesky factor with that
#'   pattern, its diagonal included, and the `operations` to compute it: the sum
#'   of its columns' squared lengths. For a model it has:
#'
#'   * `fit` and `edges`, as `glance()` and [tidy.decomposable_model()] give
#'     them, but with the most significant edge first.
#'   * `interactions`: for each log odds ratio or standardised difference that
#'     is pooled over the cells of discrete variables, the test that it is the
#'     same in all (`from`, `to`, `df`, `p.value`). That is the F test of
#'     `x:cells` in [lm()], or Breslow and Day's test for odds ratios. The
#'     printed estimate has a star where p < 0.05.
#'   * `contrasts`: for each binary variable its second level, which the signs
#'     refer to. It is printed in brackets.
#' @examples
#' summary(minimal_triangulation(igraph::make_lattice(c(10, 10))))
#' summary(forward_select(swiss))
#' summary(select_decomposable(UCBAdmissions))
#' @name chordal_summary
NULL

new_summary <- function(description, ...) {
  structure(list(description = description, ...), class = "chordal_summary")
}

summarise_tree <- function(description, tree) {
  force(description)
  sizes <- data.frame(
    size = seq_len(max(tree$size, 0L)),
    cliques = tabulate(tree$size, max(tree$size, 0L)),
    separators = tabulate(tree$separator_size, max(tree$size, 0L))
  )
  new_summary(
    description,
    sizes = sizes[rev(which(sizes$cliques + sizes$separators > 0L)), ]
  )
}

print_first_rows <- function(table, heading) {
  if (NROW(table) > 0L) {
    cat_lines("", heading)
    print(utils::head(table, summary_rows), row.names = FALSE, digits = 4L)
    cat_lines(format_rest(table))
  }
}

# How many rows of a table a summary prints.
summary_rows <- 12L

format_rest <- function(table) {
  rest <- nrow(table) - summary_rows
  if (rest > 0L) paste("... and", format_count(rest), "more") else character()
}
