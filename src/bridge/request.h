// What the entry points for searches share. Each reads its fields from one
// list.
#ifndef CHORDAL_BRIDGE_REQUEST_H
#define CHORDAL_BRIDGE_REQUEST_H

#include "bridge/models.h"
#include "select/selection.h"

double real_field(context *ctx, SEXP x, const char *name);
int count_field(context *ctx, SEXP x, const char *name);
bool flag_field(context *ctx, SEXP x, const char *name);

// From criterion_settings() in R.
criterion read_criterion(context *ctx, SEXP x);

// From check_constraints() in R.
model_space read_model_space(context *ctx, const dataset *data, SEXP x);

// From select_model() in R.
selection_request read_request(context *ctx, const dataset *data, SEXP x);
selection_request read_unscored_request(context *ctx, const dataset *data,
                                        SEXP x);

#endif
