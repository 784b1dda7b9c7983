file <- tempfile()
for (text in c(
  "p tw 3 1\n1 2", "s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2", "a b\nb c",
  "h 1 -2 0", "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 1",
  "p cnf 2 1\n1 -2 0", "3 2\n2\n1 3\n2", "MARKOV\n2 2 2 1 2 0 1 4 1 1 1 1",
  "variable a { type discrete [1] { x }; } probability (a) {}",
  "node a { states = (\"x\"); } potential (a) {}"
)) {
  writeLines(text, file)
  read_structure(file)
}

chest <- read_network(system.file("extdata", "chest.bif", package = "chordal"))
write_network(chest, file, "net")
query_marginals(read_network(file), list(xray = "clear"))
writeLines("MARKOV\n2 2 2 1 2 0 1 4 1 2 3 4", file)
read_network(file)
