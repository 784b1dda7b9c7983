# One network in each format: a and b are the parents of c.
wanted <- local({
  levels <- list(c = c("u", "v"), a = c("y", "n"), b = c("p", "q", "r"))
  share <- c(0.1, 0.4, 0.2, 0.5, 0.3, 0.6)
  list(
    a = array(c(0.25, 0.75), 2, levels["a"]),
    b = array(c(0.2, 0.3, 0.5), 3, levels["b"]),
    c = array(rbind(share, 1 - share), c(2, 2, 3), levels)
  )
})
entries <- ".1 .9 .2 .8 .3 .7 .4 .6 .5 .5 .6 .4"
networks <- vapply(FUN = paste0, FUN.VALUE = "", "\n", collapse = "", X = list(
  bif = c(
    "network x { }", "variable a { type discrete [2] { y, n }; }",
    "variable b { type discrete [3] { p, q, r }; }",
    "variable c { type discrete [2] { u, v }; }",
    "probability (a) { table 0.25, 0.75; }",
    "probability (b) { table 0.2, 0.3, 0.5; }", "probability (c | a, b) {",
    "(n, r) .6, .4; (y, p) .1, .9; (y, q) .2, .8;",
    "(y, r) .3, .7; (n, p) .4, .6; (n, q) .5, .5;", "}"
  ),
  net = c(
    "net { }", 'node a { states = ("y" "n"); }',
    'node b { states = ("p" "q" "r"); }', 'node c { states = ("u" "v"); }',
    "potential (a) { data = (0.25 0.75); }",
    "potential (b) { data = (0.2 0.3 0.5); }", "potential (c | a b) {",
    "data = (((.1 .9) (.2 .8) (.3 .7))", "((.4 .6) (.5 .5) (.6 .4)));", "}"
  ),
  uai = c(
    "BAYES", "3", "2 3 2", "3", "1 0", "1 1", "3 0 1 2", "2 0.25 0.75",
    "3 0.2 0.3 0.5", "12", entries
  ),
  xmlbif = c(
    '<?xml version="1.0"?><!-- <TABLE> --><BIF VERSION="0.3"><NETWORK>',
    "<VARIABLE><NAME>a</NAME><OUTCOME>y</OUTCOME><OUTCOME>n</OUTCOME>",
    '</VARIABLE><VARIABLE TYPE="nature"><NAME>b</NAME><OUTCOME>p</OUTCOME>',
    "<OUTCOME>q</OUTCOME><OUTCOME>r</OUTCOME></VARIABLE><VARIABLE>",
    "<NAME> c </NAME><OUTCOME>u</OUTCOME><OUTCOME>v</OUTCOME></VARIABLE>",
    "<DEFINITION><FOR>a</FOR><TABLE>0.25 0.75</TABLE></DEFINITION>",
    "<DEFINITION><FOR>b</FOR><TABLE>0.2 0.3 0.5</TABLE></DEFINITION>",
    "<DEFINITION><FOR>c</FOR><GIVEN>a</GIVEN><GIVEN>b</GIVEN>",
    paste0("<TABLE>", entries, "</TABLE></DEFINITION></NETWORK></BIF>")
  ),
  xdsl = c(
    '<smile version="1.0"><nodes><cpt id="a"><state id="y"/><state id="n"/>',
    "<probabilities>0.25 0.75</probabilities></cpt>",
    '<cpt id="b"><state id="p"/><state id="q"/><state id="r"/>',
    "<probabilities>0.2 0.3 0.5</probabilities></cpt>",
    '<cpt id="c"><state id="u"/><state id="v"/><parents>a b</parents>',
    paste0("<probabilities>", entries, "</probabilities></cpt></nodes>"),
    '<extensions><node id="c"><state id="w"/></node></extensions></smile>'
  )
))
has_xml <- requireNamespace("xml2", quietly = TRUE)
formats <- utils::head(names(networks), if (has_xml) 5 else 3)

# A file of the sample with some texts, the names of `...`, replaced.
altered <- function(format, ..., envir = parent.frame()) {
  text <- networks[[format]]
  changes <- c(...)
  for (from in names(changes)) {
    stopifnot(grepl(from, text, fixed = TRUE))
    text <- gsub(from, changes[[from]], text, fixed = TRUE)
  }
  file_with(text, "", envir)
}

