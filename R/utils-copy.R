# R shares a vector between objects until R code changes one of them, but
# data.table changes vectors in place. So what is kept of a user's table, and
# every table that is given back, is a copy.

deep_copy <- function(x) .Call(C_deep_copy, x)

# A copy of a user's table whose columns named `changed` have new values. What
# other packages have noted about their order or groups no longer holds.
changed_table <- function(table, changed) {
  if (any(changed %in% names(attr(table, "groups")))) {
    attr(table, "groups") <- NULL
    class(table) <- setdiff(class(table), c("grouped_df", "rowwise_df"))
  }
  if (!inherits(table, "data.table")) {
    return(deep_copy(table))
  }
  attr(table, "index") <- NULL
  if (any(changed %in% attr(table, "sorted"))) {
    attr(table, "sorted") <- NULL
  }
  # Its own copy has room for more columns.
  if (isNamespaceLoaded("data.table")) {
    data.table::copy(table)
  } else {
    deep_copy(table)
  }
}
