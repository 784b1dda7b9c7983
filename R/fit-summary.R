# A model's summary, and its table of edges in the width of the console.

#' @rdname chordal_summary
#' @export
summary.decomposable_model <- function(object, ...) {
  object <- check_fitted(object)
  description <- describe_fit(object)
  data <- object$data
  found <- estimate_edges(object, 0.95)
  found <- lapply(found, `[`, order(found$log_p))
  edges <- edge_table(found, object)
  is_pooled <- found$interaction_df > 0
  is_binary <- data$n_levels == 2L
  new_summary(
    description,
    fit = describe_model(object), edges = edges,
    interactions = data.frame(
      from = edges$from[is_pooled], to = edges$to[is_pooled],
      df = found$interaction_df[is_pooled],
      p.value = exp(found$interaction_log_p[is_pooled])
    ),
    contrasts = stats::setNames(
      vapply(data$levels[is_binary], function(x) as.character(x[[2L]]), ""),
      data$names[is_binary]
    )
  )
}

format_deviance <- function(fit) {
  if (!is.finite(fit$deviance)) {
    return("no deviance, as the saturated model has no fit")
  }
  paste0(
    "deviance ", format_score(fit$deviance), " on ",
    format(fit$df.residual, big.mark = ","), " df",
    if (fit$df.residual > fit$nobs) ", too many to test"
  )
}

format_edge_table <- function(x) {
  edges <- utils::head(x$edges, summary_rows)
  measure <- match(edges$measure, edge_measures)
  uneven <- x$interactions[x$interactions$p.value < 0.05, ]
  varies <- vapply(seq_len(nrow(edges)), function(i) {
    any(uneven$from == edges$from[[i]] & uneven$to == edges$to[[i]])
  }, NA)
  numbers <- format_edge_numbers(edges, measure, varies)
  room <- getOption("width") - nchar(numbers[[1L]]) - 2L
  ends <- pad_column("edge", label_edges(edges, x$contrasts, room))
  room <- room - nchar(ends[[1L]], "width") - 2L
  given <- if (room >= nchar("given") && !is.null(edges$given)) {
    paste0("  ", c("given", vapply(edges$given, fit_names, "", room)))
  }
  c(
    paste0(" ", ends, " ", numbers, given),
    format_rest(x$edges), edge_legend(measure, any(varies))
  )
}

# A line of headings, and one for each edge.
format_edge_numbers <- function(edges, measure, has_star) {
  decimals <- needed_decimals(edges)
  number <- function(value) sprintf("%.*f", decimals, value)
  signed <- function(value) sub("^(?!-)", " ", number(value), perl = TRUE)
  estimates <- paste0(
    format(measure_symbols[measure]), " ", signed(edges$estimate),
    ifelse(has_star, "*", "")
  )
  intervals <- paste0(signed(edges$conf.low), ", ", number(edges$conf.high))
  lines <- paste(
    pad_column("estimate", estimates), pad_column(" 95% interval", intervals),
    pad_column("df", format_count(edges$df), "right"),
    pad_column("p-value", format_p_values(edges$p.value), "right")
  )
  if (is.null(edges$nobs)) {
    return(lines)
  }
  paste(lines, pad_column("nobs", format_count(round(edges$nobs)), "right"))
}

pad_column <- function(heading, cells, justify = "left") {
  format(c(heading, cells), justify = justify)
}

format_p_values <- function(p) {
  ifelse(p < 1e-99 & !is.na(p), "<1e-99", sprintf("%.2g", p))
}

# Enough to tell the bounds from the estimate, and a correlation from 1.
needed_decimals <- function(edges) {
  is_bounded <- edges$measure %in% c("partial correlation", "strength")
  gap <- function(value) {
    ifelse(is_bounded & abs(value) < 1, 1 - abs(value), Inf)
  }
  least <- pmin(
    (edges$conf.high - edges$conf.low) / 2,
    gap(edges$estimate), gap(edges$conf.low), gap(edges$conf.high)
  )
  as.integer(pmin(pmax(ceiling(-log10(least)), 2, na.rm = TRUE), 6))
}

# "sex[M] -- weight", with the longer end cut where `room` demands.
label_edges <- function(edges, contrasts, room) {
  level_of <- function(name) {
    level <- as.character(contrasts)[match(name, names(contrasts))]
    is_shown <- !is.na(level) & edges$measure != "strength"
    ifelse(is_shown, paste0("[", shorten(level, 12L), "]"), "")
  }
  levels <- lapply(edges[c("from", "to")], level_of)
  room <- room - 4L - nchar(paste0(levels$from, levels$to), "width")
  cut <- function(name, other) {
    shorten(name, pmax(room - nchar(other, "width"), room %/% 2L, 8L))
  }
  paste0(
    cut(edges$from, edges$to), levels$from, " -- ", cut(edges$to, edges$from),
    levels$to
  )
}

# The names in `room` characters: all, the first few, or their number.
fit_names <- function(names, room) {
  n <- length(names)
  choices <- if (n == 0L) {
    "nothing"
  } else {
    first <- vapply(rev(seq_len(min(n - 1L, room))), function(k) {
      paste(toString(names[seq_len(k)]), "+", n - k, "more")
    }, "")
    c(toString(names), first, count_of(n, "variable"))
  }
  c(choices[nchar(choices, "width") <= room], n)[[1L]]
}

edge_legend <- function(measure, has_star) {
  used <- sort(unique(measure))
  key <- paste0(measure_symbols, ": ", measure_legends)[used]
  sentences <- c(
    paste0(paste(key, collapse = "; "), "."),
    if (any(measure_symbols[used] %in% c("logOR", "d"))) {
      "Signs are for the [level] against the other."
    },
    "P-values and intervals ignore any selection."
  )
  star <- paste(
    "* An average: the effect differs between levels of the factors given",
    "($interactions). The p-value is for an effect at any level."
  )
  strwrap(
    c(paste(sentences, collapse = " "), if (has_star) star),
    getOption("width") + 1L
  )
}

#' @export
print.chordal_summary <- function(x, ...) {
  cat_lines(x$description)
  if (!is.null(x$fit)) {
    cat_lines(
      paste0("  AIC ", format_score(x$fit$AIC), "; ", format_deviance(x$fit))
    )
  }
  print_first_rows(x$sizes, "Sizes, the largest first ($sizes):")
  heading <- "Edges, the most significant first ($edges):"
  # A summary saved by release 0.1.0 has no estimates.
  if (length(x$edges$estimate) == 0L) {
    print_first_rows(x$edges, heading)
  } else {
    cat_lines("", heading, format_edge_table(x))
  }
  invisible(x)
}
