// Whole tables of probabilities on sets of discrete variables. In each, the
// set's first member varies fastest.
#ifndef CHORDAL_FIT_DENSE_TABLES_H
#define CHORDAL_FIT_DENSE_TABLES_H

#include "data/dataset.h"
#include "fit/generators.h"

typedef struct {
  int n_variables;
  const int *n_levels;
  set_list sets;
  graph holders;
  int64_t *start; // by set, and then the number of all cells
  double *cells;
} dense_tables;

double count_set_cells(const int *n_levels, int_list set);
double count_all_cells(const int *n_levels, const set_list *sets);

// Of zeros, and within the limit on cells.
dense_tables new_dense_tables(context *ctx, int n, const int *n_levels,
                              set_list sets);

static inline double *table_at(const dense_tables *tables, int k) {
  return tables->cells + tables->start[k];
}

static inline int table_cells(const dense_tables *tables, int k) {
  return (int)(tables->start[k + 1] - tables->start[k]);
}

// From the cells of a set to those of a part of it: cell h * n_low + l goes to
// high[h] + low[l].
typedef struct {
  int n_low;
  int n_high;
  int *low;
  int *high;
  int n_targets;
} projection;

projection new_projection(context *ctx, const int *n_levels, int_list whole,
                          int_list part);
void sum_onto(const projection *onto, const double *table, double *margin);
void scale_by(const projection *onto, const double *ratio, double *table);

// Where margins come from. `fill` overwrites the table of one set.
typedef struct {
  int n_variables;
  const int *n_levels;
  void (*fill)(context *ctx, const void *from, int_list set, double *table);
  const void *from;
} margin_source;

margin_source margins_of_rows(const dataset *complete);

// Each set that is asked for must lie in one of the tables.
margin_source margins_of_tables(const dense_tables *tables);

dense_tables gather_margins(context *ctx, const margin_source *source,
                            set_list sets);

#endif
