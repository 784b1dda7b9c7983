// Entry points for fitting a decomposable model.
#include "bridge/models.h"

#include <limits.h>
#include <math.h>

#include "base/limits.h"
#include "data/cells.h"

// Every level must occur, and no other code.
static void check_codes(context *ctx, const dataset *data, int v,
                        bool *occurs) {
  const int *codes = codes_of(data, v);
  unsigned levels = (unsigned)data->levels[v];
  unsigned strays = 0;
  int first = 0;
  for (; first + WORD_BITS <= data->n_rows; first += WORD_BITS) {
    for (int i = 0; i < WORD_BITS; i++) {
      strays |= (unsigned)codes[first + i] - 1 >= levels;
    }
  }
  for (; first < data->n_rows; first++) {
    strays |= (unsigned)codes[first] - 1 >= levels;
  }
  memset(occurs, 0, levels);
  unsigned n_occurring = 0;
  for (int i = 0; strays == 0 && n_occurring < levels && i < data->n_rows;
       i++) {
    n_occurring += !occurs[codes[i] - 1];
    occurs[codes[i] - 1] = true;
  }
  if (data->n_rows > 0 && n_occurring < levels) {
    fail_damaged(ctx, "codes");
  }
  context_work(ctx, data->n_rows);
}

dataset read_variables(context *ctx, SEXP x) {
  dataset data = {0};
  data.n_rows =
      read_int(ctx, list_field(ctx, x, "n_rows"), 0, INT_MAX - 2, "n_rows");
  SEXP levels = list_field(ctx, x, "n_levels");
  data.levels = read_ints(ctx, levels, ANY_LENGTH, "n_levels");
  check_limit(ctx, LIMIT_VARIABLES, (double)XLENGTH(levels));
  data.n_variables = LENGTH(levels);
  int *column = NEW(ctx, int, data.n_variables);
  for (int v = 0; v < data.n_variables; v++) {
    if (data.levels[v] < 0) {
      fail_damaged(ctx, "n_levels");
    }
    column[v] =
        is_continuous(&data, v) ? data.n_continuous++ : data.n_discrete++;
  }
  data.column = column;
  data.is_ranked = !Rf_isNull(list_field(ctx, x, "margins"));
  SEXP reliability = list_field(ctx, x, "reliability");
  if (!Rf_isNull(reliability)) {
    data.reliability =
        read_reals(ctx, reliability, data.n_continuous, "reliability");
  }
  return data;
}

static const double *read_finite(context *ctx, SEXP x, const char *field,
                                 R_xlen_t length) {
  const double *values =
      read_reals(ctx, list_field(ctx, x, field), length, field);
  for (R_xlen_t i = 0; i < length; i++) {
    if (!isfinite(values[i])) {
      fail_damaged(ctx, field);
    }
  }
  return values;
}

void read_weights(context *ctx, SEXP x, dataset *data) {
  int n = data->n_rows;
  data->total = read_real(ctx, list_field(ctx, x, "total"), "total");
  bool is_sound = data->total > 0 && isfinite(data->total);
  SEXP weights = list_field(ctx, x, "weights");
  if (Rf_isNull(weights)) {
    is_sound &= n == 0 || data->total == (double)n;
  } else {
    data->weights = read_reals(ctx, weights, n, "weights");
    for (int i = 0; i < n; i++) {
      is_sound &=
          data->weights[i] > 0 && data->weights[i] <= data->total * (1 + 1e-9);
    }
  }
  if (!is_sound) {
    fail_damaged(ctx, "weights");
  }
  if (most_levels(data) > max_int(n, 1)) {
    fail_damaged(ctx, "n_levels");
  }
}

const dataset *read_dataset(context *ctx, SEXP x) {
  dataset *data = NEW(ctx, dataset, 1);
  *data = read_variables(ctx, x);
  read_weights(ctx, x, data);
  R_xlen_t n = data->n_rows;
  data->codes = read_ints(ctx, list_field(ctx, x, "codes"),
                          n * data->n_discrete, "codes");
  R_xlen_t q = data->n_continuous;
  if (n == 0 || !Rf_isNull(list_field(ctx, x, "covariance"))) {
    data->covariance = read_finite(ctx, x, "covariance", q * q);
  }
  if (n > 0) {
    data->values = read_finite(ctx, x, "values", n * q);
  }
  bool *occurs = NEW(ctx, bool, n + 1);
  for (int v = 0; v < data->n_variables; v++) {
    if (!is_continuous(data, v)) {
      check_codes(ctx, data, v, occurs);
    }
  }
  return data;
}

score_options read_score_options(context *ctx, SEXP x) {
  score_options options = {
      .adjusts_df =
          read_flag(ctx, list_field(ctx, x, "adjust_df"), "adjust_df")};
  SEXP calibrates = list_field(ctx, x, "calibrates");
  options.calibrates =
      !Rf_isNull(calibrates) && read_flag(ctx, calibrates, "calibrates");
  options.prior = read_real(ctx, list_field(ctx, x, "prior"), "prior");
  const char *kernel = read_string(ctx, list_field(ctx, x, "kernel"), "kernel");
  options.kernel = find_counting_kernel(kernel);
  if (options.kernel == NULL) {
    context_fail(
        ctx, "bad_input",
        "The option `chordal.kernel` is \"%.40s\", which this machine lacks.",
        kernel);
  }
  return options;
}

scorer *read_scorer(context *ctx, const dataset *data, SEXP x) {
  return new_scorer(ctx, data, read_score_options(ctx, x));
}

SEXP write_fit(context *ctx, scorer *scores, const clique_tree *tree,
               bool reads_rows) {
  model_fit fit = reads_rows ? fit_model(ctx, scores, tree)
                             : (model_fit){.singular_clique = NONE};
  const char *fields[] = {"tree",         "log_likelihood", "log_marginal",
                          "n_parameters", "singular",       ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SET_VECTOR_ELT(result, 0, write_clique_tree(tree));
  SET_VECTOR_ELT(result, 1, Rf_ScalarReal(fit.log_likelihood));
  SET_VECTOR_ELT(result, 2, Rf_ScalarReal(fit.log_marginal));
  SET_VECTOR_ELT(result, 3, Rf_ScalarReal(count_parameters(ctx, scores, tree)));
  int k = fit.singular_clique;
  if (k != NONE) {
    SET_VECTOR_ELT(
        result, 4,
        write_vertices(clique_members(tree, k), clique_size(tree, k)));
  }
  UNPROTECT(1);
  return result;
}

static SEXP fit_tree(context *ctx, const SEXP *arguments) {
  const dataset *data = read_dataset(ctx, arguments[0]);
  clique_tree tree = read_clique_tree(ctx, arguments[1], data->n_variables);
  return write_fit(ctx, read_scorer(ctx, data, arguments[2]), &tree, true);
}

SEXP chordal_fit_tree(SEXP data, SEXP tree, SEXP options) {
  return run_in_context(fit_tree, (SEXP[]){data, tree, options});
}
