# The papers' algorithms, transcribed from their definitions for adjacency
# matrices. Slow, and independent of the package.

components_without <- function(adjacent, removed) {
  left <- !removed
  components <- list()
  while (any(left)) {
    component <- oracle_reach(adjacent, which(left)[[1]], left)
    components <- c(components, list(component))
    left <- left & !component
  }
  components
}

border_of <- function(adjacent, set) {
  !set & colSums(adjacent[set, , drop = FALSE]) > 0
}

closed_neighbourhood <- function(adjacent, v) replace(adjacent[v, ], v, TRUE)

paper_lb_triang <- function(adjacent, order, dynamic = FALSE) {
  while (length(order) > 0) {
    degrees <- rowSums(adjacent[order, order, drop = FALSE])
    x <- order[[if (dynamic) which.min(degrees) else 1]]
    order <- setdiff(order, x)
    closed <- closed_neighbourhood(adjacent, x)
    for (component in components_without(adjacent, closed)) {
      separator <- border_of(adjacent, component)
      adjacent[separator, separator] <- TRUE
    }
    diag(adjacent) <- FALSE
  }
  adjacent
}

# MCS-M, Lex-M, or with `fills = FALSE` Lex-BFS. A lexicographic label is kept
# as a rank. Returns the elimination order and the filled graph.
paper_search <- function(adjacent, ties, lexicographic, fills = TRUE) {
  filled <- adjacent
  label <- numeric(nrow(adjacent))
  left <- rep(TRUE, nrow(adjacent))
  order <- integer()
  while (any(left)) {
    candidates <- ties[left[ties]]
    v <- candidates[[which.max(label[candidates])]]
    left[v] <- FALSE
    order <- c(v, order)
    reached <- left & adjacent[v, ]
    for (level in if (fills) unique(label[left])) {
      through <- oracle_reach(adjacent, v, left & label < level)
      reached <- reached |
        (left & label == level & border_of(adjacent, through))
    }
    filled[v, reached] <- filled[reached, v] <- TRUE
    label <- if (lexicographic) {
      rank(2 * label + reached, ties.method = "min")
    } else {
      label + reached
    }
  }
  list(order = order, filled = filled)
}

# The vertices of the minimal u,v-separators: those met on the way from u to v
# by taking the separator next to u's side again and again.
paper_required <- function(adjacent, u, v) {
  required <- rep(FALSE, nrow(adjacent))
  while (!adjacent[u, v]) {
    closed <- closed_neighbourhood(adjacent, u)
    far_side <- oracle_reach(adjacent, v, !closed)
    separator <- border_of(adjacent, far_side)
    full <- far_side & colSums(adjacent[separator, , drop = FALSE]) ==
      sum(separator)
    if (full[[v]]) {
      break
    }
    # Every path to v leaves these by way of a vertex that is required.
    beyond <- oracle_reach(adjacent, v, far_side & !full)
    gained <- full & border_of(adjacent, beyond)
    required <- required | gained
    adjacent[u, gained] <- adjacent[gained, u] <- TRUE
  }
  which(required)
}

# IMT, or with `drops` IMS.
paper_incremental <- function(adjacent, order, drops) {
  grown <- adjacent & FALSE
  for (i in seq_along(order)) {
    u <- order[[i]]
    for (v in Filter(function(v) adjacent[u, v], order[seq_len(i - 1)])) {
      joined <- c(paper_required(grown, u, v), v)
      if (!drops || all(adjacent[u, joined])) {
        grown[u, joined] <- grown[joined, u] <- TRUE
      }
    }
  }
  grown
}

# Minimum degree or minimum fill, with ties by position.
paper_greedy_order <- function(adjacent, by_fill) {
  left <- seq_len(nrow(adjacent))
  order <- integer()
  while (length(left) > 0) {
    scores <- vapply(left, function(v) {
      near <- left[adjacent[v, left]]
      if (by_fill) sum(!adjacent[near, near]) - length(near) else length(near)
    }, 0)
    v <- left[[which.min(scores)]]
    left <- setdiff(left, v)
    near <- left[adjacent[v, left]]
    adjacent[near, near] <- TRUE
    diag(adjacent) <- FALSE
    order <- c(order, v)
  }
  order
}

# Graphs with a random order each: all small ones, and larger ones with sizes
# around the width of one and two words of bits.
ordered_cases <- function() {
  withr::local_seed(11)
  graphs <- c(
    atlas(), random_graphs(60, 8:30), random_graphs(6, c(63:65, 127:129), 4)
  )
  lapply(graphs, function(graph) {
    list(
      graph = graph, adjacent = adjacency(graph),
      order = sample.int(igraph::vcount(graph))
    )
  })
}
