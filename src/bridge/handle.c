// Making a dynamic graph's record, checking it, and building its forest.
#include "bridge/handle.h"

#include <limits.h>
#include <stdlib.h>

#include "dynamic/record.h"

enum { CURRENT_FORMAT = 1 };

static SEXP handle_tag(void) {
  return Rf_install("dynamic_chordal");
}

static void discard_forest(SEXP pointer) {
  dynamic_graph *d = R_ExternalPtrAddr(pointer);
  if (d != NULL) {
    pool_close(&d->memory);
    free(d);
    R_ClearExternalPtr(pointer);
  }
}

SEXP handle_for_record(SEXP record) {
  return R_MakeExternalPtr(NULL, handle_tag(), record);
}

static int checksum_of(SEXP record) {
  const int *counts = INTEGER(VECTOR_ELT(record, RECORD_COUNTS));
  SEXP names = VECTOR_ELT(record, RECORD_NAMES);
  SEXP journal = VECTOR_ELT(record, RECORD_JOURNAL);
  int sum = 0;
  for (int i = 0; i < counts[COUNT_VERTICES]; i++) {
    sum ^= vertex_checksum(INTEGER_ELT(VECTOR_ELT(record, RECORD_IDS), i),
                           Rf_isNull(names) ? "" : CHAR(STRING_ELT(names, i)));
  }
  for (int i = 0; i < counts[COUNT_JOURNAL]; i += 2) {
    sum ^= edge_checksum(INTEGER_ELT(journal, i), INTEGER_ELT(journal, i + 1));
  }
  return sum;
}

SEXP new_handle(context *ctx, const graph *g, SEXP names, SEXP origin) {
  int_list journal = list_with_room(ctx, g->start[g->n]);
  for (int v = 0; v < g->n; v++) {
    for (int i = g->start[v]; i < g->start[v + 1]; i++) {
      if (v < g->adjacent[i]) {
        list_push_pair(ctx, &journal, v, g->adjacent[i]);
      }
    }
  }
  const char *fields[] = {"format",  "counts",      "ids",    "names",
                          "journal", "last_change", "origin", ""};
  int counts[COUNT_FIELDS] = {g->n, journal.size, g->n, 0};
  SEXP record = PROTECT(Rf_mkNamed(VECSXP, fields));
  SET_VECTOR_ELT(record, RECORD_FORMAT, Rf_ScalarInteger(CURRENT_FORMAT));
  SET_VECTOR_ELT(record, RECORD_COUNTS, write_ints(counts, COUNT_FIELDS));
  SET_VECTOR_ELT(record, RECORD_IDS,
                 write_vertices(new_sequence(ctx, g->n), g->n));
  SET_VECTOR_ELT(record, RECORD_NAMES, Rf_duplicate(names));
  SET_VECTOR_ELT(record, RECORD_JOURNAL,
                 write_vertices(journal.items, journal.size));
  SET_VECTOR_ELT(record, RECORD_ORIGIN, origin);
  INTEGER(VECTOR_ELT(record, RECORD_COUNTS))
  [COUNT_CHECKSUM] = checksum_of(record);
  SEXP pointer = handle_for_record(record);
  UNPROTECT(1);
  return pointer;
}

SEXP record_of_handle(context *ctx, SEXP pointer) {
  if (TYPEOF(pointer) != EXTPTRSXP ||
      R_ExternalPtrTag(pointer) != handle_tag()) {
    fail_damaged(ctx, "pointer");
  }
  return R_ExternalPtrProtected(pointer);
}

// The used part of one of the record's integer vectors, as a copy.
static int_list read_used(context *ctx, SEXP record, int field, int count) {
  SEXP vector = VECTOR_ELT(record, field);
  const int *items = read_ints(ctx, vector, ANY_LENGTH, "record");
  if (count < 0 || count > XLENGTH(vector) || XLENGTH(vector) > INT_MAX) {
    fail_damaged(ctx, "record");
  }
  return (int_list){new_copy(ctx, items, count), count, count};
}

static graph read_record(context *ctx, SEXP record) {
  if (TYPEOF(record) != VECSXP || XLENGTH(record) == 0) {
    fail_damaged(ctx, "record");
  }
  int format =
      read_int(ctx, VECTOR_ELT(record, RECORD_FORMAT), 1, INT_MAX, "format");
  if (format > CURRENT_FORMAT) {
    context_fail(
        ctx, "newer_format",
        "The dynamic graph has format %d, and this chordal reads up to "
        "%d. Update the chordal package.",
        format, CURRENT_FORMAT);
  }
  if (XLENGTH(record) != RECORD_FIELDS) {
    fail_damaged(ctx, "record");
  }
  const int *counts =
      read_ints(ctx, VECTOR_ELT(record, RECORD_COUNTS), COUNT_FIELDS, "record");
  int_list ids = read_used(ctx, record, RECORD_IDS, counts[COUNT_VERTICES]);
  int_list journal =
      read_used(ctx, record, RECORD_JOURNAL, counts[COUNT_JOURNAL]);
  SEXP names = VECTOR_ELT(record, RECORD_NAMES);
  bool has_names = TYPEOF(names) == STRSXP && XLENGTH(names) >= ids.size;
  if (!(has_names || Rf_isNull(names)) || journal.size % 2 != 0 ||
      counts[COUNT_LAST_ID] < (ids.size == 0 ? 0 : ids.items[ids.size - 1]) ||
      counts[COUNT_CHECKSUM] != checksum_of(record)) {
    fail_damaged(ctx, "record");
  }
  return replay_journal(ctx, &ids, &journal);
}

