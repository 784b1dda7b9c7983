upper_median <- function(x) sort(x)[[length(x) %/% 2 + 1]]

# The misfit of each of `values` for the pair, over all other taxa.
oracle_misfit <- function(d, pair, values, padding) {
  i <- pair[[1]]
  j <- pair[[2]]
  rest <- seq_len(nrow(d))[-pair]
  k <- rep(rest, length(rest))
  l <- rep(rest, each = length(rest))
  known <- cbind(d[i, k] + d[j, l], d[i, l] + d[j, k], d[cbind(k, l)])
  vapply(values, function(x) {
    sums <- list(known[, 1], known[, 2], known[, 3] + x)
    largest <- do.call(pmax, sums)
    second <- Reduce(`+`, sums) - largest - do.call(pmin, sums)
    short <- pmax(abs(d[i, rest] - d[j, rest]) - x, 0)
    mean((largest - second) / (rowSums(known) + padding)) +
      mean(short / (d[i, rest] + d[j, rest] + padding)) / 2
  }, 0)
}

# For each pair: the misfit of its value, of its repaired value, and the least.
oracle_misfits <- function(d, repaired) {
  pairs <- utils::combn(attr(d, "Size"), 2)
  grid <- seq(0, max(repaired), length.out = 60)
  misfits <- vapply(seq_along(d), function(p) {
    found <- oracle_misfit(
      as.matrix(repaired), pairs[, p], c(d[p], repaired[p], grid),
      upper_median(c(d))
    )
    c(found[1:2], min(found))
  }, numeric(3))
  list(before = misfits[1, ], after = misfits[2, ], least = misfits[3, ])
}

test_that("blame, refit and the pairs left alone meet their definitions", {
  withr::local_seed(1)
  checked <- 0
  for (n in if (on_cran()) 7:8 else rep(6:12, 2)) {
    d <- with_noise(tree_metric(n), 0.03)
    d <- with_errors(d, which.max(d), if (n %% 2 == 0) 0.4 else 2.5)
    found <- suspect_pairs(d)
    repaired <- repair_dissimilarity(d, "suspects")
    # With more, each was judged before the others had their last refit.
    if (nrow(found) == 1) {
      checked <- checked + 1
      misfit <- oracle_misfits(d, repaired)
      whole <- misfit$before + max(upper_median(misfit$after), 0.001)
      is_listed <- c(repaired != d)
      expect_equal(
        found$blame, ((misfit$before - misfit$after) / whole)[is_listed]
      )
      expect_lte(misfit$after[is_listed], 1.5 * misfit$least[is_listed])
      expect_lte(
        max(((misfit$before - 1.5 * misfit$least) / whole)[!is_listed]), 0.5
      )
    }
  }
  expect_gte(checked, if (on_cran()) 1 else 10)
})

test_that("a tree metric has no suspects, with ties and zeros too", {
  withr::local_seed(2)
  lengths <- list(
    stats::runif, function(count) 0.1, function(count) 0,
    function(count) sample(0:2, count) / 3,
    function(count) 10^stats::runif(count, -12, 6)
  )
  for (n in c(2:7, 13, 40)) {
    expect_all(lapply(lengths, tree_metric, n = n), function(d) {
      nrow(suspect_pairs(d)) == 0 &&
        identical(c(repair_dissimilarity(d, "suspects")), c(d))
    })
  }
  expect_identical(nrow(suspect_pairs(round(tree_metric(40), 2))), 0L)
})

test_that("errors in a tree metric are put right", {
  withr::local_seed(3)
  for (n in c(30, 60)) {
    tree <- stats::cophenetic(stats::hclust(stats::dist(stats::runif(n))))
    far <- which(tree > stats::median(tree) / 2)
    wrong <- sample(far, length(tree) / 20)
    d <- with_errors(tree, wrong)
    repaired <- repair_dissimilarity(d, "suspects")
    expect_lt(max(abs(repaired - tree)), 1e-12)
    expect_true(setequal(which(repaired != d), wrong))
  }
})

test_that("nearly all errors of a large matrix are put right", {
  skip_on_cran()
  withr::local_seed(8)
  tree <- tree_metric(510)
  d <- with_errors(tree, sample(length(tree), 5000))
  expect_lt(sum(abs(repair_dissimilarity(d, "suspects") - tree) > 1e-9), 50)
})

test_that("errors stand out from noise, and noise alone is left", {
  withr::local_seed(4)
  clean <- with_noise(tree_metric(50), 0.05)
  expect_lte(nrow(suspect_pairs(clean)), 5)
  wrong <- sample(which(clean > stats::median(clean)), 20)
  d <- with_errors(clean, wrong)
  found <- suspect_pairs(d)
  expect_setequal(found$value[1:20], d[wrong])
  expect_false(is.unsorted(-found$blame))
  ends <- cbind(found$from, found$to)
  expect_identical(as.matrix(d)[ends], found$value)
  expect_identical(
    as.matrix(repair_dissimilarity(d, "suspects"))[ends], found$refit
  )
})

