# Formulas as graphs. Nothing in them is evaluated.
#
# Each part of a formula is read as list(vertices, edges), by position. `+`
# unites two parts, `-` takes one from the other, `:` and `*` also join each
# vertex of one to each of the other, and `^` joins all the vertices of one. A
# dot has every variable.

# A dot that is a term of its own has the edges of `current`.
formula_edges <- function(formula, names, arg, current = no_edges) {
  if (length(formula) != 2L) {
    abort("bad_input", c(
      "{.arg {arg}} must have no left side, as in {.code ~ a:b + b:c}.",
      paste(
        "Join a response to its predictors, as in {.code ~ y:a + y:b}, and",
        "name it afterwards in {.fn predict}."
      )
    ))
  }
  read_part(formula[[2L]], list(names = names, arg = arg, dot = current))$edges
}

is_call_to <- function(node, operators) {
  is.call(node) && is.name(node[[1L]]) &&
    as.character(node[[1L]]) %in% operators
}

# The leaves of a tree of calls to `operators`, from left to right. A loop,
# since a formula can have thousands of terms.
call_leaves <- function(call, operators) {
  pending <- list(call)
  leaves <- list()
  while (length(pending) > 0L) {
    node <- pending[[length(pending)]]
    pending[[length(pending)]] <- NULL
    if (is_call_to(node, operators)) {
      pending <- c(pending, rev(as.list(node)[-1L]))
    } else {
      leaves[[length(leaves) + 1L]] <- node
    }
  }
  leaves
}

# The names in a term such as a:b:c, or NULL for any other part. Within such a
# term, a column that is called "." goes before the dot.
clique_names <- function(term, variables) {
  factors <- call_leaves(term, c(":", "*", "("))
  if (all(vapply(factors, is.name, NA))) {
    names <- vapply(factors, as.character, "")
    if (!"." %in% names || (length(names) > 1L && "." %in% variables)) names
  }
}

# Sums and differences are read from left to right, a run of one sign at a time.
read_part <- function(node, context) {
  terms <- list()
  signs <- character()
  while (is_call_to(node, c("+", "-")) && length(node) == 3L) {
    terms[[length(terms) + 1L]] <- node[[3L]]
    signs[[length(terms)]] <- as.character(node[[1L]])
    node <- node[[2L]]
  }
  runs <- rle(c("+", rev(signs)))
  terms <- split(c(node, rev(terms)), rep(seq_along(runs$values), runs$lengths))
  part <- NULL
  for (i in seq_along(terms)) {
    part <- if (runs$values[[i]] == "+") {
      unite_parts(list(part, read_terms(terms[[i]], context)))
    } else {
      remove_terms(part, terms[[i]], context)
    }
  }
  part
}

read_terms <- function(terms, context) {
  cliques <- lapply(terms, clique_names, context$names)
  members <- variable_positions(unlist(cliques), context$names, context$arg)
  edges <- pairs_within(members, lengths(cliques))
  others <- lapply(terms[lengths(cliques) == 0L], read_term, context)
  unite_parts(c(list(list(vertices = members, edges = edges)), others))
}

read_term <- function(term, context) {
  if (identical(term, quote(.))) {
    return(list(vertices = seq_along(context$names), edges = context$dot))
  }
  if (is_call_to(term, c("(", "+")) && length(term) == 2L) {
    return(read_part(term[[2L]], context))
  }
  context$dot <- no_edges
  if (is_call_to(term, c(":", "*"))) {
    factors <- lapply(call_leaves(term, c(":", "*")), read_part, context)
    return(Reduce(join_parts, factors))
  }
  read_power(term, context)
}

read_power <- function(term, context) {
  power <- if (is_call_to(term, "^")) term[[3L]]
  if (!identical(power, quote(.)) && !(is_number(power) && power >= 1)) {
    abort("bad_input", c(
      "{.arg {context$arg}} has the term {.code {deparse1(term)}}.",
      "Join names with {.code :}, and terms with {.code +}."
    ))
  }
  part <- read_part(term[[2L]], context)
  if (is.name(power) || power > 1) {
    part$edges <- pairs_within(part$vertices, length(part$vertices))
  }
  part
}

# A term with edges takes away those, and any other its vertices.
remove_terms <- function(part, terms, context) {
  terms <- unlist(lapply(terms, call_leaves, c("+", "(")))
  removed <- lapply(terms, read_part, context)
  is_edgeless <- vapply(removed, function(x) nrow(x$edges) == 0L, NA)
  gone <- unite_parts(removed[is_edgeless])$vertices
  lost <- unite_parts(removed)$edges
  edges <- part$edges
  is_lost <- edges[, 1L] %in% gone | edges[, 2L] %in% gone |
    has_edges(rbind(lost, lost[, 2:1]), edges, length(context$names))
  list(
    vertices = setdiff(part$vertices, gone),
    edges = edges[!is_lost, , drop = FALSE]
  )
}

unite_parts <- function(parts) {
  list(
    vertices = unique(unlist(lapply(parts, `[[`, "vertices"))),
    edges = do.call(rbind, lapply(parts, `[[`, "edges"))
  )
}

join_parts <- function(left, right) {
  from <- left$vertices
  to <- right$vertices
  check_limit(
    "listed_edges", as.double(length(from)) * length(to), "edges", "The graph"
  )
  between <- cbind(rep(from, each = length(to)), rep.int(to, length(from)))
  between <- between[between[, 1L] != between[, 2L], , drop = FALSE]
  unite_parts(list(left, right, list(edges = between)))
}
