// A model's parameters in the forms that users read. Matrices are stored by
// column, and continuous variables stand in the order of the data's columns.
#ifndef CHORDAL_INFER_ESTIMATES_H
#define CHORDAL_INFER_ESTIMATES_H

#include "infer/query.h"

// For a set of neighbours: each cell's probability and means, and in
// `covariance` the one matrix within cells.
void estimate_clique(context *ctx, const component *model,
                     const int_list *discrete, const int_list *continuous,
                     joint_distribution out);

// Of all continuous variables, given all discrete ones. `variables` needs no
// rows, and the matrices must be zero.
void find_precision(context *ctx, const network *net, const dataset *variables,
                    double *out);
void find_covariance(context *ctx, const network *net, const dataset *variables,
                     double *out);

// A row for each of the `n_cells` cells of all discrete variables.
void find_cell_means(context *ctx, const network *net, const dataset *variables,
                     int64_t n_cells, double *out);

// For complete rows: each continuous value less its mean given all the others.
// The time for a row is linear in the edges.
void find_residuals(context *ctx, const network *net, const dataset *rows,
                    double *out);

#endif
