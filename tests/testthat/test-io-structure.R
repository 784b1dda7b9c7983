# One network in each language: a and b are the parents of c, and c of d.
samples <- c(
  bif = paste0(
    "// A sample\nnetwork \"two words\" { property author Ann's { ; }\n",
    "variable a { type discrete [ 2 ] { <5, >=5 }; property at = (1, 2); }\n",
    "variable b {\n type discrete[3] { \"x y\" \"z}\" w }; }\n/* two\nlines */",
    "variable c { type discrete [2] { very low, up/down }; }\n",
    "probability ( a ) { table 0.5, 0.5; }\nprobability (\"b\") { }\n",
    "probability ( c | a, b ) { (<5, w) 0.1, 0.9; }\n",
    "probability ( \"d\" \"c\" ) { table 1 1; }\n",
    "variable \"d\" { type discrete [1] { only }; }\n"
  ),
  net = paste0(
    "% A sample\nnet { label = \"50% } \\\" sure\"; }\n",
    "node a { position = (1 2); states = (\"y\" \"n\"); } % remark\n",
    "discrete node b\n{ states = (\"\" \"(\" \"x\ny\"); }\n",
    "node c { states = (\"1\" \"2\"); }\nnode d { states = (\"1\"); }\n",
    "potential (a) { data = (0.5 0.5); }\npotential (b |) { }\n",
    "potential (c | a b) { data = ((1 0) % a=y\n(0 1)); }\n",
    "potential (d|c) { }\n"
  ),
  uai = paste0(
    "BAYES\n4\n2 3 2 1\n2\n3 0 1 2\n2 2 3\n\n12\n", strrep("0.5 ", 12),
    "\n2\n1e0 1\n"
  ),
  cnf = "c A sample\np cnf 4 3\n1 -2\n3 0 -3 4 0\nc more\n-4 4 0\n",
  metis = "% A sample\n4 4\n2 3\n1 3\n% more\n1 2 4\n3\n",
  mtx = paste0(
    "%%MatrixMarket matrix coordinate real general\n% A sample\n4 4 6\n",
    "1 1 0\n2 1 -1.5\n1 2 2\n1 3 1e-300\n3 2 1\n4 3 7\n"
  )
)
moral <- adjacency(graph_of("12 13 23 34"))

undirected <- function(graph) {
  adjacency(if (igraph::is_directed(graph)) moral_graph(graph) else graph)
}

test_that("each format is told from its content, whatever the extension", {
  for (format in names(samples)) {
    for (extension in c("", ".graph", ".uai")) {
      graph <- read_structure(file_with(samples[[format]], extension))
      expect_identical(undirected(graph), moral)
      expect_identical(igraph::V(graph)$states, switch(format,
        metis = ,
        mtx = NULL,
        cnf = rep(2L, 4),
        c(2L, 3L, 2L, 1L)
      ))
    }
  }
  for (format in c("bif", "net")) {
    expect_identical(
      igraph::as_edgelist(read_structure(file_with(samples[[format]]))),
      cbind(c("a", "b", "c"), c("c", "c", "d"))
    )
  }
})

test_that("files as people save them read as the clean one", {
  for (text in samples) {
    expect_all(c(saved_forms(text), toupper(text)), function(content) {
      identical(undirected(read_structure(file_with(content, ""))), moral)
    })
  }
})

test_that("the states serve the table size", {
  graph <- moral_graph(read_structure(file_with(samples[["bif"]])))
  size <- function(...) minimal_triangulation(graph, ...)$table_size
  expect_identical(size(objective = "table_size"), 2 * 3 * 2 + 2 * 1)
  expect_identical(size(objective = "table_size", states = rep(2, 4)), 12)
  expect_null(size())
})

