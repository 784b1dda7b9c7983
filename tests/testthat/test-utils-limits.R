test_that("the help page states the limits that hold", {
  page <- tools::Rd_db("chordal")[["chordal_limits.Rd"]]
  skip_if(is.null(page), "The help is not installed")
  text <- paste(as.character(page), collapse = "")
  stated <- regmatches(
    text, gregexpr("(?<=\\\\tab )[0-9,]+", text, perl = TRUE)
  )
  expect_identical(
    stated[[1]], unname(vapply(.Call(C_limits), format_count, ""))
  )
})

test_that("sizes past the limits are refused under a cap on memory and time", {
  skip_on_cran()
  skip_on_os(c("windows", "mac", "solaris"))
  skip_if(
    nzchar(Sys.getenv("LD_PRELOAD")), "Sanitizers need unlimited address space"
  )
  script <- withr::local_tempfile()
  writeLines(deparse(quote({
    library(chordal)
    star <- igraph::make_star(1e5, "undirected")
    file <- tempfile(fileext = ".gr")
    writeLines("p tw 2000000000 1", file)
    wide <- matrix(0:1, 2, 40)
    d <- dynamic_chordal(40000)
    mesh <- igraph::make_lattice(c(40, 40))
    coins <- matrix(stats::rbinom(1600 * 50, 1, 0.5), 50)
    families <- c(as.list(1:30), Map(c, 31:465, combn(30, 2, simplify = FALSE)))
    tables <- lapply(families, function(family) {
      levels <- stats::setNames(rep(list(1:2), length(family)), family)
      array(0.5, lengths(levels), levels)
    })
    calls <- expression(
      fit_graphical(coins, mesh),
      bayes_network(stats::setNames(tables, 1:465)),
      mix_decomposable(matrix(0:1, 2, 30001)),
      read_pace(file),
      dynamic_chordal(1e9),
      sample_chordal(1e7, 1e4),
      fill_edges(elimination_game(star, 1:1e5)),
      insertable_edges(d),
      minimal_triangulation(igraph::make_ring(3e5), "lb_triang"),
      fitted(forward_select(wide)),
      simulate(forward_select(wide), 1e9),
      minimal_triangulation(igraph::make_ring(2e5), "lb_triang"),
      {
        options(chordal.table_limit = 50000)
        can_insert(d, 1, 2)
      }
    )
    for (call in calls) {
      writeLines(class(tryCatch(eval(call), error = identity))[[1]])
    }
    options(chordal.table_limit = 0)
    cat(can_insert(d, 1, 2))
  })), script)
  output <- system(
    paste(
      "ulimit -v 2000000; ulimit -t 60;",
      shQuote(file.path(R.home("bin"), "Rscript")), shQuote(script)
    ),
    intern = TRUE
  )
  expect_identical(
    output, c(rep("chordal_limit", 11), rep("chordal_out_of_memory", 2), "TRUE")
  )
})

test_that("R's own interrupt checks end a long call, and nothing leaks", {
  skip_on_cran()
  graph <- igraph::make_lattice(c(300, 300))
  gc()
  blocks <- .Call(C_live_blocks)
  withr::defer(setTimeLimit())
  expect_error(
    {
      setTimeLimit(elapsed = 0.3, transient = TRUE)
      minimal_triangulation(graph, effort = 1e6)
    },
    "time limit"
  )
  expect_identical(.Call(C_live_blocks), blocks)
})
