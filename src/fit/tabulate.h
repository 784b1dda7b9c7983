// From rows to statistics.
#ifndef CHORDAL_FIT_TABULATE_H
#define CHORDAL_FIT_TABULATE_H

#include "model/statistics.h"

// Adds each row to the groups that it has in full.
void tabulate_rows(context *ctx, statistics *stats, const dataset *data);

// The same, and faster, for data with no missing value.
void tabulate_complete_rows(context *ctx, statistics *stats,
                            const dataset *data);

// Faster still, where `stats` is statistics_for_data() of these complete data.
void tabulate_own_rows(context *ctx, statistics *stats, const dataset *data);

#endif
