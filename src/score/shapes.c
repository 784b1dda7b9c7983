// How far from normal each variable is. Over permutations of n rows, the
// correlation of two variables has a skewness of the product of theirs over
// the root of n, and an excess kurtosis of the product of theirs over n.
#include "score/scorer_state.h"

// The skewness, or the root of the excess kurtosis if that is greater.
static double continuous_shape(const scorer *s, int v) {
  const moments *m = &s->continuous;
  int n = s->data->n_rows;
  const double *scores = m->scores + (int64_t)s->data->column[v] * n;
  double third = 0;
  double fourth = 0;
  for (int row = 0; row < n; row++) {
    double z = scores[row] / m->root_share[row];
    third += scores[row] * scores[row] * z;
    fourth += scores[row] * scores[row] * z * z;
  }
  return sqrt(fmax(third * third, fourth - 3));
}

// The skewness of the rarest level's indicator.
static double discrete_shape(const scorer *s, int v) {
  cells *levels = &s->workspaces->by_separator;
  find_cells(levels, s->data, &(int_list){.items = &v, .size = 1}, false);
  double share = 0.5;
  for (int cell = 0; cell < levels->count; cell++) {
    share = fmin(share, cell_weight(levels, s->data, cell) / s->data->total);
  }
  return (1 - 2 * share) / sqrt(share * (1 - share));
}

void prepare_shapes(context *ctx, scorer *s) {
  s->shapes = NEW(ctx, double, s->data->n_variables);
  for (int v = 0; v < s->data->n_variables; v++) {
    s->shapes[v] = is_continuous(s->data, v) ? continuous_shape(s, v)
                                             : discrete_shape(s, v);
    context_work(ctx, s->data->n_rows);
  }
}

void allow_for_ties(const scorer *s, int v, const int_list *partners,
                    evidence *found) {
  for (int i = 0; s->data->reliability != NULL && i < partners->size; i++) {
    found[i].test.residual_df *=
        information_share(s->data, v, partners->items[i]);
  }
  for (int i = 0; s->shapes != NULL && i < partners->size; i++) {
    found[i].test.skewness =
        s->shapes[v] * s->shapes[partners->items[i]] / sqrt(s->data->total);
  }
}
