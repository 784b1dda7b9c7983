# XMLBIF 0.3 (Cozman, 1998) and GeNIe's XDSL, read through xml2 into the form
# that the core's readers give, and with the same faults.

fail_xml <- function(line, ...) {
  abort_from_core("bad_file", paste0(line, " ", ...))
}

quote_name <- function(name) encodeString(shorten(name, 40L), quote = "\"")

parse_xml_network <- function(bytes, format, with_tables) {
  check_installed("xml2", "to read XML")
  elements <- xml_elements(bytes)
  root <- c(xmlbif = "bif", xdsl = "smile")[[format]]
  if (!root %in% elements$tag) {
    fail_xml(elements$line[[1L]], "starts a document without a <", root, ">")
  }
  parts <- if (format == "xdsl") xdsl_parts(
    elements
  ) else xmlbif_parts(elements)
  found <- xml_structure(parts, max(elements$line))
  if (with_tables) {
    # pyAgrum 2.3 lets the first parent vary fastest, but it signs its files.
    start <- rawToChar(utils::head(bytes, 200L))
    is_reversed <- format == "xdsl" &&
      grepl("pyAgrum[^0-9]+(1[.]|2[.][0-3][.])", start, useBytes = TRUE)
    found$tables <- xml_tables(parts, found, is_reversed)
  }
  found
}

# The elements in the order of the document: `node`, `tag` and `line`.
xml_elements <- function(bytes) {
  text <- gsub("\r\n?", "\n", rawToChar(bytes), useBytes = TRUE)
  starts_of <- function(pattern) {
    found <- gregexpr(pattern, text, perl = TRUE, useBytes = TRUE)[[1L]]
    list(at = c(found), length = attr(found, "match.length"))
  }
  breaks <- c(0L, starts_of("\n")$at)
  line_at <- function(at) findInterval(at, breaks[breaks >= 0L])
  # An entity could name a file or an address, or grow without bound.
  entity <- starts_of("<!ENTITY")$at[[1L]]
  if (entity > 0L) {
    fail_xml(line_at(entity), "declares an entity, and none is loaded")
  }
  document <- tryCatch(
    read_xml_text(text),
    error = function(cause) {
      problem <- trimws(sub("\\s*\\[[0-9]+\\]$", "", conditionMessage(cause)))
      line <- regmatches(
        problem, regexpr("(?<=line )[0-9]+", problem, perl = TRUE)
      )
      fail_xml(
        c(line, 1L)[[1L]], "starts XML that is not well formed: ", problem
      )
    }
  )
  nodes <- xml2::xml_find_all(document, "//*")
  # Only a start tag is matched as its "<" alone.
  marks <- starts_of("(?s)<!--.*?-->|<!\\[CDATA\\[.*?]]>|<\\?.*?\\?>|<(?![!/])")
  list(
    node = nodes, tag = tolower(xml2::xml_name(nodes)),
    line = line_at(marks$at[marks$length == 1L])[seq_along(nodes)]
  )
}

# The declared encoding counts only for text that is not UTF-8.
read_xml_text <- function(text) {
  if (validUTF8(text)) {
    text <- sub("^(\\s*)<\\?xml[^>\n]*>", "\\1", text, useBytes = TRUE)
  }
  suppressWarnings(xml2::read_xml(charToRaw(text), options = "NONET"))
}

# For each group of elements, their texts.
element_texts <- function(elements, groups) {
  texts <- xml2::xml_text(elements$node[as.integer(unlist(groups))])
  owner <- factor(
    rep.int(seq_along(groups), lengths(groups)), seq_along(groups)
  )
  unname(split(trimws(texts, whitespace = "[\\h\\v]"), owner))
}

# The line of each group's first element, or else of its owner.
first_lines <- function(elements, groups, owners) {
  elements$line[vapply(Map(c, groups, owners), `[[`, 0L, 1L)]
}

