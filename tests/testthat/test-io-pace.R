test_that("every format and compression comes back as it was written", {
  graph <- graph_of("12 13 23 34 56", n = 7)
  for (extension in c(".gr", ".col", ".td", ".gr.gz", ".col.xz", ".TD.bz2")) {
    file <- withr::local_tempfile(fileext = extension)
    write_pace(graph, file)
    expect_identical(adjacency(read_pace(file)), adjacency(graph))
  }
  named <- data.frame(from = c("c", "p", "\u00e9"), to = c("p", "\u00e9", "s"))
  file <- withr::local_tempfile(fileext = ".graph")
  write_pace(named, file)
  expect_identical(
    igraph::as_edgelist(read_pace(file)), unname(as.matrix(named))
  )
})

test_that("a decomposition is written as one tree", {
  file <- withr::local_tempfile(fileext = ".td")
  write_pace(graph_of("12", n = 3), file)
  expect_identical(readLines(file), c("s td 2 2 3", "b 1 1 2", "b 2 3", "1 2"))
})

test_that("files as people save them read as the clean one", {
  clean <- "p tw 4 2\n1 2\n2 3\n"
  variants <- c(
    saved_forms(clean),
    "c a b\n\n p tw 4 2 \n# more\n1 2\n\nc\n2 3",
    "cFILE x\ncomment here\np edge 4 2\nn 1 5\ne 1 2\ne 2 3\n",
    "P EDGE 4 2\nd 2 l2\nv 1 0.5 0.2\nx seed 7\nE 1 2\ne 2 3\n",
    "p tw 4 2\n1 2\n2 1\n2 3\n3 2\n", "p tw 4 4\n1 2\n2 1\n2 3\n3 2\n",
    list(c(charToRaw("c caf"), as.raw(0xe9), charToRaw(paste0("\n", clean))))
  )
  expect_all(variants, function(content) {
    identical(
      adjacency(read_pace(file_with(content))), adjacency(graph_of("12 23", 4))
    )
  })
})

test_that("a damaged file is an error with its line", {
  refused <- function(content, pattern, extension = ".gr") {
    expect_refused(
      read_pace(file_with(content, extension)), pattern, "bad_file"
    )
  }
  refused("p tw 3 3\n1 2\n2 3\n", "Line 3 .* 2 of the 3 edges")
  refused("c\np tw 3 2\n1 2\n2 4\n", "Line 4 .*4.* from 1 to 3")
  refused("p tw 3 2\n1 2\n2", "Line 3 .* two ends")
  refused("p tw 3 1\n1 2\n2 3\n", "Line 3 .* beyond")
  refused("p tw 3\n", "Line 1 .* header")
  refused("p tw 3 1\n1 2.5\n", "2.5")
  refused("1 2\n", "Line 1 .* header")
  refused("", "header")
  refused("a b\nb\n", "Line 2 .* two names", ".graph")
  refused(as.raw(c(0x61, 0x20, 0xe9)), "Line 1 .* UTF-8", ".graph")
  refused(as.raw(c(0x61, 0, 0x20, 0)), "not text")
  refused("s td 2 2 3\nb 1 1 2\nb 2 2 3\n", "Line 3 .* tree", ".td")
  refused("s td 2 2 3\nb 1 1 2\nb 1 2 3\n1 2\n", "Line 3 .* repeats", ".td")
  refused(
    "s td 4 2 4\nb 1 1 2\nb 2 2 3\nb 3 3 4\nb 4 4 1\n1 2\n2 3\n3 4", "are none",
    ".td"
  )
  refused("p tw 3 3\n1 2\n1 3\n2 1\n3 1", "Line 5 .* 2 of the 3 edges")
  refused("s td 1 3 2\nb 1 1 2 1", "Line 2 .* vertex 1 twice")
  refused("s td 1 4 4\nb 1 1 2", "largest bag of 4", ".td")
  bags <- "s td 3 2 4\nb 1 1 2\nb 3 3 4\nb 2 2 3\n"
  expect_identical(
    adjacency(read_pace(file_with(paste0(bags, "1 2\n3 2")))),
    adjacency(graph_of("12 23 34"))
  )
  refused(paste0(bags, "1 3\n3 2"), "are none")
  refused(paste0(bags, "1 2\n1 2"), "are none")
  refused("s td 1 2 3\nb 1 1 2", "are none")
  expect_refused(read_pace(tempfile()), "no file")
  expect_refused(read_pace(1), "one path")
  expect_refused(
    read_pace(file_with("p tw 99999999999 0")), "vertices", "limit"
  )
})

