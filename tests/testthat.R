library(testthat)
library(chordal)

test_check("chordal")
