// Random partitions of complete rows, from which mixtures start. Each gives a
// part for each row, numbered from 0 and below `count`; some may be empty.
#ifndef CHORDAL_LEARN_PARTITION_H
#define CHORDAL_LEARN_PARTITION_H

#include "base/random.h"
#include "data/dataset.h"

// A few steps of k-means (Lloyd, 1982), on a random share of the variables. A
// factor is a column for each level. `focus`, unless it is NONE, is among them
// and weighs more. With a share of 0, the parts are random.
int *partition_by_means(context *ctx, const dataset *data, int count,
                        double share, int focus, random_stream *random);

// The leaves of a randomised tree that predicts `response` from the other
// variables (Geurts, Ernst and Wehenkel, 2006). The best split is made first.
int *partition_by_tree(context *ctx, const dataset *data, int count,
                       int response, random_stream *random);

#endif
