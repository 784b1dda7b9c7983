// Statistics and incomplete rows, between R and the core.
#ifndef CHORDAL_BRIDGE_STATISTICS_H
#define CHORDAL_BRIDGE_STATISTICS_H

#include "bridge/convert.h"
#include "fit/em.h"

statistics read_statistics(context *ctx, SEXP x, const dataset *data);
SEXP write_statistics(const statistics *stats);

// See fit_by_em() in R.
SEXP write_em_result(const em_result *fit);

// Gives `data` the rows of list(codes, values), in which NA is unobserved.
void read_evidence(context *ctx, SEXP rows, dataset *data);

// From as_model_data() in R: rows, which may have missing values.
dataset read_incomplete_data(context *ctx, SEXP x);

// Those, or a covariance matrix.
dataset read_any_data(context *ctx, SEXP x);

// list(n_rows, codes, values, weights, covariance).
SEXP write_rows(const dataset *data);

SEXP write_matrix(const double *numbers, int n_rows, int n_columns);

// A real matrix of NA.
SEXP new_unknowns(R_xlen_t n_rows, int n_columns);

#endif
