// Writing a change to a dynamic graph's record: first all that can fail, on
// values that the record does not yet use, and then all that cannot.
#include <limits.h>

#include "base/limits.h"
#include "bridge/handle.h"
#include "dynamic/record.h"

// The record's vector if it has room for `wanted` items, or else a longer copy.
static SEXP with_room(SEXP vector, int64_t wanted) {
  if (wanted <= XLENGTH(vector)) {
    return vector;
  }
  return Rf_xlengthgets(vector,
                        (R_xlen_t)(wanted < INT_MAX / 2 ? 2 * wanted : wanted));
}

// `names` already covers a new vertex, whose position is set.
static SEXP write_labelled(context *ctx, const dynamic_graph *d, SEXP names,
                           const int_list *slots) {
  int_list pairs = {new_copy(ctx, slots->items, slots->size), slots->size,
                    slots->size};
  slots_to_positions(d, &pairs);
  SEXP edges = PROTECT(write_edges(&pairs));
  if (!Rf_isNull(names)) {
    SEXP labels = Rf_allocMatrix(STRSXP, pairs.size / 2, 2);
    for (int i = 0; i < pairs.size; i++) {
      SET_STRING_ELT(labels, i, STRING_ELT(names, INTEGER_ELT(edges, i) - 1));
    }
    edges = labels;
  }
  UNPROTECT(1);
  return edges;
}

static SEXP write_last_change(context *ctx, const dynamic_graph *d, SEXP names,
                              const dynamic_change *change) {
  const char *fields[] = {"added", "removed", "dropped", ""};
  const int_list *lists[] = {&change->added, &change->removed,
                             &change->dropped};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  for (int i = 0; i < 3; i++) {
    SET_VECTOR_ELT(result, i, write_labelled(ctx, d, names, lists[i]));
  }
  UNPROTECT(1);
  return result;
}

// A record's fields as they will be.
typedef struct {
  int counts[COUNT_FIELDS];
  SEXP ids;
  SEXP names;
  SEXP journal;
} draft;

static const char *name_at(SEXP names, int position) {
  return Rf_isNull(names) ? "" : CHAR(STRING_ELT(names, position));
}

static void flip_vertex_checksum(draft *next, int position) {
  next->counts[COUNT_CHECKSUM] ^= vertex_checksum(
      INTEGER_ELT(next->ids, position), name_at(next->names, position));
}

// Writes in the spare room of the record's vectors. Leaves two values
// protected.
static void draft_new_vertex(context *ctx, dynamic_graph *d,
                             const dynamic_change *change, draft *next) {
  int position = next->counts[COUNT_VERTICES]++;
  check_limit(ctx, LIMIT_VERTICES, position + 1);
  if (next->counts[COUNT_LAST_ID] == INT_MAX) {
    context_fail(ctx, "limit",
                 "The graph has used up its vertex ids. Rebuild it with "
                 "dynamic_chordal(as.igraph(d)).");
  }
  next->ids = PROTECT(with_room(next->ids, position + 1));
  INTEGER(next->ids)[position] = ++next->counts[COUNT_LAST_ID];
  if (Rf_isNull(next->names) && !Rf_isNull(change->new_name)) {
    for (int i = 0; i < position; i++) {
      flip_vertex_checksum(next, i);
    }
    next->names = PROTECT(Rf_duplicate(change->new_name));
    for (int i = 0; i < position; i++) {
      flip_vertex_checksum(next, i);
    }
  } else if (!Rf_isNull(next->names)) {
    next->names = PROTECT(with_room(next->names, position + 1));
    SET_STRING_ELT(next->names, position, STRING_ELT(change->new_name, 0));
  } else {
    PROTECT(next->names);
  }
  flip_vertex_checksum(next, position);
  list_push_in(ctx, &d->memory, &d->slot_of, change->new_slot);
  d->position_of.items[change->new_slot] = position;
  d->free_slots.size--;
}

