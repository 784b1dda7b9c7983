// The state of an exact search, which three files share: exact.c takes blocks
// from the queue, cliques.c builds cliques on them, and candidate.c turns a
// clique into new blocks.
#ifndef CHORDAL_OPTIMAL_SEARCH_STATE_H
#define CHORDAL_OPTIMAL_SEARCH_STATE_H

#include "base/heap.h"
#include "optimal/block_index.h"
#include "optimal/measure.h"

// A component of the graph without the clique at hand.
typedef struct {
  int block; // NONE if it is no block of the table
  int border_size;
  bool is_open; // the clique grows into it, and later parts divide it
} part;

enum {
  SET_REST,
  SET_SEEDS,
  SET_FRONTIER,
  SET_NEXT,
  SET_UNSOLVED,
  SET_INSIDE,
  SET_COVERED,
  SET_ALL,
  SET_ROOT, // the central clique of the best triangulation
  SCRATCH_SETS
};

typedef struct exact_search {
  int n;
  int words;
  bit_matrix adjacent;
  const measure *measure;
  int most_size; // of a clique
  double budget; // for the cost of a triangulation
  bool is_found;
  bool is_out_of_room;
  double *room;
  double bytes_per_block;
  double bytes_taken;
  int n_started; // vertices whose neighbourhoods were tried as cliques
  block_table table;
  heap queue;        // blocks that are not final
  block_index index; // the others
  int n_parts;       // a stack
  part *parts;
  bit_matrix part_sets;  // two rows for each part
  bit_matrix level_sets; // rows for each level of cliques.c's recursion
  bit_matrix tallies;    // the clique of each level
  word *trial;           // one more tally
  int_list partners;     // a stack of lists of blocks
  double *prices;        // see partner_query
  double *least_totals;
  bit_matrix scratch;
} exact_search;

enum { SETS_PER_LEVEL = 3 };

static inline word *scratch_set(const exact_search *s, int which) {
  return bit_row(&s->scratch, which);
}

static inline word *part_inside(const exact_search *s, int p) {
  return bit_row(&s->part_sets, 2 * p);
}

static inline word *part_border(const exact_search *s, int p) {
  return bit_row(&s->part_sets, 2 * p + 1);
}

// Any triangulation of small enough width ends the search.
static inline bool has_answer(const exact_search *s) {
  return s->is_found && s->measure->aim == LEAST_WIDTH;
}

static inline bool is_settled(const exact_search *s) {
  return s->is_out_of_room || has_answer(s);
}

// False if there is not so much, which ends the search.
static inline bool take_room(exact_search *s, double bytes) {
  if (*s->room < bytes) {
    s->is_out_of_room = true;
    return false;
  }
  *s->room -= bytes;
  s->bytes_taken += bytes;
  return true;
}

#endif
