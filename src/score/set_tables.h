// The table of a set's discrete variables, and the means of its continuous ones
// within the cells. Nothing but new_set_tables() allocates.
#ifndef CHORDAL_SCORE_SET_TABLES_H
#define CHORDAL_SCORE_SET_TABLES_H

#include "score/scorer_state.h"

// The weights of a table's cells, `stride` apart. Some may be empty.
typedef struct {
  int count;
  int stride;
  const double *weights;
} cell_weights;

typedef struct set_tables set_tables;

// For sets of up to `room` continuous variables. It adds its units of work to
// *work, and they do not depend on the counting kernel.
set_tables *new_set_tables(context *ctx, const scorer *s, int room,
                           int64_t *work);

// The variables are sorted, and none is constant. The result lasts until the
// next call.
cell_weights count_table(set_tables *t, const int_list *discrete);

// The same with no empty cell. Also takes the covariance between the cells off
// the upper triangle of `matrix`, which is that of `continuous` by rows.
cell_weights subtract_cell_means(set_tables *t, const int_list *discrete,
                                 const int_list *continuous, double *matrix);

#endif
