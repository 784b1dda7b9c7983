# mix_decomposable() with its defaults, against forests, trees and published
# density estimators.

quiet_mixture <- function(...) without_remarks(mix_decomposable(...))

some_rows <- function(data, most) {
  data <- data[sample.int(nrow(data), min(most, nrow(data))), ]
  rownames(data) <- NULL
  data
}

# The rows of `table`, and one more with `average` of each of the `columns`.
with_average <- function(table, label, columns, average = geometric_mean) {
  last <- nrow(table) + 1L
  table[last, columns] <- lapply(table[columns], average)
  table[last, 1L] <- label
  table[] <- lapply(table, function(column) {
    if (is.character(column)) replace(column, is.na(column), "") else column
  })
  table
}

# Prediction -------------------------------------------------------------------

# list(data, response) by name.
prediction_tasks <- function() {
  from_modeldata <- function(name) package_data(name, "modeldata")
  ames <- from_modeldata("ames")
  ames$Sale_Price <- log(ames$Sale_Price)
  churn <- from_modeldata("mlc_churn")
  diamonds <- some_rows(package_data("diamonds", "ggplot2"), 5000L)
  list(
    BostonHousing = list(mlbench_data("BostonHousing"), "medv"),
    concrete = list(from_modeldata("concrete"), "compressive_strength"),
    diamonds = list(diamonds, "price"), ames = list(ames, "Sale_Price"),
    Vehicle = list(mlbench_data("Vehicle"), "Class"),
    Vowel = list(mlbench_data("Vowel")[-1L], "Class"),
    Glass = list(mlbench_data("Glass"), "Type"),
    mlc_churn = list(churn[!grepl("state|charge", names(churn))], "churn"),
    credit_data = list(stats::na.omit(from_modeldata("credit_data")), "Status"),
    attrition = list(from_modeldata("attrition"), "Attrition")
  )
}

prediction_loss <- function(predicted, truth) {
  if (!is.factor(truth)) {
    return(sqrt(mean((predicted - truth)^2)))
  }
  cells <- cbind(seq_along(truth), match(truth, colnames(predicted)))
  -mean(log(pmax(predicted[cells], 0.001, na.rm = TRUE)))
}

predict_split <- function(data, response) {
  is_training <- sample.int(nrow(data)) <= 0.7 * nrow(data)
  training <- data[is_training, ]
  test <- data[!is_training, ]
  truth <- test[[response]]
  own <- timed(mix_decomposable(training, response))
  forest <- timed(ranger::ranger(
    x = training[names(data) != response], y = training[[response]],
    probability = is.factor(truth)
  ))
  ask <- function(...) without_remarks(predict(own$value, test, response, ...))
  loss <- prediction_loss(
    ask(type = if (is.factor(truth)) "prob" else "response"), truth
  )
  is_covered <- NA
  if (!is.factor(truth)) {
    interval <- ask(interval = "prediction")
    is_covered <- interval[, "lwr"] <= truth & truth <= interval[, "upr"]
  }
  forest_loss <- prediction_loss(predict(forest$value, test)$predictions, truth)
  is_large <- if (is.null(test$carat)) NA else test$carat > 1.5
  c(
    loss = loss, "over ranger's" = loss / forest_loss, seconds = own$seconds,
    "time over its" = own$seconds / forest$seconds,
    "% covered" = 100 * mean(is_covered),
    "above 1.5 carats" = 100 * mean(is_covered[is_large])
  )
}

table_mixture_prediction <- function(tasks = prediction_tasks(), splits = 3L) {
  table <- by_row(tasks, "data", function(task) {
    runs <- replicate(splits, predict_split(task[[1L]], task[[2L]]))
    as.list(apply(runs, 1L, geometric_mean))
  })
  with_average(table, "geometric mean", c("over ranger's", "time over its"))
}

# Imputation -------------------------------------------------------------------

imputation_tables <- function(most = 2000L) {
  tables <- lapply(prediction_tasks(), `[[`, 1L)
  tables$mlc_churn <- package_data("mlc_churn", "modeldata")
  lapply(tables[c(
    "BostonHousing", "concrete", "Vehicle", "credit_data", "mlc_churn",
    "diamonds"
  )], some_rows, most)
}

