#include "select/space.h"

current_model new_current_model(context *ctx, const model_space *space,
                                edge_view start) {
  const dataset *data = space->data;
  current_model m = new_empty_model(ctx, data->n_variables, space->max_clique);
  set_pairs(&m.fixed, space->keep);
  set_pairs(&m.fixed, space->forbid);
  for (int u = 0; u < m.p; u++) {
    bit_assign(m.beside_hidden, u,
               data->n_continuous > 0 && data->levels[u] > 1);
    for (int v = 0; is_constant(data, u) && v < m.p; v++) {
      bit_set(bit_row(&m.fixed, u), v);
      bit_set(bit_row(&m.fixed, v), u);
    }
  }
  set_model_edges(&m, start);
  return m;
}

double flip_gain(const current_model *m, set_scorer *sets, int u, int v) {
  double value = set_edge_gain(sets, &m->separator, u, v);
  return has_edge(m, u, v) ? -value : value;
}