test_that("a compressed file that is cut short or damaged is an error", {
  for (extension in c(".graph.gz", ".graph.xz", ".graph.bz2")) {
    file <- withr::local_tempfile(fileext = extension)
    write_pace(igraph::make_lattice(c(60, 60)), file)
    bytes <- readBin(file, "raw", file.size(file))
    flipped <- replace(bytes, 100, xor(bytes[[100]], as.raw(16)))
    for (content in list(head(bytes, 500), head(bytes, -1), flipped)) {
      writeBin(content, file)
      expect_error(read_pace(file), class = "chordal_bad_file")
    }
  }
})

test_that("text that starts as bzip2 does is read as text", {
  file <- withr::local_tempfile(fileext = ".graph")
  for (name in c("BZh1", "BZh91AY&SY", "]")) {
    write_pace(data.frame(name, "b"), file)
    expect_identical(igraph::V(read_pace(file))$name, c(name, "b"))
  }
})

test_that("a file of another kind is pointed out", {
  doubted <- function(content, pattern, extension = ".gr") {
    expect_warning(
      graph <- read_pace(file_with(content, extension)), pattern,
      class = "chordal_other_format"
    )
    expect_equal(igraph::ecount(graph), 2)
  }
  doubted("4 4\n2 4\n1 3\n2 4\n1 3\n", "METIS.*read_structure", ".graph")
  doubted("p hs 3 2\n1 2\n2 3\n", "hs")
  doubted("p cnf 3 2\n1 2\n2 3\n", "cnf.*read_structure")
  expect_warning(
    read_structure(file_with("", ".graph")),
    class = "chordal_empty_file"
  )
  refused <- function(content, pattern) {
    expect_refused(read_pace(file_with(content, ".txt")), pattern, "bad_file")
  }
  refused("p cnf 3 2\n1 -2 0\n2 3 0\n", "cnf.*read_structure")
  refused("p hs 3 2\n1 2 3\n2 3\n", "hs")
  refused("3 2\n2\n1 3\n2\n", "METIS")
  refused("net {\n}\n", "Hugin")
})

test_that("a bzip2 file of several streams is read whole", {
  streams <- lapply(c("a b\n", "b c\n"), function(text) {
    memCompress(charToRaw(text), "bzip2")
  })
  file <- file_with(unlist(streams), ".graph.bz2")
  expect_equal(igraph::ecount(read_pace(file)), 2)
})

test_that("writing keeps a file's link and permissions", {
  skip_on_os("windows")
  file <- file_with("old")
  link <- withr::local_tempfile(fileext = ".gr")
  Sys.chmod(file, "600")
  file.symlink(file, link)
  write_pace(graph_of("12"), link)
  expect_identical(readLines(file), c("p tw 2 1", "1 2"))
  expect_identical(format(file.mode(file)), "600")
})

test_that("a write that cannot be done leaves the old file", {
  file <- file_with("old", ".graph")
  expect_refused(write_pace(graph_of("12", 3), file), "vertex 3")
  expect_refused(write_pace(data.frame("a b", "c"), file), "a b")
  expect_identical(readLines(file, warn = FALSE), "old")
  expect_refused(write_pace(graph_of("12"), "graph.txt"), "extension")
  expect_refused(
    write_pace(graph_of("12"), file.path(tempfile(), "a.gr")), "Cannot write"
  )
})

test_that("published files have the published sizes", {
  for (folder in c("dimacs", "pace2017_minfill", "pace2017_treewidth")) {
    optima <- utils::read.csv(benchmark_file(folder, "optima.csv"))
    expect_all(seq_len(nrow(optima)), function(i) {
      graph <- read_pace(benchmark_file(folder, optima$file[[i]]))
      igraph::vcount(graph) == optima$n[[i]] &&
        igraph::ecount(graph) == optima$m[[i]]
    })
  }
})

test_that("a zstd file is read whole, or not at all", {
  # A frame of two raw blocks, as RFC 8878 lays it out.
  frame <- c(
    zstd_magic, as.raw(c(0x20, 8, 0x20, 0, 0)), charToRaw("a b\n"),
    as.raw(c(0x21, 0, 0)), charToRaw("b c\n")
  )
  whole <- vapply(1:40, function(n) is_whole_zstd(rep_len(frame, n)), NA)
  expect_identical(which(whole), c(20L, 40L))
  expect_refused(read_pace(file_with(frame[1:13], "")), "", "bad_file")
  file <- file_with(frame, ".graph.zst")
  if (getRversion() < "4.5") {
    expect_refused(read_pace(file), "4.5", "bad_file")
    expect_refused(write_pace(igraph::make_ring(4), file), "4.5", "bad_file")
  } else {
    expect_equal(igraph::ecount(read_pace(file)), 2)
    write_pace(igraph::make_ring(4), file)
    expect_equal(igraph::ecount(read_pace(file)), 4)
  }
})