# The loop of missForest (Stekhoven and Buehlmann 2012).
forest_imputation <- function(holed) {
  filled <- holed
  filled[] <- lapply(holed, function(x) {
    seen <- x[!is.na(x)]
    usual <- if (is.factor(x)) names(which.max(table(seen))) else mean(seen)
    replace(x, is.na(x), usual)
  })
  for (j in rep(order(colSums(is.na(holed))), 4L)) {
    is_hole <- is.na(holed[[j]])
    forest <- suppressWarnings(ranger::ranger(
      x = filled[!is_hole, -j], y = holed[[j]][!is_hole], num.trees = 100L
    ))
    filled[[j]][is_hole] <- predict(forest, filled[is_hole, -j])$predictions
  }
  filled
}

table_mixture_imputation <- function(tables = imputation_tables(), runs = 3L) {
  table <- by_row(tables, "data", function(data) {
    found <- replicate(runs, {
      holed <- remove_values(data, 0.15)
      own <- timed(impute_missing(holed))
      stopifnot(keeps_type_and_range(own$value, data))
      forest <- timed(forest_imputation(holed))
      error <- imputation_error(own$value, data, holed)
      c(
        error = error,
        "over the forests'" = error /
          imputation_error(forest$value, data, holed),
        seconds = own$seconds, "time over theirs" = own$seconds / forest$seconds
      )
    })
    as.list(apply(found, 1L, geometric_mean))
  })
  with_average(
    table, "geometric mean", c("over the forests'", "time over theirs")
  )
}

# Pooling ----------------------------------------------------------------------

# Each is list(formula, truth, draw), and draw() gives rows with holes.
pooling_cases <- function() {
  # About 30%, the more the greater `cause` is.
  with_holes <- function(x, cause) {
    chance <- stats::plogis(c(scale(cause)) - 1)
    replace(x, stats::runif(length(x)) < chance, NA)
  }
  boys <- stats::na.omit(mice::boys[c("age", "hgt", "wgt", "hc")])
  curve <- hgt ~ age + I(age^2)
  list(
    boys = list(
      formula = curve, truth = stats::coef(stats::lm(curve, boys)),
      draw = function() {
        data <- boys[sample.int(nrow(boys), replace = TRUE), ]
        data$hgt <- with_holes(data$hgt, data$age)
        data
      }
    ),
    "slope by group" = list(
      formula = y ~ x * group, truth = c(0, 1, 0.5, -1.5),
      draw = function(n = 500L) {
        x <- stats::rnorm(n)
        group <- stats::rbinom(n, 1L, 0.5)
        y <- x + group * (0.5 - 1.5 * x) + stats::rnorm(n)
        data.frame(x = x, group = factor(group), y = with_holes(y, x))
      }
    )
  )
}

table_mixture_pooling <- function(runs = 200L) {
  cases <- pooling_cases()
  do.call(rbind, lapply(names(cases), function(name) {
    case <- cases[[name]]
    covers <- function(sets) {
      fits <- lapply(sets, function(set) stats::lm(case$formula, set))
      pooled <- summary(mice::pool(fits))
      margin <- stats::qt(0.975, pooled$df) * pooled$std.error
      stats::setNames(abs(pooled$estimate - case$truth) < margin, pooled$term)
    }
    covered <- replicate(runs, {
      covers(without_remarks(impute_missing(case$draw(), draws = 10L)))
    })
    data.frame(
      data = name, term = paste0("`", rownames(covered), "`"),
      "% covered" = 100 * rowMeans(covered), check.names = FALSE
    )
  }))
}

# Synthetic rows ---------------------------------------------------------------

# Draws of `y` for the rows `new`, from the leaves of a tree on the rows `old`.
draw_from_leaves <- function(y, old, new) {
  # rpart tries every split of a factor's levels, unless `y` has two classes.
  is_coded <- nlevels(y) > 2L & vapply(old, nlevels, 0L) > 12L
  predictors <- function(rows) {
    rows[is_coded] <- lapply(rows[is_coded], as.integer)
    stats::setNames(rows, paste0("x", seq_along(rows)))
  }
  tree <- rpart::rpart(
    y ~ ., cbind(predictors(old), y = y),
    minbucket = 5L, cp = 1e-8, xval = 0L, maxsurrogate = 0L
  )
  tree$frame$yval <- seq_len(nrow(tree$frame))
  leaves <- split(seq_along(y), factor(tree$where, tree$frame$yval))
  # A row stops above the leaves at a level that its node never saw.
  leaves[lengths(leaves) == 0L] <- list(seq_along(y))
  y[vapply(leaves[predict(tree, predictors(new), "vector")], function(rows) {
    rows[[sample.int(length(rows), 1L)]]
  }, 0L)]
}

