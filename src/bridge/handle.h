// The external pointer behind a dynamic graph.
//
// Its protected slot holds a record in R vectors (dynamic/record.h), which is
// what R saves and is always the truth. The address leads to a forest built
// from the record when first needed. A call changes the forest, and then
// commits to the record in steps that cannot fail. If it ends before that, the
// next call finds the forest unsettled and builds it again, so the graph is as
// it was.
#ifndef CHORDAL_BRIDGE_HANDLE_H
#define CHORDAL_BRIDGE_HANDLE_H

#include "bridge/convert.h"
#include "dynamic/forest.h"

// The layout of format 1. Vectors have spare room beyond their counts.
enum {
  RECORD_FORMAT,
  RECORD_COUNTS,
  RECORD_IDS,
  RECORD_NAMES, // NULL when the vertices have none
  RECORD_JOURNAL,
  RECORD_LAST_CHANGE, // list(added, removed, dropped), or NULL
  RECORD_ORIGIN, // the graph input whose vertex i has id i, for its attributes
  RECORD_FIELDS
};
enum {
  COUNT_VERTICES,
  COUNT_JOURNAL,
  COUNT_LAST_ID,
  COUNT_CHECKSUM,
  COUNT_FIELDS
};

// Positions shift when a vertex is removed; the forest's vertices, called slots
// here, do not. A slot without a position is isolated and waits for a new
// vertex.
typedef struct {
  pool memory;
  SEXP record; // protected by the pointer
  bool is_settled;
  forest *forest;
  int_list slot_of;     // by position
  int_list position_of; // by slot; NONE if free
  int_list free_slots;
  int64_t n_edges;
  int *by_name; // a hash table of the first `n_indexed` positions
  int by_name_size;
  int n_indexed;
} dynamic_graph;

// A pointer to a new record of the chordal graph `g`.
SEXP new_handle(context *ctx, const graph *g, SEXP names, SEXP origin);
SEXP handle_for_record(SEXP record);
SEXP record_of_handle(context *ctx, SEXP pointer);

// Whatever may fail while it touches the forest, even its scratch space or its
// tables, runs between these two.
dynamic_graph *open_handle(context *ctx, SEXP pointer);
void settle(dynamic_graph *d);

static inline int *record_counts(const dynamic_graph *d) {
  return INTEGER(VECTOR_ELT(d->record, RECORD_COUNTS));
}

// The slot that the next vertex will take.
int reserve_slot(context *ctx, dynamic_graph *d);

// The position of the vertex with that name, in UTF-8, or NONE.
int find_name(context *ctx, dynamic_graph *d, SEXP name);

// Slots for positions that count from 1, and the reverse for a list of slots.
int_list read_slots(context *ctx, const dynamic_graph *d, SEXP positions);
void slots_to_positions(const dynamic_graph *d, int_list *slots);

// The graph's edges as pairs of slots.
int_list list_edges(context *ctx, const dynamic_graph *d);

// What a call did to the forest. Edges are pairs of slots.
typedef struct {
  int_list added;
  int_list removed;
  int_list dropped;
  int new_slot;     // of a new vertex, from reserve_slot(), or NONE
  SEXP new_name;    // a character vector: of length 1, or to name all vertices
  int removed_slot; // of a removed vertex, now isolated, or NONE
} dynamic_change;

// Brings the record up to date, and settles.
void commit(context *ctx, dynamic_graph *d, const dynamic_change *change);

#endif
