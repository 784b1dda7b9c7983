// The subtables of the discrete groups' table, one after another. Each is
// summed from a larger one, never from the rows, and holds only its non-empty
// cells.
#ifndef CHORDAL_SCORE_SUBTABLES_H
#define CHORDAL_SCORE_SUBTABLES_H

#include "score/scorer_state.h"
#include "search/groups.h"

// Each cell has `width` totals: its weight, and then for each member of the
// continuous groups its share of the mean of the standardised values.
typedef struct {
  group_set chosen;
  int n_cells;
  int width;
  const double *totals;
} subtable;

typedef struct subtable_walk subtable_walk;

// Visits the sets of discrete groups whose `costs` are finite. Supersets of the
// others must be infinite too. There must be rows.
subtable_walk *start_subtables(context *ctx, const scorer *s,
                               const vertex_groups *groups,
                               const double *costs);

// Returns false after the last. The totals last until the next call.
bool next_subtable(context *ctx, subtable_walk *walk, subtable *found);

#endif
