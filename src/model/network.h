// A model's parameters: each variable's distribution given its parents.
#ifndef CHORDAL_MODEL_NETWORK_H
#define CHORDAL_MODEL_NETWORK_H

#include "model/additive.h"
#include "model/statistics.h"

#define LOG_ROOT_TWO_PI 0.91893853320467274178

// A node has one number for each cell of its family's discrete members: for a
// discrete variable its probability, and for a continuous one an intercept.
// The latter's standard normal residual is its family's continuous values times
// `weights`, less the intercept. A probability that follows from statistics is
// held as its logarithm.
typedef struct {
  const int *family; // the variable itself is last, unless its table is given
  int size;
  cell_index cells;
  const double *table; // by key; null where few of the cells are filled
  double *by_cell;     // for the filled cells
  // For a discrete variable's empty cells:
  bool can_be_zero;
  cell_index parent_cells;
  double *by_parent_cell;  // null without smoothing
  const double *log_share; // by level, where the parents' cell is empty too
  // For a continuous variable:
  double *weights;
  double log_sd;
  double log_scale; // of the variable's units
  additive_fit additive;
} node;

typedef struct {
  const statistics *stats; // null if the tables are given
  const int *order;        // parents stand before their children
  const int *rank;         // of given tables: the greatest is eliminated first
  node *nodes;             // by variable
  int singular; // a variable with no variance given its parents, or NONE
} network;

typedef struct {
  double smooth;          // imaginary rows, spread evenly over all cells
  double least_variance;  // of a residual, as a share of the variable's own
  bool fills_empty_cells; // with intercepts, even if they are impossible
  const double *const *log_shares; // by variable; null for equal shares
} network_options;

// The time is linear in the filled cells, and cubic in a continuous group.
network new_network(context *ctx, const statistics *stats,
                    network_options options);

// The node's number for a cell that is not in its table.
double sparse_node_value(const node *own, const int *code, uint64_t key);

static inline double node_value(const node *own, const int *code) {
  uint64_t key = cell_key(&own->cells, code);
  return own->table != NULL ? own->table[key]
                            : sparse_node_value(own, code, key);
}

// The continuous members' values times their weights.
static inline double weighted_values(const node *own, const double *value) {
  const int *members = own->family + own->cells.size;
  double sum = 0;
  for (int i = 0; i < own->size - own->cells.size; i++) {
    sum += own->weights[i] * value[members[i]];
  }
  return sum;
}

// The value of the continuous variable v that has this residual, given its
// parents in `code` and `value`. It is also stored in `value`.
static inline double set_by_residual(const node *own, const int *code,
                                     double *value, double residual) {
  int v = own->family[own->size - 1];
  value[v] = 0;
  return value[v] =
             (residual + node_value(own, code) - weighted_values(own, value)) /
             own->weights[own->size - own->cells.size - 1];
}

#endif