# For each of the `owners`, the elements with that tag up to the next of `ends`.
elements_of <- function(elements, owners, tag, ends = owners) {
  inner <- which(elements$tag == tag)
  owner <- match(c(NA, ends)[findInterval(inner, ends) + 1L], owners)
  unname(split(inner, factor(owner, seq_along(owners))))
}

split_words <- function(text) {
  lapply(strsplit(text, "[\\h\\v]+", perl = TRUE), function(words) {
    words[nzchar(words)]
  })
}

# list(variables, families), each a list of parallel fields. A variable has a
# `name`, a `kind` (NA if ordinary), `levels` and a `line`. A family has a
# `child`, `parents`, a `line`, and a `table` of text with its `table_line`.
xmlbif_parts <- function(elements) {
  variables <- which(elements$tag == "variable")
  families <- which(elements$tag %in% c("definition", "probability"))
  ends <- sort(c(variables, families, which(elements$tag == "network")))
  texts <- function(owners, tag) {
    element_texts(elements, elements_of(elements, owners, tag, ends))
  }
  first <- function(values) vapply(values, function(x) c(x, "")[[1L]], "")
  kind <- tolower(xml2::xml_attr(elements$node[variables], "TYPE"))
  tables <- elements_of(elements, families, "table", ends)
  list(
    variables = list(
      name = first(texts(variables, "name")),
      kind = replace(kind, kind %in% c("nature", "chance", "discrete"), NA),
      levels = Map(c, texts(variables, "outcome"), texts(variables, "value")),
      line = elements$line[variables]
    ),
    families = list(
      child = first(texts(families, "for")), parents = texts(families, "given"),
      line = elements$line[families],
      table = vapply(texts(families, "table"), paste, "", collapse = " "),
      table_line = first_lines(elements, tables, families),
      is_old = elements$tag[families] == "probability"
    )
  )
}

xdsl_parts <- function(elements) {
  is_node <- xml2::xml_find_lgl(
    elements$node, "boolean(parent::*[local-name() = 'nodes'])"
  )
  nodes <- which(is_node)
  after <- which(elements$tag %in% c("extensions", "dynamic", "cases"))
  if ("dynamic" %in% elements$tag) {
    fail_xml(
      elements$line[elements$tag == "dynamic"][[1L]],
      "starts a dynamic network; unroll it first"
    )
  }
  ends <- sort(c(nodes, after))
  inner <- function(tag) elements_of(elements, nodes, tag, ends)
  joined <- function(tag) {
    vapply(element_texts(elements, inner(tag)), paste, "", collapse = " ")
  }
  id <- function(which) xml2::xml_attr(elements$node[which], "id", default = "")
  kind <- elements$tag[nodes]
  is_fixed <- kind == "deterministic"
  tables <- Map(c, inner("probabilities"), inner("resultingstates"))
  list(
    variables = list(
      name = id(nodes), kind = replace(kind, kind == "cpt" | is_fixed, NA),
      levels = lapply(inner("state"), id), line = elements$line[nodes]
    ),
    families = list(
      child = id(nodes), parents = split_words(joined("parents")),
      line = elements$line[nodes],
      table = paste(joined("probabilities"), joined("resultingstates")),
      table_line = first_lines(elements, tables, nodes),
      lists_states = is_fixed
    )
  )
}

# Fails for the first of the items that `is_wrong`.
refuse_first <- function(is_wrong, lines, before, names, after = "") {
  first <- match(TRUE, is_wrong)
  if (!is.na(first)) {
    fail_xml(
      lines[[first]], rep_len(before, length(names))[[first]],
      quote_name(names[[first]]), after
    )
  }
}

