# The graphs and data that are measured.

data_file <- function(...) {
  if (!dir.exists(data_folder())) {
    stop(errorCondition("CHORDAL_DATA names no folder", class = "no_data"))
  }
  file.path(data_folder(), ...)
}

shuffled <- function(graph) {
  igraph::permute(graph, sample.int(igraph::vcount(graph)))
}

grids <- function(...) {
  sides <- list(...)
  names(sides) <- paste("grid", vapply(sides, paste, "", collapse = " x "))
  lapply(sides, igraph::make_lattice)
}

random_graphs <- function(n, edge_counts) {
  names(edge_counts) <- sprintf("G(%s, %s)", figure(n), figure(edge_counts))
  lapply(edge_counts, igraph::sample_gnm, n = n)
}

# Every vertex is adjacent to the `width` on either side of it.
band_graph <- function(n, width) igraph::make_lattice(n, nei = width)

matrix_graphs <- function() {
  files <- list.files(data_file("matrices"), full.names = TRUE)
  names(files) <- sub("[.].*", "", basename(files))
  lapply(files, function(file) {
    stored <- Matrix::readMM(file)
    entries <- Matrix::summary(stored)
    is_edge <- if (is.null(entries$x)) TRUE else entries$x != 0
    ends <- rbind(entries$i[is_edge], entries$j[is_edge])
    igraph::simplify(
      igraph::make_graph(ends, n = nrow(stored), directed = FALSE)
    )
  })
}

bayesian_network <- function(name) {
  read <- function(part) {
    utils::read.csv(data_file("bayesnets", paste0(name, "_", part, ".csv")))
  }
  moral_graph(
    igraph::graph_from_data_frame(read("edges"), vertices = read("states"))
  )
}

mlbench_data <- function(name) {
  data <- get(
    utils::data(list = name, package = "mlbench", envir = environment())
  )
  droplevels(stats::na.omit(data))
}

binary_file <- function(name) {
  as.matrix(utils::read.csv(data_file("discrete", name), header = FALSE))
}

# Each column copies a random earlier one in 60% of the rows.
binary_data <- function(n, p) {
  data <- matrix(0L, n, p)
  for (j in seq_len(p)) {
    noise <- as.integer(stats::runif(n) < 0.5)
    source <- data[, sample.int(max(j - 1L, 1L), 1L)]
    data[, j] <- if (j == 1L) {
      noise
    } else {
      ifelse(stats::runif(n) < 0.6, source, noise)
    }
  }
  data
}

# Rows from a random decomposable model, whose graph is the attribute "graph".
gaussian_data <- function(n, p) {
  graph <- sample_chordal(p, max_clique = 5, density = 0.6)
  data <- matrix(NA_real_, n, p)
  for (v in rev(check_chordal(graph)$order)) {
    parents <- as.integer(igraph::neighbors(graph, v))
    parents <- parents[!is.na(data[1L, parents])]
    slopes <- stats::runif(length(parents), 0.3, 0.8) *
      sample(c(-1, 1), length(parents), TRUE)
    data[, v] <- scale(
      data[, parents, drop = FALSE] %*% slopes + stats::rnorm(n)
    )
  }
  structure(data, graph = graph)
}
