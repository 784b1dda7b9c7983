// The rows of a dataset without their order and their repeats. Rows are known
// by a 64-bit hash, so two of them are confused with a chance of about 2^-64.
// They may have missing values.
#ifndef CHORDAL_DATA_DISTINCT_H
#define CHORDAL_DATA_DISTINCT_H

#include "base/int_list.h"
#include "data/dataset.h"

// Those variables alone, numbered as they are listed. It shares the columns.
dataset *view_variables(context *ctx, const dataset *data,
                        const int_list *variables);

// A copy of those rows, with these weights, which may be null.
dataset *take_rows(context *ctx, const dataset *data, const int_list *rows,
                   const double *weights);

// Equal rows merged into weights, in an order that follows from their content.
// Null if there are more than `most`, which is found out early.
dataset *distinct_rows(context *ctx, const dataset *data, int most);

// The same if that makes complete data quicker to score, and otherwise `data`.
const dataset *merged_for_scoring(context *ctx, const dataset *data);

// Likewise, but rows that are not merged are still put in order.
const dataset *sorted_for_scoring(context *ctx, const dataset *data);

// The variables in an order that follows from their content. Only those that
// the data cannot tell apart keep their own order.
int_list canonical_variables(context *ctx, const dataset *data);

// By continuous column: 1 or -1, by its content, such that a column and its
// negative get opposite signs.
double *canonical_signs(context *ctx, const dataset *data);

#endif
