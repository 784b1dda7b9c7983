// Entry points that find a model's statistics, and the form that R holds:
// list(total, center, scale, size, n_own, members, n_cells, codes, weight,
// mean, scatter), with each group's part of a vector after the last group's.
#include "bridge/statistics.h"

#include <limits.h>

#include "bridge/models.h"
#include "fit/tabulate.h"

SEXP new_unknowns(R_xlen_t n_rows, int n_columns) {
  SEXP result = Rf_allocMatrix(REALSXP, (int)n_rows, n_columns);
  double *values = REAL(result);
  double unknown = NA_REAL;
  for (R_xlen_t i = 0; i < n_rows * n_columns; i++) {
    values[i] = unknown;
  }
  return result;
}

void read_evidence(context *ctx, SEXP rows, dataset *data) {
  SEXP codes = list_field(ctx, rows, "codes");
  if (!Rf_isMatrix(codes)) {
    fail_damaged(ctx, "codes");
  }
  R_xlen_t n = data->n_rows = Rf_nrows(codes);
  data->codes = read_ints(ctx, codes, n * data->n_discrete, "codes");
  data->values = read_reals(ctx, list_field(ctx, rows, "values"),
                            n * data->n_continuous, "values");
  for (int v = 0; v < data->n_variables; v++) {
    bool strays = false;
    for (int row = 0; !is_continuous(data, v) && row < n; row++) {
      int code = codes_of(data, v)[row];
      strays |= (code == 0) | (code > data->levels[v]);
    }
    if (strays) {
      fail_damaged(ctx, "codes");
    }
    context_work(ctx, n);
  }
}

// A vector that is read from front to back.
typedef struct {
  const int *ints;
  const double *reals;
  R_xlen_t left;
} field_reader;

static field_reader open_field(context *ctx, SEXP x, const char *name,
                               bool is_real) {
  SEXP field = list_field(ctx, x, name);
  field_reader reader = {.left = Rf_xlength(field)};
  if (is_real) {
    reader.reals = read_reals(ctx, field, ANY_LENGTH, "statistics");
  } else {
    reader.ints = read_ints(ctx, field, ANY_LENGTH, "statistics");
  }
  return reader;
}

static int next_int(context *ctx, field_reader *reader, int least, int most) {
  if (reader->left-- == 0 || *reader->ints < least || *reader->ints > most) {
    fail_damaged(ctx, "statistics");
  }
  return *reader->ints++;
}

// The number must be finite and above `bound`.
static double next_real(context *ctx, field_reader *reader, double bound) {
  if (reader->left-- == 0 || !isfinite(*reader->reals) ||
      *reader->reals <= bound) {
    fail_damaged(ctx, "statistics");
  }
  return *reader->reals++;
}

static const layout *read_layout(context *ctx, SEXP x, const dataset *data) {
  int n = data->n_variables;
  field_reader size = open_field(ctx, x, "size", false);
  field_reader n_own = open_field(ctx, x, "n_own", false);
  field_reader members = open_field(ctx, x, "members", false);
  layout *shape = NEW_ZEROED(ctx, layout, 1);
  *shape = (layout){.n_variables = n, .n_levels = data->levels};
  shape->groups = NEW(ctx, group, n);
  int *rest = NEW(ctx, int, members.left);
  while (size.left > 0 && shape->n_groups < n) {
    group *run = &shape->groups[shape->n_groups++];
    run->members = rest;
    run->size = next_int(ctx, &size, 1, n);
    run->n_own = next_int(ctx, &n_own, 1, run->size);
    for (int i = 0; i < run->size; i++) {
      int v = next_int(ctx, &members, 1, n) - 1;
      *rest++ = v;
    }
  }
  if (shape->n_groups == 0 || !index_layout(ctx, shape)) {
    fail_damaged(ctx, "statistics");
  }
  return shape;
}

static void read_summaries(context *ctx, SEXP x, statistics *stats) {
  const int *n_levels = stats->shape->n_levels;
  field_reader n_cells = open_field(ctx, x, "n_cells", false);
  field_reader codes = open_field(ctx, x, "codes", false);
  field_reader weight = open_field(ctx, x, "weight", true);
  field_reader mean = open_field(ctx, x, "mean", true);
  field_reader scatter = open_field(ctx, x, "scatter", true);
  int *code = NEW_ZEROED(ctx, int, stats->shape->n_variables);
  double *value = NEW_ZEROED(ctx, double, stats->shape->n_variables);
  for (int k = 0; k < stats->shape->n_groups; k++) {
    summary *s = &stats->summaries[k];
    for (int left = next_int(ctx, &n_cells, 1, INT_MAX); left > 0; left--) {
      for (int i = 0; i < summary_size(s); i++) {
        int v = s->members[i];
        if (i < s->n_discrete) {
          code[v] = next_int(ctx, &codes, 1, n_levels[v]) - 1;
        } else {
          value[v] = next_real(ctx, &mean, -INFINITY);
        }
      }
      add_to_summary(ctx, s, code, value, next_real(ctx, &weight, 0));
      context_work(ctx, summary_size(s));
    }
    for (int64_t i = 0; i < triangle_at(s->n_continuous, 0); i++) {
      s->scatter[i] = next_real(ctx, &scatter, -INFINITY);
    }
  }
}

