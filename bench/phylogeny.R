# The edge sequence, and what the repair of suspect pairs does to trees.

tree_distances <- function(tree) stats::as.dist(stats::cophenetic(tree))

with_noise <- function(d, sd) d * exp(stats::rnorm(length(d), sd = sd))

# Multiplies `count` random values by the `factors` in turn.
with_errors <- function(d, factors, count = round(length(d) / 20)) {
  wrong <- sample.int(length(d), count)
  replace(d, wrong, d[wrong] * rep_len(factors, count))
}

# The number of splits of the tree that neighbour joining on `d` lacks.
wrong_splits <- function(tree, d) c(ape::dist.topo(tree, ape::nj(d))) / 2

table_repair <- function() {
  need_packages("ape")
  errors <- list(
    "5% times 0.4" = function(d) with_errors(d, 0.4),
    "5% times 2.5" = function(d) with_errors(d, 2.5),
    "5% either" = function(d) with_errors(d, c(0.4, 2.5)),
    "5% either, noise of 5%" = function(d) {
      with_errors(with_noise(d, 0.05), c(0.4, 2.5))
    },
    "20% either" = function(d) with_errors(d, c(0.4, 2.5), length(d) %/% 5),
    "noise of 15%" = function(d) with_noise(d, 0.15)
  )
  do.call(rbind, lapply(c(25, 100), function(n) {
    by_row(errors, "errors", function(spoil) {
      wrong <- rowMeans(replicate(5000 / n, {
        tree <- ape::rtree(n, rooted = FALSE)
        d <- spoil(tree_distances(tree))
        repairs <- lapply(c("level", "suspects"), repair_dissimilarity, d = d)
        vapply(c(list(d), repairs), wrong_splits, 0, tree = tree)
      }))
      list(
        taxa = n, "no repair" = wrong[[1L]], "`\"level\"`" = wrong[[2L]],
        "`\"suspects\"`" = wrong[[3L]], ratio = wrong[[3L]] / wrong[[1L]]
      )
    })
  }))
}

real_matrices <- function() {
  need_packages(c("ape", "phangorn"))
  from <- function(package, name) {
    get(utils::data(list = name, package = package, envir = environment()))
  }
  list(
    woodmouse = ape::dist.dna(from("ape", "woodmouse")),
    gopher.D = stats::as.dist(from("ape", "gopher.D")),
    lice.D = stats::as.dist(from("ape", "lice.D")),
    Laurasiatherian = phangorn::dist.ml(from("phangorn", "Laurasiatherian")),
    chloroplast = phangorn::dist.ml(from("phangorn", "chloroplast"), "JTT"),
    yeast = phangorn::dist.ml(from("phangorn", "yeast")),
    mites = phangorn::dist.hamming(from("phangorn", "mites"))
  )
}

table_suspects <- function() {
  by_row(real_matrices(), "matrix", function(clean) {
    tree <- ape::nj(clean)
    changed <- function(d) {
      wrong_splits(tree, repair_dissimilarity(d, "suspects"))
    }
    trials <- rowMeans(replicate(100L, {
      d <- with_errors(clean, sample(c(0.4, 2.5), 3L, replace = TRUE), 3L)
      first <- utils::head(suspect_pairs(d), 3L)
      is_wrong <- as.matrix(d) != as.matrix(clean)
      found <- sum(is_wrong[cbind(first$from, first$to)])
      c(found, wrong_splits(tree, d), changed(d))
    }))
    list(
      taxa = attr(clean, "Size"),
      "clean: suspects" = nrow(suspect_pairs(clean)),
      "clean: splits changed" = changed(clean),
      "errors in the first 3, %" = 100 * trials[[1L]] / 3,
      "splits changed by the errors" = trials[[2L]],
      "after repair" = trials[[3L]]
    )
  })
}

table_sequence <- function() {
  need_packages("ape")
  tree <- tree_distances(ape::rtree(1000))
  matrices <- list(
    "points in 5 dimensions" = stats::dist(matrix(stats::runif(5000), 1000)),
    "tree, 5% errors, noise of 10%" =
      with_errors(with_noise(tree, 0.1), c(0.4, 2.5))
  )
  run <- function(d) list(time = seconds(x <- edge_sequence(d)), steps = x)
  by_row(matrices, "1,000 taxa", function(d) {
    own <- run(d)
    release <- in_release(run, d)
    stopifnot(identical(own$steps, release$steps))
    suspects <- seconds(suspect_pairs(d))
    list(
      "edge_sequence()" = own$time, "release 0.2.0" = release$time,
      "times faster" = release$time / own$time,
      "suspect_pairs()" = suspects, "over edge_sequence()" = suspects / own$time
    )
  })
}