test_that("the dialects of each format are read", {
  same <- function(content, edges, n = NULL, ...) {
    graph <- read_structure(file_with(content, ".txt"), ...)
    wanted <- if (is.null(n)) graph_of(edges) else graph_of(edges, n)
    expect_identical(undirected(graph), adjacency(wanted))
    graph
  }
  same("4 4\n2 4\n1 3\n2 4\n1 3\n", "12 23 34 14")
  same("4 3\n2 3\n1 3\n1 2\n\n", "12 23 13", 4)
  same("4 1\n\n3\n2\n", "23", 4)
  same("3 2 1\n2 7\n1 7 3 9\n2 9\n", "12 23")
  same("3 2 111 2\n1 5 5 2 7\n1 5 5 1 7 3 9\n1 5 5 2 9\n", "12 23")
  same("3 1 010\n4 2\n4 1\n4", "12", 3)
  same("p cnf 3 2\n1 2 0\n-2 3 0\n%\n0\n", "12 23")
  same("p cnf 3 2\ne 1 2 3 0\n1 2 0\n-2 3\n", "12 23")
  expect_message(same("p cnf 3 2\n1 2 0\n-2 3", "12 23"), "without a 0")
  for (format in list(NULL, "cnf", "wcnf")) {
    same("p wcnf 4 2 9\n4 1 2 0\n9 -2 3 0\n", "12 23", 4, format = format)
    same("p wcnf 4 2\n4 1 2 0 1 -2\n3 0\n", "12 23", 4, format = format)
    same("c new\n7 1 2 0\nh -2 3 0\n", "12 23", format = format)
  }
  expect_warning(same("p xnf 2 1\n1 2 0\n", "12", format = "cnf"), "xnf")
  same("p sp 3 4\na 1 2 7\na 2 1 7\na 2 3 -1.5\na 3 2 1\n", "12 23")
  same("p max 3 2\nn 1 s\nn 3 t\na 1 2 7\na 2 3 1\n", "12 23")
  same("3 2 11\n0.5 2 7.5\n1e3 1 7.5 3 .9\n2 2 .9\n", "12 23")
  same("MARKOV 3 2 2 2 2 2 0 1 2 1 2\n", "12 23")
  same("4 4\n2 4\n1 3\n2 4\n1 3\n", "12 34", format = "pace")
  same("1 2\n2 3\n3 1\n", "12 23 13")
  same("net work\nwork node\n", "12 23")
  expect_equal(igraph::ecount(same("a b\nb a\nb b\nb c", "12 23")), 2)
  same("p tw 3 1\n1 2\n", "12", 3)
  same("s td 1 2 2\nb 1 1 2\n", "12")
  diagram <- same(paste(
    "class X { inputs = (); continuous node a { } decision b {",
    "states = (\"u\" \"v\"); } utility c { } potential (a) { }",
    "potential (b) { } potential (c | a b) { } }"
  ), "12 13 23")
  expect_identical(igraph::V(diagram)$states, c(NA, 2L, NA))
})

test_that("a file that is cut short anywhere is refused, or loses nothing", {
  for (format in names(samples)) {
    bytes <- charToRaw(samples[[format]])
    file <- file_with("", paste0(".", format))
    lengths <- seq(0, length(bytes), by = if (on_cran()) 7 else 1)
    expect_all(lengths, function(length) {
      writeBin(head(bytes, length), file)
      tryCatch(
        identical(undirected(read_structure(file, format)), moral) ||
          # Up to its last family, the BIF sample is a whole network itself.
          (format == "bif" && igraph::ecount(read_structure(file)) == 2),
        chordal_bad_file = function(fault) fault$line >= 1,
        chordal_no_table = function(doubt) format == "bif",
        chordal_open_clause = function(doubt) format == "cnf"
      )
    })
  }
})

test_that("a damaged file is an error with its line", {
  refused <- function(format, from, to, line, pattern) {
    damaged <- sub(from, to, samples[[format]], fixed = TRUE)
    fault <- expect_refused(
      read_structure(file_with(damaged, paste0(".", format))),
      paste0("Line ", line, " .*", pattern), "bad_file"
    )
    expect_identical(fault$line, as.integer(line))
  }
  refused("bif", "[ 2 ]", "[ 4 ]", 3, "promises 4 states, but lists 2")
  refused("bif", "a, b )", "a, e )", 10, "\"e\", which is never declared")
  refused("bif", "a, b )", "a, a )", 10, "\"a\" twice")
  refused("bif", "a, b )", "a, b", 10, "a parent")
  refused("bif", "variable c", "variable a", 7, "\"a\" a second time")
  refused("bif", "(\"b\")", "(a)", 9, "parents of \"a\" a second time")
  refused("bif", "lines */", "lines", 6, "comment")
  refused("bif", "type discrete [1] { only };", "", 12, "without its states")
  refused("net", "(c | a b)", "(c a | b)", 11, "a parent")
  refused("net", "(d|c)", "(d c)", 13, "\"d\" and \"c\" one joint potential")
  refused(
    "net", "node d {", "instance d: e (x = a) {", 8, "instance node \"d\""
  )
  refused("net", "states = (\"1\");", "", 8, "without its states")
  refused("net", "(1 2);", "(1 2)", 3, "`;`")
  refused("net", "potential (d|c) { }", "", 13, "`potential` block of \"d\"")
  refused("uai", "2 2 3", "2 2 4", 6, "a variable from 0 to 3")
  refused("uai", "2 2 3", "2 2 2", 6, "variable 2 twice")
  refused("uai", "2 3 2 1", "2 4 2 1", 8, "12 entries, .* 16 cells")
  refused("uai", "1e0", "x", 11, "an entry")
  refused("uai", "1e0 1", "1 1 x", 11, "nothing more")
  refused("cnf", "-3 4", "-3 5", 4, "literal 5")
  refused("cnf", "-2", "-x", 3, "a literal")
  refused("cnf", "4 3", "4 2", 6, "beyond the 2")
  refused("cnf", "4 3", "4 5", 6, "3 of the 5 clauses")
  refused("metis", "4 4", "4 5", 2, "promises 5 edges, but the file has 4")
  refused("metis", "1 2 4", "1 4", 4, "neighbour 3, whose own line 6")
  refused("metis", "4 4", "4 4 12", 2, "binary digits")
  refused("metis", "4 4", "4 4 1", 6, "a weight")
  refused("metis", "4\n3\n", "4\n3\n1\n", 8, "beyond the 4")
  refused("mtx", "4 4 6", "4 5 6", 3, "4 by 5")
  refused("mtx", "4 4 6", "4 4 7", 9, "6 of the 7 entries")
  refused("mtx", "4 4 6", "4 4 5", 9, "beyond")
  refused("mtx", "real", "pattern", 4, "the end of the entry")
  refused("mtx", "-1.5", "-1,5", 5, "a value")
  expect_refused(read_structure(file_with(""), "xml"), "format")
})

