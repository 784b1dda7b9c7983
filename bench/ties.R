# Ranks on columns with ties and spikes.

with_ranks <- function(data, ...) {
  without_remarks(select_decomposable(data, transform = "rank", ...))
}

# Two dependent columns that are zero in `share` of the rows, a plain one that
# depends on both, and noise.
spiked_data <- function(n, share, noise) {
  common <- stats::rnorm(n)
  score <- function() 0.7 * common + sqrt(0.51) * stats::rnorm(n)
  spike <- function(x) pmax(x - stats::quantile(x, share, names = FALSE), 0)^2
  data.frame(
    a = spike(score()), b = spike(score()), plain = score(), noise = noise(n)
  )
}

table_ties_noise <- function(runs = 100L) {
  noises <- list(
    continuous = stats::rnorm,
    discrete = function(n) factor(sample.int(3L, n, TRUE))
  )
  shares <- c("50" = 0.5, "90" = 0.9, "99.5" = 0.995)
  by_row(shares, "% of one value", function(share) {
    joined <- lapply(noises, function(noise) {
      is_joined <- replicate(runs, {
        data <- spiked_data(2000L, share, noise)
        tested <- without_remarks(
          forward_select(data, "test", transform = "rank")
        )
        vapply(list(BIC = with_ranks(data), test = tested), function(fit) {
          igraph::degree(as.igraph(fit), "noise") > 0
        }, NA)
      })
      100 * rowMeans(is_joined)
    })
    cells <- unlist(joined)
    as.list(stats::setNames(cells, sub("[.]", ", ", names(cells))))
  })
}

# A chain of five normal scores, each cut at the same quantiles. The chain's own
# edges are given nothing else, so their estimates are plain correlations.
table_ties_ordinal <- function(runs = 100L, n = 2000L) {
  truth <- c(0.8, 0.6, 0.4, 0.2)
  scales <- list(
    "3 even levels" = 1:2 / 3, "5 even levels" = 1:4 / 5,
    "4 skewed levels" = c(0.6, 0.85, 0.95), "7 even levels" = 1:6 / 7
  )
  by_row(scales, "scale", function(cuts) {
    edges <- do.call(rbind, replicate(runs, simplify = FALSE, {
      scores <- matrix(stats::rnorm(5L * n), ncol = 5L)
      for (j in 1:4) {
        scores[, j + 1L] <- truth[[j]] * scores[, j] +
          sqrt(1 - truth[[j]]^2) * scores[, j + 1L]
      }
      data <- lapply(as.data.frame(scores), function(x) {
        ordered(findInterval(x, stats::qnorm(cuts)))
      })
      generics::tidy(without_remarks(fit_decomposable(
        list2DF(data), ~ V1:V2 + V2:V3 + V3:V4 + V4:V5,
        transform = "rank"
      )))
    }))
    known <- truth[match(pmin(edges$from, edges$to), paste0("V", 1:4))]
    error <- edges$estimate - known
    list(
      "mean absolute error" = mean(abs(error)),
      "largest bias" = max(abs(tapply(error, known, mean))),
      "% covered" = 100 * mean(edges$conf.low < known & known < edges$conf.high)
    )
  })
}

# The largest difference between two columns' distribution functions.
distribution_gap <- function(drawn, real) {
  real <- real[!is.na(real)]
  values <- sort(unique(real))
  below <- function(x) stats::ecdf(match(x, values))(seq_along(values))
  if (anyNA(match(drawn, values))) {
    below <- function(x) stats::ecdf(as.double(x))(as.double(values))
  }
  max(abs(below(drawn) - below(real)))
}

keeps_type_and_range <- function(made, real) {
  all(mapply(function(new, old) {
    identical(class(new), class(old)) && if (is.numeric(old)) {
      all(new >= min(old, na.rm = TRUE) & new <= max(old, na.rm = TRUE))
    } else {
      all(new %in% old[!is.na(old)])
    }
  }, made[names(real)], real))
}

table_ties_draws <- function(draws = 50000L) {
  tables <- list(
    ames = package_data("ames", "modeldata"), Boston = MASS::Boston,
    concrete = package_data("concrete", "modeldata"),
    mlc_churn = package_data("mlc_churn", "modeldata"),
    attrition = package_data("attrition", "modeldata"),
    Glass = mlbench_data("Glass")
  )
  by_row(tables, "data", function(data) {
    drawn <- without_remarks(simulate(with_ranks(data), draws))
    gaps <- mapply(distribution_gap, drawn[names(data)], data)
    list(
      columns = ncol(data),
      "types and ranges kept" = format(keeps_type_and_range(drawn, data)),
      "largest gap" = max(gaps), "in column" = names(which.max(gaps))
    )
  })
}

table_ties_time <- function() {
  tables <- list(
    bfi = package_data("bfi", "psych")[1:25],
    ames = package_data("ames", "modeldata"),
    "20,000 x 40 without ties" = exp(gaussian_data(20000, 40))
  )
  measure <- function(data) {
    min(replicate(3L, {
      timed(select_decomposable(data, transform = "rank"))$seconds
    }))
  }
  environment(measure) <- globalenv()
  by_row(tables, "data", function(data) {
    own <- in_current(measure, data)
    list(seconds = own, "over the release's" = own / in_release(measure, data))
  })
}
