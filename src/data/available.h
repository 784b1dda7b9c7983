// The rows of incomplete data that can speak of some variables.
#ifndef CHORDAL_DATA_AVAILABLE_H
#define CHORDAL_DATA_AVAILABLE_H

#include "data/dataset.h"

bool is_complete_data(const dataset *data);

// Those variables alone, numbered as they are listed, in the rows that have
// them all. The result keeps all levels, whether or not they occur, and may
// have no rows.
dataset *available_cases(context *ctx, const dataset *data,
                         const int_list *variables);

// A square matrix by variable: the share of the weight that has both.
double *shares_together(context *ctx, const dataset *data);

#endif