test_that("the known errors of eurodist are found", {
  found <- suspect_pairs(eurodist)
  expect_identical(
    paste(found$from, found$to),
    c(
      "Cologne Geneva", "Athens Rome", "Copenhagen Hook of Holland",
      "Lisbon Lyons"
    )
  )
})

test_that("published matrices change little", {
  for (file in c("vertebrates17.dist", "89_Adeno_E3_CR1.phy.gz")) {
    d <- read_phylip(file)
    expect_lte(nrow(suspect_pairs(d)), length(d) / 1000)
  }
})

test_that("the order of the taxa and the unit do not matter", {
  withr::local_seed(5)
  repair <- function(d) unname(as.matrix(repair_dissimilarity(d, "suspects")))
  changed <- 0
  expect_all(rep(c(6, 9, 14, 30), 5), function(n) {
    d <- tree_metric(n, function(count) sample(2, count))
    d <- round(with_errors(with_noise(d, 0.05), sample(length(d), n / 3)))
    d <- unname(as.matrix(d))
    repaired <- repair(d)
    changed <<- changed + sum(repaired != d)
    shuffle <- sample(n)
    identical(repair(d[shuffle, shuffle]), repaired[shuffle, shuffle]) &&
      identical(repair(d * 2^1000), repaired * 2^1000) &&
      isTRUE(all.equal(repair(d / 7), repaired / 7))
  })
  expect_gt(changed, 100)
})

test_that("identical taxa stay identical", {
  withr::local_seed(6)
  d <- as.matrix(with_errors(with_noise(tree_metric(40), 0.03), c(5, 20, 30)))
  twice <- c(1, seq_len(40))
  repaired <- repair_dissimilarity(unname(d[twice, twice]), "suspects")
  repaired <- unname(as.matrix(repaired))
  expect_false(identical(repaired[1, ], unname(d[1, twice])))
  expect_identical(repaired[1, ], repaired[2, ])
})

test_that("codes for a missing value are refitted", {
  tree <- stats::cophenetic(stats::hclust(eurodist))
  for (code in c(0, 99999, 1e100)) {
    d <- replace(tree, c(30, 100), code)
    expect_equal(c(repair_dissimilarity(d, "suspects")), c(tree))
  }
})

test_that("the result is the same on one thread and on two", {
  withr::local_seed(7)
  d <- with_errors(with_noise(tree_metric(70), 0.1), sample(2000, 100))
  expect_identical(
    withr::with_options(list(chordal.threads = 1), suspect_pairs(d)),
    withr::with_options(list(chordal.threads = 2), suspect_pairs(d))
  )
})

test_that("suspects print, whole or in part", {
  found <- suspect_pairs(eurodist)
  expect_output(print(found), "4 suspects among the 210 pairs of 21 taxa")
  expect_output(print(found, n = 1), "Geneva.*and 3 more")
  expect_output(print(found["blame"]), "blame")
  expect_output(print(suspect_pairs(matrix(0))), "0 suspects")
})

test_that("the plot names the taxa and counts the suspects", {
  found <- suspect_pairs(eurodist)
  expect_true(all(c("Geneva", "too large") %in% text_on_plot(found)))
  expect_match(text_on_plot(found[1, ]), "1 suspect among", all = FALSE)
  expect_false("Geneva" %in% text_on_plot(found, labels = FALSE))
  line <- replace(stats::dist(1:70), 40, 200)
  expect_setequal(
    grep("^[0-9]+$", text_on_plot(suspect_pairs(line)), value = TRUE),
    c("1", "41")
  )
  expect_match(
    text_on_plot(suspect_pairs(stats::dist(c(0, 0)))), "0 suspects",
    all = FALSE
  )
  expect_refused(plot(found["blame"]), "lost")
  expect_refused(plot(suspect_pairs(matrix(0))), "no pair")
})

test_that("bad input is refused, and failures leak nothing", {
  expect_refused(suspect_pairs(replace(eurodist, 1, NA)), "Athens and Barcel")
  expect_refused(repair_dissimilarity(eurodist, "suspect"), "suspects")
  d <- replace(stats::dist(1:8), 6, 30)
  expect_clean_failures(function() suspect_pairs(d))
})

test_that("the unit does not matter where values tie", {
  withr::local_seed(8)
  expect_all(seq_len(if (on_cran()) 100 else 600), function(case) {
    n <- sample(5:9, 1)
    d <- stats::as.dist(matrix(sample(9, n^2, TRUE), n))
    d <- switch(case %% 3 + 1,
      d,
      d / 10,
      sqrt(d)
    )
    repaired <- repair_dissimilarity(d, "suspects")
    isTRUE(all.equal(repair_dissimilarity(d * 100, "suspects") / 100, repaired))
  })
})
