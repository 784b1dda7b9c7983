# Selection on repeated and incomplete rows, against release 0.2.0.

package_data <- function(name, package) {
  as.data.frame(
    get(utils::data(list = name, package = package, envir = environment()))
  )
}

# c(seconds, BIC) for each table.
select_each <- function(tables) {
  vapply(tables, function(data) {
    run <- timed(select_decomposable(data))
    c(run$seconds, stats::BIC(run$value))
  }, numeric(2L))
}

many_levels <- function(n) {
  level <- sample.int(500L, n, TRUE)
  effect <- stats::rnorm(500L)[level]
  x <- effect + stats::rnorm(n)
  data.frame(
    level = factor(level), x = x, y = x + stats::rnorm(n), z = stats::rnorm(n),
    coin = factor(stats::rbinom(n, 1L, stats::plogis(effect)))
  )
}

two_wide_factors <- function(n) {
  a <- sample.int(250L, n, TRUE)
  shift <- sample.int(250L, n, TRUE, prob = 1 / 1:250)
  data.frame(a = factor(a), b = factor((a + shift) %% 250L))
}

table_repeated <- function(share = 1) {
  nltcs <- as.data.frame(binary_file("nltcs.train.data.gz"))
  drawn <- nltcs[sample.int(nrow(nltcs), 3e5 * share, TRUE), ]
  key <- do.call(paste0, drawn)
  is_first <- !duplicated(key)
  counts <- tabulate(match(key, key[is_first]))
  diamonds <- package_data("diamonds", "ggplot2")
  diamonds <- diamonds[seq_len(nrow(diamonds) * share), ]
  levels <- many_levels(2e4 * share)
  tables <- list(
    "rows drawn from nltcs" = drawn,
    "diamonds, 5% missing" = remove_values(diamonds, 0.05),
    "a factor of 500 levels, 5% missing" = remove_values(levels, 0.05)
  )
  easy <- c(
    timed(select_decomposable(drawn[is_first, ], weights = counts))$seconds,
    select_each(list(diamonds, levels))[1L, ], NA
  )
  factors <- remove_values(two_wide_factors(5000 * share), 0.1)
  fit_factors <- function(data) {
    timed(fit_decomposable(data, ~ a:b, na = "em"))$seconds
  }
  environment(fit_factors) <- globalenv()
  own <- c(select_each(tables)[1L, ], fit_factors(factors))
  released <- c(
    in_release(select_each, tables)[1L, ], in_release(fit_factors, factors)
  )
  data.frame(
    data = c(names(tables), "EM on 250 x 250 levels, 10% missing"),
    rows = vapply(c(tables, list(factors)), nrow, 0L), seconds = own,
    "over the easy form's" = own / easy, "over the release's" = own / released,
    check.names = FALSE
  )
}

bic_tables <- function() {
  from_mlbench <- function(name) package_data(name, "mlbench")
  bfi <- package_data("bfi", "psych")[1:25]
  list(
    Boston = MASS::Boston, Vehicle = from_mlbench("Vehicle"),
    Sonar = from_mlbench("Sonar")[1:60],
    Ionosphere = from_mlbench("Ionosphere")[3:34],
    "bfi, complete rows" = stats::na.omit(bfi), Zoo = from_mlbench("Zoo"),
    airquality = datasets::airquality, bfi = bfi,
    HouseVotes84 = from_mlbench("HouseVotes84"),
    Soybean = from_mlbench("Soybean"),
    PimaIndiansDiabetes2 = from_mlbench("PimaIndiansDiabetes2"),
    credit_data = package_data("credit_data", "modeldata"),
    "Boston, 15% removed" = remove_values(MASS::Boston, 0.15),
    "Vehicle, 15% removed" = remove_values(from_mlbench("Vehicle"), 0.15)
  )
}

table_release_bic <- function(tables = bic_tables()) {
  own <- select_each(tables)
  released <- in_release(select_each, tables)
  missing <- vapply(tables, function(data) 100 * mean(is.na(data)), 0)
  change <- round(own[2L, ] - released[2L, ], 2L)
  ratio <- own[1L, ] / released[1L, ]
  data.frame(
    data = c(names(tables), "mean of the incomplete"),
    "% missing" = c(missing, NA), BIC = c(own[2L, ], NA),
    "less the release's" = c(change, mean(change[missing > 0])),
    "time over its" = c(ratio, geometric_mean(ratio[missing > 0])),
    check.names = FALSE
  )
}
