// Entry points that put questions to a distribution, which each takes first.
#include <limits.h>

#include <R_ext/Random.h>

#include "base/limits.h"
#include "bridge/distribution.h"
#include "infer/draw.h"
#include "infer/predict.h"

// The distribution and the evidence, which are the first two arguments.
typedef struct {
  distribution whole;
  dataset rows;
} question;

static question read_question(context *ctx, const SEXP *arguments) {
  question q;
  q.whole = read_distribution(ctx, arguments[0], &q.rows);
  read_evidence(ctx, arguments[1], &q.rows);
  read_likelihoods(ctx, arguments[1], &q.rows);
  return q;
}

// `target` is 0 for the density of all that is observed.
static SEXP log_densities(context *ctx, const SEXP *arguments) {
  question q = read_question(ctx, arguments);
  int target = read_int(ctx, arguments[2], 0, q.rows.n_variables, "target") - 1;
  SEXP result = PROTECT(new_unknowns(q.rows.n_rows, 1));
  find_log_densities(ctx, &q.whole, &q.rows, target, REAL(result));
  UNPROTECT(1);
  return result;
}

SEXP chordal_log_densities(SEXP whole, SEXP rows, SEXP target) {
  return run_in_context(log_densities, (SEXP[]){whole, rows, target});
}

static SEXP predict(context *ctx, const SEXP *arguments) {
  question q = read_question(ctx, arguments);
  int target = read_int(ctx, arguments[2], 1, q.rows.n_variables, "target") - 1;
  const double *scores = read_reals(ctx, arguments[3], ANY_LENGTH, "scores");
  int n_scores = LENGTH(arguments[3]);
  SEXP result = PROTECT(new_unknowns(
      q.rows.n_rows,
      is_continuous(&q.rows, target) ? 1 + n_scores : q.rows.levels[target]));
  predict_variable(ctx, &q.whole, &q.rows, target, scores, n_scores,
                   REAL(result));
  UNPROTECT(1);
  return result;
}

SEXP chordal_predict(SEXP whole, SEXP rows, SEXP target, SEXP scores) {
  return run_in_context(predict, (SEXP[]){whole, rows, target, scores});
}

static SEXP component_shares(context *ctx, const SEXP *arguments) {
  question q = read_question(ctx, arguments);
  check_limit(ctx, LIMIT_SIMULATED_VALUES,
              (double)q.rows.n_rows * q.whole.count);
  SEXP result = PROTECT(new_unknowns(q.rows.n_rows, q.whole.count));
  predict_components(ctx, &q.whole, &q.rows, REAL(result));
  UNPROTECT(1);
  return result;
}

SEXP chordal_component_shares(SEXP whole, SEXP rows) {
  return run_in_context(component_shares, (SEXP[]){whole, rows});
}

// list(codes, values) with copies of the rows, which `out` points into.
static SEXP copy_rows(context *ctx, const dataset *rows, int times,
                      row_table *out) {
  int n = rows->n_rows;
  check_limit(ctx, LIMIT_SIMULATED_VALUES,
              (double)n * times * rows->n_variables);
  SEXP result =
      PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"codes", "values", ""}));
  out->n_rows = n * times;
  int *codes = out->codes = INTEGER(SET_VECTOR_ELT(
      result, 0, Rf_allocMatrix(INTSXP, out->n_rows, rows->n_discrete)));
  double *values = out->values = REAL(SET_VECTOR_ELT(
      result, 1, Rf_allocMatrix(REALSXP, out->n_rows, rows->n_continuous)));
  for (int v = 0; v < rows->n_variables; v++) {
    for (int copy = 0; copy < times; copy++) {
      for (int row = 0; row < n; row++) {
        if (is_continuous(rows, v)) {
          *values++ = values_of(rows, v)[row];
        } else {
          *codes++ = codes_of(rows, v)[row];
        }
      }
    }
    context_work(ctx, out->n_rows);
  }
  UNPROTECT(1);
  return result;
}

static SEXP complete(context *ctx, const SEXP *arguments) {
  question q = read_question(ctx, arguments);
  row_table out;
  SEXP result = PROTECT(copy_rows(ctx, &q.rows, 1, &out));
  complete_rows(ctx, &q.whole, &q.rows, out);
  UNPROTECT(1);
  return result;
}

SEXP chordal_complete_rows(SEXP whole, SEXP rows) {
  return run_in_context(complete, (SEXP[]){whole, rows});
}