test_that("a header claims no memory", {
  for (text in c(
    "p cnf 9999999999 1", "MARKOV\n9999999999", "9999999999 1\n2",
    "3 99999999999\n2", "s td 99999999999 1 1"
  )) {
    expect_refused(read_structure(file_with(text)), "limit", "limit")
  }
  for (text in c(
    "p cnf 99999999 1", "MARKOV\n99999999", "99999999 1\n2",
    "s td 1999999999 1 1", "p tw 99999999 2\n1 2"
  )) {
    expect_refused(read_structure(file_with(text)), "ends the file", "bad_file")
  }
  clause <- paste("p cnf 30000 1\n", paste(1:30000, collapse = " "), "0")
  expect_refused(read_structure(file_with(clause)), "edges", "limit")
})

test_that("failures while reading are clean", {
  for (text in c(samples, "p tw 2 1\n1 2", "s td 1 1 1\nb 1 1", "a b")) {
    file <- file_with(text, "")
    expect_clean_failures(function() read_structure(file), every = 20)
  }
})

test_that("published networks have the published arcs and states", {
  files <- c("alarm.bif.gz", "alarm.net", "child.bif.gz", "insurance.net")
  for (file in files) {
    graph <- read_structure(benchmark_file("networks", file))
    published <- function(part) {
      name <- sub("[.].*", paste0("_", part, ".csv"), file)
      utils::read.csv(benchmark_file("bayesnets", name))
    }
    arcs <- igraph::as_edgelist(graph)
    expect_identical(
      sort(paste(arcs[, 1], arcs[, 2])),
      sort(do.call(paste, published("edges")))
    )
    expect_identical(
      sort(paste(igraph::V(graph)$name, igraph::V(graph)$states)),
      sort(do.call(paste, published("states")))
    )
  }
})

test_that("published UAI files have the pairs of their factors", {
  for (name in c("ChestClinic.uai", "grid4x4.uai", "pedigree1.uai")) {
    file <- benchmark_file("networks", name)
    numbers <- scan(file, skip = 1, quiet = TRUE)
    n <- numbers[[1]]
    wanted <- matrix(FALSE, n, n)
    at <- n + 3
    for (k in seq_len(numbers[[n + 2]])) {
      scope <- numbers[at + seq_len(numbers[[at]])] + 1
      wanted[scope, scope] <- TRUE
      at <- at + length(scope) + 1
    }
    diag(wanted) <- FALSE
    graph <- read_structure(file)
    expect_identical(adjacency(graph), wanted)
    expect_equal(igraph::V(graph)$states, numbers[1 + seq_len(n)])
  }
})

test_that("a METIS file that is cut early is not silently a list of edges", {
  file <- file_with("12 3", ".graph")
  expect_refused(read_structure(file), "0 of the 12 vertices", "bad_file")
  expect_warning(graph <- read_structure(file_with("12 30\n2 5\n", "")), "cut")
  expect_equal(igraph::ecount(graph), 2)
  expect_equal(igraph::ecount(read_structure(file, "pace")), 1)
  expect_equal(igraph::ecount(read_structure(file_with("1 2", ""))), 1)
})

test_that("every kind of Matrix Market file is read", {
  read <- function(banner, body) {
    text <- paste0("%%MatrixMarket matrix ", banner, "\n", body, "\n")
    adjacency(read_structure(file_with(gsub(",", "\n", text), "")))
  }
  path <- adjacency(graph_of("12 23"))
  expect_identical(read("array real general", "3 3,1,0,0,2,0,0,0,3,0"), path)
  expect_identical(read("array integer symmetric", "3 3,1,2,0,4,5,6"), path)
  expect_identical(read("array real skew-symmetric", "3 3,1,0,1"), path)
  expect_identical(read("coordinate pattern symmetric", "3 3 2,2 1,3 2"), path)
  expect_message(
    found <- read(
      "coordinate complex hermitian", "3 3 3,2 1 0 1,3 2 1 0,3 1 0 0"
    ),
    class = "chordal_stored_zeros"
  )
  expect_identical(found, path)
})

test_that("published matrices have the entries that Matrix reads", {
  skip_if_not_installed("Matrix")
  for (file in list.files(benchmark_file("matrices"), full.names = TRUE)) {
    wanted <- Matrix::summary(
      Matrix::drop0(Matrix::tril(Matrix::readMM(file), -1))
    )
    graph <- suppressMessages(read_structure(file))
    ends <- igraph::as_edgelist(graph)
    key <- function(a, b) sort(pmin(a, b) * 1e5 + pmax(a, b))
    expect_identical(key(ends[, 1], ends[, 2]), key(wanted$i, wanted$j))
  }
})
