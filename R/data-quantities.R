# Dates, times, durations and 64-bit integers. A model takes them as numbers:
# days or seconds since 1970, or the duration's own units. Such a variable's
# `declared` has
#
#   prototype  a vector of its type, time zone and units, with no elements
#   numbers    if it is discrete, the number that each level stands for

# NA for any other column.
quantity_kind <- function(column) {
  kinds <- c(
    Date = "dates", POSIXt = "times", difftime = "durations",
    integer64 = "integers"
  )
  unname(kinds[inherits(column, names(kinds), which = TRUE) > 0L][1L])
}

is_quantity <- function(column) {
  is.object(column) && is.null(dim(column)) && !is.na(quantity_kind(column))
}

new_prototype <- function(column) {
  if (inherits(column, "POSIXlt")) {
    column <- as.POSIXct(column)
  }
  kept <- attributes(column)
  prototype <- vector(if (is.integer(column)) "integer" else "double")
  attributes(prototype) <- kept[names(kept) %in% c("class", "tzone", "units")]
  prototype
}

prototype_of <- function(data, v) data$declared[[v]][["prototype"]]

# Whether the column can be read in the units of a variable, whose `prototype`
# is NULL if it has plain numbers.
is_convertible <- function(column, prototype) {
  kinds <- c(
    quantity_kind(column),
    if (is.null(prototype)) "integers" else quantity_kind(prototype)
  )
  is_quantity(column) &&
    (kinds[[1L]] == kinds[[2L]] || all(kinds %in% c("dates", "times")))
}

# A date stands for its midnight in the prototype's zone, and a time for its
# date in its own.
quantity_numbers <- function(column, prototype = column) {
  zone <- function(x) c(attr(x, "tzone"), "")[[1L]]
  kind <- quantity_kind(column)
  if (kind == "integers") {
    check_installed("bit64", "to read 64-bit integers")
    return(as.vector(suppressWarnings(as.double(column))))
  }
  if (kind == "durations") {
    return(as.double(column, units = attr(prototype, "units")))
  }
  if (kind == quantity_kind(prototype)) {
    as.double(column)
  } else if (kind == "dates") {
    as.double(as.POSIXct(format(column), tz = zone(prototype)))
  } else {
    as.double(as.Date(column, tz = zone(column)))
  }
}

# The reverse. Dates and integers are rounded.
as_quantity <- function(numbers, prototype) {
  if (is.null(prototype)) {
    return(numbers)
  }
  kind <- quantity_kind(prototype)
  if (kind == "integers") {
    check_installed("bit64", "to give back 64-bit integers")
    most <- 2^63 - 1024
    return(bit64::as.integer64(pmin(pmax(round(numbers), -most), most)))
  }
  if (kind == "dates" || is.integer(prototype)) {
    numbers <- round(numbers)
  }
  `attributes<-`(as.vector(numbers, typeof(prototype)), attributes(prototype))
}

# list(columns, prototypes), with those columns as numbers.
number_quantities <- function(columns, names) {
  prototypes <- vector("list", length(columns))
  objects <- which(vapply(columns, is.object, NA))
  for (j in objects[vapply(columns[objects], is_quantity, NA)]) {
    numbers <- quantity_numbers(columns[[j]])
    if (inherits(columns[[j]], "integer64") &&
      any(abs(numbers) > 2^53, na.rm = TRUE)) {
      warn("rounded", c(
        "{name_columns(names[[j]])} integers past 2^53, which are rounded.",
        "If they are labels, convert them with {.fn as.character}."
      ), columns = names[[j]])
    }
    prototypes[[j]] <- new_prototype(columns[[j]])
    columns[[j]] <- numbers
  }
  list(columns = columns, prototypes = prototypes)
}

# By column: whether it has dates, times or durations.
is_temporal <- function(rows) {
  found <- !vapply(rows$prototypes, is.null, NA)
  found[found] <- !vapply(rows$prototypes[found], inherits, NA, "integer64")
  if (length(found) > 0L) found else logical(length(rows$names))
}

# Notes the prototypes, and labels the levels as their values print.
declare_quantities <- function(data, rows) {
  for (v in which(!vapply(rows$prototypes, is.null, NA))) {
    declared <- list(prototype = rows$prototypes[[v]])
    if (data$n_levels[[v]] > 0L) {
      declared$numbers <- suppressWarnings(as.double(data$levels[[v]]))
      is_value <- !is.na(declared$numbers)
      data$levels[[v]][is_value] <- make.unique(trimws(format(
        as_quantity(declared$numbers[is_value], declared$prototype)
      )))
    }
    data$declared[[v]] <- declared
  }
  data
}

# A new column for variable v as plain numbers, or as labels if v is discrete.
# One that is no quantity, or not of that kind, stays as it is.
as_plain_column <- function(column, data, v) {
  prototype <- prototype_of(data, v)
  if (!is_convertible(column, prototype)) {
    return(column)
  }
  numbers <- quantity_numbers(column, prototype)
  known <- data$declared[[v]][["numbers"]]
  if (is.null(known)) {
    return(numbers)
  }
  labels <- data$levels[[v]][match(numbers, known, incomparables = NA)]
  is_new <- is.na(labels) & !is.na(numbers)
  replace(labels, is_new, format(column[is_new], digits = 6L, usetz = TRUE))
}

# Numbers or quantities in the type, units and zone of a column.
as_quantity_like <- function(values, column) {
  prototype <- new_prototype(column)
  if (is_quantity(values)) {
    values <- quantity_numbers(values, prototype)
  }
  as_quantity(as.double(as.vector(values)), prototype)
}

without_quantity <- function(values, as_numbers) {
  if (!is_quantity(values)) {
    values
  } else if (as_numbers) {
    quantity_numbers(values)
  } else {
    format(values)
  }
}

wanted_numbers <- function(data, v) {
  prototype <- prototype_of(data, v)
  if (is.null(prototype)) "numbers" else quantity_kind(prototype)
}

# What the numbers count; NA for plain ones.
quantity_unit <- function(prototype) {
  if (inherits(prototype, "difftime")) {
    attr(prototype, "units")
  } else {
    unname(c(dates = "days", times = "secs")[quantity_kind(prototype)])
  }
}

# A mean and a standard deviation. No vector can hold a date and a duration.
typed_moments <- function(moments, prototype) {
  unit <- quantity_unit(prototype)
  if (is.na(unit)) {
    return(c(mean = moments[[1L]], sd = moments[[2L]]))
  }
  list(
    mean = as_quantity(moments[[1L]], prototype),
    sd = as.difftime(moments[[2L]], units = unit)
  )
}

# For moments that are given as matrices of numbers.
report_units <- function(variables, data) {
  is_dated <- vapply(variables, function(v) {
    inherits(prototype_of(data, v), c("Date", "POSIXt"))
  }, NA)
  if (any(is_dated) && is.null(data$margins)) {
    inform("units", c(
      paste(
        "The moments of {format_items(data$names[variables[is_dated]])} count",
        "from 1970, in days for a date and seconds for a time."
      ),
      "{.fn query_marginals} gives them in their own type."
    ))
  }
}
