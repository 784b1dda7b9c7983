// The minimal separators in a vertex's neighbourhood, which LB-Triang
// saturates, and a record of those met so far (Berry et al., 2006, section 6).
#ifndef CHORDAL_TRIANGULATE_SUBSTARS_H
#define CHORDAL_TRIANGULATE_SUBSTARS_H

#include "base/hash_table.h"
#include "base/marks.h"
#include "graph/graph.h"

typedef struct {
  const graph *g;
  int *state; // by vertex
  int round;
  marks in_separator;
  int_list seeds;
  int_list component;
  int_list separator;
  hash_table table; // of the separators met, of which there are fewer than n
  int_list known;
  int_list known_start;
} substar_search;

substar_search new_substar_search(context *ctx, const graph *g);

// Starts on the components that the closed neighbourhood `blocked` leaves of
// the input graph. They are those of the filled graph (lemma 6.3).
void start_substars(context *ctx, substar_search *search,
                    const int_list *blocked);

// Finds the next component whose neighbourhood is a separator not met before,
// and leaves them in `component` and `separator`. All calls after one start
// take O(m) together.
bool next_new_substar(context *ctx, substar_search *search);

#endif
