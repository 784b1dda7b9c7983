// The sums that make up the evidence for an edge between discrete variables.
// They run over the table of its ends within each non-empty cell of the
// separator.
#ifndef CHORDAL_SCORE_TABLE_SUMS_H
#define CHORDAL_SCORE_TABLE_SUMS_H

#include <math.h>

#include "score/scorer_state.h"

// Terms are rounded to a grid on which their sums are exact. The order of the
// cells then cannot matter, so equal tables tie exactly, however they are
// counted.
static inline double round_term(const scorer *s, double term) {
  return nearbyint(term / s->grid) * s->grid;
}

static inline double n_log_n(const scorer *s, double weight) {
  if (weight < s->n_tabled && weight == (int)weight) {
    return s->n_log_n[(int)weight];
  }
  return round_term(s, weight * log(weight));
}

// The four tables of the rule, by which ends they have.
enum { NEITHER, WITH_V, WITH_PARTNER, WITH_BOTH };

typedef struct {
  double log_likelihood;
  double log_bayes_factor;
  double adjusted_df;
  double possible_cells; // of the separator
  double log_cells[4];
  null_moments null;
} table_sums;

static inline void add_cell(const scorer *s, table_sums *sums, int table,
                            double weight) {
  double sign = table == NEITHER || table == WITH_BOTH ? 1 : -1;
  sums->log_likelihood += sign * n_log_n(s, weight);
  if (s->options.prior > 0 && weight > 0) {
    sums->log_bayes_factor +=
        sign * bdeu_term(s, weight, sums->log_cells[table]);
  }
  if (s->options.calibrates) {
    sums->null.log_probability -= sign * log_factorial(s, weight);
  }
}

static inline table_sums start_sums(const scorer *s, int v,
                                    const int_list *separator) {
  table_sums sums = {.possible_cells =
                         count_possible_cells(s->data, separator)};
  if (s->options.prior > 0) {
    sums.log_cells[NEITHER] = log_possible_cells(s->data, separator);
    sums.log_cells[WITH_V] = sums.log_cells[NEITHER] + log(s->data->levels[v]);
  }
  return sums;
}

static inline void start_partner(const scorer *s, table_sums *sums, int w) {
  if (s->options.prior > 0) {
    sums->log_cells[WITH_PARTNER] =
        sums->log_cells[NEITHER] + log(s->data->levels[w]);
    sums->log_cells[WITH_BOTH] =
        sums->log_cells[WITH_V] + log(s->data->levels[w]);
  }
}

static inline evidence finish(const scorer *s, const table_sums *sums, int v,
                              int w) {
  const int *levels = s->data->levels;
  evidence found = {
      .statistic = sums->log_likelihood > 0 ? 2 * sums->log_likelihood : 0,
      .df = s->options.adjusts_df
                ? sums->adjusted_df
                : sums->possible_cells * (levels[v] - 1) * (levels[w] - 1),
      .log_bayes_factor = sums->log_bayes_factor};
  if (s->options.calibrates) {
    found.test = calibrate_ratio(&sums->null, found.statistic);
  }
  return found;
}

// Counting by bitsets, in discrete_masks.c.

// The non-empty cells of the separator and v, as bitsets of rows. Those of
// separator cell c are start[c] to start[c + 1].
typedef struct {
  const word *masks;
  int count;
  int size[MOST_MASKS];
  int n_cells;
  int start[MOST_MASKS + 1];
  table_sums sums;
} masked_cells;

void prepare_level_rows(context *ctx, scorer *s);

// Returns false if bitsets will not do.
bool build_masks(const scorer *s, workspace *space, int v,
                 const int_list *separator, masked_cells *m);

// For a partner w that has bitsets.
evidence score_by_masks(const scorer *s, const masked_cells *m, int v, int w);

#endif
