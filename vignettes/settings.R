# What all vignettes share.
knitr::opts_chunk$set(
  collapse = TRUE, comment = "#>", fig.width = 6, fig.height = 4.5
)

# The figures are stored with 16 colours, in a fifth of the room. That keeps the
# installed package under CRAN's 5 MB.
local({
  # The pixels of a file from R's bmp(), as 0xRRGGBB; a column is a line.
  read_bitmap <- function(path) {
    bytes <- as.integer(readBin(path, "raw", file.size(path)))
    field <- function(at, size) sum(bytes[at + 1:size] * 256^(1:size - 1))
    width <- field(18, 4)
    depth <- field(28, 2) / 8
    lines <- matrix(bytes[-seq_len(field(10, 4))], ncol = field(22, 4))
    lines <- lines[seq_len(depth * width), rev(seq_len(ncol(lines)))]
    if (depth == 1) {
      lines <- bytes[54 + outer(1:3, 4 * c(lines), "+")]
    }
    matrix(256^(0:2) %*% matrix(lines, 3), width)
  }

  # Each next colour is one that is common, and far from those chosen.
  reduce_colours <- function(pixels) {
    colours <- unique(c(pixels))
    which_colour <- match(pixels, colours)
    weight <- sqrt(tabulate(which_colour))
    rgb <- rbind(colours %/% 65536, colours %/% 256 %% 256, colours %% 256)
    gap <- rep(1e6, length(colours))
    chosen <- nearest <- integer()
    for (k in 1:16) {
      chosen[[k]] <- which.max(weight * gap)
      distance <- colSums((rgb - rgb[, chosen[[k]]])^2)
      nearest[which(distance < gap)] <- k - 1L
      gap <- pmin(gap, distance)
    }
    list(
      palette = rgb[, chosen],
      places = matrix(nearest[which_colour], nrow(pixels))
    )
  }

  big_endian <- function(x) writeBin(as.integer(x), raw(), 4L, "big")

  # PNG has the checksum of gzip, which ends a file with it and the length.
  png_chunk <- function(type, content) {
    bytes <- c(charToRaw(type), as.raw(content))
    path <- tempfile()
    connection <- gzfile(path, "wb")
    writeBin(bytes, connection)
    close(connection)
    checksum <- rev(readBin(path, "raw", file.size(path)))[5:8]
    c(big_endian(length(content)), bytes, checksum)
  }

  bitmap_to_png <- function(path) {
    image <- reduce_colours(read_bitmap(path))
    places <- image$places
    if (nrow(places) %% 2L == 1L) places <- rbind(places, 0L)
    lines <- 16L * places[c(TRUE, FALSE), ] + places[c(FALSE, TRUE), ]
    header <- c(big_endian(dim(image$places)), as.raw(c(4, 3, 0, 0, 0)))
    writeBin(c(
      as.raw(137), charToRaw("PNG\r\n\032\n"),
      png_chunk("IHDR", header),
      png_chunk("PLTE", image$palette),
      png_chunk("IDAT", memCompress(as.raw(rbind(0L, lines)), "gzip")),
      png_chunk("IEND", raw())
    ), path)
    path
  }

  if (capabilities("cairo")) {
    knitr::opts_chunk$set(
      dev = "bmp", dev.args = list(type = "cairo"), fig.ext = "png",
      fig.process = bitmap_to_png
    )
  }
})
