#' Fill in missing values
#'
#' Replaces each missing value by its prediction from the rest of its row, or
#' draws several completed data sets for multiple imputation.
#'
#' A prediction is that of [predict.decomposable_model()]: the most probable
#' level or the conditional mean, rounded in a column of integers. Predictions
#' vary less than real values do, so an analysis of them overstates its
#' precision. Use `draws` for that. A row with a combination of levels that the
#' model rules out is completed with `smooth = 1`.
#'
#' Each draw fits the model again to rows weighted by the Bayesian bootstrap,
#' and then draws all of a row's missing values together. The sets therefore
#' differ by the uncertainty of the parameters too, and Rubin's rules apply, as
#' in `mice::pool()`. [set.seed()] reproduces the draws.
#'
#' Draws have no dependence that their graph lacks, and selection leaves out
#' weak ones. A model from [select_decomposable()] is therefore widened for the
#' draws, within its constraints, by up to two more edges for each variable. Any
#' other model is drawn from as it is. To be sure of the edges that the analysis
#' is about, `keep` them.
#'
#' A mixture needs no such care, and keeps curves and interactions too: each
#' draw comes from a new member. A posterior draws a graph first. A Bayesian
#' network's tables are taken as known.
#'
#' @inheritSection missing_values Ranks
#' @param fit A distribution, or a data frame, to which [mix_decomposable()] is
#'   then fitted.
#' @param newdata A data frame or matrix with columns named as in the data. The
#'   default is the data as they were passed in, with any omitted rows.
#' @param draws The number of data sets to draw, or 0 for predictions.
#' @return `newdata` with the same rows, columns, types and observed values; or
#'   a list of `draws` of them, on which `with(sets, lm(y ~ x))` gives the fits
#'   that `mice::pool()` takes. Columns that are not in the model are left as
#'   they are. Blank text and codes that SPSS declares missing count as missing.
#' @references Rubin (1987). *Multiple Imputation for Nonresponse in Surveys*.
#'   Wiley.
#' @seealso [missing_values], `vignette("missing", package = "chordal")`
#' @examples
#' fit <- select_decomposable(airquality[1:4], transform = "rank")
#' head(impute_missing(fit))
#'
#' set.seed(1)
#' sets <- impute_missing(fit, draws = 5)
#' sapply(sets, function(set) mean(set$Ozone))
#' @export
impute_missing <- function(fit, newdata = NULL, draws = 0) {
  draws <- check_count(draws, "draws")
  fit <- imputer_of(if (!missing(fit)) fit)
  distribution <- distribution_of(fit, NULL, "fit")
  data <- data_for(newdata, distribution)
  if (is.null(newdata)) {
    newdata <- source_of(data)
    data <- declare_omitted_levels(data, newdata)
  }
  newdata <- as_new_rows(newdata)
  evidence <- as_evidence(newdata, data)
  warn_of_unseen_levels(evidence$unseen)
  check_limit(
    "simulated_values", draws * prod(dim(newdata)), "values", "`draws`"
  )
  holes <- find_holes(newdata, data)
  evidence <- take_evidence(evidence, holes$rows)
  if (draws == 0) {
    filled <- complete_every_row(distribution, evidence, complete_rows)
    set <- fill_holes(newdata, holes, filled, distribution, is_draw = FALSE)
    review_imputations(list(set), holes, data)
    return(set)
  }
  draw_parameters <- parameter_sampler(fit, distribution)
  sets <- naming_memory_errors(lapply(seq_len(draws), function(i) {
    report_progress("Drawing", i - 1, draws, i == 1L)
    drawn <- draw_parameters()
    drawn$relations <- distribution$relations
    filled <- complete_every_row(drawn, evidence, draw_rows)
    fill_holes(newdata, holes, filled, drawn, is_draw = TRUE)
  }))
  review_imputations(sets, holes, data)
  structure(sets, class = c("imputed_sets", "list"))
}

#' @export
with.imputed_sets <- function(data, expr, ...) {
  call <- substitute(expr)
  caller <- parent.frame()
  lapply(unclass(data), function(set) eval(call, as.data.frame(set), caller))
}

#' @export
print.imputed_sets <- function(x, ...) {
  cat_lines(
    paste("A list of", count_of(length(x), "completed data set")),
    "Use [[1]] for one, or with(sets, lm(y ~ x)) and mice::pool()."
  )
  invisible(x)
}

review_imputations <- function(sets, holes, data) {
  filled <- which(lengths(holes$by_column) > 0L)
  filled <- filled[data$n_levels[holes$variables[filled]] == 0L]
  imputed <- lapply(filled, function(j) {
    unlist(lapply(sets, function(set) {
      column <- new_column(set, j)[holes$by_column[[j]]]
      as_plain_column(column, data, holes$variables[[j]])
    }))
  })
  warn_of_impossible_values(imputed, data, holes$variables[filled])
}

