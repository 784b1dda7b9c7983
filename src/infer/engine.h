// Exact inference, one row at a time (Lauritzen, 1992).
//
// The unobserved variables are eliminated from the last to the first. Each
// hands its message to its last unobserved parent, whose family holds all the
// message's variables. Continuous ones go first: each connected set of them is
// integrated out once for every cell of the unobserved discrete parents of its
// first member, its `top`. Rows that lack the same variables share a plan.
#ifndef CHORDAL_INFER_ENGINE_H
#define CHORDAL_INFER_ENGINE_H

#include "model/network.h"

// An unobserved variable is skipped if nothing observed or wanted lies below.
typedef enum { SKIPPED, HIDDEN, OBSERVED } variable_role;

// Hidden discrete variables in the network's order, and the number of cells of
// their table, in which the first varies fastest. The limit on cells keeps them
// fewer than MOST_IN_SPAN.
enum { MOST_IN_SPAN = 32 };
typedef struct {
  int size;
  int n_cells;
  int variables[MOST_IN_SPAN];
} span;

// What the plan holds for a variable with a hidden member in its family.
typedef struct {
  span own;                      // the hidden discrete members of its family
  const span *over;              // the cells that its node is evaluated in
  uint64_t stride[MOST_IN_SPAN]; // of those variables in its node's keys
  // For a hidden discrete variable; the first two are by cell of `own`:
  double *log_table;   // its node, and all that it received
  double *probability; // given its parents; after distribute(), with them
  double *message;     // by cell of its hidden parents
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
  double *energy;     // of a top: the sum of its set's squared residuals
} plan_step;

typedef struct {
  const bool *is_wanted;  // by variable; null for none
  const bool *is_ignored; // taken as unobserved in every row; null for none
  bool needs_density;     // otherwise factors that cancel may be left out
} inference_goal;

typedef struct {
  network net;
  const int *n_levels;
  inference_goal goal;
  // The row. An unobserved variable has code and value 0.
  const dataset *rows;
  int *row_order;
  int n_done;
  int row;
  bool *is_missing;
  int *code;
  double *value;
  // The plan. Each list is in the network's order.
  bool is_new_plan;
  variable_role *role;
  plan_step *steps;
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
  // Scratch: `place` by variable, and the others by cell of any span.
  int *place;
  int64_t cell_room;
  uint64_t *keys;
  double *numbers;
} engine;

static inline int last_in_span(const span *s) {
  return s->variables[s->size - 1];
}

// ---- rows.c

inference_goal wanting_all(context *ctx, int n_variables);

// By variable: whether no row has it and the goal does not want it.
bool *find_absent(context *ctx, const dataset *rows, inference_goal goal);

engine *new_engine(context *ctx, network net, const dataset *rows,
                   inference_goal goal);

// Loads and plans the next row; false after the last. Rows that lack the same
// variables come together.
bool next_row(context *ctx, engine *e);

// Starts again with other parameters in the same layout.
void rewind_engine(engine *e, network net);

// ---- plan.c

// Refuses a plan whose tables are past the limit on cells.
void make_plan(context *ctx, engine *e);

// ---- spans.c

// Sets e->keys to `base` plus each cell's levels times `stride`.
void spread_keys(const engine *e, const span *s, const uint64_t *stride,
                 uint64_t base);

// Sets e->keys to each cell's place in the table of `part`, a subsequence of
// the variables of `s`.
void project_cells(const engine *e, const span *s, const int *part, int size);

// The numbers of v's node in the cells of its step's `over`. They are valid
// until e->numbers is next used.
const double *node_values(const engine *e, int v);

// ---- integrate.c

// Factors the precision of the hidden continuous variables, for the plan.
void factor_precision(context *ctx, engine *e);

// Finds their means, and the energy of each top.
void integrate_continuous(engine *e);

// Their covariances within families, given the discrete variables.
void find_covariances(context *ctx, engine *e);

// Sets out[u] to the covariance of each of them with v, likewise.
void covariance_column(const engine *e, int v, double *out);

// ---- propagate.c

// Passes messages to the roots. Returns the log density of what is observed,
// which is -INFINITY for an impossible row, of which nothing more may be asked.
double collect(engine *e);

// Passes them back.
void distribute(engine *e);

// Does both; false for an impossible row.
bool find_posterior(engine *e);

// After distribute(): the probabilities of the cells of hidden variables that
// lie in order in the last one's family. They are valid until e->numbers is
// next used.
const double *posterior_of(const engine *e, const int *variables, int size);

#endif
