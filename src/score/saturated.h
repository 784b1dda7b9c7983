// The saturated model on a set of variables, and the inside of a set scorer.
#ifndef CHORDAL_SCORE_SATURATED_H
#define CHORDAL_SCORE_SATURATED_H

#include "score/criterion.h"
#include "score/set_tables.h"

typedef struct {
  uint64_t hash;
  double cost;
} cached_cost;

typedef struct set_scorer {
  const scorer *scores;
  criterion rule;
  int max_clique;
  set_tables *tables; // null without discrete variables
  int_list members;
  int_list discrete; // those of the members
  int_list continuous;
  int room; // the most continuous members that can be regular
  double *matrix;
  cached_cost *cache;
  uint64_t slot_mask;
  int64_t work;
} set_scorer;

// A set's cost without its penalty, whatever `max_clique` is.
double set_misfit(set_scorer *sets, const int_list *set);

// What a table of exp(log_cells) possible cells adds to a misfit.
double table_misfit(set_scorer *sets, cell_weights table, double log_cells);

// Regresses variable k out of the later ones, from the upper triangle of one
// covariance matrix into that of another, which may be the same.
static inline void regress_out(const double *from, double *to, int64_t size,
                               int k) {
  const double *pivot = from + k * size;
  double precision = 1 / pivot[k];
  for (int i = k + 1; i < size; i++) {
    double slope = pivot[i] * precision;
    for (int j = i; j < size; j++) {
      to[i * size + j] = from[i * size + j] - slope * pivot[j];
    }
  }
}

// The upper triangle of the correlations of some variables, by rows.
static inline void gather_correlations(const scorer *s,
                                       const int_list *variables,
                                       double *matrix) {
  for (int i = 0; i < variables->size; i++, matrix += variables->size) {
    for (int j = i; j < variables->size; j++) {
      matrix[j] = correlation_of(s->data, &s->continuous, variables->items[i],
                                 variables->items[j]);
    }
  }
}

// What a continuous variable of that log residual variance, on the scale of
// the correlations, adds to the log-likelihood.
double gaussian_term(const scorer *s, int v, double log_residual);

// Cell probabilities, a mean for each cell, and one covariance matrix.
static inline double saturated_parameters(double n_cells, int n_continuous) {
  double size = n_continuous;
  return n_cells * (1 + size) - 1 + size * (size + 1) / 2;
}

// What a set's cost adds to its misfit for its parameters and its edges.
static inline double set_penalty(const criterion *rule, double n_cells,
                                 int n_continuous, int size) {
  double parameters = saturated_parameters(n_cells, n_continuous);
  return (rule->per_parameter == 0 ? 0 : rule->per_parameter * parameters) +
         rule->per_edge * size * (size - 1) / 2;
}

#endif