# The default of synthpop (Nowok, Raab and Dibben 2016).
tree_synthesis <- function(data) {
  drawn <- data[sample.int(nrow(data), replace = TRUE), ]
  for (j in seq_along(data)[-1L]) {
    before <- seq_len(j - 1L)
    drawn[[j]] <- draw_from_leaves(data[[j]], data[before], drawn[before])
  }
  drawn
}

# A forest's out-of-bag area under the curve, for telling the two apart.
detection <- function(drawn, real) {
  is_real <- rep(c(FALSE, TRUE), c(nrow(drawn), nrow(real)))
  chance <- ranger::ranger(
    x = rbind(drawn, real), y = factor(is_real), probability = TRUE
  )$predictions[, "TRUE"]
  (mean(rank(chance)[is_real]) - (nrow(real) + 1) / 2) / nrow(drawn)
}

table_mixture_synthetic <- function(tables = imputation_tables(), runs = 3L) {
  table <- by_row(tables, "data", function(data) {
    as.list(rowMeans(replicate(runs, {
      is_training <- sample.int(nrow(data)) <= nrow(data) / 2
      training <- data[is_training, ]
      real <- data[!is_training, ]
      drawn <- without_remarks(simulate(quiet_mixture(training), nrow(real)))
      copies <- function(rows) {
        100 * mean(do.call(paste, rows) %in% do.call(paste, training))
      }
      c(
        detection = detection(drawn, real),
        "the trees'" = detection(tree_synthesis(training), real),
        "% copies" = copies(drawn), "among held-out rows" = copies(real)
      )
    })))
  })
  with_average(table, "mean", -1L, mean)
}

# Density and scale ------------------------------------------------------------

table_mixture_density <- function(sets = TRUE) {
  published <- utils::read.csv(data_file("discrete", "published.csv"))[sets, ]
  by_row(split(published, ~ factor(data, data)), "data", function(set) {
    training <- binary_file(paste0(set$data, ".train.data.gz"))
    test <- binary_file(paste0(set$data, ".test.data.gz"))
    # Declared levels give a value that training lacks its own probability.
    as_factors <- function(x) list2DF(lapply(as.data.frame(x), factor, 0:1))
    training <- as_factors(training)
    test <- as_factors(test)
    score <- function(run) {
      mean(without_remarks(predict(run$value, test, type = "log_density")))
    }
    mixture <- timed(mix_decomposable(training))
    single <- timed(select_decomposable(training))
    scores <- c(
      mixture = score(mixture), "one model" = score(single),
      "ID-SPN" = set$id_spn, "best published" = set$best_published
    )
    c(
      lapply(scores, sprintf, fmt = "%.2f"),
      seconds = mixture$seconds,
      "over one model's" = mixture$seconds / single$seconds
    )
  })
}

# Five factors and ten numbers, which bend and differ between four groups.
grouped_rows <- function(n) {
  data <- planted_model(n, 5L, 10L)$data
  group <- sample.int(4L, n, TRUE)
  data[6:10] <- lapply(data[6:10], function(x) x * group + group^2)
  data[11:12] <- lapply(data[11:12], function(x) x^2)
  data
}

table_mixture_scale <- function(sizes = c(1e4, 1e5, 3e5, 1e6)) {
  fit <- function(data) suppressMessages(chordal::mix_decomposable(data))
  environment(fit) <- globalenv()
  by_row(stats::setNames(sizes, figure(sizes)), "rows", function(n) {
    run <- measure_apart(fit, grouped_rows(n))
    list(
      seconds = run$seconds, "for 100,000 rows" = run$seconds * 1e5 / n,
      MB = run$MB
    )
  })
}
