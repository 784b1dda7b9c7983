// The rows of the data, grouped into the non-empty cells of some discrete
// variables. Nothing here depends on the number of possible cells.
#ifndef CHORDAL_DATA_CELLS_H
#define CHORDAL_DATA_CELLS_H

#include "data/dataset.h"

// Cell c is rows[start[c] .. start[c + 1]).
typedef struct {
  int count;
  int *rows;
  int *start;
  int *spare_rows;
  int *spare_start;
  int *by_level; // all zero between calls
  int *levels_met;
} cells;

cells new_cells(context *ctx, const dataset *data);

// Puts all rows in one cell.
void reset_cells(cells *c, const dataset *data);
void copy_cells(cells *c, const cells *source);

// Splits every cell by the variable's levels, within its own range of `rows`
// unless cells of one row are dropped. Linear in the rows.
void split_cells(cells *c, const dataset *data, int v, bool drops_singles);

// The cells of the discrete ones among `variables`.
void find_cells(cells *c, const dataset *data, const int_list *variables,
                bool drops_singles);

double cell_weight(const cells *c, const dataset *data, int cell);

int most_levels(const dataset *data);

// The number of possible cells of the discrete ones among `variables`, which
// can be infinite, and its logarithm, which cannot.
double count_possible_cells(const dataset *data, const int_list *variables);
double log_possible_cells(const dataset *data, const int_list *variables);

#endif