numbers <- function(tables) unname(lapply(tables, as.vector))

expect_same_numbers <- function(file) {
  network <- read_network(file)
  expect_equal(numbers(coef(network)), numbers(wanted))
  expect_equal(
    igraph::ecount(read_structure(file)), 2 + (network$data$names[[1]] == "V0")
  )
  invisible(coef(network))
}

test_that("every format gives the same tables, however it is saved", {
  for (format in formats) {
    found <- expect_same_numbers(altered(format))
    if (format != "uai") {
      expect_equal(found, wanted)
    }
    forms <- saved_forms(networks[[format]])
    if (startsWith(format, "x")) {
      forms <- forms[-8] # XML has no other spaces
    }
    expect_all(forms, function(content) {
      identical(coef(read_network(file_with(content, ""))), found)
    })
  }
})

test_that("the dialects of BIF are read", {
  same <- function(...) expect_same_numbers(altered("bif", ...))
  same("(n, q) .5, .5;" = "default .5 .5")
  same(
    "(n, r) .6, .4; (y, p) .1, .9; (y, q) .2, .8;" = "table .1 .2 .3 .4 .5 .6",
    "(y, r) .3, .7; (n, p) .4, .6; (n, q) .5, .5;" = ".9 .8 .7 .6 .5 .4;"
  )
  found <- same(
    "y," = "(0,40],", "n }" = "(40,90] }", "(n," = "((40,90],",
    " a {" = " height(cm) {", "(a)" = "(height(cm))",
    " b {" = " blood pressure {",
    "(b)" = "( blood pressure )", "a, b)" = "height(cm), blood pressure)"
  )
  expect_identical(dimnames(found$c)[-1], list(
    "height(cm)" = c("(0,40]", "(40,90]"), "blood pressure" = c("p", "q", "r")
  ))
  same(
    "network x { }" = "A \"network. Ann's variable\nprobability (see below)",
    "variable b" = "this variable\nvariable b", "\n}" = "\n} the end: 5\""
  )
  same("{ type" = '{ property size = 5"; property " ; type')
  same("{ t" = '{ property path = "c:\\"; property c:\\; t')
  same("{ t" = '{ property "one;\n two"; t')
  same(
    " [" = ", [|", "] {" = ",]| {", "| a, b) {" = ", a | b |), {,",
    "le 0" = "le, 0"
  )
  same("{ y, n }" = '{ "y" | n }', "(y, p)" = '("y" p)', "0.25" = "2.5e-1")
})

test_that("the dialects of Hugin and UAI are read", {
  same <- function(...) expect_same_numbers(altered(...))
  same("net", "{ states" = '{ label = "a\\"; states')
  same("net", "{ states" = '{ label = "a\\";\n note = "\\"b\\"; c"; states')
  same("net", "{ data" = "{ model_data = (if (a == b, 1, 0)); data")
  found <- same(
    "net", '"y" "n");' = '"" ""); state_values = (5 9);', '"u" "v"' = '"" ""'
  )
  expect_identical(
    dimnames(found$c)[1:2], list(c = c("0", "1"), a = c("5", "9"))
  )
  expect_warning(
    same("net", "0.25 0.75" = "10 30"), class = "chordal_counts_normalised"
  )
  same("uai", "BAYES" = "BAYES # kind", "1 0\n" = "1 0#a\n", ".5 .5" = "(.5:2)")
  same("uai", ".6 .4\n" = ".6 .4\n1 2 0\n")
  expect_warning(read_network(altered("uai", ".4\n" = ".4 0\n")), "too many")
})

