// The rows of incomplete data that can speak of some variables.
#ifndef CHORDAL_DATA_AVAILABLE_H
#define CHORDAL_DATA_AVAILABLE_H

#include "base/random.h"
#include "data/dataset.h"

bool is_complete_data(const dataset *data);

// Those variables alone, numbered as they are listed, in the rows that have
// them all. The result keeps all levels, whether or not they occur, and may
// have no rows.
dataset *available_cases(context *ctx, const dataset *data,
                         const int_list *variables);

// Gives each missing level, in the dataset's own `codes`, that of a random row;
// or the first, if no row has one.
void fill_codes_at_random(const dataset *data, int *codes,
                          random_stream *random);

// A square matrix by variable: the share of the weight that has both.
double *shares_together(context *ctx, const dataset *data);

#endif
