// The E step: the statistics that the rows are expected to have.
#ifndef CHORDAL_FIT_EXPECTATION_H
#define CHORDAL_FIT_EXPECTATION_H

#include "infer/rows.h"

// Adds each row of an engine that wants all variables to the groups of which it
// lacks a member. Returns the log-likelihood of the observed values, and stops
// at an impossible row.
double add_expected_rows(context *ctx, engine *e, statistics *sums);

// The log-likelihood under `net` of the complete rows that `sums` has, in the
// same layout and units.
double summarised_log_likelihood(context *ctx, const network *net,
                                 const statistics *sums);

#endif