test_that("a Markov network keeps its distribution and its constant", {
  expect_all(seq_len(if (on_cran()) 5 else 30), function(seed) {
    withr::local_seed(seed)
    levels <- lapply(
      sample(3, 6, TRUE), function(k) as.character(seq_len(k) - 1)
    )
    names(levels) <- paste0("V", 0:5)
    scopes <- lapply(sample(3, 7, TRUE), sample, x = 6)
    factors <- lapply(scopes, function(scope) {
      cells <- sample(0:9, prod(lengths(levels[scope])), TRUE)
      array(
        replace(cells, 1, 5), lengths(levels[rev(scope)]), levels[rev(scope)]
      )
    })
    is_sparse <- seed %% 2 == 0
    tables <- lapply(factors, function(table) {
      others <- which(table != 5)
      states <- arrayInd(others, dim(table))[, rev(seq_along(dim(table)))] - 1
      listed <- cbind(matrix(states, length(others)), table[others])
      if (is_sparse) c(
        5, length(others), t(listed)
      ) else c(length(table), table)
    })
    network <- read_network(file_with(paste(c(
      if (is_sparse) "SPARSEMARKOV" else "MARKOV", 6, lengths(levels), 7,
      unlist(Map(c, lengths(scopes), lapply(scopes, `-`, 1))), unlist(tables)
    ), collapse = "\n"), ""))
    product <- array_product(factors, levels)
    isTRUE(
      all.equal(network_joint(network) * exp(network$log_constant), product)
    )
  })
  huge <- paste(
    "MARKOV 1 2 3 1 0 1 0 0", strrep("2 1e300 3e300 ", 2), "1 1e300"
  )
  expect_equal(read_network(file_with(huge))$log_constant, 901 * log(10))
  expect_refused(read_network(file_with("MARKOV 1 2 1 1 0 2 0 0")), "zero")
})

test_that("a fault of a table names its variable and its line", {
  refused <- function(format, change, line, pattern) {
    if (format %in% formats) {
      fault <- expect_refused(
        read_network(altered(format, change)), pattern, "bad_file"
      )
      expect_identical(fault$line, as.integer(line))
    }
  }
  lines <- c(bif = 5, net = 5, uai = 8, xmlbif = 6, xdsl = 2)
  for (format in formats) {
    name <- if (format == "uai") '"V0"' else '"a"'
    line <- lines[[format]]
    refused(format, c("0.25" = "-0.25"), line, paste0("negative.*", name))
    refused(format, c("0.25" = "0.35"), line, paste(name, "that sum to 1.1"))
    refused(
      format, c("0.25" = "nan"), line, paste("entry of the table of", name)
    )
    if (format != "uai") {
      refused(format, c("0.25" = "0.2 0.05"), line, paste0("3 entries.*", name))
    }
    rounded <- coef(read_network(altered(format, "0.25" = "0.24")))[[1]]
    expect_equal(as.vector(rounded), c(24, 75) / 99)
  }
  refused("uai", c("2 0.25" = "3 0.25"), 8, '"V0" with 3 entries')
  refused("uai", c("1 1\n" = "1 0\n", "3 0.2 0.3" = "2 0.5"), 9, "too many")
  refused("uai", c(".5 .5" = "(.5:5)"), 11, "run that does not fit")
  refused("bif", c(".4, .6" = ".4, .7"), 9, '"c" given b = p, a = n that sum')
  refused("net", c(".4 .6" = ".4 .7"), 9, '"c" given b = p, a = n that sum')
  refused("bif", c("(n, q)" = "(n, z)"), 9, '"z" in .*"c".* no state of "b"')
  refused("bif", c("(n, q)" = "(n, p)"), 9, 'repeats the row of line 9.*"c"')
  refused("bif", c("(n, q)" = "(n, q, p)"), 9, "2 states")
  refused("bif", c("(n, q) .5, .5;" = ""), 10, '"c" without a row for \\(n')
  refused("bif", c("table 0.25, 0.75;" = ""), 5, '"a" before any entry')
  refused("bif", c("y, n" = "y, y"), 2, '"a" the state "y" twice')
  refused(
    "net", c('"y" "n"' = '"y" "y"'), 5, '"a", which has the state "y" twice'
  )
  refused("net", c("data = (0.25 0.75);" = ""), 5, 'no `data` for .*"a"')
  refused(
    "bif", c("(a) { table" = "(a | c) { default"), 8,
    "closes the cycle [ac] -> [ac]"
  )
  refused("xdsl", c("a b<" = "a d<"), 5, '"d", which is never declared')
  refused("xdsl", c("a b<" = "a c<"), 5, '"c" twice')
  refused("xmlbif", c('"nature"' = '"decision"'), 3, 'decision node "b"')
  refused("xmlbif", c("<FOR>b" = "<FOR>a"), 7, '"a" a second time')
  refused("xmlbif", c("</NETWORK>" = ""), 1, "not well formed")
  for (kind in c("decision", "utility", "continuous node", "instance")) {
    refused(
      "net", c("node b" = paste(kind, "b")), 3,
      paste0(sub(" .*", "", kind), ' node "b"')
    )
  }
  refused("xmlbif", c("DEFINITION" = "OTHER"), 2, '"a", which has no table')
  expect_refused(read_network(file_with("a b\n")), "read_structure", "bad_file")
})

