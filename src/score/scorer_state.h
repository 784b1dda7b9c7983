// The inside of a scorer, shared by the files for each kind of data.
#ifndef CHORDAL_SCORE_SCORER_STATE_H
#define CHORDAL_SCORE_SCORER_STATE_H

#include "base/cholesky.h"
#include "data/cells.h"
#include "score/evidence.h"

// Bitsets count tables with up to this many cells for the separator and one
// end, and this many levels at the other. Larger ones are counted row by row.
enum { MOST_MASKS = 96, MOST_MASKED_LEVELS = 16 };

// Smaller Gaussian cliques are scored as quickly without an inverse.
enum { LEAST_INVERTED_CLIQUE = 8 };

// One thread's scratch space.
typedef struct {
  cells by_separator;
  cells by_end;
  cells shared;
  bit_matrix masks[2];
  double *tally; // two arrays by level, all zero between calls
  int *levels_met;
  line_total *line_totals; // two arrays by level
  double *matrix;          // room for a clique of `room` variables
  int_list variables;
  int room;
} workspace;

typedef struct {
  int_list members;
  uint64_t hash;
  double *inverse; // of the members' correlations
} clique_inverse;

struct scorer {
  const dataset *data;
  score_options options;
  int most_levels;
  workspace *workspaces;
  int n_threads;
  int_list separator;

  bit_matrix level_rows; // a bitset of rows for each level
  int *first_level;      // by variable: its first of those, or NONE
  int *level_size;
  double *n_log_n;       // for the counts below n_tabled
  double *log_factorial; // likewise, to calibrate tests
  int n_tabled;
  double grid; // see round_term()

  double *shapes; // by variable, for tests of ranks; otherwise null
  moments continuous;
  clique_inverse *inverses;
  int n_inverses;
  int64_t inverse_cells;
};

// Whether there can be rows enough for that many continuous variables, with
// means for that many cells. Rounding could hide that there are not.
static inline bool has_rows_for(const scorer *s, int n_continuous,
                                int n_cells) {
  double rows = s->data->covariance != NULL ? s->data->total : s->data->n_rows;
  return n_continuous + n_cells <= rows;
}

// discrete.c: both ends are discrete, and continuous separators are ignored.
void score_discrete(const scorer *s, workspace *space, int v,
                    const int_list *separator, const int_list *partners,
                    evidence *found);
void score_discrete_in_clique(context *ctx, scorer *s, int v,
                              const int_list *clique, const int_list *partners,
                              evidence *found);

// cell_terms.c
void prepare_cell_terms(context *ctx, scorer *s);
double log_factorial(const scorer *s, double weight);

// BDeu's term for a cell of that weight, in a table with exp(log_cells) cells.
double bdeu_term(const scorer *s, double weight, double log_cells);

// gaussian.c: all variables are continuous.
void score_gaussian(const scorer *s, workspace *space, int v,
                    const int_list *separator, const int_list *partners,
                    evidence *found);

// The evidence from two variables' covariance given the separator, on which
// each has `n_fitted` coefficients.
evidence gaussian_evidence(const scorer *s, double variance_u,
                           double variance_v, double covariance, int n_fitted);

// The F test of `df` coefficients beside `n_fitted` others.
static inline calibrated_test f_test(const scorer *s, double correlation,
                                     int df, int n_fitted) {
  double residual_df = s->data->total - n_fitted - df;
  return (calibrated_test){.value = correlation,
                           .df = residual_df > 0 ? df : 0,
                           .residual_df = residual_df};
}

// shapes.c. Unless the shapes are prepared, every test has no skewness.
void prepare_shapes(context *ctx, scorer *s);
void allow_for_ties(const scorer *s, int v, const int_list *partners,
                    evidence *found);

// inverses.c. Returns false, and scores nothing, if the clique is singular.
bool score_by_inverse(context *ctx, scorer *s, int v, const int_list *clique,
                      const int_list *partners, evidence *found);

// mixed.c. The first scores a continuous v with its continuous partners, given
// a separator that is not all continuous. The second scores any v with its
// partners of the other kind.
void score_continuous_pairs(const scorer *s, workspace *space, int v,
                            const int_list *separator, const int_list *partners,
                            evidence *found);
void score_unlike_pairs(const scorer *s, workspace *space, int v,
                        const int_list *separator, const int_list *partners,
                        evidence *found);

// Factors, in space->matrix, the covariance of space->variables within the
// cells of `groups`, or overall if that is null. Returns false if it is
// singular.
bool factor_within_cells(context *ctx, const scorer *s, workspace *space,
                         const cells *groups);

// workspace.c. A workspace for cliques of `room` continuous variables.
workspace new_workspace(context *ctx, const dataset *data, int room);

// Makes room for cliques of that size in the first workspace.
workspace *reserve_workspace(context *ctx, scorer *s, int size);

#endif