static void fill_from_r(void *unused, bool is_normal, int count, double *out) {
  (void)unused;
  GetRNGstate();
  for (int i = 0; i < count; i++) {
    out[i] = is_normal ? norm_rand() : unif_rand();
  }
  PutRNGstate();
}

// Without a seed, each number comes from R's own generator.
static SEXP draw(context *ctx, const SEXP *arguments) {
  question q = read_question(ctx, arguments);
  int times = read_int(ctx, arguments[2], 0, INT_MAX, "times");
  noise_source source = {fill_from_r, NULL};
  random_stream stream;
  if (!Rf_isNull(arguments[3])) {
    stream = read_seed(ctx, arguments[3]);
    source = stream_noise(&stream);
  }
  row_table out;
  SEXP result = PROTECT(copy_rows(ctx, &q.rows, times, &out));
  draw_rows(ctx, &q.whole, &q.rows, source, out);
  UNPROTECT(1);
  return result;
}

SEXP chordal_draw_rows(SEXP whole, SEXP rows, SEXP times, SEXP seed) {
  return run_in_context(draw, (SEXP[]){whole, rows, times, seed});
}

static SEXP explain(context *ctx, const SEXP *arguments) {
  question q = read_question(ctx, arguments);
  row_table out;
  SEXP result = PROTECT(copy_rows(ctx, &q.rows, 1, &out));
  explain_rows(ctx, q.whole.components, &q.rows, out);
  UNPROTECT(1);
  return result;
}

SEXP chordal_explain_rows(SEXP whole, SEXP rows) {
  return run_in_context(explain, (SEXP[]){whole, rows});
}

// NULL if the evidence, of one row, is impossible.
static SEXP query(context *ctx, const SEXP *arguments) {
  question q = read_question(ctx, arguments);
  variable_set set;
  SEXP result = PROTECT(new_joint(ctx, &q.rows, arguments[2], true, &set));
  bool is_possible = query_joint(ctx, &q.whole, &q.rows, &set.discrete,
                                 &set.continuous, set.out);
  UNPROTECT(1);
  return is_possible ? result : R_NilValue;
}

SEXP chordal_query(SEXP whole, SEXP rows, SEXP variables) {
  return run_in_context(query, (SEXP[]){whole, rows, variables});
}

// What find_marginals() gives for a variable that the row has.
static SEXP new_marginal(const dataset *rows, int v, SEXP levels,
                         int n_points) {
  int count = is_continuous(rows, v) ? max_int(n_points, 2) : rows->levels[v];
  SEXP result = PROTECT(Rf_allocVector(REALSXP, count));
  double *numbers = REAL(result);
  for (int i = 0; i < count; i++) {
    numbers[i] = is_continuous(rows, v) ? (i == 0 ? *values_of(rows, v) : 0)
                                        : *codes_of(rows, v) == i + 1;
  }
  if (!is_continuous(rows, v) && Rf_xlength(levels) == rows->n_variables) {
    Rf_setAttrib(result, R_NamesSymbol, VECTOR_ELT(levels, v));
  }
  UNPROTECT(1);
  return result;
}

// A list by variable; NULL if the evidence, of one row, is impossible.
static SEXP marginals(context *ctx, const SEXP *arguments) {
  question q = read_question(ctx, arguments);
  int_list variables =
      read_vertices(ctx, arguments[2], q.rows.n_variables, "variables");
  const double *grid = read_reals(ctx, arguments[3], ANY_LENGTH, "grid");
  SEXP levels =
      list_field(ctx, list_field(ctx, arguments[0], "data"), "levels");
  if (q.rows.n_rows != 1 || TYPEOF(levels) != VECSXP) {
    fail_damaged(ctx, "data");
  }
  SEXP result = PROTECT(Rf_allocVector(VECSXP, variables.size));
  double **out = NEW(ctx, double *, variables.size);
  for (int i = 0; i < variables.size; i++) {
    out[i] = REAL(SET_VECTOR_ELT(result, i,
                                 new_marginal(&q.rows, variables.items[i],
                                              levels, LENGTH(arguments[3]))));
  }
  bool is_possible = find_marginals(ctx, &q.whole, &q.rows, &variables, grid,
                                    LENGTH(arguments[3]), out);
  UNPROTECT(1);
  return is_possible ? result : R_NilValue;
}

SEXP chordal_marginals(SEXP whole, SEXP rows, SEXP variables, SEXP grid) {
  return run_in_context(marginals, (SEXP[]){whole, rows, variables, grid});
}