test_that("a variable without a table leaves only a structure", {
  file <- altered("bif", "probability (b) { table 0.2, 0.3, 0.5; }" = "")
  expect_refused(read_network(file), 'block of "b", which line 3', "bad_file")
  expect_warning(graph <- read_structure(file), "b", class = "chordal_no_table")
  expect_equal(igraph::ecount(graph), 2)
})

test_that("a network that is cut short anywhere is refused, or loses nothing", {
  for (format in formats) {
    bytes <- charToRaw(networks[[format]])
    file <- file_with("", paste0(".", format))
    step <- if (on_cran()) 29 else 3
    expect_all(seq(0, length(bytes), by = step), function(n) {
      writeBin(utils::head(bytes, n), file)
      tryCatch(
        all.equal(numbers(coef(read_network(file))), numbers(wanted)),
        chordal_bad_file = function(fault) TRUE
      )
    })
  }
})

test_that("XML loads no entity, and XDSL's fixed nodes are read", {
  skip_if_not(has_xml)
  other <- file_with("secret", ".txt")
  declared <- sprintf('<!DOCTYPE BIF [<!ENTITY x SYSTEM "%s">]><BIF V', other)
  expect_refused(
    read_network(altered("xmlbif", "<BIF V" = declared, ">u<" = ">&x;<")),
    "entity"
  )
  definitions <- file_with('<!ENTITY x "secret">', ".dtd")
  linked <- sprintf('<!DOCTYPE BIF SYSTEM "%s"><BIF V', definitions)
  found <- coef(
    read_network(altered("xmlbif", "<BIF V" = linked, ">u<" = ">u&x;&amp;<"))
  )
  expect_identical(dimnames(found$c)$c, c("u&", "v"))
  fixed <- function(states, kind = "deterministic") {
    sprintf(paste0(
      '<%1$s id="d"><state id="s"/><state id="t"/><parents>b</parents>',
      "<resultingstates>%2$s</resultingstates></%1$s></nodes>"
    ), kind, states)
  }
  read <- function(...) read_network(altered("xdsl", "</nodes>" = fixed(...)))
  expect_equal(as.vector(coef(read("t s t"))$d), c(0, 1, 1, 0, 0, 1))
  expect_refused(read("t s z"), 'unknown state "z" in the table of "d"')
  expect_refused(read("", "noisymax"), 'noisymax node "d"')
})

test_that("tables past the limit are refused before they are made", {
  parents <- paste0("p", 1:40)
  expect_refused(read_network(file_with(paste(c(
    sprintf("variable %s { type discrete [2] { a, b }; }", c("x", parents)),
    "probability (x |", parents, ") { default 0.5, 0.5; }"
  ), collapse = "\n"))), "limit", "limit")
  expect_refused(
    read_network(file_with("MARKOV 1 2000000000 0")), "limit", "limit"
  )
})

test_that("failures while reading a network are clean", {
  for (text in c(networks[1:3], sub("BAYES", "MARKOV", networks[["uai"]]))) {
    file <- file_with(text, "")
    expect_clean_failures(function() read_network(file), every = 10)
  }
})

test_that("published networks agree across formats", {
  skip_if_not(has_xml)
  read <- function(name) read_network(benchmark_file("networks", name))
  same <- function(name, first) {
    expect_all(coef(read(name)), function(table) {
      other <- first[[names(dimnames(table))[[1]]]]
      max(abs(aperm(table, names(dimnames(other))) - other)) < 1e-7
    })
  }
  asia <- coef(read("asia.bif.gz"))
  for (format in c("net", "xml", "xdsl")) {
    same(paste0("pyagrum_asia.", format), asia)
  }
  same("alarm.net", coef(read("alarm.bif.gz")))
  expect_equal(coef(read("dog.xml"))$"dog-out"["true", "true", "false"], 0.97)
  expect_warning(
    pedigree <- read("pedigree1.uai"), class = "chordal_absorbed_evidence"
  )
  expect_lt(pedigree$log_constant, 0)
})
