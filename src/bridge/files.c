// Entry points that read the text of a file.
#include <limits.h>
#include <string.h>

#include "bridge/convert.h"
#include "io/formats.h"

static scanner scan_bytes(context *ctx, SEXP bytes) {
  if (TYPEOF(bytes) != RAWSXP || XLENGTH(bytes) > INT_MAX) {
    fail_damaged(ctx, "text");
  }
  int length = (int)XLENGTH(bytes);
  return open_scanner(ctx, length > 0 ? (const char *)RAW(bytes) : "", length);
}

static SEXP write_excerpt(token word) {
  return Rf_ScalarString(Rf_mkCharCE(excerpt_of(word).text, CE_UTF8));
}

static SEXP guess_file_format(context *ctx, const SEXP *arguments) {
  format_guess guess = guess_format(scan_bytes(ctx, arguments[0]));
  const char *fields[] = {"format", "descriptor", "is_doubtful", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SET_VECTOR_ELT(result, 0, Rf_mkString(guess.name != NULL ? guess.name : ""));
  SET_VECTOR_ELT(result, 1, write_excerpt(guess.descriptor));
  SET_VECTOR_ELT(result, 2, Rf_ScalarLogical(guess.is_doubtful));
  UNPROTECT(1);
  return result;
}

SEXP chordal_guess_format(SEXP bytes) {
  return run_in_context(guess_file_format, (SEXP[]){bytes});
}

static SEXP write_names(const token *names, int n) {
  SEXP result = PROTECT(Rf_allocVector(STRSXP, n));
  for (int v = 0; v < n; v++) {
    SET_STRING_ELT(result, v,
                   Rf_mkCharLenCE(names[v].text, names[v].length, CE_UTF8));
  }
  UNPROTECT(1);
  return result;
}

static SEXP write_remark(const structure *found) {
  const char *fields[] = {"kind", "line", "subject", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SET_VECTOR_ELT(result, 0, Rf_mkString(found->remark));
  SET_VECTOR_ELT(result, 1, Rf_ScalarInteger(found->remark_subject.line));
  SET_VECTOR_ELT(result, 2, write_excerpt(found->remark_subject));
  UNPROTECT(1);
  return result;
}

static SEXP write_table_set(const table_set *tables) {
  const char *fields[] = {"is_markov", "members", "sizes", "values",
                          "lines",     "levels",  ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SET_VECTOR_ELT(result, 0, Rf_ScalarLogical(tables->is_markov));
  SET_VECTOR_ELT(result, 1,
                 write_vertices(tables->members.items, tables->members.size));
  SET_VECTOR_ELT(result, 2,
                 write_ints(tables->sizes.items, tables->sizes.size));
  SET_VECTOR_ELT(result, 3, write_reals(tables->values, tables->n_values));
  SET_VECTOR_ELT(result, 4,
                 write_ints(tables->lines.items, tables->lines.size));
  SET_VECTOR_ELT(result, 5,
                 write_names(tables->levels.items, tables->levels.size));
  UNPROTECT(1);
  return result;
}

static SEXP write_structure(const structure *found, const table_set *tables) {
  const char *fields[] = {"n",     "ends",   "directed", "members", "sizes",
                          "names", "states", "remark",   "tables",  ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SET_VECTOR_ELT(result, 0, Rf_ScalarInteger(found->n));
  SET_VECTOR_ELT(result, 1,
                 write_vertices(found->edges.items, found->edges.size));
  SET_VECTOR_ELT(result, 2, Rf_ScalarLogical(found->is_directed));
  SET_VECTOR_ELT(result, 3,
                 write_vertices(found->members.items, found->members.size));
  SET_VECTOR_ELT(result, 4, write_ints(found->sizes.items, found->sizes.size));
  if (found->names != NULL) {
    SET_VECTOR_ELT(result, 5, write_names(found->names, found->n));
  }
  if (found->states != NULL) {
    SET_VECTOR_ELT(result, 6, write_ints(found->states, found->n));
  }
  if (found->remark != NULL) {
    SET_VECTOR_ELT(result, 7, write_remark(found));
  }
  if (tables != NULL) {
    SET_VECTOR_ELT(result, 8, write_table_set(tables));
  }
  UNPROTECT(1);
  return result;
}

static SEXP parse_structure(context *ctx, const SEXP *arguments) {
  scanner s = scan_bytes(ctx, arguments[0]);
  const char *name = read_string(ctx, arguments[1], "format");
  table_set collected = {0};
  table_set *tables =
      read_flag(ctx, arguments[2], "tables") ? &collected : NULL;
  for (int i = 0; i < N_FORMATS; i++) {
    if (strcmp(name, FORMATS[i].name) == 0) {
      structure found = read_as(&FORMATS[i], &s, tables);
      return write_structure(&found, tables);
    }
  }
  fail_damaged(ctx, "format");
}

SEXP chordal_parse_structure(SEXP bytes, SEXP format, SEXP with_tables) {
  return run_in_context(parse_structure, (SEXP[]){bytes, format, with_tables});
}

// list(members, sizes, links), as check_decomposition() takes them.
static SEXP parse_bags(context *ctx, const SEXP *arguments) {
  scanner s = scan_bytes(ctx, arguments[0]);
  linked_bags bags = read_bags(&s);
  const char *fields[] = {"members", "sizes", "links", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SET_VECTOR_ELT(result, 0,
                 write_vertices(bags.members.items, bags.members.size));
  SET_VECTOR_ELT(result, 1, write_ints(bags.sizes.items, bags.sizes.size));
  SET_VECTOR_ELT(result, 2, write_vertices(bags.links.items, bags.links.size));
  UNPROTECT(1);
  return result;
}

SEXP chordal_parse_bags(SEXP bytes) {
  return run_in_context(parse_bags, (SEXP[]){bytes});
}
