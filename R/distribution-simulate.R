#' Draw new rows from a decomposable model
#'
#' Each variable is drawn given its earlier neighbours in a perfect order, which
#' is exact and takes time linear in the rows and the edges. Values that are
#' `given` are first passed along the clique tree, so no draw is rejected
#' however unlikely they are.
#'
#' @inheritParams predict.decomposable_model
#' @inheritParams query_model
#' @param nsim The number of rows.
#' @param seed If not `NULL`, a seed for this call alone.
#' @return A data frame with the model's variables, those `given` among them.
#' @seealso [query_model()] for the distribution that is drawn from.
#' @examples
#' fit <- forward_select(iris)
#' simulate(fit, 5, seed = 1)
#' simulate(fit, 5, seed = 1, given = list(Petal.Length = 4.9))
#' @importFrom stats simulate
#' @export
simulate.decomposable_model <- function(object, nsim = 1, seed = NULL,
                                        smooth = NULL, ..., given = NULL) {
  warn_of_unused_arguments(...)
  network <- as_network(object, smooth)
  data <- object$data
  nsim <- check_count(nsim, "nsim", most = Inf)
  check_limit("simulated_values", nsim * length(data$names), "values", "`nsim`")
  evidence <- as_given(given, network)
  if (!is.null(seed)) {
    restore <- set_seed_for_now(
      check_count(seed, "seed", -.Machine$integer.max)
    )
    on.exit(restore())
  }
  rows <- draw_rows(network, evidence, nsim, seed = NULL)
  columns <- Map(
    function(v, column) {
      restore_column(rows, data, v, column, is_draw = TRUE)
    },
    seq_along(data$names), data_columns(data)
  )
  names(columns) <- data$names
  list2DF(with_given_ranks(columns, given, data), nsim)
}

# A value's normal score need not lead back to it.
with_given_ranks <- function(columns, given, data) {
  ranked <- data$names[lengths(data$margins) > 0L]
  for (name in intersect(names(given), ranked)) {
    value <- without_missing_codes(given[[name]])
    if (is.integer(columns[[name]])) {
      whole <- as_type_of(value, integer())
      value <- if (isTRUE(whole == value)) whole else value
    }
    if (!is.na(value)) {
      columns[[name]][] <- as.vector(value)
    }
  }
  columns
}

# Returns a function that puts the generator back as it was.
set_seed_for_now <- function(seed) {
  if (!exists(".Random.seed", globalenv(), inherits = FALSE)) {
    stats::runif(1L)
  }
  state <- get(".Random.seed", globalenv())
  set.seed(seed)
  function() assign(".Random.seed", state, globalenv())
}
