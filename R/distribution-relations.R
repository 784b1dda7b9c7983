# Exact linear relations among continuous columns, such as a total beside its
# parts. No clique can hold one, so a fit keeps them apart, as `relations`:
#
#   equations   each list(variables, coefficients, constant), whose weighted sum
#               of the variables is the constant. The first variable is derived
#               from the others, and is in no other equation
#   statistics  of a model in which each derived variable is all but determined
#               by the others; may be absent
#
# That model gives answers that nearly keep the relations, and they are then
# solved on the data's scale.

# By row: the value of v that an equation gives. `columns` are by variable.
solve_for <- function(v, equation, columns, data) {
  is_own <- equation$variables == v
  others <- Map(
    function(u, coefficient) coefficient * columns[[u]],
    equation$variables[!is_own], equation$coefficients[!is_own]
  )
  solved <- (equation$constant - Reduce(`+`, others)) /
    equation$coefficients[is_own]
  values <- data$margins[[v]]$values
  if (is.null(values)) solved else pmin(pmax(solved, min(values)), max(values))
}

# By variable: the numbers in `frame` of those in an equation; NA if absent.
related_columns <- function(frame, equations, data) {
  columns <- vector("list", length(data$names))
  place <- match(data$names, variable_names(colnames(frame), ncol(frame)))
  for (v in unique(unlist(lapply(equations, `[[`, "variables")))) {
    columns[[v]] <- if (is.na(place[[v]])) {
      rep(NA_real_, nrow(frame))
    } else {
      new_values(new_column(frame, place[[v]]), data, v, "newdata")
    }
  }
  columns
}

# By row: the value of v that the row's other values leave, or NA.
deduce_variable <- function(distribution, v, newdata, evidence) {
  equations <- Filter(
    function(equation) v %in% equation$variables, distribution$relations
  )
  if (length(equations) == 0L) {
    return(NULL)
  }
  data <- distribution$data
  if (is.null(newdata)) {
    newdata <- rows_with_given(evidence, NULL, data, FALSE)
  }
  columns <- related_columns(newdata, equations, data)
  Reduce(
    function(known, more) ifelse(is.na(known), more, known),
    lapply(equations, solve_for, v = v, columns = columns, data = data)
  )
}

# Makes the equations hold in `frame`, by changing values that `before` lacked.
# A derived variable that was observed moves one of its parts; then each that
# was not follows from its own.
keep_relations <- function(frame, before, distribution) {
  equations <- distribution$relations
  if (length(equations) == 0L || nrow(frame) == 0L) {
    return(frame)
  }
  data <- distribution$data
  columns <- related_columns(frame, equations, data)
  is_free <- lapply(related_columns(before, equations, data), function(column) {
    if (!is.null(column)) rep_len(is.na(column), nrow(frame))
  })
  place <- match(data$names, variable_names(colnames(frame), ncol(frame)))
  for (task in solving_order(equations, is_free)) {
    v <- task$variable
    solved <- solve_for(v, task$equation, columns, data)
    rows <- which(task$rows & !is.na(solved) & !is.na(place[[v]]))
    if (length(rows) > 0L) {
      columns[[v]][rows] <- solved[rows]
      frame <- set_numbers(frame, place[[v]], rows, solved[rows], data, v)
    }
  }
  frame
}

# A list of list(equation, variable, rows): in which rows to solve for what.
solving_order <- function(equations, is_free) {
  parts <- derived <- list()
  for (equation in equations) {
    first <- equation$variables[[1L]]
    is_open <- !is_free[[first]]
    derived <- c(derived, list(list(equation, first, !is_open)))
    for (v in equation$variables[-1L]) {
      rows <- is_open & is_free[[v]]
      parts <- c(parts, list(list(equation, v, rows)))
      is_open[rows] <- is_free[[v]][rows] <- FALSE
    }
  }
  lapply(c(parts, derived), stats::setNames, c("equation", "variable", "rows"))
}

set_numbers <- function(frame, j, rows, numbers, data, v) {
  values <- as_quantity(numbers, prototype_of(data, v))
  if (is.matrix(frame)) {
    frame[, j] <- fill_column(frame[, j], rows, values, NULL)
  } else {
    frame[[j]] <- fill_column(frame[[j]], rows, values, NULL)
  }
  frame
}
