// The entry point for the latent scores of tied ranks.
#include "learn/latent.h"
#include "bridge/call.h"
#include "bridge/models.h"
#include "bridge/statistics.h"
#include "data/distinct.h"

static const bool *read_tied(context *ctx, SEXP x, const dataset *data) {
  int_list tied = read_vertices(ctx, x, data->n_variables, "margins");
  bool *is_tied = NEW_ZEROED(ctx, bool, data->n_variables);
  for (int i = 0; i < tied.size; i++) {
    int v = tied.items[i];
    bool is_sound = is_tied[v] = is_continuous(data, v);
    for (int row = 0; is_sound && row < data->n_rows; row++) {
      is_sound = !(values_of(data, v)[row] < 1 ||
                   values_of(data, v)[row] > data->n_rows);
    }
    if (!is_sound) {
      fail_damaged(ctx, "margins");
    }
  }
  return is_tied;
}

// list(rows, reliability, means, cuts), with the last two by variable.
static SEXP latent(context *ctx, const SEXP *arguments) {
  dataset data = read_incomplete_data(ctx, arguments[0]);
  latent_scores found =
      draw_latent_scores(ctx, &data, read_tied(ctx, arguments[1], &data),
                         read_score_options(ctx, arguments[2]));
  const char *fields[] = {"rows", "reliability", "means", "cuts", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
  SET_VECTOR_ELT(result, 0, write_rows(&found.rows));
  SET_VECTOR_ELT(result, 1,
                 write_reals(found.rows.reliability, data.n_continuous));
  SEXP means =
      SET_VECTOR_ELT(result, 2, Rf_allocVector(VECSXP, data.n_variables));
  SEXP cuts =
      SET_VECTOR_ELT(result, 3, Rf_allocVector(VECSXP, data.n_variables));
  for (int v = 0; v < data.n_variables; v++) {
    const latent_margin *own = &found.margins[v];
    SET_VECTOR_ELT(means, v, write_reals(own->mean, own->count));
    SET_VECTOR_ELT(cuts, v, write_reals(own->cut, max_int(own->count - 1, 0)));
  }
  UNPROTECT(1);
  return result;
}

SEXP chordal_latent_scores(SEXP data, SEXP tied, SEXP options) {
  return run_in_context(latent, (SEXP[]){data, tied, options});
}

static SEXP signs(context *ctx, const SEXP *arguments) {
  dataset data = read_incomplete_data(ctx, arguments[0]);
  return write_reals(canonical_signs(ctx, &data), data.n_continuous);
}

SEXP chordal_canonical_signs(SEXP data) {
  return run_in_context(signs, (SEXP[]){data});
}