# What fills in for `fit`: itself, unless it is data.
imputer_of <- function(fit) UseMethod("imputer_of")

#' @export
imputer_of.default <- function(fit) fit

# A function that gives a distribution for one multiple imputation: a draw from
# the uncertainty of the parameters, where they were estimated.
parameter_sampler <- function(x, distribution) UseMethod("parameter_sampler")

#' @export
parameter_sampler.default <- function(x, distribution) function() distribution

source_of <- function(data) {
  if (is.null(data$source)) {
    abort("bad_input", c(
      "{.arg fit} holds no data frame or matrix to fill in.",
      "Give one as {.arg newdata}."
    ))
  }
  unpack_source(data)
}

# A level that only omitted rows have is no slip of the user's. Once declared,
# it counts as unobserved.
declare_omitted_levels <- function(data, source) {
  if (is.null(data$kept)) {
    return(data)
  }
  columns <- match(data$names, variable_names(colnames(source), ncol(source)))
  for (v in which(data$n_levels > 0L)) {
    labels <- category_labels(unique(new_column(source, columns[[v]])))
    data$declared[[v]]$levels <- union(data$declared[[v]]$levels, labels)
  }
  data
}

# list(variables, by_column, rows): for each column of `frame` its variable or
# NA, and the rows where that is missing; and all those rows.
find_holes <- function(frame, data) {
  names <- variable_names(colnames(frame), ncol(frame))
  variables <- match(names, data$names)
  by_column <- lapply(seq_along(names), function(j) {
    column <- new_column(frame, j)
    is_text <- is.factor(column) || is.character(column)
    which(if (is_text) is_blank(as.character(column)) else is.na(column))
  })
  has_holes <- lengths(by_column) > 0L
  is_levelled <- vapply(data$levels[variables], `%in%`, NA, x = "(missing)")
  if (any(has_holes & is_levelled)) {
    abort("bad_input", c(
      paste(
        "{name_columns(names[has_holes & is_levelled])} a level for missing,",
        "so no value to predict."
      ),
      "Fit the model with {.code na = \"em\"}."
    ))
  }
  note_columns(
    list(names = names), has_holes & is.na(variables), "not_imputed",
    "no part in the model, so missing values stay there.", NULL
  )
  by_column[is.na(variables)] <- list(NULL)
  list(
    variables = variables, by_column = by_column,
    rows = sort(unique(as.integer(unlist(by_column))))
  )
}

# A row that the distribution rules out is completed by a smoothed one.
complete_every_row <- function(distribution, evidence, complete) {
  filled <- complete(distribution, evidence)
  left <- which(!stats::complete.cases(filled$codes, filled$values))
  if (length(left) > 0L) {
    distribution <- with_smoothing(distribution, max(distribution$smooth, 1))
    again <- complete(distribution, take_evidence(evidence, left))
    if (has_missing(again) && has_given_tables(distribution)) {
      abort("zero_probability", c(
        "{.arg newdata} has rows of probability zero, with nothing to fill in.",
        "Find them with {.code predict(fit, newdata, type = \"log_density\")}."
      ))
    }
    if (has_missing(again)) {
      abort("zero_probability", c(
        "{.arg newdata} has values too far from the model to predict from.",
        "Check the units."
      ))
    }
    filled$codes[left, ] <- again$codes
    filled$values[left, ] <- again$values
  }
  filled
}

# `filled` is the completed evidence of the holes' rows.
fill_holes <- function(frame, holes, filled, distribution, is_draw) {
  data <- distribution$data
  before <- frame
  place <- data_columns(data)
  for (j in which(lengths(holes$by_column) > 0L)) {
    v <- holes$variables[[j]]
    rows <- holes$by_column[[j]]
    values <- if (is_draw || data$n_levels[[v]] > 0L) {
      restore_column(filled, data, v, place[[v]], is_draw)
    } else {
      means <- restore_means(filled$values[, place[[v]]], distribution, v)
      as_quantity(means, prototype_of(data, v))
    }
    column <- fill_column(
      if (is.matrix(frame)) frame[, j] else frame[[j]], rows,
      values[match(rows, holes$rows)], data$declared[[v]]$codes
    )
    if (anyNA(column)) {
      abort_column(data, v, "newdata", "a factor or text, to take its levels")
    }
    if (is.matrix(frame)) {
      frame[, j] <- if (is.factor(column)) as.character(column) else column
    } else {
      frame[[j]] <- column
    }
  }
  changed_table(
    keep_relations(frame, before, distribution),
    names(frame)[lengths(holes$by_column) > 0L]
  )
}
