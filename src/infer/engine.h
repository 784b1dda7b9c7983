// Exact inference, one row at a time (Lauritzen, 1992).
//
// The unobserved variables are eliminated from the last to the first. Each has
// a bucket: the product of the nodes and messages of which it is the last
// unobserved variable (Dechter, 1999). Continuous ones go first: each connected
// set of them is integrated out once for every cell of the unobserved discrete
// parents of its first member, its `top`. Rows that lack the same variables
// share a plan.
//
// This is the state that the steps share; rows.h is the way in.
#ifndef CHORDAL_INFER_ENGINE_H
#define CHORDAL_INFER_ENGINE_H

#include "infer/factors.h"
#include "model/network.h"

// An unobserved variable is skipped if nothing observed or wanted lies below.
typedef enum { SKIPPED, HIDDEN, OBSERVED } variable_role;

// A table on its way to the bucket of its last variable.
typedef struct factor {
  const int *variables;
  int size;
  bool is_flat; // all ones, and so not written
  double *cells;
  double *posterior;   // of a message, if a bucket at either end is swept
  struct factor *next; // in a swept bucket
} factor;

// What the plan holds for a variable with a hidden member in its family.
typedef struct {
  span own;                      // the hidden discrete variables of its bucket
  const span *over;              // the cells that its node is evaluated in
  uint64_t stride[MOST_IN_SPAN]; // of those variables in its node's keys
  factor term;                   // its node, if that is a given table

  // For a hidden discrete variable. A large bucket of given tables has no
  // `table`: it is swept, a block at a time, whenever it is needed.
  double *table;    // by cell of `own`; see collect() and distribute()
  factor *inputs;   // of a swept bucket
  double *marginal; // likewise, after distribute()
  int n_inputs;     // that are not flat
  factor message;
  factor likelihood;

  // For a continuous variable:
  int n_linked; // the hidden continuous members of its family
  int *linked;
  double *linked_weight;
  int top;
  double *residual; // by cell of `over`

  // For a hidden one; by linked member, the variable itself last:
  double *factor;     // regression coefficients negated, then the precision
  double *covariance; // after find_covariances()
  double *mean;       // by cell of `over`
  double *energy;     // of a top: minus half its set's squared residuals
} plan_step;

typedef struct {
  const bool *is_wanted;  // by variable; null for none
  const bool *is_ignored; // taken as unobserved in every row; null for none
  bool needs_density;     // otherwise factors that cancel may be left out
  bool maximises;         // over the hidden variables, where it would sum
  bool is_joint;          // the wanted variables are asked for together
} inference_goal;

typedef struct {
  network net;
  const int *n_levels;
  inference_goal goal;
  arithmetic kind; // of the row in hand

  // The row. An unobserved variable has code and value 0.
  const dataset *rows;
  int_list row_order;
  int n_done;
  int row;
  bool *is_missing;
  int *code;
  double *value;

  // The plan. In each list, what is eliminated first comes last.
  bool is_new_plan;
  variable_role *role;
  plan_step *steps;
  span *term_spans; // by variable, if the tables are given
  int_list hidden_discrete;
  int_list hidden_continuous;
  int_list known_terms;  // nodes that matter and have no hidden member
  int_list plain_terms;  // nodes whose hidden members are all discrete
  int_list linked_terms; // nodes with a hidden continuous member
  int_list open_groups;  // those with a member that is not observed
  double log_constant;
  int64_t work; // for one row
  double *tables;
  int64_t table_room;

  // Scratch: `place` by variable, and the others by cell of any stored table.
  int *place;
  int64_t cell_room;
  uint64_t *keys;
  double *numbers;
} engine;

static inline int last_in_span(const span *s) {
  return s->variables[s->size - 1];
}

// The cell of some variables at these levels, which are by variable.
static inline int cell_at(const engine *e, const int *variables, int size,
                          const int *code) {
  int cell = 0;
  for (int j = size - 1; j >= 0; j--) {
    cell = cell * e->n_levels[variables[j]] + code[variables[j]];
  }
  return cell;
}

// What the evidence says of each level of a variable that a row lacks, or null.
static inline const double *likelihood_of(const dataset *rows, int v) {
  return rows->likelihoods == NULL ? NULL : rows->likelihoods[v];
}

#endif
