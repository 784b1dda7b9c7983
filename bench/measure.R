# Time, memory, and how figures are written.

# Elapsed seconds for one evaluation: the median of three batches of at least
# 0.2 s, or the only one if that takes over `long` seconds.
seconds <- function(code, long = 3) {
  code <- substitute(code)
  caller <- parent.frame()
  batch <- function(times) {
    gc()
    start <- Sys.time()
    for (i in seq_len(times)) eval(code, caller)
    as.double(Sys.time() - start, units = "secs") / times
  }
  first <- batch(1L)
  if (first > long) {
    first
  } else {
    stats::median(replicate(3L, batch(ceiling(0.2 / first))))
  }
}

# list(value, seconds) of one evaluation, in processor time over all threads.
timed <- function(code) {
  time <- system.time(value <- suppressMessages(suppressWarnings(code)))
  list(value = value, seconds = max(sum(time[1:2]), 0.001))
}

# The fastest of many calls, for those so short that a garbage collection would
# swamp them.
least_seconds <- function(call) {
  min(replicate(50L, {
    start <- Sys.time()
    call()
    as.double(Sys.time() - start, units = "secs")
  }))
}

# Runs `action(input)` in a new process, where no freed memory is waiting to be
# reused. Gives the most resident `MB` that it adds, its `seconds`, and the
# `summary` of its value. Linux only.
measure_apart <- function(action, input, summarise = is.null) {
  file <- tempfile()
  on.exit(unlink(file))
  saveRDS(input, file, compress = FALSE)
  worker <- parallel::makeCluster(1L)
  on.exit(parallel::stopCluster(worker), add = TRUE)
  measure <- function(action, file, summarise) {
    loadNamespace("chordal")
    input <- readRDS(file)
    status <- function(field) {
      line <- grep(field, readLines("/proc/self/status"), value = TRUE)
      as.double(gsub("\\D", "", line)) / 1024
    }
    gc()
    writeLines("5", "/proc/self/clear_refs") # resets the high-water mark
    before <- status("VmRSS")
    time <- system.time(value <- action(input), gcFirst = FALSE)
    list(
      MB = round(status("VmHWM") - before), seconds = time[["elapsed"]],
      summary = summarise(value)
    )
  }
  environment(measure) <- globalenv()
  parallel::clusterCall(worker, measure, action, file, summarise)[[1L]]
}

peak_memory <- function(action, input) measure_apart(action, input)$MB

# Whole numbers in full, and others to three digits.
figure <- function(values) {
  vapply(values, function(value) {
    if (is.na(value)) {
      return("")
    }
    shown <- if (abs(value) >= 100) round(value) else signif(value, 3L)
    format(shown, big.mark = ",", scientific = FALSE)
  }, "")
}

geometric_mean <- function(ratios) exp(mean(log(ratios)))

# One row for each named item, from `measure(item)`, which gives a named list.
by_row <- function(items, first_column, measure) {
  rows <- lapply(items, function(item) list2DF(measure(item)))
  cbind(
    stats::setNames(data.frame(names(items)), first_column),
    do.call(rbind, unname(rows))
  )
}

table_machine <- function() {
  processor <- grep("model name", readLines("/proc/cpuinfo"), value = TRUE)
  data.frame(
    date = format(Sys.Date()),
    processor = paste(length(processor), "x", sub(".*: ", "", processor[[1L]])),
    R = format(getRversion()), BLAS = basename(extSoftVersion()[["BLAS"]]),
    igraph = format(utils::packageVersion("igraph")),
    gRbase = peer_version("gRbase"), gRim = peer_version("gRim")
  )
}