statistics read_statistics(context *ctx, SEXP x, const dataset *data) {
  field_reader total = open_field(ctx, x, "total", true);
  field_reader center = open_field(ctx, x, "center", true);
  field_reader scale = open_field(ctx, x, "scale", true);
  statistics like = {.shape = read_layout(ctx, x, data),
                     .center = center.reals,
                     .scale = scale.reals};
  like.total = next_real(ctx, &total, 0);
  for (int v = 0; v < data->n_variables; v++) {
    next_real(ctx, &center, -INFINITY);
    next_real(ctx, &scale, 0);
  }
  statistics stats = empty_statistics(ctx, &like);
  read_summaries(ctx, x, &stats);
  return stats;
}

static int *new_ints(SEXP list, int position, int64_t length) {
  return INTEGER(
      SET_VECTOR_ELT(list, position, Rf_allocVector(INTSXP, length)));
}

static double *new_reals(SEXP list, int position, int64_t length) {
  return REAL(SET_VECTOR_ELT(list, position, Rf_allocVector(REALSXP, length)));
}

static void append_reals(double **to, const double *from, int64_t count) {
  for (int64_t i = 0; i < count; i++) {
    *(*to)++ = from[i];
  }
}

SEXP write_statistics(const statistics *stats) {
  const layout *shape = stats->shape;
  struct {
    int64_t members, codes, cells, means, scatter;
  } count = {0};
  for (int k = 0; k < shape->n_groups; k++) {
    const summary *s = &stats->summaries[k];
    count.members += summary_size(s);
    count.codes += (int64_t)s->cells.count * s->n_discrete;
    count.cells += s->cells.count;
    count.means += (int64_t)s->cells.count * s->n_continuous;
    count.scatter += triangle_at(s->n_continuous, 0);
  }
  const char *fields[] = {"total",  "center",  "scale",   "size",
                          "n_own",  "members", "n_cells", "codes",
                          "weight", "mean",    "scatter", ""};
  SEXP x = PROTECT(Rf_mkNamed(VECSXP, fields));
  SET_VECTOR_ELT(x, 0, Rf_ScalarReal(stats->total));
  SET_VECTOR_ELT(x, 1, write_reals(stats->center, shape->n_variables));
  SET_VECTOR_ELT(x, 2, write_reals(stats->scale, shape->n_variables));
  int *size = new_ints(x, 3, shape->n_groups);
  int *n_own = new_ints(x, 4, shape->n_groups);
  int *members = new_ints(x, 5, count.members);
  int *n_cells = new_ints(x, 6, shape->n_groups);
  int *codes = new_ints(x, 7, count.codes);
  double *weight = new_reals(x, 8, count.cells);
  double *mean = new_reals(x, 9, count.means);
  double *scatter = new_reals(x, 10, count.scatter);
  for (int k = 0; k < shape->n_groups; k++) {
    const summary *s = &stats->summaries[k];
    size[k] = summary_size(s);
    n_own[k] = shape->groups[k].n_own;
    n_cells[k] = s->cells.count;
    for (int i = 0; i < size[k]; i++) {
      *members++ = s->members[i] + 1;
    }
    for (int64_t i = 0; i < (int64_t)s->cells.count * s->n_discrete; i++) {
      *codes++ = s->cells.levels[i] + 1;
    }
    append_reals(&weight, s->weight, s->cells.count);
    append_reals(&mean, s->mean, (int64_t)s->cells.count * s->n_continuous);
    append_reals(&scatter, s->scatter, triangle_at(s->n_continuous, 0));
  }
  UNPROTECT(1);
  return x;
}

static statistics blank_statistics(context *ctx, const dataset *data,
                                   SEXP edges) {
  const layout *shape =
      layout_of_graph(ctx, data->n_variables, data->levels,
                      read_edges(ctx, edges, data->n_variables), NULL);
  if (shape == NULL || shape->n_groups == 0) {
    fail_damaged(ctx, "input");
  }
  return statistics_for_data(ctx, shape, data);
}

