// The sufficient statistics of one set of variables: the weight of each filled
// cell of the discrete ones, and for the continuous ones their means in each
// cell and their scatter about those means.
#ifndef CHORDAL_DATA_SUMMARY_H
#define CHORDAL_DATA_SUMMARY_H

#include "data/cell_index.h"
#include "data/dataset.h"

typedef struct {
  const int *members; // the discrete ones first
  int n_discrete;
  int n_continuous;
  cell_index cells;
  int room;
  double *weight;  // by cell; positive
  double *mean;    // by cell, then by continuous member
  double *scatter; // the lower triangle; see triangle_at()
  double *gap;     // scratch, by continuous member
} summary;

// The place of (row, column) in a packed lower triangle; column <= row.
static inline int64_t triangle_at(int row, int column) {
  return (int64_t)row * (row + 1) / 2 + column;
}

static inline int summary_size(const summary *s) {
  return s->n_discrete + s->n_continuous;
}

static inline double *cell_means(const summary *s, int cell) {
  return s->mean + (int64_t)cell * s->n_continuous;
}

// Of no rows.
summary new_summary(context *ctx, const int *n_levels, const int *members,
                    int size);

// Forgets all rows, and keeps the room.
void clear_summary(summary *s);

// Multiplies the weight of every row.
void scale_summary(summary *s, double multiple);

// Forgets the cells that weigh less than `least`; false if there are none.
bool drop_light_cells(summary *s, double least);

// Adds a cell that has not been met, of no rows yet, and returns its number.
int open_cell(context *ctx, summary *s, const int *code, uint64_t key);

// The part of add_to_cell() that concerns the continuous members.
void add_moments(summary *s, int cell, const double *value, double weight);

// Each adds one row of positive weight. `code` and `value` are by variable.
static inline void add_to_cell(summary *s, int cell, const double *value,
                               double weight) {
  if (s->n_continuous > 0) {
    add_moments(s, cell, value, weight);
  }
  s->weight[cell] += weight;
}

static inline void add_to_summary(context *ctx, summary *s, const int *code,
                                  const double *value, double weight) {
  uint64_t key = cell_key(&s->cells, code);
  int cell = cell_of_key(&s->cells, key);
  add_to_cell(s, cell != NONE ? cell : open_cell(ctx, s, code, key), value,
              weight);
}

// Gives `data`, which has just the summary's variables in their order within
// each kind, a row for each cell and the covariance within cells. Its four
// arrays are resized, so they must be blocks or null.
void write_cells(context *ctx, const summary *s, dataset *data);

// Complete data in that form.
dataset condense_rows(context *ctx, const dataset *data);

// Adds the rows that `source` summarises; it must hold all members of `s`.
// `code` and `value` are scratch, by variable.
void merge_summary(context *ctx, summary *s, const summary *source, int *code,
                   double *value);

#endif