xml_structure <- function(parts, last_line) {
  variables <- parts$variables
  families <- parts$families
  names <- variables$name
  states <- lengths(variables$levels)
  if (length(names) == 0L) {
    fail_xml(last_line, "ends the file before any variable")
  }
  refuse_variable <- function(is_wrong, after) {
    refuse_first(is_wrong, variables$line, "declares ", names, after)
  }
  refuse_variable(!nzchar(names), ", a variable without a name")
  refuse_variable(duplicated(names), " a second time")
  refuse_variable(states == 0L & is.na(variables$kind), " without its states")
  members <- unlist(Map(c, families$child, families$parents), use.names = FALSE)
  owner <- rep.int(seq_along(families$child), lengths(families$parents) + 1L)
  position <- match(members, names)
  refuse_member <- function(is_wrong, after) {
    refuse_first(is_wrong, families$line[owner], "has ", members, after)
  }
  refuse_member(is.na(position), ", which is never declared")
  refuse_member(
    duplicated(owner * (length(names) + 1) + position), " twice in one family"
  )
  refuse_first(
    duplicated(families$child), families$line, "gives the parents of ",
    families$child, " a second time"
  )
  is_parent <- duplicated(owner)
  bare <- match(FALSE, names %in% families$child | !is.na(variables$kind))
  list(
    n = length(names), directed = TRUE, names = names,
    states = replace(states, states == 0L, -1L),
    ends = c(
      rbind(position[is_parent], position[!is_parent][owner[is_parent]])
    ),
    remark = if (!is.na(bare)) {
      list(
        kind = "no_table", line = variables$line[[bare]],
        subject = names[[bare]]
      )
    }
  )
}

# Where tables are reversed, so are the parents of the network.
xml_tables <- function(parts, found, is_reversed) {
  variables <- parts$variables
  families <- parts$families
  refuse_first(
    !is.na(variables$kind), variables$line,
    paste("declares the", variables$kind, "node "), found$names,
    ", but a network has discrete chance nodes with plain tables only"
  )
  refuse_first(
    !found$names %in% families$child, variables$line, "declares ", found$names,
    ", which has no table"
  )
  refuse_first(
    families$is_old, families$line, "gives the table of ", families$child,
    " as version 0.2 did; save the file as XMLBIF 0.3"
  )
  members <- Map(function(child, parents) {
    match(c(child, if (is_reversed) parents else rev(parents)), found$names)
  }, families$child, families$parents, USE.NAMES = FALSE)
  entries <- split_words(families$table)
  values <- lapply(seq_along(members), function(k) {
    xml_entries(
      entries[[k]], variables$levels[members[[k]]], families$table_line[[k]],
      families$child[[k]], isTRUE(families$lists_states[k])
    )
  })
  n_columns <- lengths(values) %/% found$states[match(
    families$child, found$names
  )]
  list(
    is_markov = FALSE, members = unlist(members), sizes = lengths(members),
    values = unlist(values), lines = rep.int(families$table_line, n_columns),
    levels = unlist(variables$levels)
  )
}

# `levels` are those of the family, the child first. A deterministic node
# `lists_states`, one for each column.
xml_entries <- function(words, levels, line, child, lists_states) {
  title <- paste("the table of", quote_name(child))
  wanted <- prod(lengths(if (lists_states) levels[-1L] else levels))
  if (length(words) != wanted) {
    fail_xml(
      line, "gives ", count_of(length(words), "entry", "entries"), " of ",
      title, ", where there should be ", format_count(wanted)
    )
  }
  refuse <- function(is_wrong, before, after) {
    refuse_first(
      is_wrong, rep(line, wanted), before, words, paste0(after, title)
    )
  }
  if (lists_states) {
    refuse(!words %in% levels[[1L]], "has the unknown state ", " in ")
    check_limit("table_cells", prod(lengths(levels)), "cells", "One table")
    return(as.double(outer(levels[[1L]], words, "==")))
  }
  values <- suppressWarnings(as.double(words))
  refuse(!is.finite(values), "has ", " where there should be an entry of ")
  refuse(values < 0, "has the negative entry ", " in ")
  values
}