static void append_flips(const dynamic_graph *d, draft *next,
                         const int_list *slots, bool changes_graph) {
  for (int i = 0; i < slots->size; i += 2) {
    int *entry = INTEGER(next->journal) + next->counts[COUNT_JOURNAL];
    for (int end = 0; end < 2; end++) {
      entry[end] =
          INTEGER_ELT(next->ids, d->position_of.items[slots->items[i + end]]);
    }
    next->counts[COUNT_JOURNAL] += 2;
    if (changes_graph) {
      next->counts[COUNT_CHECKSUM] ^= edge_checksum(entry[0], entry[1]);
    }
  }
}

// The journal starts afresh from the edges when most of it is history, which
// keeps a change at constant amortised cost. Leaves one value protected.
static void draft_journal(context *ctx, dynamic_graph *d,
                          const dynamic_change *change, draft *next) {
  d->n_edges += (change->added.size - change->removed.size) / 2;
  check_limit(ctx, LIMIT_LISTED_EDGES, (double)d->n_edges);
  int64_t length = (int64_t)next->counts[COUNT_JOURNAL] + change->added.size +
                   change->removed.size;
  next->journal = PROTECT(with_room(next->journal, length));
  append_flips(d, next, &change->added, true);
  append_flips(d, next, &change->removed, true);
  if (length >
      4 * d->n_edges + 2 * (int64_t)next->counts[COUNT_VERTICES] + 64) {
    int_list edges = list_edges(ctx, d);
    UNPROTECT(1);
    next->journal = PROTECT(write_ints(edges.items, edges.size));
    next->counts[COUNT_JOURNAL] = 0;
    append_flips(d, next, &edges, false);
  }
}

static void close_gap(dynamic_graph *d, int slot, draft *next) {
  int position = d->position_of.items[slot];
  int n = --next->counts[COUNT_VERTICES];
  flip_vertex_checksum(next, position);
  int *ids = INTEGER(next->ids);
  for (int i = position; i < n; i++) {
    ids[i] = ids[i + 1];
    d->slot_of.items[i] = d->slot_of.items[i + 1];
    d->position_of.items[d->slot_of.items[i]] = i;
    if (!Rf_isNull(next->names)) {
      SET_STRING_ELT(next->names, i, STRING_ELT(next->names, i + 1));
    }
  }
  d->slot_of.size = n;
  d->position_of.items[slot] = NONE;
  d->n_indexed = 0;
}

void commit(context *ctx, dynamic_graph *d, const dynamic_change *change) {
  SEXP record = d->record;
  draft next = {.ids = VECTOR_ELT(record, RECORD_IDS),
                .names = VECTOR_ELT(record, RECORD_NAMES),
                .journal = VECTOR_ELT(record, RECORD_JOURNAL)};
  for (int i = 0; i < COUNT_FIELDS; i++) {
    next.counts[i] = record_counts(d)[i];
  }
  if (change->new_slot != NONE) {
    draft_new_vertex(ctx, d, change, &next);
  }
  if (change->removed_slot != NONE) {
    list_push_in(ctx, &d->memory, &d->free_slots, change->removed_slot);
  }
  draft_journal(ctx, d, change, &next);
  SEXP last_change = write_last_change(ctx, d, next.names, change);

  SET_VECTOR_ELT(record, RECORD_LAST_CHANGE, last_change);
  if (change->removed_slot != NONE) {
    close_gap(d, change->removed_slot, &next);
  }
  SET_VECTOR_ELT(record, RECORD_IDS, next.ids);
  SET_VECTOR_ELT(record, RECORD_NAMES, next.names);
  SET_VECTOR_ELT(record, RECORD_JOURNAL, next.journal);
  for (int i = 0; i < COUNT_FIELDS; i++) {
    record_counts(d)[i] = next.counts[i];
  }
  UNPROTECT(change->new_slot != NONE ? 3 : 1);
  settle(d);
}
