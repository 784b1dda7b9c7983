# Text files, whatever their compression, Unicode encoding and line ends.

check_path <- function(file) {
  path <- if (!missing(file) && is_string(file)) as.character(file)
  if (is.null(path) || is.na(path) || !validEnc(path)) {
    abort_argument("file", "one path", if (!missing(file)) file)
  }
  path.expand(path)
}

# The extension, past any that compresses.
file_extension <- function(file) {
  sub(".*[.]", "", sub("[.](gz|bz2|xz|zst)$", "", tolower(basename(file))))
}

# Turns the warnings and errors of R's connections into one classed error.
with_file <- function(file, verb, code) {
  outcome <- tryCatch(code, warning = identity, error = identity)
  if (inherits(outcome, "chordal_error")) {
    stop(outcome)
  }
  if (inherits(outcome, "condition")) {
    abort(
      "bad_file", "Cannot {verb} {.file {file}}: {conditionMessage(outcome)}."
    )
  }
  outcome
}

read_raw <- function(file, count) {
  connection <- base::file(file, "rb", raw = TRUE)
  on.exit(close(connection))
  readBin(connection, "raw", count)
}

# R goes by the first bytes alone, and text can start as bzip2 does. But every
# compressed file has a control character among its first sixteen.
is_compressed <- function(file) {
  start <- as.integer(read_raw(file, 16L))
  any(start < 32L & !start %in% c(9L, 10L, 13L)) || is_zstd(file)
}

zstd_magic <- as.raw(c(0x28, 0xb5, 0x2f, 0xfd))

is_zstd <- function(file) identical(read_raw(file, 4L), zstd_magic)

zstd_opener <- function(file) {
  open <- get0("zstdfile", baseenv())
  if (is.null(open)) {
    abort("bad_file", c(
      "{.file {file}} needs zstd, which R has from version 4.5.",
      "Use gzip or xz, or unpack it first."
    ))
  }
  open
}

# Walks the frames and their blocks (RFC 8878), which must end with the file.
is_whole_zstd <- function(packed) {
  at <- 0
  take <- function(count) {
    at <<- at + count
    place <- seq_len(count)
    sum(as.integer(packed[at - count + place]) * 256^(place - 1))
  }
  while (at < length(packed)) {
    if (take(4L) %/% 16 == 0x184d2a5) { # a frame to be skipped
      size <- take(4L)
      at <- at + size
      next
    }
    flags <- take(1L)
    is_single <- flags %/% 32 %% 2
    at <- at + 1 - is_single + c(0, 1, 2, 4)[[flags %% 4 + 1]] +
      c(is_single, 2, 4, 8)[[flags %/% 64 + 1]]
    block <- 0
    while (block %% 2 == 0 && at <= length(packed)) {
      block <- take(3L)
      at <- at + if (block %/% 2 %% 4 == 1) 1 else block %/% 8
    }
    at <- at + 4 * (flags %/% 4 %% 2)
  }
  at == length(packed)
}

# Reads in blocks, so that a small compressed file cannot fill the memory.
read_bytes <- function(file) {
  if (!utils::file_test("-f", file)) {
    abort("bad_file", "There is no file {.file {file}}.")
  }
  check_limit("file_bytes", file.size(file), "bytes", "The file")
  if (!is_compressed(file)) {
    return(read_raw(file, file.size(file)))
  }
  open <- if (is_zstd(file)) zstd_opener(file) else gzfile
  connection <- open(file, "rb")
  on.exit(close(connection))
  blocks <- list(raw())
  total <- 0
  repeat {
    block <- readBin(connection, "raw", 2^22)
    if (length(block) == 0L) {
      check_whole(file, total)
      return(unlist(blocks))
    }
    total <- total + length(block)
    check_limit("file_bytes", total, "bytes or more", "The file")
    blocks[[length(blocks) + 1L]] <- block
  }
}

# R reads a truncated gzip or zstd file, or a damaged bzip2 file, without
# complaint. `total` is the number of bytes that it gave.
check_whole <- function(file, total) {
  magic <- paste(read_raw(file, 3L), collapse = "")
  packed <- function() read_raw(file, file.size(file))
  is_whole <- switch(magic,
    # A gzip file ends with the length of its last member.
    "1f8b08" = sum(as.integer(utils::tail(packed(), 4L)) * 256^(0:3)) <= total,
    "425a68" = identical(bzip2_length(packed()), total),
    "28b52f" = is_whole_zstd(packed()),
    TRUE
  )
  if (!is_whole) {
    abort(
      "bad_file", "The compressed file {.file {file}} is cut short or damaged."
    )
  }
}

# memDecompress() checks what it unpacks, but takes one stream at a time.
bzip2_length <- function(packed) {
  starts <- union(1L, grepRaw("BZh[1-9]1AY&SY", packed, all = TRUE))
  ends <- c(starts[-1L] - 1L, length(packed))
  stream_length <- function(start, end) {
    as.double(length(memDecompress(packed[start:end], "bzip2")))
  }
  tryCatch(sum(mapply(stream_length, starts, ends)), error = function(cause) NA)
}

byte_order_marks <- list(
  "UTF-32LE" = c(0xff, 0xfe, 0, 0), "UTF-32BE" = c(0, 0, 0xfe, 0xff),
  "UTF-16LE" = c(0xff, 0xfe), "UTF-16BE" = c(0xfe, 0xff),
  "UTF-8" = c(0xef, 0xbb, 0xbf)
)

decode_text <- function(bytes, file) {
  for (encoding in names(byte_order_marks)) {
    mark <- as.raw(byte_order_marks[[encoding]])
    if (identical(utils::head(bytes, length(mark)), mark)) {
      bytes <- iconv(
        list(bytes[-seq_along(mark)]), encoding, "UTF-8",
        toRaw = TRUE
      )[[1L]]
      break
    }
  }
  if (is.null(bytes) ||
    length(grepRaw(as.raw(0L), bytes, fixed = TRUE)) > 0L) {
    abort("bad_file", c(
      "{.file {file}} is not text in an encoding that it marks.",
      "Save it as UTF-8."
    ))
  }
  bytes
}

# The text as UTF-8, but for stray bytes, which do no harm in a comment.
read_text <- function(file) {
  decode_text(with_file(file, "read", read_bytes(file)), file)
}

# Writes beside the target and then renames, so that a failure loses nothing.
write_text_lines <- function(lines, file, ending = "\n") {
  open <- switch(sub(".*[.]", "", tolower(file)),
    gz = gzfile,
    bz2 = bzfile,
    xz = xzfile,
    zst = zstd_opener(file),
    base::file
  )
  target <- normalizePath(file, mustWork = FALSE) # follows a symbolic link
  draft <- tempfile(tmpdir = dirname(target))
  on.exit(unlink(draft))
  force(lines)
  with_file(file, "write", {
    connection <- open(draft, "wb")
    tryCatch(
writeLines(enc2utf8(lines), connection, ending, useBytes = TRUE),
      finally = close(connection)
    )
    if (file.exists(target)) {
      Sys.chmod(draft, file.mode(target), use_umask = FALSE)
    }
    file.rename(draft, target)
  })
}