static dynamic_graph *build_forest(context *ctx, SEXP pointer, SEXP record) {
  graph g = read_record(ctx, record);
  clique_tree tree = clique_tree_of(ctx, &g);
  R_RegisterCFinalizerEx(pointer, discard_forest, TRUE);
  dynamic_graph *d = calloc(1, sizeof(dynamic_graph));
  if (d == NULL) {
    context_fail(ctx, "out_of_memory", "Out of memory.");
  }
  pool_open(&d->memory);
  R_SetExternalPtrAddr(pointer, d);
  d->record = record;
  d->n_edges = graph_edge_count(&g);
  d->forest = forest_from_tree(ctx, &d->memory, &tree);
  for (int v = 0; v < g.n; v++) {
    list_push_in(ctx, &d->memory, &d->slot_of, v);
    list_push_in(ctx, &d->memory, &d->position_of, v);
  }
  return d;
}

dynamic_graph *open_handle(context *ctx, SEXP pointer) {
  SEXP record = record_of_handle(ctx, pointer);
  dynamic_graph *d = R_ExternalPtrAddr(pointer);
  if (d == NULL || !d->is_settled) {
    discard_forest(pointer);
    scope scratch = scope_open(ctx);
    d = build_forest(ctx, pointer, record);
    scope_close(ctx, scratch);
  }
  d->is_settled = false;
  return d;
}

void settle(dynamic_graph *d) {
  d->is_settled = true;
}

// Slots come in batches, because new ones cost the forest its tables.
int reserve_slot(context *ctx, dynamic_graph *d) {
  if (d->free_slots.size == 0) {
    int first = d->position_of.size;
    int count = first / 8 + 8;
    forest_add_vertices(ctx, d->forest, count);
    for (int i = 0; i < count; i++) {
      list_push_in(ctx, &d->memory, &d->position_of, NONE);
      list_push_in(ctx, &d->memory, &d->free_slots, first + count - 1 - i);
    }
  }
  return d->free_slots.items[d->free_slots.size - 1];
}

// R keeps one copy of each string, so equal names in UTF-8 have one address.
static int *name_entry(const dynamic_graph *d, SEXP names, SEXP name) {
  int entry = (int)(scramble((uintptr_t)name) % (uint64_t)d->by_name_size);
  while (d->by_name[entry] != NONE &&
         STRING_ELT(names, d->by_name[entry]) != name) {
    entry = (entry + 1) % d->by_name_size;
  }
  return &d->by_name[entry];
}

int find_name(context *ctx, dynamic_graph *d, SEXP name) {
  SEXP names = VECTOR_ELT(d->record, RECORD_NAMES);
  int n = d->slot_of.size;
  if (Rf_isNull(names)) {
    return NONE;
  }
  if (d->n_indexed == 0 || d->by_name_size <= 2 * n) {
    d->by_name_size = 4 * n + 1;
    d->by_name =
        pool_resize(ctx, &d->memory, d->by_name, d->by_name_size, sizeof(int));
    for (int entry = 0; entry < d->by_name_size; entry++) {
      d->by_name[entry] = NONE;
    }
    d->n_indexed = 0;
  }
  for (; d->n_indexed < n; d->n_indexed++) {
    *name_entry(d, names, STRING_ELT(names, d->n_indexed)) = d->n_indexed;
  }
  return *name_entry(d, names, name);
}

int_list read_slots(context *ctx, const dynamic_graph *d, SEXP positions) {
  int_list slots = read_vertices(ctx, positions, d->slot_of.size, "vertex");
  for (int i = 0; i < slots.size; i++) {
    slots.items[i] = d->slot_of.items[slots.items[i]];
  }
  return slots;
}

void slots_to_positions(const dynamic_graph *d, int_list *slots) {
  for (int i = 0; i < slots->size; i++) {
    slots->items[i] = d->position_of.items[slots->items[i]];
  }
}

int_list list_edges(context *ctx, const dynamic_graph *d) {
  clique_tree tree = forest_to_tree(ctx, d->forest);
  return clique_tree_edges(ctx, &tree, NULL);
}