static SEXP tabulate(context *ctx, const SEXP *arguments) {
  const dataset *data = read_dataset(ctx, arguments[0]);
  statistics stats = blank_statistics(ctx, data, arguments[1]);
  tabulate_own_rows(ctx, &stats, data);
  return write_statistics(&stats);
}

SEXP chordal_tabulate(SEXP data, SEXP edges) {
  return run_in_context(tabulate, (SEXP[]){data, edges});
}

dataset read_incomplete_data(context *ctx, SEXP x) {
  dataset data = read_variables(ctx, x);
  read_evidence(ctx, x, &data);
  read_weights(ctx, x, &data);
  if (data.n_rows == 0) {
    fail_damaged(ctx, "n_rows");
  }
  return data;
}

dataset read_any_data(context *ctx, SEXP x) {
  return read_variables(ctx, x).n_rows == 0 ? *read_dataset(ctx, x)
                                            : read_incomplete_data(ctx, x);
}

SEXP write_matrix(const double *numbers, int n_rows, int n_columns) {
  SEXP result = Rf_allocMatrix(REALSXP, n_rows, n_columns);
  double *to = REAL(result);
  append_reals(&to, numbers, (int64_t)n_rows * n_columns);
  return result;
}

SEXP write_rows(const dataset *data) {
  const char *fields[] = {"n_rows",  "codes",      "values",
                          "weights", "covariance", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  int n = data->n_rows;
  int q = data->n_continuous;
  SET_VECTOR_ELT(result, 0, Rf_ScalarInteger(n));
  int *codes = INTEGER(
      SET_VECTOR_ELT(result, 1, Rf_allocMatrix(INTSXP, n, data->n_discrete)));
  for (int64_t i = 0; i < (int64_t)n * data->n_discrete; i++) {
    codes[i] = data->codes[i];
  }
  SET_VECTOR_ELT(result, 2, write_matrix(data->values, n, q));
  if (data->weights != NULL) {
    SET_VECTOR_ELT(result, 3, write_reals(data->weights, n));
  }
  if (data->covariance != NULL) {
    SET_VECTOR_ELT(result, 4, write_matrix(data->covariance, q, q));
  }
  UNPROTECT(1);
  return result;
}

SEXP write_em_result(const em_result *fit) {
  const char *fields[] = {"statistics", "trace", "converged", "singular", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SET_VECTOR_ELT(result, 1, write_reals(fit->trace, fit->n_rounds));
  SET_VECTOR_ELT(result, 2, Rf_ScalarLogical(fit->has_converged));
  const layout *shape = fit->stats.shape;
  if (fit->singular == NONE) {
    SET_VECTOR_ELT(result, 0, write_statistics(&fit->stats));
  } else {
    SET_VECTOR_ELT(result, 3,
                   write_vertices(family_of(shape, fit->singular),
                                  shape->family_size[fit->singular]));
  }
  UNPROTECT(1);
  return result;
}

static SEXP fit_em(context *ctx, const SEXP *arguments) {
  dataset data = read_incomplete_data(ctx, arguments[0]);
  statistics start = Rf_isNull(arguments[2])
                         ? blank_statistics(ctx, &data, arguments[1])
                         : read_statistics(ctx, arguments[2], &data);
  em_options options = read_flag(ctx, arguments[4], "is_rough")
                           ? rough_em_options(data.total)
                           : fine_em_options(start.shape, data.total);
  options.most_rounds = read_int(ctx, arguments[3], 1, INT_MAX, "rounds");
  em_result fit = fit_by_em(ctx, &data, &start, options);
  return write_em_result(&fit);
}

SEXP chordal_fit_em(SEXP data, SEXP edges, SEXP start, SEXP rounds,
                    SEXP is_rough) {
  return run_in_context(fit_em, (SEXP[]){data, edges, start, rounds, is_rough});
}

static SEXP check_statistics(context *ctx, const SEXP *arguments) {
  dataset data = read_variables(ctx, arguments[0]);
  read_statistics(ctx, arguments[1], &data);
  return R_NilValue;
}

SEXP chordal_check_statistics(SEXP data, SEXP stored) {
  return run_in_context(check_statistics, (SEXP[]){data, stored});
}

static SEXP check_rows(context *ctx, const SEXP *arguments) {
  read_any_data(ctx, arguments[0]);
  return R_NilValue;
}

SEXP chordal_check_rows(SEXP data) {
  return run_in_context(check_rows, (SEXP[]){data});
}
