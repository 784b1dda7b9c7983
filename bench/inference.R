# Prediction against MASS::lda, and against release 0.2.0.

without_share <- function(data, share) {
  data[] <- lapply(data, function(column) {
    replace(column, stats::runif(length(column)) < share, NA)
  })
  data
}

# The time of a call on a model that has not been used before.
first_seconds <- function(fit, use) {
  seconds({
    fit$unused <- stats::runif(1L)
    use(fit)
  })
}

table_predict <- function() {
  responses <- c(LetterRecognition = "lettr", Satellite = "classes")
  by_row(as.list(Map(c, names(responses), responses)), "data", function(item) {
    data <- mlbench_data(item[[1L]])
    response <- item[[2L]]
    fit <- quiet_forward(data)
    lda <- MASS::lda(stats::reformulate(".", response), data)
    holes <- without_share(data, 0.1)
    peer <- seconds(predict(lda, data))
    time <- seconds(predict(fit, data, response))
    first <- first_seconds(fit, function(fit) predict(fit, data, response))
    list(
      rows = nrow(data), seconds = time, "lda's seconds" = peer,
      ratio = time / peer, "ratio at first use" = first / peer,
      "ratio with 10% missing" = seconds(predict(fit, holes, response)) / peer
    )
  })
}

# Milliseconds to select a model, and to predict one row by it.
time_one_row <- function(data) {
  fit <- chordal::forward_select(data)
  row <- data[1L, ]
  1000 * c(
    select = least_seconds(function() chordal::forward_select(data)),
    predict = least_seconds(function() predict(fit, row, "Class"))
  )
}

table_one_row <- function() {
  dna <- mlbench_data("DNA")
  graph <- quiet_forward(dna)
  released <- in_release(time_one_row, dna)
  own <- in_current(time_one_row, dna)
  by_row(list(DNA = 1L, "DNA, 30 times" = 30L), "data", function(copies) {
    fit <- fit_decomposable(dna[rep(seq_len(nrow(dna)), copies), ], graph)
    row <- dna[1L, ]
    use <- function(fit) predict(fit, row, "Class")
    first <- 1000 * first_seconds(fit, use)
    time <- 1000 * least_seconds(function() use(fit))
    ratios <- c(released[["predict"]] / time, own[[1L]] / released[[1L]])
    ratios[copies > 1L] <- NA
    list(
      "training rows" = nobs(fit), "ms for a row" = time,
      "ms at first use" = first, "times faster than 0.2.0" = ratios[[1L]],
      "selection's time against 0.2.0" = ratios[[2L]]
    )
  })
}
